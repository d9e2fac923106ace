"""The fewest linear orders, semiorders or interval orders whose intersection is an order.

The recognisers settle one line, and nearly always two. Otherwise `composing` splits the order, and
runs the search of `linear`, `semiorders` or `intervals` on each part. All three start from the
constructions in `known`, and prove lower bounds with the SAT solver, through `colouring`.
"""

from __future__ import annotations

import math
from contextlib import closing

import numpy as np

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.activity import Progress, working
from linsemi._base.class_table import Meaning, class_named
from linsemi._base.structure import labelled_pairs
from linsemi._recognition.certify import certify
from linsemi._recognition.classes.orientation import order_of
from linsemi._search.anytime import DEFAULT_TIME_LIMIT, Clock
from linsemi._search.dimension.bounds import Lines
from linsemi._search.dimension.composing import SEARCHES, Composition
from linsemi._search.dimension.result import Dimension
from linsemi._subject import as_subject
from linsemi._text import listed, printable, shown
from linsemi._verify.dimension import NEEDS_MORE, check_realizer
from linsemi.errors import InputError, LimitError
from linsemi.graph import Graph
from linsemi.poset import Poset
from linsemi.result import Obstruction

__all__ = ["Dimension", "dimension"]

_MOST_SEARCHED = 200_000  # Larger orders are refused: checking three lines or more is quadratic.
_TO_FINISH = 2.5e-4  # So many seconds for each element are set aside to check and write the answer.


def dimension(
    subject: OrderOrGraph,
    of: str = "linear",
    *,
    comparability: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
) -> Dimension:
    """Find the fewest linear orders, semiorders or interval orders that intersect to an order.

    The problem is NP-hard in general, so the result has bounds, which may not meet.

    Parameters
    ----------
    subject : OrderOrGraph
        The order, or a graph that stands for one order that has it.
    of : {"linear", "semiorder", "interval"}
        The kind of the orders. `"linear"` gives the dimension of Dushnik and Miller.
    comparability : bool
        Whether a graph is a comparability graph, and not an incomparability graph.
    time_limit : float or None
        After so many seconds, or on Ctrl-C, the best answer so far is returned. None is no limit.
        A search that finishes gives the same answer in every run.
    progress : callable, optional
        It is called as `progress(lower, upper)`, with the bounds on the dimension.

    Returns
    -------
    Dimension
        A checked realizer, with a line for each of the orders, and a lower bound.

    Raises
    ------
    InputError
        If an argument is wrong, or no order has this graph.
    LimitError
        If a search is needed, and the order has more than 200,000 elements, or a part needs more
        than 1 GB for its comparable pairs or 10 million places on its lines.

    Notes
    -----
    These limits bound the memory, and a search that reaches one may end early with open bounds.

    - Beyond 3 million critical pairs in a part, there is no local search.
    - Beyond 4,000 critical pairs or 3 million clauses, the solver sees only stretches of the part.
    - A part of more than 5,000 elements gets lines of points for `"interval"`, and so does one of
      more than 500 for `"semiorder"`.

    Examples
    --------
    >>> from linsemi.generators import standard_example
    >>> found = dimension(standard_example(4))
    >>> found.lower, found.upper, found.lines.shape
    (4, 4, (4, 8, 2))

    References
    ----------
    B. Dushnik and E. W. Miller, Partially ordered sets, American Journal of Mathematics 63, 1941.

    W. T. Trotter, Combinatorics and Partially Ordered Sets: Dimension Theory, 1992.
    """
    clock = Clock(time_limit, progress)
    of = kind_named(of)
    if not isinstance(of, str) or of not in SEARCHES:
        raise InputError(f"there is no dimension of '{shown(of)}'; choose {', '.join(SEARCHES)}")
    structure, meaning = as_subject(subject, comparability)
    lines, certified, obstruction = _recognized(structure, of, comparability)
    lower, conflicts = certified, np.zeros((0, 2), dtype=np.int32)
    if lines is None:
        search = _searched(_order(structure, meaning), of, lower, clock)
        lines, lower = search.lines(), search.lower
        if len(search.conflicts) >= max(3, certified):
            conflicts, certified, obstruction = search.conflicts, len(search.conflicts), None
        if fault := check_realizer(structure, meaning, of, lines):
            raise AssertionError(f"linsemi built wrong lines, please report this: {fault}")
    lines.flags.writeable = False
    clock.report(lower, len(lines))
    pairs = tuple(labelled_pairs(structure, conflicts))
    return Dimension(
        structure, meaning, of, lines, lower, certified, pairs, obstruction, clock.interrupted
    )


def kind_named(name: str) -> str:
    """The name of the class that an alias stands for. Any other text is left as it is."""
    try:
        return class_named(name).name
    except InputError:
        return name


def _recognized(
    subject: Poset | Graph, of: str, comparability: bool
) -> tuple[Lines | None, int, Obstruction | None]:
    """The lines if the recognisers settle it, a lower bound, and the obstruction that proves it."""
    if not len(subject):
        return np.zeros((0, 0, 2), dtype=np.int64), 0, None
    lower, obstruction, two_lines = 1, None, SEARCHES[of][1]
    for class_name in dict.fromkeys([of, two_lines, *NEEDS_MORE[of]]):
        result = certify(subject, class_name, comparability=comparability, minimal=False)
        if result.model is None:
            if class_name in NEEDS_MORE[of]:
                lower, obstruction = NEEDS_MORE[of][class_name], result.obstruction
        elif class_name in (of, two_lines):
            return result.model.lines, lower, obstruction
    return None, lower, obstruction


def _order(subject: Poset | Graph, meaning: Meaning) -> Poset:
    """The order itself, or one that has this graph."""
    if (order := order_of(subject, meaning)) is not None:
        return order
    result = certify(subject, "order", comparability=meaning == "comparability", minimal=False)
    assert result.obstruction is not None
    names = listed(printable(subject.name_of(x)) for x in result.obstruction.elements)
    raise InputError(
        f"this graph has no dimension, as it is not the {meaning} graph of any order; "
        f"the vertices {names} show that"
    )


def _searched(order: Poset, of: str, lower: int, clock: Clock) -> Composition:
    if len(order) > _MOST_SEARCHED:
        raise LimitError(
            f"the recognisers do not settle this dimension, which is at least {lower}, and a "
            f"search takes up to {_MOST_SEARCHED:,} elements, not {len(order):,}"
        )
    until = clock.limit - min(clock.limit / 3, len(order) * _TO_FINISH)
    with working("dimension"), closing(Composition(order, of, lower)) as search:
        clock.run(search.first_steps(), math.inf, None)
        if not search.has_answer():  # Only Ctrl-C stops the first steps.
            raise KeyboardInterrupt
        clock.run(search.further_steps(), until, search.bounds)
    return search
