"""An order on lines must get the answers that its matrix gets."""

from functools import partial

import numpy as np
import pytest
from effort import size
from forced import as_lines, some_lines
from list_checks import order_on

from linsemi import CLASSES, LimitError, Model, Poset, classify, is_member, recognize, verify
from linsemi._base import storage
from linsemi._base.lines import LineLinks
from linsemi._base.structure import wrap


def poset(links):
    return wrap(Poset, tuple(range(links.n)), links)


@pytest.fixture
def without_matrix(monkeypatch):
    dense = LineLinks.dense

    def only_if_small(links):
        assert links.n <= 4096
        return dense(links)

    monkeypatch.setattr(LineLinks, "dense", only_if_small)


@pytest.mark.parametrize("path", [{}, {"then_lists": True}, {"sample_sizes": (6, 12)}], ids=str)
def test_every_class_agrees_with_the_matrix(path):
    seen = set()
    for seed in range(size(24, 2000)):
        rng = np.random.default_rng([seed, len(str(path))])
        lines = some_lines(rng, int(rng.integers(1, 45)))
        make = partial(storage.from_lines, lines)
        if seed % 2:
            make = partial(storage.from_criteria, list(np.int32(lines[:, :, 0])))
        matrix = Poset.from_matrix(make().cells() if seed % 2 else order_on(lines))
        for name in CLASSES:
            with as_lines(**path):
                result = recognize(order := poset(make()), name)
                assert verify(order, result.to_json()) and is_member(order, name) == result.member
            assert result.member == is_member(matrix, name) and verify(matrix, result.to_json())
            seen.add((name, result.member))
    assert len(seen) == 2 * len(CLASSES) - 1


def error_bars(n, least, most):
    rng = np.random.default_rng(0)
    score, error = rng.normal(0, 15, n), rng.uniform(least, most, n)
    ends = np.stack([score - error, score + error], axis=1)
    return poset(storage.from_lines([np.int64(ends * 10**12)]))


def criteria(n, count, values=10**9):
    columns = np.random.default_rng(0).integers(values, size=(count, n), dtype=np.int32)
    return poset(storage.from_criteria(list(columns)))


@pytest.mark.parametrize(
    ("make", "most_specific"),
    [
        (lambda n: criteria(n, 1, 100), ("semiorder", "two-dimensional")),
        (lambda n: criteria(n, 2), ("two-dimensional",)),
        (lambda n: criteria(n, 2, 30), ("two-dimensional",)),
        (lambda n: criteria(n, 3), ("order",)),
        (lambda n: error_bars(n, 2, 2), ("semiorder",)),
        (lambda n: error_bars(n, 0.5, 8), ("interval",)),
        (lambda n: error_bars(n, 0.003, 0.009), ("interval",)),
    ],
)
def test_a_long_table_is_classified_without_its_matrix(make, most_specific, without_matrix):
    found = classify(order := make(30_000))
    assert found.most_specific == most_specific
    for result in found["linear-semiorder"], found["semiorder"]:
        assert verify(order, result.to_json()) and (result or result.obstruction.minimal)


def test_nearly_equal_errors_show_an_obstruction_among_the_extremes(without_matrix):
    result = recognize(order := error_bars(100_000, 2, 2.06), minimal=False)
    assert not result.member and verify(order, result)


def test_a_criterion_that_adds_nothing_is_dropped(without_matrix):
    a, b = np.random.default_rng(0).integers(10**6, size=(2, 30_000), dtype=np.int32)
    order = poset(storage.from_criteria([a + b, a, a // 7, b]))
    assert verify(order, result := recognize(order, "two-dimensional")) and result.member


def test_two_voters_with_ties_give_a_model_by_sorting(without_matrix):
    places = np.random.default_rng(0).integers(1000, size=(2, 30_000, 1))
    assert recognize(poset(storage.from_lines(places.repeat(2, axis=2))), "two-dimensional")


def test_the_order_of_a_model_is_recognised_from_its_lines(without_matrix):
    left = np.random.default_rng(0).permutation(n := 30_000)
    model = Model(range(n), [np.c_[range(n), range(n)], np.c_[left, left + 500]])
    assert recognize(model.order()).model.order() == model.order()


def test_what_neither_sorting_nor_a_sample_settles_is_refused_if_it_cannot_fit(monkeypatch):
    monkeypatch.setattr("linsemi._base.memory.free_memory", lambda: 10**9)
    monkeypatch.setattr("linsemi._recognition.on_lines.samples.SIZES", ())
    with pytest.raises(LimitError, match=r"no sample of it shows an obstruction.* GB"):
        recognize(criteria(40_000, 3))
