"""Algorithm 1: the incomparable pairs whose direction matters."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from itertools import combinations

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.structure import Pair
from linsemi._subject import as_poset
from linsemi.poset import Poset


def edges_to_orient(poset: OrderOrGraph) -> list[Pair]:
    """Algorithm 1: the edges of the incomparability graph that are in an induced 4-cycle or claw.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.

    Returns
    -------
    list of pairs
        The set E_o, with each edge once.

    Examples
    --------
    >>> edges_to_orient([("a", "b"), ("c", "d")])
    [('a', 'c'), ('a', 'd'), ('b', 'c'), ('b', 'd')]
    """
    sets = Sets(as_poset(poset))
    pairs = sets.incomparable_pairs()
    found: set[Pair] = set()
    for u, v in pairs:
        if tied := list(sets.tied_to(u, v)):
            found.update([(u, v), *tied])
    return [(u, v) for u, v in pairs if (u, v) in found or (v, u) in found]


class Sets:
    """U(v), L(v) and N(v): the elements above v, below v, and incomparable to v.

    Algorithms 1 and 2 both look at these sets around each incomparable pair.
    """

    def __init__(self, poset: Poset) -> None:
        self._poset = poset
        self._upper = {v: poset.above(v) for v in poset}
        self._lower = {v: poset.below(v) for v in poset}
        graph = poset.incomparability_graph()
        self._neighbours = {v: set(graph.neighbours(v)) for v in poset}

    def incomparable_pairs(self) -> list[Pair]:
        return [(u, v) for u, v in combinations(self._poset, 2) if u in self._neighbours[v]]

    def above(self, u: Hashable, beside: Hashable) -> list[Hashable]:
        """U(u) ∩ N(beside)."""
        return [w for w in self._upper[u] if w in self._neighbours[beside]]

    def below(self, u: Hashable, beside: Hashable) -> list[Hashable]:
        """L(u) ∩ N(beside)."""
        return [w for w in self._lower[u] if w in self._neighbours[beside]]

    def tied_to(self, u: Hashable, v: Hashable) -> Iterator[Pair]:
        """The pairs that a 4-cycle or a claw makes point the same way as (u, v).

        The four cases are the four conditions of Algorithms 1 and 2.
        """
        above_u, below_u = self.above(u, beside=v), self.below(u, beside=v)
        above_v, below_v = self.above(v, beside=u), self.below(v, beside=u)
        if above_u and above_v:  # u and v are the lower elements of a 2+2.
            yield from _instead(u, v, above_u, above_v)
        if below_u and below_v:  # They are the upper elements of a 2+2.
            yield from _instead(u, v, below_u, below_v)
        if above_u and below_u:  # u is the middle of a 3+1, and v is its lone element.
            yield from _instead(u, v, above_u + below_u, [])
        if above_v and below_v:  # v is the middle, and u the lone element.
            yield from _instead(u, v, [], above_v + below_v)


def _instead(
    u: Hashable, v: Hashable, for_u: Iterable[Hashable], for_v: Iterable[Hashable]
) -> list[Pair]:
    """The pairs that arise from (u, v) when one of its ends is replaced."""
    return [(w, v) for w in for_u] + [(u, z) for z in for_v]
