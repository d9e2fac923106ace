"""Colouring critical pairs with the SAT solver, so that one line can reverse each colour.

Pair i leads to pair j if x(i) ≤ y(j). One linear extension reverses a set of pairs exactly when no
cycle leads through them; such a cycle is an *alternating cycle* (Trotter, 1992). Those of length
two are forbidden from the start, and longer ones are added lazily, as solutions show them. The
formula starts with k clauses for each two conflicting pairs.
"""

from collections.abc import Generator, Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from linsemi._base import masks
from linsemi._base.links import Cells
from linsemi._search.dimension.bounds import Bound
from linsemi._search.sat import MOST_CLAUSES, Formula

MOST_COLOURED = 4000  # The solver is given at most so many critical pairs.
_CYCLES_PER_ROUND = 100  # So many cycles of each colour are forbidden before solving again.


def colouring(
    leads: Cells, clique: list[int], k: int
) -> Generator[Bound | None, None, NDArray[np.intp] | None]:
    """Return a colour below k for each pair, or None if there is none or the formula is too large.

    If there is none, the bound k + 1 is yielded first. The pairs of `clique`, at most k, conflict
    with each other.
    """
    conflicts = leads & leads.T
    if conflicts.sum() // 2 * k > MOST_CLAUSES:
        return None
    variables = np.arange(1, len(leads) * k + 1).reshape(-1, k)
    with Formula() as formula:
        yield from formula.add(variables.tolist())
        yield from formula.add(_without_symmetry(conflicts, clique, variables))
        for i, row in enumerate(np.triu(conflicts)):
            clauses = np.stack(np.broadcast_arrays(-variables[i], -variables[row]), axis=2)
            yield from formula.add(clauses.reshape(-1, 2).tolist())
        while formula.size <= MOST_CLAUSES:
            values = yield from formula.solve(variables.size)
            if values is None:
                yield Bound(k + 1)
                return None
            colours: NDArray[np.intp] = values.reshape(-1, k).argmax(axis=1)
            size = formula.size
            for colour in range(k):
                group = np.flatnonzero(colours == colour)
                for cycle in islice(_cycles(leads[group][:, group]), _CYCLES_PER_ROUND):
                    yield from formula.add((-variables[group[cycle]].T).tolist())
            if formula.size == size:
                return colours
            yield None
    return None


def _without_symmetry(
    conflicts: Cells, clique: list[int], variables: NDArray[np.intp]
) -> Iterator[list[int]]:
    """Colours are interchangeable: fix those of the clique, and give the j-th pair at most j."""
    chosen = clique.copy()
    yield from ([int(variables[i, colour])] for colour, i in enumerate(clique))
    while len(chosen) < min(variables.shape):
        score = conflicts[chosen].sum(axis=0) * len(conflicts) + conflicts.sum(axis=0)
        score[chosen] = -1
        chosen.append(int(score.argmax()))
        yield variables[chosen[-1], : len(chosen)].tolist()


def _cycles(leads: Cells) -> Iterator[list[int]]:
    """Some cycles of a digraph, and at least one unless it is acyclic.

    For each node, a breadth-first search on bit masks finds a shortest cycle through it and later
    nodes.
    """
    rows, columns = (
        list(map(masks.of_row, np.packbits(cells, axis=1, bitorder="little")))
        for cells in (np.ascontiguousarray(leads), np.ascontiguousarray(leads.T))
    )
    left = (1 << len(rows)) - 1
    for start in range(len(rows)):
        left ^= 1 << start
        layers, unseen = [rows[start] & left], left
        while layers[-1] and columns[start] & unseen and not layers[-1] & columns[start]:
            unseen ^= layers[-1]
            reached = 0
            for node in masks.members(layers[-1]):
                reached |= rows[node]
            layers.append(reached & unseen)
        if layers[-1] & columns[start]:
            cycle = [start]
            for layer in reversed(layers):
                cycle.append(masks.lowest(layer & columns[cycle[-1]]))
            yield cycle
