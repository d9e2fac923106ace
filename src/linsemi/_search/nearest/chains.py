"""The nearest linear order, which needs no search: keep a longest chain.

By Mirsky's theorem, the elements of equal height form as many antichains as that chain has
elements. Each keeps at most one, which proves the chain best. The work is a few passes over the
arcs, and some sorting.
"""

import numpy as np

from linsemi._base.links import Indices
from linsemi._search.arcs import Arcs
from linsemi._search.nearest.feasible import FeasibleSet
from linsemi._search.nearest.oracle import Flags


def spans(arcs: Arcs, chain: Indices) -> tuple[Indices, Indices]:
    """For each element x, the start and the stop of the slice of the chain incomparable to x."""
    counted = np.zeros(arcs.n, dtype=bool)
    counted[chain] = True
    return arcs.dag.heights(counted, False), len(chain) - arcs.dag.heights(counted, True)


def longest_chain(arcs: Arcs, keep: Flags) -> tuple[FeasibleSet, list[list[int]]]:
    """A longest chain through `keep`, and antichains that lose all but one element each."""
    fixed = np.sort(arcs.place[keep])
    start, stop = spans(arcs, fixed)
    possible = start >= stop  # These are comparable to all that must stay.
    chain = arcs.dag.longest_chain(possible)
    # An element's witness is the one of its height in the chain, or an incomparable kept one.
    witness = chain[arcs.dag.heights(possible, False) - 1]
    witness[~possible] = fixed[start[~possible]]

    feasible = FeasibleSet(np.zeros(arcs.n, dtype=bool))
    feasible.present[arcs.position[chain]] = True
    levels: dict[int, list[int]] = {}
    antichains = []
    witnesses = arcs.position[witness].tolist()
    for x, y, free in zip(arcs.position.tolist(), witnesses, possible.tolist(), strict=True):
        if x != y:
            feasible.reasons[x] = pair = [y, x]
            if free:
                levels.setdefault(y, [y]).append(x)
            else:
                antichains.append(pair)
    return feasible, [*levels.values(), *antichains]
