"""Square matrices with labels on both axes, on one or on none."""

import re
from collections.abc import Hashable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters.columns import arrow_ends, name_key, resembles_p_values
from linsemi._base import storage
from linsemi._base.links import indices
from linsemi._base.memory import require_memory
from linsemi._base.structure import distinct_labels
from linsemi.errors import InputError
from linsemi.io._cells.grid import Grid, cell_at
from linsemi.io._cells.numbers import is_number, parse
from linsemi.io._doubts import Doubt, refusal
from linsemi.io._options import Options, any_rule, check_size
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled

_MARKS = dict.fromkeys(["", "0", "0.0", "0,0", "false", "f", "no", ".", "-"], 0) | dict.fromkeys(
    ["1", "1.0", "1,0", "true", "t", "yes", "x", "✓"], 1
)
_BITS = frozenset(["0", "1", "0.0", "1.0", "0,0", "1,0", "true", "false"])
_INVALID = 2
# These 2 by 2 matrices, row after row, give the same chain when they are read as two pairs.
_CHAINS_EITHER_WAY = ("0100", "1101", "0010", "1011")
_WIDE = 40  # The head of a grid holds every row of a matrix up to this size.


class Axes(NamedTuple):
    """The size of a matrix, and which of its axes have labels."""

    n: int
    header: list[str] | None  # without the corner
    row_labels: bool

    @property
    def first_row(self) -> int:
        return 0 if self.header is None else 1

    @property
    def first_column(self) -> int:
        return 1 if self.row_labels else 0


class _Entries(dict[str, int]):
    """0, 1 or _INVALID for each cell."""

    def __missing__(self, cell: str) -> int:
        entry = _MARKS.get(cell.lower(), _INVALID)
        if entry == _INVALID and is_number(cell):
            try:
                value = parse(cell, ".")[0]
                entry = int(value > 0) if value >= 0 else _INVALID
            except InputError:
                pass
        if len(self) < 100_000:
            self[cell] = entry
        return entry


def _is_entry(cell: str) -> bool:
    return cell.lower() in _BITS or is_number(cell)


def _is_numbering(cells: list[str]) -> bool:
    """Whether the cells are the labels that pandas and R make up: 0, 1, 2 or V1, V2, V3."""
    digits = [cell.lstrip("VX[,").rstrip(",]") for cell in cells]
    return any(digits == [str(i + start) for i in range(len(cells))] for start in (0, 1))


def _all_bits(rows: list[list[str]]) -> bool:
    entries = _Entries()
    cells = {cell for row in rows for cell in row}
    return all(
        x.lower() in _BITS or (re.match(r"[01]\.0+e", x) and entries[x] != _INVALID) for x in cells
    )


def _could_be_entries(rows: list[list[str]]) -> bool:
    """Numbers other than 0 and 1 are weights of pairs unless the diagonal is zero."""
    entries = _Entries()
    if _all_bits(rows):
        return True
    numeric = all(map(is_number, {cell for row in rows for cell in row}))
    return numeric and all(entries[cell_at(row, i)] == 0 for i, row in enumerate(rows))


def split_bit_strings(grid: Grid) -> Grid:
    """Rows such as `0110`, if they make a square."""
    n = len(grid.head[0][1][0])
    if n < 3 or min(n, _WIDE) > len(grid.head) or len(grid.head) > n:
        return grid
    if any(len(c) != 1 or len(c[0]) != n or c[0].strip("01") for _, c in grid.head):
        return grid
    return Grid(lambda: ((i, list("".join(cells))) for i, cells in grid.filled()), (), " ")


def detect(grid: Grid, options: Options) -> Axes | None:
    """How the axes are labelled, if the grid is a matrix. `--format matrix` says that it is."""
    first, *rest = rows = [cells for _, cells in grid.head]
    forced = options.format == "matrix"
    width = max(map(len, rows))
    if not forced and (arrow_ends(first) or not rest):
        return None
    if options.header is not False:
        axes = _labelled_twice(first, rest, forced)
        if axes is not None:
            return axes
    if not (forced or options.header is False) and width > 2 and len(rest) > 2:
        _refuse_labels_last(first, rest)
    ragged = any(len(cells) != width for cells in rows)
    if not forced and (width < 2 or (ragged and (width == 2 or not _all_bits(rest)))):
        return None
    named = not all(map(_is_entry, first[1:] or first))
    header = options.header
    if header is None:
        is_square = len(rows) == width and (forced or _could_be_entries(rows))
        header = named or (_is_numbering(first) and not is_square and (width > 2 or forced))
    if header:
        if width == 2:
            likely = len(rest) == 2 and _all_bits(rest)
        else:
            likely = len(rest) > 1 and (
                _all_bits(rest) or (_fits(rest, width) and _could_be_entries(rest))
            )
        return Axes(width, first, False) if forced or (likely and len(first) == width) else None
    firsts, others = [cells[0] for cells in rows], [cells[1:] for cells in rows]
    texts = not any(map(_is_entry, firsts))
    if (texts or (_is_numbering(firsts) and width > 3)) and _fits(rows, width - 1):
        return Axes(width - 1, None, True) if forced or _could_be_entries(others) else None
    return Axes(width, None, texts) if forced else _unlabelled(rows, width)


