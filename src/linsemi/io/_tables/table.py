"""The header and the columns of a table, however it arrived, and how to find them in a grid."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice, pairwise
from typing import Any

import numpy as np

from linsemi._adapters.columns import (
    MOST_COLUMNS,
    SAMPLED_ROWS,
    Sample,
    is_column_name,
    name_key,
)
from linsemi._base.links import Indices
from linsemi.errors import InputError
from linsemi.io._cells.delimited import even_columns
from linsemi.io._cells.grid import Grid, cell_at, column_title, find_column, trimmed
from linsemi.io._cells.numbers import is_datum
from linsemi.io._doubts import refusal
from linsemi.io._options import Options, check_size
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled
from linsemi.io._tables.values import NumericCells

_TALLEST_HEADER = 4  # A header may run over so many rows.


@dataclass(frozen=True)
class Table:
    """Columns of cells, each made when `column(j)` asks for it."""

    header: list[str]  # one name for each column, perhaps empty
    length: int
    column: Callable[[int], Sequence[str]]
    place: Callable[[int], str]  # where a row is, for messages
    delimiter: str = ""  # the delimiter, if the table is from a text file
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    # A data frame also has these: the values of a column as labels, and any labels of its own.
    objects: Callable[[int], Sequence[Hashable]] | None = None
    index: Sequence[Hashable] | None = None
    is_indexed: bool = False  # whether the index is more than the numbers of the rows

    def find(self, name: str) -> int:
        return find_column(name, self.header if any(self.header) else [], len(self.header))

    def title(self, j: int) -> str:
        """The column as a message names it."""
        return column_title(j, self.header)

    def name(self, j: int) -> str:
        """The column as a report names it."""
        return str(self.header[j]) or f"column {j + 1}"

    def sample(self) -> Sample:
        columns = map(self.column, range(min(len(self.header), MOST_COLUMNS)))
        return Sample(self.header, list(zip(*(x[:SAMPLED_ROWS] for x in columns), strict=True)))

    def without_rows(self, rows: Sequence[int] | Indices) -> "Table":
        kept = np.delete(np.arange(self.length, dtype=np.int32), rows)

        def part(cells: Sequence[Any]) -> Sequence[Any]:
            if isinstance(cells, NumericCells):
                return cells[kept]
            return list(map(cells.__getitem__, kept.tolist()))

        objects = self.objects
        return replace(
            self,
            length=len(kept),
            column=cache(lambda j: part(self.column(j))),
            place=lambda i: self.place(int(kept[i])),
            objects=None if objects is None else lambda j: part(objects(j)),
            index=None if self.index is None else part(self.index),
        )


def table_in(grid: Grid, options: Options, names: Sequence[str]) -> Table:
    """The table in a file. Its header is the row that has these names, if there are any."""
    body, header, where = split_header(grid, options, names)
    notes, doubts = [*body.notes, where], []
    if table := _even_table(body, header):
        check_size(table.length, options.max_elements)
        return replace(table, notes=tuple(notes))
    numbers, rows = [], []
    for number, cells in body.filled():
        if cells != header:  # Files that were joined repeat the header.
            numbers.append(number)
            rows.append(cells)
            check_size(len(rows), options.max_elements)
    if not rows:
        raise InputError("the table has a header, but no rows")
    if header and all(len(cells) == len(header) + 1 for cells in rows):
        if grid.delimiter == "," and '"' not in grid.text:  # It may have decimal commas.
            raise InputError("every row has one cell more than the header; name every column")
        header = ["", *header]  # R has no cell above the row names.
        notes.append("column 1 has no name")
    width = len(header or rows[0])
    # A header that ends in delimiters has columns without names, which only `all` could miss.
    top = islice(grid.rows(), SAMPLED_ROWS)
    written = next(
        (len(cells) for _, cells in top if grid.delimiter and trimmed(cells) == header), 0
    )
    allowed = width if options.dominance else max(width, written)
    for number, cells in zip(numbers, rows, strict=True):
        if len(cells) > allowed:
            fault = (
                f"{grid.place(number)} has {len(cells)} cells, but the table has {width} columns"
            )
            if not header or (grid.delimiter in (",", " ") and len(cells) > written):
                raise InputError(f"{fault}; quote cells that contain the delimiter")
            doubts.append(f"{fault}, so {excerpt(cells[-1])} is ignored")
            break
    return Table(
        header or [""] * width,
        len(rows),
        cache(lambda j: [cells[j] if j < len(cells) else "" for cells in rows]),
        lambda i: grid.place(numbers[i]),
        grid.delimiter,
        tuple(notes),
        tuple(doubts),
    )


def _even_table(body: Grid, header: list[str]) -> Table | None:
    """The table by a quicker way, if no line below the header is blank, ragged or a header."""
    columns = even_columns(body, len(header)) if header else None
    if columns is None:
        return None
    column = cache(lambda j: list(map(str.strip, columns[j])))
    if "" in column(0) or header[0] in column(0):
        return None
    top = body.head[0][0]
    return Table(header, len(columns[0]), column, lambda i: body.place(top + i), body.delimiter)


def split_header(grid: Grid, options: Options, names: Sequence[str]) -> tuple[Grid, list[str], str]:
    """The rows below the header, the header, which may be empty, and a note on where it is."""
    at = grid.row_naming(names) if options.header is not False else None
    if at is None:
        at = _title_count(grid) if options.skip_rows is None else 0
        has_header = options.header
        if has_header is None:
            has_header = bool(names) or _starts_with_header(grid.without_titles(at))
        if not has_header:
            return grid.without_titles(at), [], "no header"
    rows = [cells for _, cells in grid.head]
    first = at - 1 if at and _goes_on(rows[at - 1], rows[at], False) else at
    header, last = rows[first], first
    for below in rows[first + 1 : min(first + _TALLEST_HEADER, len(rows) - 1)]:
        if not _goes_on(header, below, last > first):
            break
        header, last = _joined(header, below), last + 1
    wanted = set(map(name_key, names)).intersection(map(name_key, rows[at]))
    if not wanted <= set(map(name_key, header)):
        header, first, last = rows[at], at, at
    top, bottom = grid.head[first][0], grid.head[last][0]
    where = f"header on {grid.place(top)}" + (f" to {bottom}" if last > first else "")
    return grid.without_titles(first).below(bottom), header, where


def _goes_on(header: list[str], below: list[str], is_tall: bool) -> bool:
    """Whether a row continues the header, as under a cell that is merged over rows or columns."""
    filled = [j for j, cell in enumerate(below) if cell]
    own = [j for j, name in enumerate(header) if name and cell_at(below, j) in ("", name)]
    if sum(map(bool, header)) < 2 or (len(own) < 2 and any(map(is_datum, below))):
        return False
    if is_tall and not any(cell_at(header, j) for j in filled):  # pandas names its index so.
        return True
    is_merged = bool(header[0]) and below[0] == header[0]
    return is_merged or (not below[0] and any(_is_under_a_group(header, j) for j in filled))


def _is_under_a_group(header: list[str], j: int) -> bool:
    """Whether the cell of the header in this column is blank, or the same as the one before."""
    return j > 0 and cell_at(header, j) in ("", cell_at(header, j - 1))


def _joined(header: list[str], below: list[str]) -> list[str]:
    """The columns of a group take their names from below, after the group's if they repeat."""
    names, group = [], ""
    for j in range(max(len(header), len(below))):
        name, part = cell_at(header, j), cell_at(below, j)
        group = name or group
        starts_group = _is_under_a_group(header, j + 1) and cell_at(below, j + 1)
        if part and (not name or _is_under_a_group(header, j) or starts_group):
            name = part if below.count(part) == 1 else f"{group} {part}".strip()
        names.append(name)
    return names


