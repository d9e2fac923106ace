import json
from collections.abc import Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

from linsemi import Poset, recognize, verify
from linsemi._certificates import labels as labels_module
from linsemi._certificates.labels import Labels, normalised_repr


@dataclass(frozen=True, eq=False)
class Printed:
    text: str

    def __repr__(self):
        return self.text


class Bag(Set):
    def __init__(self, items):
        self._items = list(items)

    def __contains__(self, x):
        return x in self._items

    def __iter__(self):
        return iter(self._items)

    def __len__(self):
        return len(self._items)

    def __hash__(self):
        return self._hash()

    def __repr__(self):
        return f"Bag({self._items})"


class Apart(tuple):
    __hash__, __eq__ = object.__hash__, object.__eq__


def chain(*labels):
    return Poset(pairwise(labels))


@pytest.mark.parametrize(
    "labels",
    [
        ["1", 1, 2.5, None, False, (1,), ((1,), "1"), frozenset([1]), (), frozenset()],
        [np.int64(3), Fraction(1, 2), b"z", "z", Bag("ab")],
        [Printed("x"), Printed("x"), (Printed("x"),), (Printed("x"),), object(), object()],
        [(0, Apart([1])), (0, (1,)), (float("inf"), 1), 1.5],
        [Printed("{1, 2}"), Printed("{2, 1}")],
    ],
)
def test_each_label_is_found_again(labels):
    order = Poset([], labels)
    written = json.loads(json.dumps(Labels(order).written(labels)))
    assert Labels(order).find(written) == list(range(len(labels)))
    for i, label in enumerate(labels):
        assert Labels(order).written([label]) == [written[i]]
        assert Labels(order).find([written[i]]) == [i]


@pytest.mark.parametrize("other", [None, Printed("x")])
def test_labels_must_match_in_type(other):
    labels = Labels(Poset([], [1, (2, 3), frozenset(), other]))
    wrong = ["1", 1.0, True, [2.0, 3], [3, 2], {"set": [2, 3]}, {}, {"set": 1}, [], {"repr": 1}]
    assert labels.find(wrong) == [None] * len(wrong)
    assert labels.find([1.0, [2, 3], {"set": []}, object()]) == [None, 1, 2, None]


def test_a_label_is_written_as_the_subject_has_it():
    assert json.dumps(Labels(chain(1, "a")).written([1.0, "a"])) == '[1, "a"]'


def test_a_few_plain_labels_are_handled_without_the_others(monkeypatch):
    labels, seen = Labels(Poset([], [(i, "x") for i in range(100)])), []
    encode = labels_module._encode
    monkeypatch.setattr(labels_module, "_encode", lambda *a: seen.append(a[0]) or encode(*a))
    assert labels.find(labels.written([(7, "x")])) == [7]
    assert set(seen) == {(7, "x"), 7, "x"}


@pytest.mark.parametrize(
    ("text", "same", "different"),
    [
        ("{'b', 'a'}", "{'a', 'b'}", "{'a, b'}"),
        ("{{3, 2}, {1}}", "{{1}, {2, 3}}", "{{1, 2}, {3}}"),
        ("F(s=frozenset({(2, 1), 0}), t=1)", "F(s=frozenset({0, (2, 1)}), t=1)", "F(s={}, t=1)"),
        ("{(2, 1), [4, 3]}", "{[4, 3], (2, 1)}", "{(1, 2), [4, 3]}"),
        ("{'}', \"it's\", b'\\''}", "{b'\\'', \"it's\", '}'}", "{'}'}"),
        ("{x', a}", "{a, x'}", "{a', x}"),
        ("{'k': 1, 'j': 2}", "{'j': 2, 'k': 1}", "{'j': 1, 'k': 2}"),
        ("<function f at 0x7f30>", "<function f at 0x11>", "<function g at 0x7f30>"),
    ],
)
def test_a_repr_may_list_its_sets_in_any_order(text, same, different):
    def order(spelling):
        label = Printed(spelling)
        return chain(label, (label, 0), frozenset([label, Printed("{'aa'}")]))

    certificate = recognize(order(text)).to_json()
    assert verify(order(same), certificate)
    assert "has no element" in verify(order(different), certificate).reason


def test_what_does_not_balance_is_left_alone():
    for text in "{b, a", "{b, a)", "b, a}", "{" * 10_000 + "}" * 10_000, "{b, '" + "\\'" * 10_000:
        assert normalised_repr(text) == text


def test_other_sets_are_written_as_sets_and_still_read_as_text():
    document = json.loads(recognize(chain(Bag("ba"), 0)).to_json())
    assert document["model"]["elements"] == [{"set": ["a", "b"]}, 0]
    assert verify(chain(Bag("ab"), 0), document)
    document["model"]["elements"][0] = {"repr": "Bag(['b', 'a'])"}
    assert verify(chain(Bag("ba"), 0), document)


def test_sage_sets_verify_under_another_hash_seed(python):
    pytest.importorskip("sage.all__sagemath_graphs")
    script = """
import sage.all__sagemath_graphs, linsemi, itertools
from sage.sets.set import Set
sets = [Set(s) for k in range(5) for s in itertools.combinations("abcd", k)]
order = linsemi.Poset((x, y) for x in sets for y in sets if x.issubset(y))
"""
    written = python(
        script + "print(linsemi.recognize(order, 'order').to_json())", PYTHONHASHSEED="1"
    )
    script += f"print(linsemi.load_result(order, {written!r}).to_json())"
    again = python(script, PYTHONHASHSEED="2")
    assert again != written
    assert json.loads(again)["model"]["covers"] == json.loads(written)["model"]["covers"]
