"""Tables as orders: Pareto dominance, and intervals from their ends or from score and error."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

import numpy as np

from linsemi._base import storage
from linsemi._base.links import Links
from linsemi._base.measures import ByLabel, Floats, Measures
from linsemi._text import listed
from linsemi.errors import InputError
from linsemi.io._cells.numbers import EXACT, as_decimal, errors_in
from linsemi.io._options import Options
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled
from linsemi.io._tables import bars, rows
from linsemi.io._tables.bars import Bars
from linsemi.io._tables.cells import Parser
from linsemi.io._tables.rule import TableRule, directed
from linsemi.io._tables.table import Table
from linsemi.io._tables.values import Numbers, ranks

ERROR_NAMES = re.compile(
    r"(?i)(std?|standard)?(err(ors?)?|dev(iation)?)|std|uncert\w*|margin|sigma|±|\+/?|pm"
    r"|(?<![a-z])(s[de]m?|sei|ci|moe|e)(?![a-z])"
)


def read(table: Table, rule: TableRule, options: Options) -> Relation:
    """The order that the rule gives the rows of a file's table or of a frame."""
    notes, doubts = ["table", *table.notes], list(table.doubts)
    table = rows.without_total(table, notes)
    labelling = rows.labelling(table, rule, options, notes, doubts)
    columns = rule.all_columns(table, labelling.column, notes, doubts)
    table = rows.elements_only(table, labelling, columns, rule, notes, doubts)
    if options.missing:
        table = rows.without_gaps(table, labelling, list(columns), notes)
    labels = rows.checked_labels(table, labelling, doubts)
    parser = Parser(table, labels, columns, options.decimal)
    if rule.kind == "dominance":
        links, measures = _by_dominance(parser, columns, notes)
    else:
        links, measures = _by_bars(parser, rule, notes, doubts)
    notes += parser.notes
    measures = replace(
        measures.reversed() if options.reverse else measures,
        written=_written(table, labels, columns),
        column=partial(_any_column, table, labels, list(columns), options),
    )
    relation = Relation(labels, links, notes, closed=True, measures=measures, warnings=doubts)
    relation.names = rows.names_for_numbers(table, labels, [*columns, labelling.column], notes)
    return relation


def _by_dominance(
    parser: Parser, columns: dict[int, bool | None], notes: list[str]
) -> tuple[Links, Measures]:
    table, ranked, criteria, titles = parser.table, [], {}, []
    for j, smaller in columns.items():
        parser.unit, suffix = None, ":min" if smaller else ""
        if not parser.plain(j):
            _refuse_errors(parser, j)
        numbers = parser.column(j)
        ranked.append(-ranks(numbers) if smaller else ranks(numbers))
        name = table.name(j)
        if table.header.count(name) > 1:
            name += f" ({j + 1})"
        criteria[name + suffix] = values = _by_label(parser.labels, numbers)
        titles.append(table.title(j) + suffix)
    notes.append(f"dominance over {listed(titles)}")
    if len(columns) > 1:
        return storage.from_criteria(ranked), Measures(criteria=criteria)
    only = Measures(name, values, None, criteria, bool(smaller), parser.unit or "")
    return storage.from_intervals(ranked[0], ranked[0]), only


def _refuse_errors(parser: Parser, j: int) -> None:
    for i, cell in enumerate(parser.table.column(j)):
        if cell[:1] != "±" and errors_in(cell):
            cause = f"is not a number; cells with errors take {spelled('margin')}"
            raise parser.fault(i, j, cause, {"dominance": None, "margin": str(j + 1)})


