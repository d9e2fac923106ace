"""How labels are written in certificates, and found again.

A label that JSON cannot express is written by its `repr`, which can depend on the hash seed or on
an address. If no label has exactly the written text, texts are therefore compared without those
parts. Any one-to-one match is sound, since all claims are checked on the matched elements.
"""

import json
import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence, Set
from functools import cached_property
from itertools import chain
from numbers import Integral
from typing import Any

from linsemi._base.structure import Labelled, labels_at

_AS_THEY_ARE = {str, int}
_NO_KEY = (None,)
_UNREADABLE = (TypeError, ValueError, RecursionError)

# These take apart the `repr` of a label. A token is a quoted string, a word or one character.
_TOKEN = re.compile(
    r"""(?<!\w)b?'(?:[^'\\]|\\.)*+'?|(?<!\w)b?"(?:[^"\\]|\\.)*+"?|\w+|.""", re.DOTALL
)
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+(?=>)")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_DEEPEST = 100  # A text with more nested brackets is not sorted.

# This gives equal text for equal written labels.
label_key = json.JSONEncoder(sort_keys=True).encode


class Labels:
    """The written form of the labels of one order or graph: a different JSON value for each.

    >>> from linsemi import Poset
    >>> labels = Labels(order := Poset([("a", 1), ((2, 3), frozenset("yx"))]))
    >>> labels.written(order)
    ['a', 1, [2, 3], {'set': ['x', 'y']}]
    >>> labels.find([[2, 3], "1"])
    [2, None]
    """

    def __init__(self, subject: Labelled) -> None:
        self._subject = subject
        self._indexes: dict[tuple[type, bool], dict[object, int]] = {}

    def written(self, elements: Iterable[Hashable]) -> list[Any]:
        """The JSON value of each of these elements."""
        chosen = list(elements)
        if self._types.union(map(type, chosen)) <= _AS_THEY_ARE:
            return chosen
        positions = map(self._subject.index, chosen)
        if self._plain:
            return [_encode(x, Set) for x in labels_at(self._subject, positions)]
        return [self._all_written[i] for i in positions]

    def find(self, values: Sequence[Any]) -> list[int | None]:
        """The position in the subject of each written label, or None. It trusts no value."""
        n = len(self._subject)
        if len(values) == n:  # Usually all labels are listed, as the subject has them.
            key = _key(values)
            if key != _NO_KEY and key == _key(self.written(self._subject)):
                return list(range(n))
        return list(map(self._find_plain if self._plain else self._find_any, values))

    @cached_property
    def _types(self) -> set[type]:
        return set(map(type, self._subject))

    @cached_property
    def _plain(self) -> bool:
        """Whether each label can be read back from its text, so that no two are written alike."""
        items: Sequence[Any] = self._subject.elements
        types = self._types
        while types <= {str, int, bool, float, type(None), tuple, frozenset}:
            if float in types and not all(math.isfinite(x) for x in items if type(x) is float):
                return False
            if types.isdisjoint((tuple, frozenset)):
                return True
            items = list(chain.from_iterable(x for x in items if type(x) in (tuple, frozenset)))
            types = set(map(type, items))
        return False

    @cached_property
    def _all_written(self) -> list[Any]:
        return _told_apart([_encode(x, Set) for x in self._subject])

    def _find_plain(self, value: object) -> int | None:
        try:
            i = self._subject.index(_decode(value))
        except _UNREADABLE:
            return None
        return i if _key(_encode(self._subject.elements[i], Set)) == _key(value) else None

    def _find_any(self, value: object) -> int | None:
        # A writer may have known no other sets than frozensets.
        for loose in False, True:
            key = _key(value, loose)
            for sets in Set, frozenset:
                if (i := self._index(sets, loose).get(key)) is not None:
                    return i
        return None

    def _index(self, sets: type, loose: bool) -> dict[object, int]:
        if (sets, loose) not in self._indexes:
            values = [_encode(x, sets) for x in self._subject]
            values = _told_apart([_normalised(v) for v in values] if loose else values)
            self._indexes[sets, loose] = {_key(value): i for i, value in enumerate(values)}
        return self._indexes[sets, loose]


def _key(value: object, loose: bool = False) -> object:
    """A hashable key for a written label. All values that JSON cannot hold share `_NO_KEY`."""
    if isinstance(value, str) or type(value) is int:
        return value
    try:
        return (label_key(_normalised(value) if loose else value),)
    except _UNREADABLE:
        return _NO_KEY


def _told_apart(values: list[Any]) -> list[Any]:
    """Number the repeats among the written labels, so that no two are equal."""
    seen: Counter[str] = Counter()
    for i, value in enumerate(values):
        if isinstance(value, str | int):
            continue
        key = label_key(value)
        if seen[key]:
            values[i] = {"label": value, "repeat": seen[key]}
        seen[key] += 1
    return values


def _encode(label: object, sets: type) -> Any:
    """The JSON value of a label. Instances of the type `sets` are written as sets."""
    if label is None or type(label) is int or isinstance(label, str | bool):
        return label
    if isinstance(label, Integral):
        return int(label)
    if isinstance(label, float) and math.isfinite(label):
        return float(label)
    if isinstance(label, tuple):
        return [_encode(x, sets) for x in label]
    if isinstance(label, sets):
        items: Any = label
        return {"set": sorted((_encode(x, sets) for x in items), key=label_key)}
    if type(label).__repr__ is object.__repr__:  # It would hold an address.
        return {"repr": f"<{type(label).__qualname__}>"}
    return {"repr": repr(label)}


def _decode(value: Any) -> Any:
    """The inverse of `_encode`, for the labels that `Labels._plain` admits."""
    if isinstance(value, list | tuple):
        return tuple(map(_decode, value))
    if isinstance(value, dict):
        return frozenset(map(_decode, value.get("set", ())))
    return value


def _normalised(value: Any) -> Any:
    """A written label without what differs from one process to the next."""
    if isinstance(value, list | tuple):
        return list(map(_normalised, value))
    if not isinstance(value, dict):
        return value
    fields = {key: _normalised(item) for key, item in value.items()}
    if isinstance(fields.get("set"), list):
        fields["set"].sort(key=label_key)
    if isinstance(fields.get("repr"), str):
        fields["repr"] = normalised_repr(fields["repr"])
    return fields


def normalised_repr(text: str) -> str:
    """The text with the items between each pair of braces sorted, and without addresses.

    >>> normalised_repr("Flat({'b, c', (2, 1), {'z', 'a'}}, <function f at 0x7f30>)")
    "Flat({'b, c', (2, 1), {'a', 'z'}}, <function f>)"
    """
    text = _ADDRESS.sub("", text)
    groups: list[tuple[str, list[list[str]]]] = [("", [[]])]  # each open bracket, with its items
    for token in _TOKEN.findall(text):
        bracket, items = groups[-1]
        if token in _CLOSING:
            if len(groups) > _DEEPEST:
                return text
            groups.append((token, [[]]))
        elif token == _CLOSING.get(bracket):
            groups.pop()
            texts = ["".join(item) for item in items]
            inside = ", ".join(sorted(map(str.strip, texts))) if token == "}" else ",".join(texts)
            groups[-1][1][-1].append(bracket + inside + token)
        elif token == "," and bracket:
            items.append([])
        else:
            items[-1].append(token)
    return "".join(groups[0][1][0]) if len(groups) == 1 else text
