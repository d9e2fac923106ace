"""Which rows of a table are elements, and what they are called.

The other rows speak of the columns: units, directions, weights and totals.
"""

import re
from collections.abc import Container, Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from linsemi._adapters.columns import (
    MISSING,
    ROW_NUMBERS,
    TOTALS,
    is_column_name,
    name_key,
    words,
)
from linsemi._text import counted, listed
from linsemi.errors import InputError
from linsemi.io._cells.grid import display_names
from linsemi.io._cells.numbers import ValueCell, decimal_mark, is_datum, is_value, parse, tidy
from linsemi.io._doubts import Doubt, refusal
from linsemi.io._options import Options
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled
from linsemi.io._tables.rule import DIRECTIONS, TableRule, counts_the_rows
from linsemi.io._tables.table import Table
from linsemi.io._tables.values import NumericCells

_UNITS = re.compile(r"|-|–|\(.*\)|\[.*\]|units?:?|uom|einheit(en)?|unités?|unidad(es)?")
_DIRECTIONS = re.compile(
    r"|(criteri(a|on))?(types?|directions?|senses?|goals?|objectives?|impacts?|polarity):?"
    r"|min/?max|max/?min|optimi[sz](e|ation)|cost/?benefit|benefit/?cost"
)
_SUMMARIES = re.compile(r"(criteri(a|on))?weights?|(grand)?totals?|sum|average|avg|mean|median|std")
_MEANS = frozenset(["average", "mean", "avg"])
_IDENTIFIERS = re.compile(r"(.* )?id|no|nr|#|code|key|index|level 0|row")
_SUBJECTS = re.compile(r"(site|sample|station|alternative|option|entry|year|date|day|rank)s?")


@dataclass(frozen=True)
class Labelling:
    """Where the labels are. Without a column, they are a frame's index or count from 1."""

    column: int | None
    is_index: bool = False

    def of(self, table: Table) -> Sequence[Hashable] | None:
        if self.column is None:
            return table.index if self.is_index else None
        return table.objects(self.column) if table.objects else table.column(self.column)


def labelling(
    table: Table, rule: TableRule, options: Options, notes: list[str], doubts: list[str]
) -> Labelling:
    """The labels are the column that is asked for, a frame's own index, or the first column."""
    if options.labels is not None:
        name = str(options.labels)
        found = Labelling(None if name == "0" and name not in table.header else table.find(name))
    elif table.is_indexed or not table.header or 0 in rule.columns(table):
        found = Labelling(None, table.index is not None)
    elif _first_column_has_labels(table, rule, doubts):
        found = Labelling(0)
    else:
        found = Labelling(None, table.index is not None)
    if found.column is not None:
        notes.append(f"labels from column {table.title(found.column)}")
    elif found.is_index:
        notes.append(
            "rows numbered from 0"
            if table.index == range(table.length)
            else "labels from the index"
        )
    else:
        notes.append("rows numbered")
    return found


def _first_column_has_labels(table: Table, rule: TableRule, doubts: list[str]) -> bool:
    """Text in the first column is labels. Numbers may instead be one of `all` the criteria.

    If their name does not say which, a file has its labels there, having no other place for them.
    A frame has an index for that, and so its numbers are a criterion.
    """
    name, cells = table.header[0], table.column(0)
    if table.objects and not isinstance(cells, NumericCells):
        are_grades = rule.takes_all and any(isinstance(cell, ValueCell) for cell in cells[:100])
        return not are_grades and set(map(type, table.objects(0))) <= {str, np.str_}
    if not rule.takes_all:
        return table.objects is None
    values = (cell for cell in cells if cell.lower() not in DIRECTIONS or is_value(cell))
    if table.objects is None and not all(map(is_value, values)):
        return True
    is_identifier = bool(_IDENTIFIERS.fullmatch(" ".join(words(name))))
    if table.objects:
        is_named = is_identifier or (name_key(name) == "n" and counts_the_rows(cells))
        return is_named and len(set(cells)) == len(cells)
    doubt = f"column {table.title(0)} may hold labels or a criterion; say which with "
    doubt += f"{spelled('labels', 1)}, or {spelled('labels', 0)} to number the rows"
    if any(re.search(r"[.,]\d*[1-9]", cell) for cell in cells):
        raise refusal(doubt, {"labels": 0}, {"labels": 1})
    is_named = is_identifier or is_column_name(name) or bool(_SUBJECTS.fullmatch(name_key(name)))
    if is_named or (any(table.header) and name_key(name) in ROW_NUMBERS) or counts_the_rows(cells):
        return True
    if len(set(cells)) < len(cells):
        return False
    doubts.append(Doubt(doubt, {"labels": 0}, {"labels": 1}))
    return True


