"""Tables of crosses: a row for each object, and a mark under each attribute that it has."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from linsemi.io._cells.grid import Grid, Row
from linsemi.io._cells.numbers import is_value
from linsemi.io._doubts import refusal
from linsemi.io._spelling import spelled

_CROSSES = frozenset("xX×✗✘❌")
_TICKS = frozenset(["✓", "✔", "✔\ufe0f", "✅", "•", "●"])
_BLANKS = frozenset(["", ".", "-", "–"])
_MARKS = _CROSSES | _TICKS | _BLANKS


def as_numbers(grid: Grid) -> Grid:
    """Turn crosses into 1 and 0, so that dominance is inclusion. Any other grid is left alone."""
    start, columns = _columns(grid)
    marked = {j: cells for j, cells in columns.items() if cells <= _MARKS}
    used = set[str]().union(*marked.values())
    if used <= _BLANKS or any(is_value(x) for j in columns if j for x in columns[j] - _MARKS):
        return grid
    yes = _TICKS if used & _TICKS else _CROSSES  # Beside ticks, a cross means no.
    digits = {mark: str(int(mark in yes)) for mark in _MARKS}

    def rows() -> Iterator[Row]:
        for number, cells in grid.filled():
            if number >= start:
                padded = enumerate(cells + [""] * (len(columns) - len(cells)))
                cells = [digits.get(x, x) if j in marked else x for j, x in padded]
            yield number, cells

    note = f"{'ticks' if yes is _TICKS else 'crosses'} count as 1, and the rest as 0"
    return replace(grid, rows=rows, skipped=None, notes=(*grid.notes, note))


def refuse(grid: Grid) -> None:
    """Read as pairs, a table of crosses would put its rows below an element X."""
    if not _MARKS.issuperset(grid.head[-1][1][1:2]):
        return
    columns = _columns(grid)[1]
    marked = [j for j, cells in columns.items() if j and cells <= _MARKS and cells - _BLANKS]
    if len(marked) > 1 and columns[1] <= _MARKS:
        raise refusal(
            "the input is a table of crosses, not a list of pairs; "
            f"{spelled('dominance', 'all')} orders its rows by inclusion",
            {"dominance": "all"},
        )


def _columns(grid: Grid) -> tuple[int, dict[int, set[str]]]:
    """The number of the first row below the header, and what the head has in each column there."""
    rows = grid.head[grid.title_count() :]
    width = max(len(cells) for _, cells in rows)
    if not _MARKS.issuperset(rows[0][1][1:]):
        rows = rows[1:]
    columns = zip_longest([""] * width, *(cells for _, cells in rows), fillvalue="")
    return rows[0][0] if rows else 0, {j: set(cells) for j, cells in enumerate(columns)}
