"""Tables that are Python objects: data frames, records, dicts of columns and arrays.

They are turned into cells, and from there on are read just as a file is.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import pairwise
from numbers import Rational
from typing import Any, overload

import numpy as np

from linsemi._adapters.edge_list import labels_in
from linsemi._adapters.frame import Column, Frame, table_of
from linsemi._adapters.labels import is_finite, scalars, sort_of
from linsemi.errors import InputError
from linsemi.graph import Graph
from linsemi.io._advice import START_SIZE, advised_reading
from linsemi.io._cells.grid import Grid, Row, column_list, find_column
from linsemi.io._cells.numbers import EXACT, ValueCell, duration, parse
from linsemi.io._grid_reader import read_grid
from linsemi.io._options import MAX_ELEMENTS, Columns, Options, check_size
from linsemi.io._read import check_note, delivered
from linsemi.io._relation import Relation
from linsemi.io._source import memory_guard
from linsemi.io._tables import order
from linsemi.io._tables.rule import TableRule
from linsemi.io._tables.table import Table
from linsemi.io._tables.values import NumericCells
from linsemi.poset import Poset

_CELL_SIZE = 8  # As a measure of work, a cell of a frame counts as so many characters.
_POWERS = {"s": 0, "ms": -3, "us": -6, "ns": -9, "ps": -12, "fs": -15, "as": -18}


@overload
def from_table(frame: Any, *, alpha: None = None, **keywords: Any) -> Poset: ...
@overload
def from_table(frame: Any, *, alpha: float, **keywords: Any) -> Graph: ...
def from_table(  # type: ignore[misc]
    frame: Any,
    *,
    dominance: Columns | Mapping[Any, Any] | None = None,
    intervals: Columns | None = None,
    margin: Columns | None = None,
    columns: Columns | None = None,
    list_separator: str | None = None,
    alpha: float | None = None,
    reverse: bool = False,
    labels: str | int | None = None,
    missing: str | None = None,
    decimal: str | None = None,
    max_elements: int = MAX_ELEMENTS,
    note: Callable[[str], object] | None = None,
) -> Poset | Graph:
    """The order on the rows of a table in memory, read as `linsemi.read` reads a file.

    A float counts as the shortest decimal that gives it, so 0.1 + 0.2 touches 0.3.

    Parameters
    ----------
    frame : table
        A pandas or polars DataFrame, records, a dict of columns, a list of rows or an array.
    dominance, intervals, margin, columns, alpha
        What the table means, as for `linsemi.read`. Give one of them. Without any, the error's
        `advice` says which would work.
    labels : column, optional
        The column that names the rows. The default is the index. If that is just row numbers and
        the first column is text, it is that column. With 0 the rows are numbered from 1.
    list_separator, reverse, missing, decimal, max_elements, note
        As for `linsemi.read`.

    Returns
    -------
    Poset or Graph
        The order, or with `alpha` the graph of the pairs that are not told apart.

    Raises
    ------
    InputError
        If the table cannot be read so. Its `advice` holds keywords with which it can.

    Warns
    -----
    ReadWarning
        If the table is read in spite of a doubt.

    Examples
    --------
    >>> vans = {"van": ["a", "b"], "range": [90, 120], "price": [30, 25]}
    >>> from_table(vans, dominance={"range": "max", "price": "min"}).pairs()
    [('a', 'b')]
    """
    keywords = {k: v for k, v in locals().items() if k not in ("frame", "note")}
    check_note(note)
    with memory_guard():
        options, given = Options(**keywords), table_of(frame).cached()
        if not options.columns:
            check_size(given.length, options.max_elements)
        reading = advised_reading(_Readable(given), options)
    return delivered(
        reading._replace(note=f"read the {type(frame).__name__}: {reading.note}"), note
    )


@dataclass(frozen=True)
class _Readable:
    """A frame, as a `Readable`."""

    frame: Frame

    @property
    def size(self) -> int:
        return self.frame.length * len(self.frame.names) * _CELL_SIZE

    def start(self) -> "_Readable":
        frame, index = self.frame, self.frame.index
        count = self.frame.length * START_SIZE // self.size + 1
        first_labels = None if index is None else lambda: index()[:count]
        return _Readable(
            replace(
                frame,
                length=count,
                column=lambda j: frame.column(j).first(count),
                index=first_labels,
            )
        )

    def grid(self, options: Options) -> Grid:
        """The header is row 0. A frame's own labels come first if they name a matrix's rows."""
        frame = self.frame
        names = list(map(str, frame.names))
        columns = [frame.column(j).texts() for j in range(len(names))]
        if options.alpha and not (frame.numbered and columns and _is_text(frame.column(0))):
            is_unnamed = not any(names)
            names = list(map(str, range(len(names)))) if is_unnamed else names
            is_square = frame.numbered and frame.length == len(names)
            labels = names if is_square else self._index()
            if is_square or not frame.numbered:
                names, columns = ["", *names], [list(map(str, labels)), *columns]
        elif not frame.numbered:
            names, columns = [*names, "index"], [*columns, list(map(str, self._index()))]

        def rows() -> Iterator[Row]:
            yield 0, names
            yield from enumerate(map(list, zip(*columns, strict=True)), 1)

        return Grid(rows, ())

    def relation(self, options: Options) -> Relation:
        if options.alpha is None and not (options.columns and not options.table_rules):
            relation = order.read(self._table(), TableRule.of(options), options)
            assert relation.measures is not None
            relation.measures = replace(
                relation.measures, column=None
            )  # The frame may change later.
            return relation
        has_names = bool(options.alpha) or any(map(str, self.frame.names))
        in_a_frame = replace(
            options, header=has_names, skip_rows=0, directed=None if options.alpha else True
        )
        relation = read_grid(self.grid(options), in_a_frame)
        self._restore_labels(relation, options)
        return relation

    def _index(self) -> Sequence[Hashable]:
        frame = self.frame
        return _as_labels(Column.of(frame.index())) if frame.index else range(frame.length)

    def _table(self) -> Table:
        frame = self.frame
        return Table(
            [str(name) for name in frame.names],
            frame.length,
            cache(lambda j: _cells(frame.column(j))),
            lambda i: f"row {i + 1}",
            objects=cache(lambda j: _as_labels(frame.column(j))),
            index=self._index(),
            is_indexed=not frame.numbered,
        )

    def _restore_labels(self, relation: Relation, options: Options) -> None:
        """The labels are the frame's own values again, where they were read as text."""
        frame = self.frame
        values: list[Any] = [*frame.names, *self._index()] if options.alpha else []
        names = list(map(str, frame.names))
        for name in column_list(options.columns or [])[::-1]:
            with suppress(InputError):
                j = find_column(name, names, len(names))
                values += _as_labels(labels_in(frame.column(j), name))
        own = {str(x): x for x in values if isinstance(x, Hashable) and not isinstance(x, str)}
        relation.names = {own.get(str(x), x): name for x, name in relation.names.items()}
        relation.elements = tuple(own.get(str(x), x) for x in relation.elements)