def without_total(table: Table, notes: list[str]) -> Table:
    """The table without a last row that is called Total or Mean, and in some column is that."""
    if table.length < 3 or not table.header:
        return table
    called = table.index[-1] if table.is_indexed and table.index else table.column(0)[-1]
    key = name_key(called).rstrip(":")
    if key not in TOTALS | _MEANS:
        return table
    for j in range(len(table.header)):
        cells = table.column(j)
        cells = cells if is_value(cells[0]) else cells[1:]  # The first row may hold units.
        try:
            mark = decimal_mark(cells) or "."
            *values, claimed = (float(parse(cell, mark)[0]) for cell in cells)
        except (InputError, OverflowError):
            continue
        actual = sum(values) / (len(values) if key in _MEANS else 1)
        if len(values) > 1 and abs(actual - claimed) <= abs(actual) / 100:
            notes.append(f"totals on {table.place(table.length - 1)} skipped")
            return table.without_rows([table.length - 1])
    return table


def elements_only(
    table: Table,
    labelling: Labelling,
    columns: dict[int, bool | None],
    rule: TableRule,
    notes: list[str],
    doubts: list[str],
) -> Table:
    """The table without its rows of units and of directions. The directions go into `columns`."""
    labels = labelling.of(table)
    found = _directions(table, labels, list(columns), doubts) if rule.kind == "dominance" else None
    if found is not None:
        i, directions = found
        for j, smaller in directions.items():
            if columns[j] is None:
                columns[j] = smaller
            elif columns[j] != smaller:
                doubts.append(
                    f"{table.place(i)} has the other direction for column {table.title(j)}"
                )
        notes.append(f"directions from {table.place(i)}")
        table = table.without_rows([i])
        labels = labelling.of(table)
    if _starts_with_units(table, labels, list(columns)):
        notes.append(f"units on {table.place(0)} skipped")
        table = table.without_rows([0])
    return table


def without_gaps(table: Table, labelling: Labelling, columns: list[int], notes: list[str]) -> Table:
    """The table without the rows that lack a value in one of these columns."""
    lacking = np.zeros(table.length, bool)
    for cells in map(table.column, columns):
        if isinstance(cells, NumericCells):
            lacking |= cells.missing
        else:
            lacking |= np.array([tidy(cell).lower() in MISSING for cell in cells], bool)
    dropped = np.flatnonzero(lacking).tolist()
    if not dropped:
        return table
    labels = labelling.of(table)
    names = listed(_row(table, labels, i) for i in dropped)
    notes.append(f"{counted(len(dropped), 'row')} dropped for a missing value: {names}")
    return table.without_rows(dropped)


def checked_labels(table: Table, labelling: Labelling, doubts: list[str]) -> tuple[Hashable, ...]:
    """Each row has a label of its own. One that sounds like a summary is a doubt."""
    labels = labelling.of(table)
    if labels is None:
        return tuple(range(1, table.length + 1))
    if table.objects is None:
        labels = list(map(str, labels))  # A workbook's cells are of a subclass.
    fault = None if isinstance(labels, range) else _fault_of(table, labels)
    if fault is not None:
        sample = table.sample()
        others = [j for j in range(sample.width) if j != labelling.column and sample.holds_names(j)]
        option = spelled("labels")
        raise refusal(
            f"{fault}; choose another column with {option}, "
            f"or number the rows with {spelled('labels', 0)}",
            *({"labels": j + 1} for j in others if len(set(sample.column(j))) == len(sample.rows)),
            {"labels": 0},
        )
    for i in _near_the_ends(len(labels)):
        key = name_key(labels[i]).rstrip(":")
        if _SUMMARIES.fullmatch(key) and (i == len(labels) - 1 or "weight" in key):
            doubts.append(
                f"{_row(table, labels, i)} is read as an element; if it is not one, remove it"
            )
    return tuple(labels)


