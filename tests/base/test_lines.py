"""Lines must answer every question as the matrix does."""

import pickle
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from forced import as_lines, some_lines
from list_checks import order_on

from linsemi import LimitError, Poset
from linsemi._base import storage
from linsemi._base.activity import Watcher, watched_by
from linsemi._base.sorting import dense_ranks, sorted_positions
from linsemi._base.structure import links_of, wrap
from linsemi.io import from_table


def poset(links):
    return wrap(Poset, tuple(range(links.n)), links)


def assert_same(kept, matrix, rng):
    order, n = Poset.from_matrix(matrix, kept.elements), len(matrix)
    assert links_of(kept).ends is not None and links_of(order).ends is None
    x, y = (kept.elements[i] for i in rng.integers(n, size=2))
    for method, arguments in {
        "less": (x, y),
        "comparable": (x, y),
        "above": (x,),
        "below": (y,),
        "induced": ([kept.elements[i] for i in rng.permutation(n)[: rng.integers(n + 1)]],),
        "relabel": ({x: "other"},),
        **dict.fromkeys(["covers", "pairs", "minimal_elements", "maximal_elements", "dual"], ()),
        **dict.fromkeys(["comparability_graph", "incomparability_graph"], ()),
        **dict.fromkeys(["__hash__", "__repr__"], ()),
    }.items():
        assert getattr(kept, method)(*arguments) == getattr(order, method)(*arguments), method
    for name in "pair_count", "height", "width":
        assert getattr(kept, name) == getattr(order, name)
    assert np.array_equal(kept.to_matrix(), matrix)
    assert np.array_equal(links_of(kept).bits(), links_of(order).bits())
    assert np.array_equal(links_of(kept).heights(), links_of(order).heights())
    assert Poset(np.int64(links_of(kept).generators()), range(n)).to_matrix().sum() == matrix.sum()
    assert not np.tril(order.induced(kept.linear_extension()).to_matrix()).any()
    assert pickle.loads(pickle.dumps(kept)) == order == kept == kept & order == order & kept
    listed = Poset(order.covers(), order)
    assert kept == listed == kept
    assert not matrix.any() or Poset(order.covers()[1:], order) != kept
    assert (links_of(kept).one_way() is None) == (not matrix.any())


@pytest.mark.parametrize("then_lists", [False, True])
def test_every_method_agrees_with_the_matrix(then_lists):
    for seed in range(60):
        rng = np.random.default_rng(seed)
        lines = some_lines(rng, int(rng.integers(1, 40)))
        with as_lines(then_lists=then_lists):
            assert_same(poset(storage.from_lines(lines)), order_on(lines), rng)


def test_two_orders_on_lines_are_compared_and_intersected():
    outcomes = set()
    for seed in range(400):
        rng = np.random.default_rng(seed)
        first, second = (some_lines(rng, 2 + seed % 4) for _ in range(2))
        with as_lines():
            one, other = (poset(storage.from_lines(x)) for x in (first, second))
            outcomes.add((one == other, one.pair_count == other.pair_count))
            assert (one == other) == np.array_equal(order_on(first), order_on(second))
            assert np.array_equal((one & other).to_matrix(), order_on(first) & order_on(second))
    assert outcomes == {(True, True), (False, True), (False, False)}


@pytest.mark.parametrize("seed", range(10))
def test_tables_with_ties_infinities_and_dates(seed):
    rng = np.random.default_rng(seed)
    a, b = rng.choice([-np.inf, -1.5, 0, 2, np.inf], size=(2, 25))
    day = np.datetime64("2024-01-01") + rng.integers(4, size=25)
    frame = pd.DataFrame({"a": a, "b": b, "day": day, "end": day + rng.integers(3, size=25)})
    frame["top"] = np.maximum(a, b)

    def dominated(*columns):
        rows = np.stack(columns, axis=1)
        return (rows[:, None] <= rows).all(axis=2) & (rows[:, None] < rows).any(axis=2)

    days = day.astype(int)
    for rule, matrix in [
        ({"dominance": "a:min"}, dominated(-a)),
        ({"dominance": "a,b:min"}, dominated(a, -b)),
        ({"dominance": "a,b,day:min"}, dominated(a, b, -days)),
        ({"intervals": "day,end"}, frame["end"].to_numpy()[:, None] < frame["day"].to_numpy()),
        ({"intervals": "a,top"}, frame["top"].to_numpy()[:, None] < a),
    ]:
        with as_lines(then_lists=seed % 2):
            assert_same(from_table(frame, labels=0, **rule), matrix, rng)


@pytest.mark.parametrize("seed", range(10))
def test_long_intervals_are_listed_by_their_covers(seed):
    rng = np.random.default_rng(seed)
    bars = [(x := rng.integers(40), x + rng.choice([0, 0, 1, 3, 20])) for _ in range(30)]
    pairs = [(i, j) for i, j in permutations(range(30), 2) if bars[i][1] < bars[j][0]]
    with as_lines(then_lists=True):
        found = poset(storage.from_intervals(*np.int32(bars).T).explicit())
    assert links_of(found).sparse and found.pairs() == pairs
    assert links_of(found).generators().tolist() == list(map(list, found.covers()))


@pytest.mark.parametrize(("criteria", "noise"), [(3, 30), (3, 3000), (6, 500)])
def test_many_lines_are_counted_in_several_blocks(criteria, noise):
    rng, n = np.random.default_rng(noise), 2500
    columns = rng.integers(1000, size=n) + rng.integers(noise, size=(criteria, n))
    links = storage.from_criteria(list(np.int32(columns)))
    total = columns.sum(axis=0)
    matrix = (columns[:, :, None] <= columns[:, None]).all(axis=0) & (total[:, None] < total)
    heard = []
    watcher = Watcher()
    watcher.advance = lambda done, total: heard.append(done)
    with watched_by(watcher):
        assert np.array_equal(links.degrees(), matrix.sum(axis=1))
    assert np.array_equal(links.empty_rows(), np.flatnonzero(~matrix.any(axis=1)))
    assert len(heard) == 5 and heard == sorted(heard) and len(links.ends) == criteria
    assert np.array_equal(links.heights(), links_of(Poset.from_matrix(matrix)).heights())


def test_the_matrix_is_chosen_where_it_is_smaller():
    rng = np.random.default_rng(0)
    for n, criteria, stays in (500, 2, False), (600, 2, True), (600, 20, False):
        links = storage.from_criteria(list(np.int32(rng.integers(n, size=(criteria, n)))))
        assert (links.ends is not None) == stays


def test_what_needs_every_pair_is_refused_if_it_cannot_fit(monkeypatch):
    monkeypatch.setattr("linsemi._base.memory.free_memory", lambda: 10**9)
    columns = np.int32(np.random.default_rng(0).integers(10**6, size=(3, 100_000)))
    order = poset(storage.from_criteria(list(columns)))
    calls = order.pairs, order.covers, order.to_matrix, order.incomparability_graph
    for call in *calls, order.comparability_graph, lambda: order.width:
        with pytest.raises(LimitError, match="would take about"):
            call()


@pytest.mark.parametrize("bits", [3, 20, 45, 63])
def test_sorting_agrees_with_numpy(bits):
    rng = np.random.default_rng(bits)
    keys = rng.choice(rng.integers(-(2**bits), 2**bits, size=40), size=(4, 5000))
    for k in 1, 2, 4:
        assert np.array_equal(sorted_positions(*keys[:k]), np.lexsort(keys[:k][::-1]))
        expected = np.unique(keys[:k], axis=1, return_inverse=True)[1]
        assert np.array_equal(dense_ranks(*keys[:k]), expected.ravel())
