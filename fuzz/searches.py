"""Fuzzes `nearest` and `dimension`: `make sanitize`, or `python fuzz/searches.py SECONDS`.

Every answer must verify, and the bounds for an order and for its dual must overlap. On input that
breaks their preconditions the compiled loops may raise, but must stay within their memory.
"""

import contextlib
import itertools
import sys
import time

import numpy as np

import linsemi
from linsemi import Graph, Poset
from linsemi._native.searches import nearest as _nearest
from linsemi._native.searches import realize as _realize


def certified(rng):
    n = int(rng.choice([rng.integers(20), rng.integers(150)]))
    order = Poset.from_matrix(np.triu(rng.random((n, n)) < rng.random() ** 3, 1))
    class_name = str(rng.choice(linsemi.CLASSES))
    keep = rng.permutation(n)[: rng.integers(2)].tolist()
    of = str(rng.choice(["linear", "semiorder", "interval"]))
    for search, options in (
        (linsemi.nearest, {"class_name": class_name, "keep": keep}),
        (linsemi.dimension, {"of": of}),
    ):
        checks = [
            linsemi.verify(subject, search(subject, time_limit=0.2, **options))
            for subject in (order, order.dual())
        ]
        assert all(checks), checks
        assert max(c.stated_lower for c in checks) <= min(c.upper for c in checks), checks
    edges = np.triu(rng.random((n, n)) < rng.random(), 1)
    graph = Graph.from_matrix(edges | edges.T)
    assert linsemi.verify(graph, linsemi.nearest(graph, class_name, time_limit=0.2))


def careless(rng):
    n = int(rng.integers(1, 140))

    def pairs(most):
        found = rng.integers(n, size=(rng.integers(most), 2), dtype=np.int32)
        return found[found[:, 0] != found[:, 1]]

    flags = rng.random(n) < 0.8
    rows = rng.integers(2**64, size=(n, (n + 63) // 64), dtype=np.uint64)
    sampler = _nearest.Sampler(rows, bool(rng.integers(2)), int(rng.integers(8)), pairs(300))
    sampler.around(int(rng.integers(n)), flags, 2)
    hitting = _nearest.HittingSetSolver(rng.integers(1, 5, n).tolist())
    for _ in range(20):
        with contextlib.suppress(ValueError):
            hitting.add(rng.integers(n, size=rng.integers(5)).tolist())
        hitting.search(int(rng.integers(5000)))
        hitting.packing(int(rng.integers(-9, 9)))
    dag = _realize.Dag(n, np.sort(pairs(300)))
    dag.longest_chain(flags)
    lines = np.concatenate([dag.greedy_line(pairs(99)) for _ in range(3)])
    _realize.Repair(dag, pairs(99), lines).run(20_000, 0)
    with contextlib.suppress(ValueError):
        critical = _realize.Critical(dag, int(rng.integers(400)))
        critical.unreversed(int(rng.integers(2 * n)), lines.T.copy(), 1000)
        critical.clique(pairs(5), 1000)


def main():
    stop = time.monotonic() + float(sys.argv[1])
    for seed in itertools.count():
        if time.monotonic() > stop:
            print(f"{seed} rounds")
            return
        try:
            certified(rng := np.random.default_rng(seed))
            for _ in range(10):
                careless(rng)
        except BaseException:
            print(f"seed {seed}", file=sys.stderr)
            raise


if __name__ == "__main__":
    main()