def _starts_with_header(grid: Grid) -> bool:
    """Whether the first row is a header. One that could be either, such as years, is refused."""
    (number, first), below = grid.head[0], grid.head[:2][-1][1]
    if not first[0] or len(grid.head) == 1 or not any(map(is_datum, first)):
        return True
    if any(x and not is_datum(x) and is_datum(y) for x, y in zip(first, below, strict=False)):
        return True
    steps = {int(y) - int(x) for x, y in pairwise(first[1:]) if _is_year(x) and _is_year(y)}
    if len(steps) == 1 or (is_column_name(first[0]) and not is_column_name(below[0])):
        raise refusal(
            f"{grid.place(number)} may be a header or a row of the table; "
            f"say which with {spelled('header', True)} or {spelled('header', False)}",
            {"header": True},
            {"header": False},
        )
    return False


def _title_count(grid: Grid) -> int:
    """How many rows are titles, counting those that name groups of columns above the header."""
    start = grid.title_count()
    for i, (_, cells) in enumerate(grid.head[start : start + 10], start):
        if 2 * sum(map(is_datum, cells)) >= len(cells):
            break
        if sum(map(bool, cells)) >= len(grid.head[-1][1]) - 1:
            return i
    return start


def _is_year(cell: str) -> bool:
    return bool(re.fullmatch(r"(19|20)[0-9][0-9]", cell))