def _fault_of(table: Table, labels: Sequence[Hashable]) -> str | None:
    """What is wrong with the first label that is missing, repeated or unhashable."""
    try:
        distinct = set(labels)
        if len(distinct) == len(labels) and "" not in distinct:
            return None
    except TypeError:
        pass
    seen: dict[Hashable, int] = {}
    for i, label in enumerate(labels):
        try:
            first = seen.setdefault(label, i)
        except TypeError:
            return f"{table.place(i)} has a {type(label).__name__} for a label"
        if isinstance(label, str) and not label:
            return f"{table.place(i)} has no label"
        if first != i:
            return f"{table.place(i)} has the label {excerpt(label)} of {table.place(first)}"
    return None


def names_for_numbers(
    table: Table, labels: Sequence[Hashable], used: Container[int | None], notes: list[str]
) -> dict[Hashable, str]:
    """Names to show, if the labels are mere numbers and another column has names."""
    if not all(str(label).isdecimal() for label in labels[:100]):
        return {}
    j = table.sample().column_of_names(used)
    if j is None:
        return {}
    notes.append(f"names from column {table.title(j)}")
    return display_names(labels, table.column(j))


def _starts_with_units(table: Table, labels: Sequence[Hashable] | None, columns: list[int]) -> bool:
    """Whether the first row has no label, and words where the others have numbers."""
    if table.length < 2 or not any(table.header):
        return False
    cells = [table.column(j)[0] for j in columns]
    if any(map(is_datum, cells)):
        return False
    if labels is None:  # A name would be in a column of text.
        tops = (table.column(j)[:2] for j in range(len(table.header)) if j not in columns)
        key = next((name_key(x) for x, below in tops if x and not is_value(below)), "")
    else:
        key = name_key(labels[0])
    is_said = key.startswith("unit") or any(x.lower() not in MISSING for x in cells)
    is_said |= labels is not None and not {"-", "–"}.isdisjoint(cells)  # A dash is no unit.
    return is_said and bool(_UNITS.fullmatch(key))


def _directions(
    table: Table, labels: Sequence[Hashable] | None, columns: list[int], doubts: list[str]
) -> tuple[int, dict[int, bool]] | None:
    """A row near either end that says in which columns smaller is better."""
    cells = [table.column(j) for j in columns]
    for i in _near_the_ends(table.length):
        said = [tidy(column[i]).lower().removesuffix(".0") for column in cells]
        if table.length < 2 or not all(x in DIRECTIONS for x in said):
            continue
        key = "?" if labels is None else name_key(labels[i])
        named, last = _DIRECTIONS.fullmatch(key), i == table.length - 1
        found = i, {j: DIRECTIONS[x] for j, x in zip(columns, said, strict=True)}
        if not any(map(is_value, said)):
            if set(said) != {"-"} or (named and key):
                return found
        elif any(x.removesuffix(".0") not in ("1", "0", "-1") for column in cells for x in column):
            row, both = _row(table, labels, i), len(set(found[1].values())) == 2
            if named and (both or (key and last and (len(said) > 1 or said == ["-1"]))):
                doubts.append(f"{row} is read as directions, with -1 where smaller is better")
                return found
            if last and (both or (named and key)):
                doubts.append(f"{row} may hold directions, but is read as an element")
    return None


def _near_the_ends(n: int) -> list[int]:
    return list(dict.fromkeys(i for i in (n - 1, n - 2, 0, 1) if 0 <= i < n))


def _row(table: Table, labels: Sequence[Hashable] | None, i: int) -> str:
    has_label = labels is not None and labels[i] != ""
    return f"{table.place(i)} ({excerpt(labels[i])})" if labels and has_label else table.place(i)