def _refuse_labels_last(first: list[str], rest: list[list[str]]) -> None:
    """Refuse a matrix whose labels come last. As pairs, it would have no elements but 0 and 1."""
    named = len(first) > 2 and not any(map(_is_entry, first[:2]))
    if named and _all_bits([cells[:2] for cells in rest]) and not _all_bits(rest):
        raise InputError(
            "the first two columns hold only 0 and 1; put the labels of a matrix in column 1, "
            f"order a table with {spelled('dominance')}, "
            f"or choose two columns of pairs with {spelled('columns')}"
        )


def _off_diagonal(rows: list[list[str]]) -> set[str]:
    return {x for i, row in enumerate(rows) for x in row[:i] + row[i + 1 :]}


def _fits(rows: list[list[str]], n: int) -> bool:
    """Whether there are n rows, or may be, since the head of a wide grid is cut short."""
    return len(rows) == n or _WIDE <= len(rows) < n


def _labelled_twice(first: list[str], rest: list[list[str]], forced: bool) -> Axes | None:
    """The axes, if the first row labels the columns and the first column labels the rows."""
    entries, body = _Entries(), [cells[1:] for cells in rest]
    cells = _off_diagonal(body) or {x for row in body for x in row}
    are_entries = 2 * sum(entries[x] != _INVALID for x in cells) >= len(cells)
    if not rest or not (are_entries or forced):
        return None
    is_numeric, widest, n = all(map(_is_entry, first)), max(map(len, rest)), len(first) - 1
    # The first row starts with a corner cell, which is blank or names the column of labels.
    is_blank = not first[0]
    may_have_corner = is_blank or (n > 1 and (forced or not is_numeric))
    if may_have_corner and widest <= n + 1 and _labels_columns(first[1:], rest, is_blank):
        return Axes(n, first[1:], True)
    # R leaves the corner out, so that the first row is one cell short.
    is_short = widest == n + 2 and (n > 0 or forced)
    if is_short and _labels_columns(first, rest, not is_numeric or n > 1):
        return Axes(n + 1, first, True)
    return None


def _labels_columns(header: list[str], rows: list[list[str]], has_no_corner: bool) -> bool:
    """Whether the header has the rows' labels, or else stands above nothing but 0 and 1."""
    n, labels = len(header), [cells[0] for cells in rows]
    down, across = set(map(name_key, labels)), set(map(name_key, header))
    if down == across or (len(down & across) > 2 and len(down - across) <= 1):
        return True
    if n < 2 or not _all_bits([cells[1:] for cells in rows]):
        return False
    has_words = n == len(rows) > 2 and not (_is_entry(labels[0]) or _is_entry(header[0]))
    return has_words or (has_no_corner and (n > 2 or _fits(rows, n)))


def _unlabelled(rows: list[list[str]], width: int) -> Axes | None:
    """The axes of bare numbers, or None for pairs. What may be either is refused."""
    if width == 2:
        digits = "".join(cell[:1] for cells in rows for cell in cells)
        if len(rows) != 2 or not _all_bits(rows) or digits in _CHAINS_EITHER_WAY:
            return None
    elif _all_bits(rows) or (_fits(rows, width) and _could_be_entries(rows)):
        return Axes(width, None, False)
    elif width == 3 or not _fits(rows, width) or not all(map(is_number, rows[0] + rows[-1])):
        return None
    raise refusal(
        f"the input may be a matrix or a list of pairs; say which with {spelled('format')}",
        {"format": "matrix"},
        {"format": "pairs"},
    )


