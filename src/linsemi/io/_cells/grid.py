"""Rows of text cells, from delimited text or a workbook, and the columns in them."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import dropwhile, pairwise, takewhile
from typing import TypeAlias

from linsemi._adapters.columns import SAMPLED_ROWS, Sample, name_key
from linsemi._text import counted, listed
from linsemi.errors import InputError
from linsemi.io._options import Columns
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled

Row: TypeAlias = tuple[int, list[str]]  # the number of the line or row, and the cells

_HEAD_CELLS = 200_000  # The head of a wide matrix ends after so many cells.
_MOST_TITLE_ROWS = 40  # A header is looked for in so many rows.


@dataclass(frozen=True)
class Grid:
    """`rows()` starts a pass over the rows as written. `head` is a sample, for detection."""

    rows: Callable[[], Iterator[Row]]
    notes: tuple[str, ...]
    delimiter: str = ""  # empty for a workbook
    text: str = ""
    # If this is a number, the rows are just the lines of `text` after so many, split plainly.
    skipped: int | None = None
    titles: tuple[Row, ...] = ()  # the title rows that were skipped
    doubts: tuple[str, ...] = ()  # about lines that were left out

    def place(self, number: int) -> str:
        return f"{'line' if self.delimiter else 'row'} {number}"

    def filled(self) -> Iterator[Row]:
        """The rows that are not blank, their cells trimmed, without empty cells at the end."""
        for number, cells in self.rows():
            if any(cells) and (kept := trimmed(cells)):
                yield number, kept

    @cached_property
    def head(self) -> list[Row]:
        sample, cells = [], 0
        for row in self.filled():
            sample.append(row)
            cells += len(row[1])
            if len(sample) == SAMPLED_ROWS or (
                cells > _HEAD_CELLS and len(sample) > _MOST_TITLE_ROWS
            ):
                break
        return sample

    def sample(self, header: Sequence[str]) -> Sample:
        """The head, as the rows below this header."""
        return Sample(header, [cells for _, cells in self.head])

    def below(self, number: int) -> "Grid":
        """The grid without the rows up to the one of the given number."""
        return replace(
            self,
            rows=lambda: dropwhile(lambda row: row[0] <= number, self.rows()),
            skipped=None if self.skipped is None else max(number, self.skipped),
        )

    def rows_numbered(self, numbers: Iterable[int]) -> Iterator[Row]:
        """The rows of `filled` that have these numbers."""
        wanted = set(numbers)
        last = max(wanted, default=0)
        if not wanted:
            return
        for number, cells in takewhile(lambda row: row[0] <= last, self.rows()):
            if number in wanted:
                yield number, trimmed(cells)

    def without_titles(self, count: int) -> "Grid":
        if not count:
            return self
        note = f"{counted(count, 'title row')} skipped, from {excerpt(' '.join(self.head[0][1]))}"
        titles = tuple(self.head[:count])
        return replace(self.below(titles[-1][0]), notes=(*self.notes, note), titles=titles)

    def without_margin(self) -> "Grid":
        """The grid without the empty columns on the left."""
        margin = min((next(i for i, x in enumerate(row) if x) for _, row in self.head), default=0)

        def rows() -> Iterator[Row]:
            for number, cells in self.rows():
                if trimmed(cells[:margin]):
                    raise InputError(f"{self.place(number)} starts left of all the rows above it")
                yield number, cells[margin:]

        return replace(self, rows=rows, skipped=None) if margin else self

    def title_count(self) -> int:
        """How many rows at the top could be a title, or details such as `Exported:,today`."""
        top = self.head[:_MOST_TITLE_ROWS]
        count = 0
        for i, ((number, cells), (following, below)) in enumerate(pairwise(top)):
            alone = len(cells) == 1 or cells[0].endswith(":")
            narrow = following > number + 1 and all(len(c) < len(below) for _, c in top[: i + 1])
            sentence = self.delimiter == " " and following > number + 1 and i == count
            sentence &= cells[0].istitle() and all(len(cells) > len(c) for _, c in top[i + 1 :])
            if narrow or sentence or (alone and count == i):
                count = i + 1
        return count

    def row_naming(self, names: Iterable[str]) -> int | None:
        """The position in `head` of the first row that has these column names."""
        wanted = {name_key(name) for name in names}
        found = [wanted & set(map(name_key, cells)) for _, cells in self.head[:_MOST_TITLE_ROWS]]
        best = max(found, key=len)
        return found.index(best) if best else None


def trimmed(cells: list[str]) -> list[str]:
    kept = [cell.strip() for cell in cells]  # `str.strip` would lose a cell's value.
    while kept and not kept[-1]:
        kept.pop()
    return kept


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def column_list(columns: Columns | Iterable[str]) -> list[str]:
    """The items of `a,b`, in which a name that has a comma is quoted, or of a sequence."""
    if isinstance(columns, int):
        return [str(columns)]
    if not isinstance(columns, str):
        return [str(column) for column in columns]
    return [x.strip().replace('"', "") for x in re.findall(r'(?:"[^"]*"|[^,])+', columns)]


def two_columns(columns: Columns, option: str) -> list[str]:
    names = column_list(columns)
    if len(names) != 2:
        raise InputError(f"{spelled(option)} takes two columns, such as 2,3, but got {len(names)}")
    return names


def find_column(name: str, header: Sequence[str], width: int) -> int:
    """The index of the column with this name or, failing that, this number."""
    for key in (str.strip, name_key):
        found = [i for i, cell in enumerate(header) if key(cell) == key(name)]
        if len(found) > 1:
            numbers = listed(str(i + 1) for i in found)
            raise InputError(f"columns {numbers} are all called {excerpt(name)}; give its number")
        if found:
            return found[0]
    if re.fullmatch(r"[0-9]{1,9}", name) and 1 <= int(name) <= width:
        return int(name) - 1
    there = listed(map(excerpt, header), 20) if header else f"numbered 1 to {width}, with no header"
    raise InputError(f"there is no column {excerpt(name)}; the columns are {there}")


def column_title(column: int, header: Sequence[str]) -> str:
    return excerpt(header[column]) if column < len(header) and header[column] else str(column + 1)


def display_names(labels: Iterable[Hashable], names: Iterable[str | None]) -> dict[Hashable, str]:
    """The names to show for the labels. A name that several have is followed by the label."""
    found = {x: str(name) for x, name in zip(labels, names, strict=True) if name}
    if len(set(found.values())) == len(found):
        return found
    uses = Counter(found.values())
    return {x: name if uses[name] == 1 else f"{name} ({x})" for x, name in found.items()}
