"""Fuzzes the compiled core: `make sanitize`, or `python fuzz/core.py SECONDS [FIRST_SEED]`.

Every answer must verify and survive duality. On input that breaks its preconditions the core may
raise, but must stay within its memory.
"""

import contextlib
import itertools

import families
import numpy as np
from samples import rounds

import linsemi
from linsemi import Graph, Poset, generators
from linsemi._base import storage
from linsemi._base.links import indices
from linsemi._native.engine import core as _core

FAMILIES = [*families.TYPICAL, *families.OTHERS, *families.HIDDEN]


def member(rng, n):
    """A random member of a class, or several side by side, or a benchmark family."""
    if rng.random() < 0.3:
        return families.make(rng.choice(FAMILIES), max(n, 40), int(rng.integers(2**32)))
    matrix = np.zeros((n, n), dtype=bool)
    cuts = [0, *sorted(rng.integers(n + 1, size=rng.choice([0, 0, 3, n // 5]))), n]
    name = str(rng.choice(linsemi.CLASSES))
    for start, end in itertools.pairwise(cuts):
        seed, length = int(rng.integers(2**32)), rng.random() * 0.6
        part = generators.random_order(int(end - start), name, seed=seed, length=length)
        matrix[start:end, start:end] = part.to_matrix()
    return families.shuffled(matrix, rng)


def certified(rng, matrix):
    order = Poset.from_matrix(matrix)
    for covers in [order.covers()] * (rng.random() < 0.4):
        order = Poset([pair for pair in covers if rng.random() > 2 / len(covers)], order)
    name = str(rng.choice(linsemi.CLASSES))
    answers = set()
    for subject in order, order.dual(), order.incomparability_graph():
        result = linsemi.recognize(subject, name, minimal=len(order) < 60)
        assert linsemi.verify(subject, result)
        answers.add(result.member)
    assert len(answers) == 1
    noise = rng.random(matrix.shape) < 2 / (1 + matrix.size)
    edges = np.triu((matrix | matrix.T) ^ noise)
    graph = Graph.from_matrix(edges | edges.T)
    assert linsemi.verify(graph, linsemi.recognize(graph, name, comparability=True, minimal=False))


def unchecked(rng, matrix):
    n = len(matrix)
    rows = storage.from_rows(n, matrix ^ (rng.random((n, n)) < rng.choice([0, 0.001, 0.3]))).bits()
    tables = _core.Order(rows)
    sequence = indices(rng.permutation(n))
    solver = _core.Solver(tables, rng.choice(list(_core.Rules)), int(rng.integers(n * n + 1)))
    for call in (
        lambda: (_core.close(rows), _core.covers(rows), _core.orient(rows), tables.ends_as_rows()),
        lambda: (tables.two_plus_two(), tables.three_plus_one()),
        lambda: _core.submatrix(rows, indices(rng.integers(-1, n + 1, size=3))),
        lambda: _core.equitable_cells(rows, sequence % int(rng.integers(1, 5))),
        lambda: tables.semiorder(sequence),
        lambda: tables.interval_ends(sequence),
        solver.extension,
        lambda: solver.chain(True),
    ):
        with contextlib.suppress(RuntimeError, ValueError, IndexError):
            call()


def case(rng):
    matrix = member(rng, int(rng.integers(rng.choice([16, 70, 200, 700]))))
    certified(rng, matrix)
    unchecked(rng, matrix)


if __name__ == "__main__":
    rounds.run(case, _core)
