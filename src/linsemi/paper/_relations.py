"""From the linear extension L to the order L_Q of the intervals."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import product

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.structure import Pair
from linsemi._subject import as_poset
from linsemi.errors import InputError
from linsemi.paper._extension import along_extension, find_violation
from linsemi.poset import Poset


def r1(poset: OrderOrGraph, extension: Iterable[Hashable]) -> list[Pair]:
    """The pairs (x, y) for which some z has (x, z) in P and (y, z) in L - P.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    extension : iterable
        A linear extension L of P, from its first element.

    Returns
    -------
    list of pairs
        The relation R1.

    Examples
    --------
    >>> r1([("a", "b"), ("c", "d")], "abcd")
    [('c', 'a'), ('c', 'b')]
    """
    listed = along_extension(as_poset(poset), extension)
    L = listed.elements
    above = {x: set(listed.above(x)) for x in L}
    only_after = {y: set(L[i + 1 :]) - above[y] for i, y in enumerate(L)}
    return [(x, y) for x, y in product(L, L) if not above[x].isdisjoint(only_after[y])]


def r2(poset: OrderOrGraph, extension: Iterable[Hashable]) -> list[Pair]:
    """The pairs (x, y) for which some z has (z, x) in L - P and (z, y) in P.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    extension : iterable
        A linear extension L of P, from its first element.

    Returns
    -------
    list of pairs
        The relation R2.

    Examples
    --------
    >>> r2([("a", "b"), ("c", "d")], "abcd")
    [('c', 'b'), ('d', 'b')]
    """
    listed = along_extension(as_poset(poset), extension)
    L = listed.elements
    below = {y: set(listed.below(y)) for y in L}
    only_before = {x: set(L[:i]) - below[x] for i, x in enumerate(L)}
    return [(x, y) for x, y in product(L, L) if not only_before[x].isdisjoint(below[y])]


def l_q(poset: OrderOrGraph, extension: Iterable[Hashable]) -> tuple[Hashable, ...]:
    """A linear order that contains Q = P ∪ R1 ∪ R2. It exists if L keeps the two rules.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    extension : iterable
        A linear extension L of P, from its first element.

    Returns
    -------
    tuple
        The elements along L_Q.

    Raises
    ------
    InputError
        If L is not a linear extension, or breaks the 2+2 or the 3+1 rule.

    Examples
    --------
    >>> l_q([("a", "b"), ("c", "d")], "abcd")
    ('c', 'a', 'd', 'b')
    """
    poset = as_poset(poset)
    L = along_extension(poset, extension).elements
    if violation := find_violation(poset, L):
        raise InputError(str(violation))
    return Poset(poset.pairs() + r1(poset, L) + r2(poset, L), L).linear_extension()