def read(grid: Grid, axes: Axes, options: Options) -> Relation:
    n, header, has_labels = axes
    check_size(n, options.max_elements)
    require_memory(n * n / 4, f"a matrix of {n:,} elements")
    entries = _Entries()
    rows: list[NDArray[np.uint8]] = []  # eight entries to a byte
    # Where the zeros are written out, only the diagonal may be blank, and a short row is cut off.
    top = [cells[axes.first_column :] for _, cells in grid.head[axes.first_row :][:3]]
    has_zeros = any(x.lower() in _BITS and not entries[x] for x in _off_diagonal(top))
    entries[""] = _INVALID if has_zeros else 0
    blank_diagonal = bool(top) and not cell_at(top[0], 0)
    labels: list[str] = []
    invalid: list[tuple[int, int, int, str]] = []
    for i, (number, cells) in enumerate(islice(grid.filled(), axes.first_row, None)):
        if i == n:
            raise InputError(
                f"the matrix has {n:,} columns, so {grid.place(number)} is one too many"
            )
        labels.append(cells.pop(0) if has_labels else "")
        least = n - 1 if i == n - 1 and blank_diagonal else n
        if len(cells) > n or (has_zeros and len(cells) < least):
            raise InputError(f"{grid.place(number)} has {len(cells):,} entries, not {n:,}")
        row = bytes(map(entries.__getitem__, cells))
        if _INVALID in row:
            bad = [j for j, entry in enumerate(row) if entry == _INVALID]
            invalid += [(number, i, j, cells[j]) for j in bad[:2]]
        rows.append(np.packbits(np.frombuffer(row.ljust(n, b"\0"), np.uint8) == 1))
    if len(labels) < n:
        raise InputError(f"the matrix has {n:,} columns, but only {len(labels):,} rows")
    elements, order = _elements(labels if has_labels else None, header, n)
    for number, i, j, cell in invalid:
        if order[i] != j:  # The diagonal may hold anything.
            raise InputError(
                f"{grid.place(number)}, column {j + 1 + axes.first_column}: {excerpt(cell)} is "
                "not a matrix entry; use 0 for no and 1 for yes"
            )
    columns = indices(order)
    links = storage.from_rows(n, (np.unpackbits(row, count=n).view(bool)[columns] for row in rows))
    loops = sum(int(np.unpackbits(row, count=n)[j]) for row, j in zip(rows, order, strict=True))
    symmetric = links.one_way() is None and links.count() > 0
    if header is None:
        labelling = "labelled rows" if has_labels else "unlabelled"
    else:
        labelling = "labelled rows and columns" if has_labels else "labelled columns"
    kind = "symmetric matrix" if symmetric else "matrix"
    notes = [kind, *grid.notes, labelling]
    relation = Relation(elements, links, notes, not symmetric, links.count() > 0, loops)
    if resembles_p_values(_corner(grid, axes)):
        doubt = "each fraction in the matrix counts as a pair, but they may be p-values"
        relation.warnings.append(Doubt(doubt, {"alpha": 0.05}))
    return relation


def _corner(grid: Grid, axes: Axes) -> NDArray[np.float64]:
    """The values in the first rows and columns, with 0 for what is no number."""
    n = min(axes.n, _WIDE)
    corner = np.zeros((n, n))
    for i, (_, cells) in enumerate(grid.head[axes.first_row :][:n]):
        for j, cell in enumerate(cells[axes.first_column :][:n]):
            if len(cell) > 1 and cell.lower() not in _MARKS:
                with suppress(InputError):
                    corner[i, j] = parse(cell, ".")[0]
    return corner


def _elements(
    labels: list[str] | None, header: list[str] | None, n: int
) -> tuple[tuple[Hashable, ...], list[int]]:
    """The elements, and the column of each."""
    if labels and header:
        column = {label: j for j, label in enumerate(header)}
        if column.keys() == set(labels):
            return distinct_labels(labels, n), [column[label] for label in labels]
        by_position = _is_numbering(labels) or _is_numbering(header)
        for label, name in zip(labels, header, strict=True):
            mangled = re.sub(r"[^\w.]", ".", label)  # R turns the column name `1 a` into `X1.a`.
            spellings = map(name_key, (label, mangled, f"X{mangled}"))
            if not by_position and name_key(name) not in spellings:
                raise InputError(
                    f"the matrix has the row {excerpt(label)} where it has the column "
                    f"{excerpt(name)}; for a table, use {any_rule()}"
                )
        labels = header if _is_numbering(labels) else labels
    return distinct_labels(labels or header or range(n), n), list(range(n))
