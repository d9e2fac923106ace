"""Algorithm 3: reversing pairs of F until P + F has no cycle.

An obstruction (u, v, v2, v3, v4, v5) has its base u < v in P, and fronts in F. Reversing all the
fronts of one base removes its obstructions, and brings none back for a base that is done.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.structure import Pair
from linsemi._subject import as_poset
from linsemi._text import shown
from linsemi.errors import InputError
from linsemi.poset import Poset


def remove_regular_obstructions(poset: OrderOrGraph, orientation: Iterable[Pair]) -> list[Pair]:
    """The first loop of Algorithm 3, which reverses the fronts of the regular obstructions.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    orientation : iterable of pairs
        A solution F of the formula, as `orient` returns it.

    Returns
    -------
    list of pairs
        A solution without regular obstructions.

    Examples
    --------
    Three chains that F puts in a circle:

    >>> circle = [("ab", "cd"), ("cd", "ef"), ("ef", "ab")]
    >>> F = [(x, y) for first, second in circle for x in first for y in second]
    >>> P = [("a", "b"), ("c", "d"), ("e", "f")]
    >>> "".join(linear_extension(P, remove_regular_obstructions(P, F)))
    'efabcd'
    """
    poset = as_poset(poset)
    F = _Orientation(poset, orientation)
    for u, v in poset.pairs():
        fronts: set[Pair] = set()
        candidates = F.closing_triangles(u, v)
        for v4, v3 in candidates:
            for v5, v2 in candidates:
                if poset.less(v2, v3) and poset.less(v4, v5):
                    fronts.update([(v4, v3), (v5, v3), (v4, v2), (v5, v2)])
        F.reverse(fronts)
    return F.pairs()


def remove_skewed_obstructions(
    poset: OrderOrGraph, orientation: Iterable[Pair], *, as_printed: bool = False
) -> list[Pair]:
    """The second loop of Algorithm 3, which reverses the fronts of the skewed obstructions.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    orientation : iterable of pairs
        A solution F of the formula without regular obstructions.
    as_printed : bool, default False
        The paper prints (v5, v2) ∈ F where a skewed obstruction has (v2, v5). True keeps that
        misprint, with which the loop changes nothing.

    Returns
    -------
    list of pairs
        A solution F for which P + F is acyclic.

    Examples
    --------
    >>> circle = [("abc", "def"), ("def", "w"), ("w", "abc")]
    >>> F = [(x, y) for first, second in circle for x in first for y in second]
    >>> P = Poset([("a", "b"), ("b", "c"), ("d", "e"), ("e", "f")], elements="abcdefw")
    >>> "".join(linear_extension(P, remove_skewed_obstructions(P, F)))
    'wabcdef'
    """
    poset = as_poset(poset)
    F = _Orientation(poset, orientation)
    for u, v in poset.pairs():
        fronts: set[Pair] = set()
        for v5, v3 in F.closing_triangles(u, v):
            if any(
                F.has(v3, v2) and (F.has(v5, v2) if as_printed else F.has(v2, v5))
                for v2 in poset.above(v)
            ):
                for v4 in poset.below(v5):
                    if F.has(v4, v3):
                        fronts.update([(v4, v3), (v5, v3)])
        F.reverse(fronts)
    return F.pairs()


def linear_extension(poset: OrderOrGraph, orientation: Iterable[Pair]) -> tuple[Hashable, ...]:
    """A linear extension L of P + F.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    orientation : iterable of pairs
        The orientation F of some incomparable pairs.

    Returns
    -------
    tuple
        The elements along L.

    Raises
    ------
    CycleError
        If P + F has a cycle, as it does while F has an obstruction.

    Examples
    --------
    >>> linear_extension([("a", "b"), ("c", "d")], [("d", "a")])
    ('c', 'd', 'a', 'b')
    """
    poset = as_poset(poset)
    return Poset(
        poset.covers() + _Orientation(poset, orientation).pairs(), poset
    ).linear_extension()


class _Orientation:
    """Directed incomparable pairs, which can be looked up from either end."""

    def __init__(self, poset: Poset, pairs: Iterable[Pair]) -> None:
        self._heads: dict[Hashable, set[Hashable]] = {v: set() for v in poset}
        self._tails: dict[Hashable, set[Hashable]] = {v: set() for v in poset}
        try:
            self._edges = list(dict.fromkeys((x, y) for x, y in pairs))
        except (TypeError, ValueError):
            raise InputError("an orientation is a list of pairs of elements") from None
        for x, y in self._edges:
            if poset.comparable(x, y) or self.has(y, x):
                fault = "is there both ways" if self.has(y, x) else "is a comparable pair"
                raise InputError(f"not an orientation: ({shown(x)}, {shown(y)}) {fault}")
            self._add(x, y)

    def _add(self, x: Hashable, y: Hashable) -> None:
        self._heads[x].add(y)
        self._tails[y].add(x)

    def has(self, x: Hashable, y: Hashable) -> bool:
        return y in self._heads[x]

    def closing_triangles(self, u: Hashable, v: Hashable) -> list[Pair]:
        """The pairs (x, y) of F with (u, x), (v, x), (y, u) and (y, v) in F too.

        The paper shows that every front of the base (u, v) is one, so no other pair is tried.
        """
        later, earlier = self._heads[u] & self._heads[v], self._tails[u] & self._tails[v]
        return [(x, y) for x in later for y in self._heads[x] & earlier]

    def reverse(self, pairs: Iterable[Pair]) -> None:
        for x, y in pairs:
            self._heads[x].discard(y)
            self._tails[y].discard(x)
            self._add(y, x)

    def pairs(self) -> list[Pair]:
        return [(x, y) if self.has(x, y) else (y, x) for x, y in self._edges]
