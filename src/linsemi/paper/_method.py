"""All the steps in a row."""

from __future__ import annotations

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.structure import Pair
from linsemi._subject import as_poset
from linsemi.model import Model
from linsemi.paper._formula import formula, orient
from linsemi.paper._intervals import unit_model
from linsemi.paper._obstructions import (
    linear_extension,
    remove_regular_obstructions,
    remove_skewed_obstructions,
)
from linsemi.paper._relations import l_q
from linsemi.paper._two_sat import Contradiction, satisfy


def is_member(poset: OrderOrGraph) -> bool:
    """Whether the order is a linear-semiorder. Algorithms 1 and 2 decide that.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.

    Returns
    -------
    bool
        Whether the formula φ has a solution.

    References
    ----------
    A. Takaoka, "Linear-semiorders and their incomparability graphs", arXiv:1907.07845, 2019.

    Examples
    --------
    >>> from linsemi.generators import chevron, p_i
    >>> is_member(chevron()), is_member(p_i())
    (True, False)
    """
    return orient(poset) is not None


def solve(poset: OrderOrGraph) -> Model | tuple[list[Pair], list[Pair]]:
    """Run all the steps, to a model or to a contradiction.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.

    Returns
    -------
    Model, or tuple of two lists
        A model, or two chains of forced pairs: from (x, w) to (w, x), and back. The pair (x, w)
        says that x comes before w. Each pair shares its first or its second element with the one
        before, and follows from it by one 2+1, 2+2 or 3+1.

    References
    ----------
    A. Takaoka, "Linear-semiorders and their incomparability graphs", arXiv:1907.07845, 2019.

    Examples
    --------
    >>> solve([("a", "b"), ("c", "d")])
    <Model: linear-semiorder, 4 elements>
    """
    poset = as_poset(poset)
    solution = satisfy(formula(poset))
    if isinstance(solution, Contradiction):
        return solution.there, solution.back
    acyclic = remove_skewed_obstructions(poset, remove_regular_obstructions(poset, solution))
    extension = linear_extension(poset, acyclic)
    return unit_model(poset, extension, l_q(poset, extension))
