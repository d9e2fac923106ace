"""Whether the first row of a list of pairs names the columns or is a pair itself."""

import re
from collections import Counter
from itertools import groupby

from linsemi._adapters.columns import (
    MISSING,
    arrow_ends,
    is_column_name,
    lists_lower_elements,
    name_key,
    named_ends,
)
from linsemi.io._cells.grid import Grid, cell_at, trimmed
from linsemi.io._cells.numbers import is_number

_ENOUGH_ROWS = 8  # Fewer rows do not show what is usual in a file.
_LONGEST_SHAPE = 200  # Only so many characters of a label count towards its shape.


class _Kinds(dict[int, str]):
    """A table for `str.translate`, which turns digits into 9 and letters into A or a."""

    def __missing__(self, code: int) -> str:
        c = chr(code)
        self[code] = "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c
        return self[code]


_KINDS = _Kinds()


def is_a_sentence(grid: Grid, at: int) -> bool:
    """Whether a row of `head` is words that stand above no columns, like `Arcs from x to y`."""
    cells, below = grid.head[at][1], [len(cells) for _, cells in grid.head[at + 1 :]]
    if grid.delimiter != " " or len(cells) < 4 or arrow_ends(cells) == (0, 1):
        return False
    return 2 * sum(width in (len(cells), len(cells) + 1) for width in below) <= len(below)


def shape(label: str) -> str:
    """`Task 12` and `Step 3` have one shape, and `task` has another."""
    runs = groupby(label[:_LONGEST_SHAPE].translate(_KINDS))
    kinds = "".join([kind for kind, _ in runs])
    return f"{kinds}." if len(label) == 1 and label.isalpha() else kinds


def has_header(grid: Grid, columns: tuple[int, int], list_separator: str | None) -> bool | None:
    """Whether the first row is a header, or None if that cannot be told."""
    first, *rest = (cells for _, cells in grid.head)
    body = [cells for cells in rest if cells != first]
    names = [cell_at(first, column) for column in columns]
    pairs = [[cell_at(cells, j) for j in columns] for cells in body]
    if is_a_sentence(grid, 0):
        return False
    if arrow_ends(first) or (not first[0] and all(names) and min(columns) > 0):
        return True
    if not names[1] and len(first) <= max(columns):
        return False
    if all(is_number(name) for name in names if name):
        # pandas numbers the columns of a frame that has no names for them.
        above_words = not any(is_number(label) for pair in pairs for label in pair)
        numbered = [cell for cell in first if cell][:2] == ["0", "1"]
        return numbered and bool(body) and (not first[0] or above_words)
    if not first[0] and len(first) > 2 and not any(map(is_number, first)):
        return True
    if any(x and x.lower() in MISSING for x in names):
        return False
    heads_numbers = any(_heads_numbers(cell, column, body) for column, cell in enumerate(first))
    verdict = heads_numbers or _by_wording(names, pairs)
    ends = named_ends(first)
    if ends and not verdict:
        # Above single letters, `u,v` is a pair like the others.
        labels = [cell_at(cells, j) for cells in body for j in ends]
        if 2 * sum(shape(x) == shape(first[ends[0]]) == "a." for x in labels) < len(labels):
            return not _recurs(grid, ends, list_separator)
    if verdict is None and lists_lower_elements(names[1]):
        verdict = True
    if verdict is False or _recurs(grid, columns, list_separator):
        return False
    return verdict


def _heads_numbers(cell: str, column: int, body: list[list[str]]) -> bool:
    """Whether the cell is a word that stands above nothing but numbers."""
    below = [cells[column] for cells in body if cell_at(cells, column)]
    is_name = not re.match(r"\W*\d", cell) and cell.lower() not in MISSING
    return bool(below) and is_name and all(map(is_number, below))


def _by_wording(names: list[str], pairs: list[list[str]]) -> bool | None:
    """Whether two names that are not used again are a header, or None if that cannot be told."""
    uses = Counter(label for pair in pairs for label in pair if label)
    shapes = set(map(shape, uses))
    unusual = [shape(name) not in shapes for name in names]
    known = [is_column_name(name) for name in names]
    if any(re.search(r"\d|[ _]\w$", name) for name in names):
        # `node1,node2` is a header, unless the elements are called so too. `Task 7,Task 3` is not.
        counting = "".join(name[-1:] for name in names).lower() in ("12", "01", "ab")
        alike = any(name_key(x)[:3] == name_key(names[0])[:3] for x in uses)
        known = [k and counting and bool(uses) and not alike for k in known]
    elif 2 * sum(map(is_column_name, uses)) > len(uses):
        known = [k and u for k, u in zip(known, unusual, strict=True)]
    elif "".join(names).lower() in ("uv", "ij") and uses and all(unusual):
        return True
    if all(known) or (any(known) and all(unusual) and uses):
        return True
    if not (uses and all(names)):
        return False
    if any(known) or (all(unusual) and len(pairs) > max(1, len(shapes) - 1)):
        return None
    # Two words that no other row uses are suspect if no other pair is so isolated.
    if len(pairs) >= _ENOUGH_ROWS and all(name.isalpha() and len(name) > 1 for name in names):
        return False if any(uses[x] == uses[y] == 1 for x, y in pairs) else None
    return False


def _recurs(grid: Grid, columns: tuple[int, int], list_separator: str | None) -> bool:
    """Whether a label of the first row is used again, other than in a copy of that row."""
    number, first = grid.head[0]
    names = {cell_at(first, column) for column in columns} - {""}
    if list_separator:
        names = {item.strip() for name in names for item in name.split(list_separator)} - {""}
    if grid.text and '"' not in "".join(names) and all(grid.text.count(x) == 1 for x in names):
        return False
    for _, cells in grid.below(number).rows():
        labels = [cells[column] for column in columns if column < len(cells)]
        if list_separator:
            labels = list_separator.join(labels).split(list_separator)
        if not names.isdisjoint(map(str.strip, labels)) and trimmed(cells) != first:
            return True
    return False
