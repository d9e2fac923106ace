"""All rankings that the models of an order or a graph have, and their number."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import islice

from linsemi import modular
from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.activity import Progress, checked_progress, working
from linsemi._base.class_table import DEFAULT_CLASS, class_named
from linsemi._base.memory import require_memory
from linsemi._base.structure import labels_at
from linsemi._native.searches import rank as _rank
from linsemi._recognition.certify import certify
from linsemi._search.anytime import Clock
from linsemi._search.counting import DEFAULT_TIME_LIMIT, count_of
from linsemi._search.prefer import has_ranking
from linsemi._search.ranked import Ranked, ranked, table_bytes
from linsemi.errors import InputError, LimitError
from linsemi.model import Model
from linsemi.result import Result

Ranking = tuple[Hashable, ...]

LARGEST_GRAPH = 10_000  # The orientations of a graph are found up to so many vertices.


def rankings(
    subject: OrderOrGraph, class_name: str = DEFAULT_CLASS, *, comparability: bool = False
) -> Iterator[Ranking]:
    """List each ranking that some model of an order or a graph has, once.

    A ranking is the linear order on the first line of a model.

    Parameters
    ----------
    subject : OrderOrGraph
        The order, or a graph that stands for all orders that have it.
    class_name : str
        A class whose models have a ranking, or `order` to list the linear extensions.
    comparability : bool
        Whether a graph is a comparability graph, and not an incomparability graph.

    Returns
    -------
    iterator of tuple
        Each tuple has all labels, from the lowest. They come lazily, with polynomial delay. A
        non-member has none.

    Raises
    ------
    InputError
        If the models of the class have no ranking.
    LimitError
        If a graph has more than 10,000 vertices, or a part is too large for the memory.

    Examples
    --------
    >>> ["".join(r) for r in sorted(rankings([("a", "b"), ("c", "d")]))]
    ['abcd', 'cdab']
    """
    result = _recognized(subject, class_name, comparability)
    if result.model is None:
        return iter(())
    first = _of_order(result.model)
    return first if result.meaning == "order" else _of_graph(result.model, first)


def count_rankings(
    subject: OrderOrGraph,
    class_name: str = DEFAULT_CLASS,
    *,
    comparability: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
) -> int:
    """The exact number of `rankings`, found without listing them.

    Parameters
    ----------
    subject : OrderOrGraph
        The order, or a graph that stands for all orders that have it.
    class_name : str
        A class whose models have a ranking, or `order` to count the linear extensions.
    comparability : bool
        Whether a graph is a comparability graph, and not an incomparability graph.
    time_limit : float or None
        The seconds that it may take, or None for no limit.
    progress : callable, optional
        It is called as `progress(done, total)`, with numbers of elements.

    Returns
    -------
    int
        The count, which is 0 for a non-member.

    Raises
    ------
    LimitError
        If the time or the memory runs out, as it does on wide orders.
    InputError
        If the models of the class have no ranking.

    Notes
    -----
    The tables of sets may take 700 MB, or less if memory is short, and briefly three times that
    while they grow. A part that cannot be cut may have 20,000 elements, and a graph 10,000
    vertices.

    With the default time limit or a longer one, the clock is not heeded for the first 3·10⁸ steps
    and 10,000 more for each element. What those can count is counted on a machine of any speed.

    Examples
    --------
    >>> count_rankings([("a", "b"), ("c", "d")]), count_rankings([("a", "b"), ("c", "d")], "order")
    (2, 6)

    References
    ----------
    K. Kangas, T. Hankala, T. Niinimäki and M. Koivisto, Counting linear extensions of sparse
    posets, IJCAI 2016.
    """
    clock, report = Clock(time_limit), checked_progress(progress)
    result = _recognized(subject, class_name, comparability)
    if result.model is None:
        return 0
    with working("counting the rankings"):
        count = count_of(result.model, clock, report)
    if result.meaning == "order":
        return count
    # All orders with one graph have equally many; docs/rankings.md says why.
    return count * modular.count_reorientations(result.model.order())


def _recognized(subject: OrderOrGraph, class_name: str, comparability: bool) -> Result:
    name = class_named(class_name).name
    if name != "order" and not has_ranking(name):
        raise InputError(
            f"a model of the class {name} has no ranking; those of linear, two-dimensional, "
            "linear-semiorder and linear-interval have one, and order gives the linear extensions"
        )
    result = certify(subject, name, comparability=comparability, minimal=False)
    if result and result.meaning != "order" and len(result.subject) > LARGEST_GRAPH:
        raise LimitError(
            f"the rankings of a graph need all its orientations, which are found for at most "
            f"{LARGEST_GRAPH:,} vertices; for those of one, pass recognize(graph).model.order()"
        )
    return result


def _of_graph(model: Model, first: Iterator[Ranking]) -> Iterator[Ranking]:
    """The rankings of each orientation. A ranking tells its orientation, so none comes twice."""
    yield from first
    for order in islice(modular.reorientations(model.order()), 1, None):
        other = certify(order, model.class_name).model
        assert other is not None  # Membership depends on the graph alone.
        yield from _of_order(other)


def _of_order(model: Model) -> Iterator[Ranking]:
    start = ranked(model)
    pieces = list(start.pieces())
    size = max((piece.stop - piece.start for piece in pieces), default=0)
    require_memory(table_bytes(size), f"listing the rankings of a part of {size:,} elements")
    return _combined(model, start, pieces)


def _combined(model: Model, start: Ranked, pieces: list[slice]) -> Iterator[Ranking]:
    """The product of the pieces' rankings, listed as by an odometer with a wheel for each piece.

    A wheel is made when it first has to turn.
    """
    given = labels_at(model, start.ranking)
    current = list(given)
    wheels: dict[int, _rank.Rankings] = {}
    yield given
    i = 0
    while i < len(pieces):
        piece = pieces[i]
        if i not in wheels:
            wheels[i] = _rank.Rankings(start.rows(piece), model.class_name)
            wheels[i].next()  # The first ranking is the given one.
        if (turned := wheels[i].next()) is None:
            del wheels[i]
            current[piece] = given[piece]
            i += 1
        else:
            current[piece] = map(given[piece].__getitem__, turned)
            yield tuple(current)
            i = 0
