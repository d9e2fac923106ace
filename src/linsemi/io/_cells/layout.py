"""Where a list of pairs starts, whether it has a header, and which two columns hold the pairs."""

from itertools import pairwise
from typing import NamedTuple

from linsemi._adapters.columns import (
    ROW_NUMBERS,
    Ends,
    arrow_ends,
    ends_of,
    is_column_name,
    name_key,
)
from linsemi.errors import InputError
from linsemi.io._cells.grid import Grid, find_column, two_columns
from linsemi.io._cells.header import has_header, is_a_sentence, shape
from linsemi.io._cells.numbers import is_number
from linsemi.io._options import Options
from linsemi.io._spelling import spelled


class Layout(NamedTuple):
    """Where the pairs are in a grid."""

    grid: Grid  # from the header or the first pair on
    header: list[str]  # empty if there is none
    columns: Ends
    is_sure: bool = True  # false if the header may as well be a pair
    is_overruled: bool = False  # whether the columns' names and places disagree


def layout_of(grid: Grid, options: Options) -> Layout:
    wanted = two_columns(options.columns, "columns") if options.columns else []
    names = [name for name in wanted if not name.isdecimal()]
    at = None if options.header is False else grid.row_naming(names)
    if at is not None:  # The names that the user gave show where the header is.
        grid = grid.without_titles(at)
        header = _full_header(grid)
        return Layout(grid, header, _chosen(wanted, header, grid))
    titles = 0 if options.skip_rows is not None else _title_count(grid)
    rest = grid.without_titles(titles)
    columns = _chosen(wanted, [], rest) if wanted and not names else _default_columns(rest)
    present = options.header
    if present is None:
        present = bool(names) or has_header(rest, columns, options.separator)
    if present is False:
        grid = grid.without_titles(_prose_count(grid, titles))
        return Layout(grid, [], _chosen(wanted, [], grid) if wanted else (0, 1))
    header = _full_header(rest)
    is_overruled = False
    if wanted:
        columns = _chosen(wanted, header, rest)
    elif options.reverse or options.separator:
        # These options speak of places, so with them `after,before` is not turned by its names.
        columns = arrow_ends(header) or columns
    else:
        columns, is_overruled = ends_of(rest.below(rest.head[0][0]).sample(header), columns)
    return Layout(rest, header, columns, present is not None, is_overruled)


def _title_count(grid: Grid) -> int:
    """How many rows stand above an evident header, or else could be a title."""
    for i, (_, cells) in enumerate(grid.head[:20]):
        if (arrow_ends(cells) and not is_a_sentence(grid, i)) or _heads_the_rest(grid, i):
            return i
    return grid.title_count()


def _heads_the_rest(grid: Grid, at: int) -> bool:
    """Whether a row of column names is wider than details above it like `School,Hilltop`."""
    top, names = [cells for _, cells in grid.head[:at]], grid.head[at][1]
    if not (top and grid.delimiter != " " and all(len(cells) < len(names) for cells in top)):
        return False
    if not all(names) or any(map(is_number, names)) or sum(map(is_column_name, names)) < 2:
        return False
    labels = {cell for _, cells in grid.head[at + 1 :] for cell in cells[:2]}
    return bool(labels) and not any(
        cell in labels for cells in (*top, names) for cell in cells[:2] if cell
    )


def _prose_count(grid: Grid, candidates: int) -> int:
    """Above pairs without a header, a title is a phrase, or a word unlike the elements."""
    shapes = {shape(cell) for _, cells in grid.head[candidates:] for cell in cells[:2]}
    count = 0
    for (number, cells), (following, _) in pairwise(grid.head[: candidates + 1]):
        phrase = " ".join(cells) if grid.delimiter == " " else cells[0]
        stands_out = following > number + 1 and len(phrase) > 3 and shape(phrase) not in shapes
        if not (" " in phrase or phrase.endswith(":") or stands_out):
            break
        count += 1
    top, rest = grid.head[:count], grid.head[count:]
    labels = {cell for _, cells in rest for cell in cells[:2]}
    if not top or any(cell in labels for _, cells in top for cell in cells[:2]):
        return 0
    if not any(" " in label for label in labels):
        return count
    # Among labels that are phrases too, only a blank line shows where the title ends.
    gaps = [i + 1 for i in range(count) if grid.head[i + 1][0] > grid.head[i][0] + 1]
    return max(gaps, default=0)


def _has_row_numbers(grid: Grid) -> bool:
    firsts = [cells[0] for _, cells in grid.head[1:]]
    return bool(firsts) and all(x.isdecimal() for x in firsts) and len(set(firsts)) == len(firsts)


def _lacks_corner(grid: Grid) -> bool:
    """R's write.table has no header cell above the row names, which it quotes."""
    first, *rest = (cells for _, cells in grid.head)
    wider = all(len(cells) == len(first) + 1 for cells in rest)
    counting = all(cells[0] == str(i) for i, cells in enumerate(rest, 1))
    return bool(rest) and wider and counting and '\n"1"' in grid.text and not is_number(first[0])


def _full_header(grid: Grid) -> list[str]:
    return ["", *grid.head[0][1]] if _lacks_corner(grid) else grid.head[0][1]


def _default_columns(grid: Grid) -> Ends:
    header = _full_header(grid)
    unnamed = name_key(header[0]) in ROW_NUMBERS
    return (1, 2) if unnamed and len(header) > 2 and _has_row_numbers(grid) else (0, 1)


def _chosen(wanted: list[str], header: list[str], grid: Grid) -> Ends:
    width = max(2, *(len(cells) for _, cells in grid.head))
    lower, upper = (find_column(name, header, width) for name in wanted)
    if lower == upper:
        raise InputError(f"{spelled('columns')} names one column twice")
    return lower, upper