def _by_bars(
    parser: Parser, rule: TableRule, notes: list[str], doubts: list[str]
) -> tuple[Links, Measures]:
    table, constant = parser.table, rule.constant(parser.table)
    named = list(rule.columns(table))
    left, right = named[0], named[-1]
    title = table.name(left)
    if rule.kind == "intervals" and len(rule.items) == 1:
        found = bars.from_one_column(parser, left)
        notes.append(f"intervals from {table.title(left)}")
        title = title if found.scores else f"middle of {title}"
    elif rule.kind == "intervals":
        if left == right:
            raise InputError(f"{spelled('intervals')} names one column twice")
        found = Bars(parser.column(left), parser.column(right))
        notes.append(f"intervals {table.title(left)} to {table.title(right)}")
        title = f"middle of {title} and {table.name(right)}"
    elif left != right:
        found = bars.from_errors(parser, left, right, doubts)
        notes.append(f"intervals {table.title(left)} ± {table.title(right)}")
        doubts += _number_or_column(table, rule, right)
    elif constant:
        found = bars.from_constant(parser, left, constant)
        notes.append(
            f"intervals {table.title(left)} with an error of {excerpt(constant)} in all rows"
        )
    else:
        found = bars.from_scores(parser, left)
        notes.append(f"intervals {table.title(left)} with its errors")
    low, high = found.ranks()
    if (low > high).any():
        i = int(np.argmax(low > high))
        if left == right:
            raise parser.fault(i, left, "has its low end above the high end")
        raise parser.fault(i, left, f"is above the high end, {excerpt(table.column(right)[i])}")
    labels = parser.labels
    if found.scores:
        values = _by_label(labels, found.scores)
    else:
        twice = found.low + found.high
        values = ByLabel(
            labels, partial(_half, twice), partial(ranks, twice), partial(_halves, twice)
        )
    ends = ByLabel(labels, partial(_ends, found), floats=partial(_all_ends, found))
    return storage.from_intervals(low, high), Measures(title, values, ends, unit=parser.unit or "")


def _number_or_column(table: Table, rule: TableRule, j: int) -> list[str]:
    """In `score,3`, the 3 may be meant as the error of all rows."""
    (score, _), (error, _) = rule.items
    by_number = error.isdecimal() and error not in table.header and not score.isdecimal()
    if not by_number or ERROR_NAMES.search(table.header[j]):
        return []
    doubt = f"{error} is taken as the number of column {table.title(j)}; "
    return [doubt + f"for an error of {error} in all rows, write {error}.0"]


def _any_column(
    table: Table, labels: Sequence[Hashable], used: list[int], options: Options, item: str
) -> Measures:
    """The measure that `COL` or `COL:min` names. Without a direction, it turns with the order."""
    name, smaller = directed(item.strip())
    j = table.find(name)
    parser = Parser(table, labels, [*used, j], options.decimal)
    scores = ((errors_in(cell) or [""])[0] or cell for cell in table.column(j))
    numbers = parser.plain(j) or Numbers.of([parser.value(x, i, j) for i, x in enumerate(scores)])
    return Measures(
        table.name(j),
        _by_label(labels, numbers),
        descending=bool(options.reverse) if smaller is None else smaller,
        unit=parser.unit or "",
        written=_written(table, labels, [j]),
    )


# An order is pickled together with its measures, so these are made of named functions.


def _by_label(labels: Sequence[Hashable], numbers: Numbers) -> ByLabel[Decimal]:
    return ByLabel(labels, partial(_decimal, numbers), partial(ranks, numbers), numbers.floats.copy)


def _written(
    table: Table, labels: Sequence[Hashable], columns: Iterable[int]
) -> dict[str, ByLabel[str]]:
    return {table.name(j): ByLabel(labels, partial(_text, table.column(j))) for j in columns}


def _text(cells: Sequence[str], i: int) -> str:
    return str(cells[i])


def _decimal(numbers: Numbers, i: int) -> Decimal:
    return as_decimal(numbers.exact(i))


def _half(numbers: Numbers, i: int) -> Decimal:
    return EXACT.normalize(EXACT.multiply(_decimal(numbers, i), Decimal("0.5")))


def _halves(numbers: Numbers) -> Floats:
    return numbers.floats / 2


def _ends(found: Bars, i: int) -> tuple[Decimal, Decimal]:
    return _decimal(found.low, i), _decimal(found.high, i)


def _all_ends(found: Bars) -> Floats:
    return np.column_stack([found.low.floats, found.high.floats])
