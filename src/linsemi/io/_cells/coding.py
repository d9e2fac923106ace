"""Rows of cells as arrays of numbered labels, which is all that a large file is kept as."""

import re
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from linsemi._base import storage
from linsemi._base.links import Indices
from linsemi._native.engine import reading as _reading
from linsemi.io._cells.grid import Grid, cell_at, trimmed
from linsemi.io._options import check_size
from linsemi.io._source import pieces_of

_NO_ITEMS = ("", "-", "–", "—")
_SPARE_LABELS = 3  # A repeated header and a row of totals are dropped later.


@dataclass
class Records:
    """One record for each pair or lone element. A label is its position, and a blank cell -1."""

    labels: list[str]
    number: Indices  # the number of the line or row
    width: Indices  # its cells up to the last one that is filled; 0 if it has no delimiter
    lower: Indices
    upper: Indices

    @staticmethod
    def of(labels: list[str], packed: "bytes | array[int]") -> "Records":
        return Records(labels, *np.frombuffer(packed, np.int32).reshape(-1, 4).T)

    def paired(self) -> NDArray[np.bool_]:
        return (self.lower >= 0) & (self.upper >= 0)

    def has_row(self) -> NDArray[np.bool_]:
        """For each label, whether it stands in the first of the two columns."""
        found = np.zeros(len(self.labels) + 1, bool)
        found[self.lower] = True
        return found[:-1]

    def first_number(self, code: int) -> int:
        """The first line that has this label."""
        return int(self.number[np.argmax((self.lower == code) | (self.upper == code))])

    def without(self, numbers: list[int]) -> "Records":
        """The records without these rows, and without the labels that only those have."""
        kept = ~np.isin(self.number, numbers)
        columns = (x[kept] for x in (self.number, self.width, self.lower, self.upper))
        return Records(self.labels, *columns).replaced({})

    def replaced(self, codes: dict[int, int]) -> "Records":
        """The records with other labels, or -1, in place of some. Unused labels are dropped."""
        new = np.append(np.arange(len(self.labels), dtype=np.int32), np.int32(-1))
        new[list(codes)] = list(codes.values())
        ends = new[np.column_stack([self.lower, self.upper])]
        used, ends[ends >= 0] = storage.numbered_integers(ends[ends >= 0])
        return Records([self.labels[i] for i in used.tolist()], self.number, self.width, *ends.T)


class Recorder:
    """Makes `Records` one at a time."""

    def __init__(self, max_elements: int) -> None:
        self.codes = _Codes(max_elements)
        self._packed = array("i")

    def add(self, number: int, width: int, lower: str, upper: str) -> None:
        self._packed.extend((number, width, self.codes[lower], self.codes[upper]))

    def records(self) -> Records:
        return Records.of(list(self.codes)[1:], self._packed)


class _Codes(dict[str, int]):
    """Numbers labels in order of first mention, with -1 for a blank cell."""

    def __init__(self, max_elements: int) -> None:
        self._max_elements = max_elements
        self[""] = -1

    def __missing__(self, label: str) -> int:
        check_size(len(self) - _SPARE_LABELS, self._max_elements)
        self[label] = code = len(self) - 1
        return code


def coded(
    grid: Grid, columns: tuple[int, int], separator: str, runs_on: bool, max_elements: int
) -> Records:
    """The records of a grid. With a `separator`, the second column holds lists."""
    if not separator or (runs_on and separator == grid.delimiter):
        found = coded_quickly(grid, columns, runs_on, max_elements)
        if found and not (separator and _has_more_than_labels(found.labels, separator)):
            return found
    lower, upper = columns
    recorder = Recorder(max_elements)
    for number, written in grid.rows():
        if cells := trimmed(written):
            width = len(cells) if len(written) > 1 or not grid.delimiter else 0
            items = [cell_at(cells, upper)]
            if separator:
                items = list(_items(cells[upper:] if runs_on else items, separator)) or [""]
            for item in items:
                recorder.add(number, width, cell_at(cells, lower), item)
    return recorder.records()


def coded_quickly(
    grid: Grid, columns: tuple[int, int], runs_on: bool, max_elements: int
) -> Records | None:
    """The records from compiled code, or None if the text needs more than plain splitting."""
    if grid.skipped is None or not grid.delimiter.isascii():
        return None
    if not grid.text.isascii() and re.search(r"[^\S \t\n]", grid.text):
        return None
    coder = _reading.Coder(grid.delimiter, *columns, runs_on, grid.skipped)
    for piece in pieces_of(grid.text):
        if not coder.feed(piece.encode(errors="surrogatepass")):
            return None
        check_size(coder.label_count() - _SPARE_LABELS, max_elements)
    labels, packed = coder.labels(), coder.records()
    del coder
    return Records.of(labels.decode(errors="surrogatepass").split("\n")[:-1], packed)


def _has_more_than_labels(labels: list[str], separator: str) -> bool:
    """Whether plain splitting has left a list, a bracket or a dash for `_items` to deal with."""
    text = "\n".join(["", *labels, ""])
    return any(mark in text for mark in (separator, "\n[", *(f"\n{x}\n" for x in _NO_ITEMS[1:])))


def _items(cells: Iterable[str], separator: str) -> Iterator[str]:
    """The items of the lists in these cells, which may be written as Python prints them."""
    for cell in cells:
        as_python = cell[:1] == "[" and cell[-1:] == "]" and not re.search(r"[][]", cell[1:-1])
        for part in (cell[1:-1] if as_python else cell).split(separator):
            item = part.strip().strip("'\"" if as_python else "")
            if item not in _NO_ITEMS:
                yield item
