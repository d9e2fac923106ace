"""Fuzzes the lists and the band: `make sanitize`, or `python fuzz/sparse.py SECONDS [SEED]`.

Every path must agree with the full matrix. On input that breaks its preconditions the compiled code
may raise, but must stay within its memory.
"""

import contextlib
import sys
from pathlib import Path

import numpy as np
from samples import rounds

import linsemi
from linsemi import Graph, Poset
from linsemi._base.links import indices
from linsemi._native.engine import core as _core
from linsemi._native.engine import sparse as _sparse

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from forced import PATHS, agrees, as_lists, listed, narrow, some_order


def checked(rng):
    name, path = str(rng.choice(linsemi.CLASSES)), str(rng.choice(list(PATHS)))
    if rng.random() < 0.3:
        kind = str(rng.choice(linsemi.CLASSES[3:7]))
        order = narrow(rng, int(rng.integers(1, 900)), kind, int(rng.integers(2, 200)))
        covers = order.covers()
        order = Poset([pair for pair in covers if rng.random() * len(covers) > 1], order)
    else:
        order = some_order(rng, int(rng.integers(1, rng.choice([12, 60, 300]))))
    agrees(order, name, rng, path)
    with as_lists():
        sparse = listed(order, rng)
        assert sparse == order and sparse.pair_count == order.pair_count
    comparability = bool(rng.integers(2))
    matrix = (
        order.comparability_graph() if comparability else order.incomparability_graph()
    ).to_matrix()
    edges = np.triu(matrix ^ (rng.random(matrix.shape) < 1 / matrix.size))
    agrees(Graph.from_matrix(edges | edges.T), name, rng, path, comparability=comparability)


def unchecked(rng):
    n = int(rng.integers(rng.choice([4, 300])))
    pairs = indices(rng.integers(max(n, 1), size=(2, n * int(rng.integers(4)))))
    if rng.random() < 0.7:
        pairs.sort(axis=0)
    lists = _sparse.Lists(n, *pairs, bool(rng.random() < 0.2))

    def some():
        return indices(rng.integers(-1, n + 2, size=rng.integers(5)))

    def band():
        ends, words, _ = lists.staircase(10**6)
        ends = ends + (rng.random(n) < 0.001).astype(np.int32)
        tables = _core.Order.in_band(ends, words ^ np.uint64(rng.choice([0, 1 << 40])))
        for order in tables, tables.ends():
            solver = _core.Solver(order, rng.choice(list(_core.Rules)), int(rng.integers(99)))
            order.semiorder(solver.extension())

    for call in (
        lambda: (lists.transposed(), lists.extension(), lists.cycle(), lists.forced_reversal()),
        lambda: (lists.orient(True), lists.orient(False)),
        lambda: (lists.reduced(), lists.closure(500), lists.series_parallel(), lists.intervals()),
        lambda: (lists.modules(True), lists.modules(False)),
        lambda: lists.induced(some()),
        lambda: lists.breadth_first(some(), some(), n, 2),
        lambda: lists.reaches(*rng.integers(-1, n + 1, size=2).tolist()),
        lambda: lists.stretches(np.sort(some()), bool(rng.integers(2))),
        lambda: (lists.bits_among(some()), lists.count_above(some())),
        lambda: lists.bypassed(np.sort(some()), 100),
        lambda: _sparse.numbered(rng.integers(-(2**62), 2**62, size=n) >> int(rng.integers(63))),
        band,
    ):
        with contextlib.suppress(RuntimeError, ValueError, IndexError):
            call()


def case(rng):
    checked(rng)
    for _ in range(5):
        unchecked(rng)


if __name__ == "__main__":
    rounds.run(case, _sparse)
