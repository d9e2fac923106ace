"""Error bars: from their ends, or from a score and an error in any of their usual forms."""

import re
from dataclasses import dataclass

import numpy as np

from linsemi._base.links import Indices
from linsemi._base.measures import DATE, TIME, ZONED_DATE
from linsemi.errors import InputError
from linsemi.io._cells.numbers import Number, ends_in, errors_in, is_finite, parse
from linsemi.io._doubts import Doubt, Remedy
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled
from linsemi.io._tables.cells import Parser
from linsemi.io._tables.values import Numbers, ranks


@dataclass
class Bars:
    """The ends of each row's bar, and its score if the table gives one."""

    low: Numbers
    high: Numbers
    scores: Numbers | None = None

    def ranks(self) -> list[Indices]:
        """The low ends and the high ends, ranked together."""
        return np.split(ranks(self.low, self.high), 2)


def from_one_column(parser: Parser, j: int) -> Bars:
    """Cells such as `[60, 62.5]`, or `61 (60 to 62.5)` with a score."""
    parts = []
    for i, cell in enumerate(parser.table.column(j)):
        found = ends_in(cell)
        if found is None:
            if errors_in(cell) is None:
                parser.value(cell, i, j)  # This names the cause if the value is missing.
            raise parser.fault(i, j, "is not an interval such as [60, 62.5]; give two columns")
        parts.append([parser.value(x, i, j) for x in found if x])
    low, high = (Numbers.of([values[k] for values in parts]) for k in (-2, -1))
    has_scores = all(len(values) == 3 for values in parts)
    return Bars(low, high, Numbers.of([values[0] for values in parts]) if has_scores else None)


def from_errors(parser: Parser, left: int, right: int, doubts: list[str]) -> Bars:
    """Scores in one column and errors in another."""
    scores, cells = parser.column(left), parser.table.column(right)
    unit, parser.unit = parser.unit, _unit_of_errors(parser.unit)
    down = up = parser.plain(right)
    as_ends: Remedy = {"margin": None, "intervals": str(right + 1)}
    if down is None or up is None:
        sizes = []
        for i, cell in enumerate(cells):
            score, *errors = errors_in(cell) or ("", cell, cell)
            if score:
                alone = f"give that column alone to {spelled('margin')}"
                raise parser.fault(i, right, f"has a score too; {alone}")
            if i == 1 and not any(cells[1:]):
                hint = f"if the first row's error holds for all, give it to {spelled('margin')}"
                raise parser.fault(i, right, f"is a missing value; {hint} as a number")
            if errors[0] == cell and ends_in(cell):
                raise parser.fault(i, right, "is an interval, and not an error", as_ends)
            sizes.append([parser.value(x, i, right) for x in errors])
        down, up = (Numbers.of([both[k] for both in sizes]) for k in (0, 1))
        # Without a plus sign, `(-1.5, 1.9)` can also be the ends of an interval.
        are_within = (-down.floats <= scores.floats) & (scores.floats <= up.floats)
        if len(cells) and are_within.all() and all(ends_in(x) and "+" not in x for x in cells):
            doubt = f"column {parser.table.title(right)} is read as errors, but may hold intervals"
            doubts.append(Doubt(doubt, as_ends))
    parser.unit = unit
    return _around(parser, right, scores, down, up)


def from_constant(parser: Parser, j: int, error: str) -> Bars:
    """Scores with one error for all rows."""
    scores = parser.column(j)
    score, *errors = errors_in(error) or ("", error, error)
    try:
        down, up = (_size(x, ".", parser.unit) for x in errors)
        if score or down < 0:
            raise InputError("cannot be a margin")
    except InputError as cause:
        raise InputError(f"the error {excerpt(error)} {cause}") from None
    n = parser.table.length
    return _around(parser, j, scores, Numbers.constant(down, n), Numbers.constant(up, n))


def from_scores(parser: Parser, j: int) -> Bars:
    """Scores with the error in each cell, or with one error in the heading."""
    cells = parser.table.column(j)
    parts = [] if parser.plain(j) else list(map(errors_in, cells))
    if len(cells) and not any(parts):
        heading = re.search(r"(?:±|\+/?-)[^±)\]]*(?=[)\]]?$)", parser.table.header[j][-200:])
        if heading and errors_in(heading[0]):
            return from_constant(parser, j, heading[0])
        if any(map(ends_in, cells[:10])):
            as_ends = {"margin": None, "intervals": str(j + 1)}
            raise parser.fault(0, j, "is an interval, and not a score with an error", as_ends)
        parser.column(j)  # This names the cause if the cells are not even scores.
        raise InputError(
            f"column {parser.table.title(j)} has no cells such as 80.1 ± 0.5; "
            f"give {spelled('margin')} a column of errors too, or one error for all rows"
        )
    scores = [parser.value(x[0] if x and x[0] else cells[i], i, j) for i, x in enumerate(parts)]
    sizes = []
    for i, part in enumerate(parts):
        if not part:
            raise parser.fault(i, j, "has no error, unlike other cells of the column")
        try:
            sizes.append([_size(x, parser.mark, parser.unit) for x in part[1:]])
        except InputError as error:
            raise parser.fault(i, j, f"has an error that {error}", *error.advice) from None
    down, up = (Numbers.of([both[k] for both in sizes]) for k in (0, 1))
    return _around(parser, j, Numbers.of(scores), down, up)


def _unit_of_errors(unit: str | None) -> str | None:
    return TIME if unit in (DATE, ZONED_DATE) else unit


def _size(text: str, mark: str | None, unit_of_score: str | None) -> Number:
    """`80% ± 2` is in percent, but `80 ± 2%` may be relative."""
    size, unit = parse(text, mark)
    wanted = _unit_of_errors(unit_of_score)
    if size and wanted is not None and unit != wanted and (unit or len(wanted) > 1):
        raise InputError("is not in the same unit as the score")
    return size


def _around(parser: Parser, j: int, scores: Numbers, down: Numbers, up: Numbers) -> Bars:
    suspects = np.signbit(down.floats) | ~(np.isfinite(scores.floats) | np.isfinite(down.floats))
    for i in np.flatnonzero(suspects).tolist():
        error = down.exact(i)
        if error < 0 or not (is_finite(scores.exact(i)) or is_finite(error)):
            raise parser.fault(i, j, "cannot be the margin of this score")
    return Bars(scores - down, scores + up, scores)
