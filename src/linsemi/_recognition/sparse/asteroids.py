"""Proofs for a sparse graph whose complement has no transitive orientation, without the complement.

Three vertices are *asteroidal* if each two are joined by a path that avoids the neighbours of the
third. Every minimal such graph with few edges for its size has such a triple (Gallai).
"""

from itertools import combinations

import numpy as np

from linsemi._base.links import NO_POSITIONS, Indices, indices
from linsemi._native.engine.sparse import Lists

_TRIED = 6  # This many remote vertices are tried, and as many of least degree.


def reversal_in_complement(graph: Lists) -> list[tuple[int, int]] | None:
    """Non-edges from (a, b) to (b, a), each forcing the next, or None if no triple was found.

    The three paths of an asteroidal triple a, b, c turn (a, b) into (a, c), then into (b, c), and
    then into (b, a). Only a few triples are tried, at the cost of breadth-first searches.
    """
    parents: dict[tuple[int, int], Indices] = {}

    def parent(start: int, shunned: int) -> Indices:
        """The search tree from `start` that avoids `shunned` and its neighbours."""
        if (start, shunned) not in parents:
            near = graph.targets[graph.starts[shunned] : graph.starts[shunned + 1]]
            avoided = indices(np.append(near, shunned))
            found = graph.breadth_first(indices([start]), avoided, graph.n, graph.n)[1]
            parents[start, shunned] = found
        return parents[start, shunned]

    def path(first: int, last: int, shunned: int) -> list[int]:
        towards, found = parent(last, shunned), [first]
        while found[-1] != last:
            found.append(towards.item(found[-1]))
        return found

    for a, b, c in combinations(_candidates(graph), 3):
        if all(parent(y, z)[x] >= 0 for x, y, z in ((b, c, a), (a, b, c), (c, a, b))):
            return [
                *((a, x) for x in path(b, c, a)[:-1]),
                *((x, c) for x in path(a, b, c)[:-1]),
                *((b, x) for x in path(c, a, b)),
            ]
    return None


def _candidates(graph: Lists) -> list[int]:
    """Vertices that are far from each other, and those with the fewest neighbours."""
    degrees = np.diff(graph.starts)
    chosen = [int(degrees.argmax())]
    for _ in range(_TRIED):
        chosen.append(
            graph.breadth_first(indices(chosen), NO_POSITIONS, graph.n, graph.n)[0].item(-1)
        )
    return list(dict.fromkeys([*chosen[1:], *np.argsort(degrees, kind="stable")[:_TRIED].tolist()]))
