"""The public `standings`: the rows of `rows.py` as columns of plain values."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.class_table import DEFAULT_CLASS, class_named
from linsemi._base.measures import DATE, TIME, ZONED_DATE, as_time
from linsemi._base.structure import names_of
from linsemi._search.recognize import recognize
from linsemi._search.standings.rows import Standings
from linsemi._subject import as_subject
from linsemi.errors import InputError, LimitError
from linsemi.poset import Poset
from linsemi.result import Result

__all__ = ["standings"]

Values: TypeAlias = list[Any] | NDArray[Any]
_Column: TypeAlias = tuple[str, Values]

# Criteria with such cells are compared by numbers that would mean nothing to the reader. The
# letters of `inf` and of an exponent do not count.
_WORD_OR_TIME = re.compile(r"(?i)^[-+]?(?!inf)[^\W\d]|\d[-/:]\w|\d [a-z]{3}|\d\.\d\d?\.\d")
_SAMPLE = 100  # So many cells of a criterion are looked at.


def standings(
    subject: OrderOrGraph | Result, class_name: str = DEFAULT_CLASS
) -> dict[str, list[Any]]:
    """The best and the worst rank that an order allows each element, and its tier.

    Parameters
    ----------
    subject : OrderOrGraph or Result
        An order, which need not be in any class. A `Result` brings its own model, if it has one.
    class_name : str
        The class of the model whose numbers are added, if the order has one and there is the
        memory to find it. With `"order"`, no model is looked for.

    Returns
    -------
    dict of lists
        Equally long columns with the best row first, which pandas and polars take as they are.

        - `element` is the label. A column `name` follows if there are display names.
        - `best` and `worst` are the extreme ranks in any list that agrees with the order. Rank 1
          is the top.
        - `tier` is the number of elements in a longest chain that starts here and goes up. For a
          table of criteria, this is the Pareto layer.

        A table's own numbers follow under their titles, with `low` and `high` for error bars.
        The model's come last. Entries that the data cannot tell apart are tied in all of these:

        - `model_rank` is the place in the model's ranking, with 1 at the top.
        - `model_score` and `model_threshold` give the semiorder: x is below y if y is ranked ahead
          and its score is higher by more than the threshold.
        - `model_low` and `model_high` are the ends on a line of intervals. For `trapezoid` they
          are numbered `_1` and `_2`.

    Raises
    ------
    InputError
        If the subject is a graph, which has no top.

    Notes
    -----
    Measured numbers are integers if all in the column are whole, and are otherwise rounded to
    floats. The ranks always come from the exact values. A score or a bar that is a date or a
    duration is a `datetime` or a `timedelta`, and None if it is infinite. One of several criteria
    whose cells are dates, times or words keeps its cells as text. A title that is taken gets
    ` (measured)` after it.

    Examples
    --------
    >>> standings([("a", "b"), ("b", "c"), ("a", "d")], "order")
    {'element': ['c', 'd', 'b', 'a'], 'best': [1, 1, 2, 4], 'worst': [2, 3, 3, 4], \
'tier': [1, 1, 2, 3]}
    """
    columns = columns_of(standings_of(subject, class_name))
    return {title: x if isinstance(x, list) else x.tolist() for title, x in columns.items()}


def standings_of(
    subject: OrderOrGraph | Result, class_name: str, most: int | None = None
) -> Standings:
    name = class_named(class_name).name
    order = subject.subject if isinstance(subject, Result) else as_subject(subject, False)[0]
    if not isinstance(order, Poset):
        raise InputError("standings need an order, but this is a graph, which has no top")
    try:
        result = subject if isinstance(subject, Result) else recognize(order, name, minimal=False)
    except LimitError:
        return Standings(order, None, most)
    return Standings(order, replace(result, preference=None), most)


def columns_of(table: Standings) -> dict[str, Values]:
    columns: dict[str, Values] = {"element": list(table.labels)}
    if names_of(table.order):
        columns["name"] = list(map(table.order.name_of, table.labels))
    columns["best"], columns["worst"] = table.best, table.worst
    columns["tier"] = table.tiers()
    modelled = dict(_modelled(table))
    for title, values in _measured(table):
        while title in columns or title in modelled:
            title += " (measured)"
        columns[title] = values
    return columns | modelled


def _measured(table: Standings) -> Iterator[_Column]:
    measures = table.measures
    if measures.values is not None:
        yield measures.title or "value", _plain(table, measures.values, measures.unit)[0]
    for title, name in table.criteria().items():
        written = table.written(title)
        if any(_WORD_OR_TIME.search(str(cell)) for cell in written.at(table.rows[:_SAMPLE])):
            yield name, list(map(str, written.at(table.rows)))
        else:
            yield name, _plain(table, measures.criteria[title], "")[0]
    if measures.bars is not None:
        ends = _plain(table, measures.bars, measures.unit, 2)
        yield from zip(("low", "high"), ends, strict=True)


def _plain(
    table: Standings, values: Mapping[Hashable, Any], unit: str, width: int = 1
) -> list[Values]:
    """`width` columns of dates or durations, or else of integers if all are whole, or of floats."""
    column, shape = table.column(values), (len(table.rows), width)

    def exactly(convert: Callable[[Decimal], Any]) -> list[Values]:
        numbers = np.array(column.at(table.rows), dtype=object).reshape(shape)
        return [list(map(convert, side)) for side in numbers.T]

    if unit in (TIME, DATE, ZONED_DATE):
        return exactly(partial(as_time, unit=unit))
    numbers = column.floats_at(table.rows).reshape(shape).T
    largest = np.abs(numbers).max(initial=0)
    if largest < 2**63 and np.array_equal(numbers, numbers.round()):
        # From 2**53 on, a float no longer holds every integer.
        return exactly(int) if largest >= 2**53 else list(numbers.astype(np.int64))
    return list(numbers)


def _modelled(table: Standings) -> Iterator[_Column]:
    lines = table.model_lines()
    for k, line in enumerate(lines):
        if k == 0 and line.rank is not None:
            yield "model_rank", line.rank
        elif line.shape == "interval":
            number = f"_{k + 1}" if lines[0].shape == "interval" and len(lines) == 2 else ""
            yield f"model_low{number}", line.left
            yield f"model_high{number}", line.right
        else:
            yield "model_score", line.left
            yield "model_threshold", line.right - line.left
