"""Algorithm 2: an orientation F of E_o without forbidden configurations, from a 2-CNF formula."""

from __future__ import annotations

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.structure import Pair
from linsemi._subject import as_poset
from linsemi.paper._edges import Sets, edges_to_orient
from linsemi.paper._two_sat import Clause, Contradiction, satisfy


def formula(poset: OrderOrGraph) -> list[Clause]:
    """The clauses of φ. The pair (u, v) stands for the literal x_(u,v), whose negation is x_(v,u).

    x_(u,v) is *false* when (u, v) is in F, so a clause names two pairs that F cannot both have.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.

    Returns
    -------
    list of pairs of pairs
        The clauses, of which there are O(n³).

    Examples
    --------
    >>> formula([("a", "b"), ("c", "d")])[0]
    (('a', 'c'), ('c', 'b'))
    """
    poset = as_poset(poset)
    sets = Sets(poset)
    edges = edges_to_orient(poset)
    e_o = {*edges, *((v, u) for u, v in edges)}
    clauses: list[Clause] = []
    for u, v in edges:
        for x, y in sets.tied_to(u, v):  # These are the 2+2 and 3+1 rules.
            clauses += ((u, v), (y, x)), ((x, y), (v, u))
        for w in sets.above(u, beside=v):  # The 2+1 rule applies on either side.
            if (v, w) in e_o:
                clauses.append(((w, v), (v, u)))
        for z in sets.above(v, beside=u):
            if (u, z) in e_o:
                clauses.append(((z, u), (u, v)))
    return clauses


def orient(poset: OrderOrGraph) -> list[Pair] | None:
    """Algorithm 2: an orientation F of E_o from a solution of φ. P + F may still have a cycle.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.

    Returns
    -------
    list of pairs or None
        F, or None if φ has no solution. The order is then no linear-semiorder.

    References
    ----------
    B. Aspvall, M. F. Plass and R. E. Tarjan, "A linear-time algorithm for testing the truth of
    certain quantified Boolean formulas", Information Processing Letters 8, 1979.

    Examples
    --------
    >>> len(orient([("a", "b"), ("c", "d")]))
    4
    """
    solution = satisfy(formula(poset))
    return None if isinstance(solution, Contradiction) else solution