def _is_text(column: Column) -> bool:
    return all(isinstance(x, str) for x in column.values[~column.missing])


def _as_labels(column: Column) -> Sequence[Hashable]:
    """The values, with "" for those that cannot be labels."""
    values = scalars(column.values)
    if not column.missing.any() and set(map(type, values)) <= {int, str}:
        return values
    present = zip(values, column.missing.tolist(), strict=True)
    return ["" if gone or not is_finite(x) else x for x, gone in present]


def _cells(column: Column) -> Sequence[str]:
    """Text is parsed as in a file. All else keeps its value."""
    values = column.values
    if values.dtype.kind == "O" and not column.levels and len(values):
        kinds = set(map(type, values[~column.missing]))
        if kinds in ({int}, {float}):
            with suppress(OverflowError):
                values = np.where(column.missing, 0, values).astype(kinds.pop())
    if values.dtype.kind in "iuf" and values.dtype.itemsize <= 8 and not column.levels:
        return NumericCells(values.copy(), column.missing.copy())  # The frame may change later.
    present = zip(values, column.missing.tolist(), strict=True)
    levels = column.levels
    if levels and not _are_ascending_numbers(levels):
        unit = f"category {levels}"
        cells = {x: ValueCell(str(x), Decimal(rank), unit) for rank, x in enumerate(levels, 1)}
        return ["" if gone else cells[x] for x, gone in present]
    return ["" if gone else _cell(x, column.zoned) for x, gone in present]


def _are_ascending_numbers(levels: tuple[Any, ...]) -> bool:
    if any(sort_of(x) not in (int, float) for x in levels):
        return False
    return all(x < y for x, y in pairwise(levels))


def _cell(value: Any, zoned: bool) -> str:
    if isinstance(value, str):
        return value.strip()
    sort = sort_of(value)
    if sort is float:
        return _number(value)
    if sort is int:
        return str(Decimal(int(value)))  # `str` itself has a limit on digits.
    if isinstance(value, timedelta):  # That of pandas has nanoseconds too.
        if not hasattr(value, "to_timedelta64"):
            return duration(EXACT.scaleb(value // timedelta(microseconds=1), -6))
        value = value.to_timedelta64()
    if isinstance(value, np.timedelta64):
        unit, step = np.datetime_data(value.dtype)
        if unit in ("Y", "M", "generic"):  # These units have no fixed length.
            return ValueCell(
                str(value), Decimal(int(value.astype(np.int64)) * step), f"time in {unit}"
            )
        value = value.astype(f"m8[{unit if unit in _POWERS else 's'}]")
        return duration(EXACT.scaleb(int(value.astype(np.int64)), _POWERS.get(unit, 0)))
    if isinstance(value, np.datetime64):
        coarse = np.datetime_data(value.dtype)[0] in ("Y", "M")
        text = str(value.astype("M8[D]") if coarse else value)
        return f"{text}Z" if zoned else text
    if hasattr(value, "start_time"):  # It is a period of pandas.
        return ValueCell(str(value), *parse(str(value.start_time), "."))
    return str(value)


def _number(value: Any) -> str:
    if not isinstance(value, float) and isinstance(value, Rational):
        return ValueCell(str(value), Fraction(str(value)))
    try:
        return ValueCell(str(value), parse(str(value), ".")[0])
    except InputError:  # It is raised again later, with the place of the cell.
        return str(value)
