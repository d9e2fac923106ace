"""From the cells of a table to numbers. What one cell leaves open, the others may settle."""

import re
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from datetime import datetime

import numpy as np

from linsemi._adapters.columns import is_date
from linsemi.errors import InputError
from linsemi.io._cells.numbers import (
    Number,
    ValueCell,
    decimal_mark,
    ends_in,
    errors_in,
    is_finite,
    is_value,
    parse,
)
from linsemi.io._doubts import Remedy, refusal
from linsemi.io._source import excerpt
from linsemi.io._tables.table import Table
from linsemi.io._tables.values import Numbers, NumericCells

_DATE = re.compile(
    r"(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\w+)[-/. ]+(\w+)[-/., ]+(\w+)"
    r"(?:,? (\d\d?):(\d\d)(?::(\d\d))? ?([ap]m)?)?"
)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
_ORDERS = ("day-month-year", "month-day-year", "year-month-day")


class Parser:
    """Reads the columns that a rule compares. They share a decimal mark and a form of dates."""

    def __init__(
        self, table: Table, labels: Sequence[Hashable], columns: Iterable[int], decimal: str | None
    ) -> None:
        self.table, self.labels = table, labels
        self.unit: str | None = None  # the unit of the values that are being compared
        self.notes: list[str] = []
        self._plain = {j: Numbers.plain(table.column(j)) for j in columns}
        is_plain = all(self._plain.values()) and table.delimiter != ";"
        texts = [table.column(j) for j in self._plain if not is_plain]
        cells = {x for column in texts if not isinstance(column, NumericCells) for x in column}
        parts = {x for cell in cells for x in errors_in(cell) or ends_in(cell) or [cell]}
        self.mark = decimal or _decimal_mark(parts, table.delimiter)
        if any("," in part and not is_date(part) for part in parts):
            self.notes.append("commas mark thousands" if self.mark == "." else "decimal commas")
        self._dates, order = dates_in(cells)
        if order:
            self.notes.append(f"dates read as {order}")

    def value(self, text: str, i: int, j: int) -> Number:
        """The value of the cell in row i and column j, or of a part of it."""
        try:
            value, unit = parse(self._dates.get(text, text), self.mark)
        except InputError as error:
            raise self.fault(i, j, error, *error.advice) from None
        if value and is_finite(value):
            self.unit = unit if self.unit is None else self.unit
            if unit != self.unit:
                raise self.fault(i, j, "is not in the same unit as the values it is compared with")
        return value

    def plain(self, j: int) -> Numbers | None:
        """The column, if it holds only numbers without a unit and can be read all at once."""
        found, cells = self._plain[j], self.table.column(j)
        if not found or self.unit or not (self.mark == "." or isinstance(cells, NumericCells)):
            return None
        if (np.isfinite(found.floats) & (found.floats != 0)).any():
            self.unit = ""
        return found

    def column(self, j: int) -> Numbers:
        cells = enumerate(self.table.column(j))
        return self.plain(j) or Numbers.of([self.value(cell, i, j) for i, cell in cells])

    def fault(self, i: int, j: int, cause: object, *remedies: Remedy) -> InputError:
        cell = self.table.column(j)[i]
        if self.table.delimiter != ";":  # Only semicolons suggest decimal commas.
            remedies = tuple(sorted(remedies, key=lambda remedy: remedy == {"decimal": ","}))
        return refusal(
            f"{self.table.place(i)} ({excerpt(self.labels[i])}), column {self.table.title(j)}: "
            f"{excerpt(cell) if cell else 'the empty cell'} {cause}",
            *remedies,
        )


def _decimal_mark(cells: set[str], delimiter: str) -> str | None:
    """The decimal mark, or None if nothing shows whether 1,250 is near one or a thousand."""
    shown = decimal_mark(cell for cell in cells if not isinstance(cell, ValueCell))
    if shown or any("," in cell for cell in cells):
        return shown
    # Semicolons come with decimal commas, so 1.250 beside 980 is likely to be the larger.
    is_doubtful = delimiter == ";" and any(cell.isdecimal() for cell in cells)
    return None if is_doubtful else "."


def dates_in(cells: Iterable[str]) -> tuple[dict[str, str], str | None]:
    """Dates such as `3/25/2031` and `5 Mar 2031` in ISO 8601, and the order of their parts.

    They are read only if just one order makes a date of every cell.
    """
    dates = [x for x in cells if _DATE.fullmatch(x) and is_date(x) and not is_value(x)]
    readings = {}
    for order in _ORDERS:
        with suppress(ValueError):
            readings[order] = {cell: _in_iso(cell, order) for cell in dates}
    if not (dates and readings):
        return {}, None
    order = next(iter(readings))
    if any(reading != readings[order] for reading in readings.values()):
        return {}, None
    return readings[order], order


def _in_iso(cell: str, order: str) -> str:
    found = _DATE.fullmatch(cell)
    assert found is not None
    parts = dict(zip(order.split("-"), found.groups(), strict=False))
    year, month = int(parts["year"]), parts["month"].lower()
    # No program puts a year of two digits before the name of a month, as in 31-Mar-05.
    is_year_first = order.startswith("year") and not month.isdecimal()
    if len(parts["year"]) == 2 and not is_year_first:
        year += 1900 if year >= 69 else 2000  # This is the rule of POSIX.
    elif len(parts["year"]) != 4:
        raise ValueError(cell)
    number = int(month) if month.isdecimal() else _MONTHS.split().index(month[:3]) + 1
    hour, minute, second = (int(x or 0) for x in found.groups()[3:6])
    if found[7]:
        hour = hour % 12 + (12 if found[7].lower() == "pm" else 0)
    day = int(parts["day"][:4])
    return datetime(year, number, day, hour, minute, second).isoformat()
