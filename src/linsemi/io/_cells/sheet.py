"""The cells of one sheet of a workbook, as the spreadsheet shows them.

openpyxl streams the values. It does not then tell which cells are merged, or which formulas were
never computed, so those come from a pass of our own over the sheet's XML.
"""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from io import BytesIO
from typing import Any, NamedTuple

from defusedxml.ElementTree import iterparse
from openpyxl.styles.numbers import is_datetime
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import to_excel

from linsemi.errors import LimitError
from linsemi.io._cells.grid import Row, cell_at, trimmed
from linsemi.io._cells.numbers import EXACT, UNCOMPUTED, ValueCell, duration, is_value

_WORTH_A_PASS = re.compile(rb"<(?:\w{1,20}:)?(?:f|mergeCell)[\s>/]|\0")
# A program that writes formulas but cannot compute them asks for this, and stores 0 meanwhile.
_ASKS_TO_COMPUTE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)""")


class Block(NamedTuple):
    """A range of cells, counted from 1, with its ends."""

    left: int
    top: int
    right: int
    bottom: int


@dataclass
class Regions:
    merged: list[Block] = field(default_factory=list)
    uncomputed: list[Block] = field(default_factory=list)


def regions_of(sheet: bytes, workbook: bytes) -> Regions:
    """The merged and the uncomputed cells, from the XML of the sheet and of the workbook."""
    regions = Regions()
    if not _WORTH_A_PASS.search(sheet):
        return regions
    placeholders = bool(_ASKS_TO_COMPUTE.search(workbook))
    zeros, computed = [], set()
    for block, result, is_text in _formulas(sheet, regions.merged):
        if result is None or not (result or is_text):
            regions.uncomputed.append(block)
        elif result not in ("", "0"):
            computed.add(block.left)
        elif placeholders:
            zeros.append(block)
    # Where other results were supplied, so were the zeros.
    regions.uncomputed += (block for block in zeros if block.left not in computed)
    return regions


def _formulas(sheet: bytes, merged: list[Block]) -> Iterator[tuple[Block, str | None, bool]]:
    """The cells that each formula fills, its stored result, and whether that is text."""
    row = 0
    for _, node in iterparse(BytesIO(sheet)):
        tag = node.tag.rpartition("}")[2]
        if tag == "mergeCell":
            merged.append(_block(node.get("ref", "")))
        elif tag == "row":
            row, column = int(float(node.get("r", row + 1))), 0
            for cell in node:
                column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
                if (formula := cell.find("{*}f")) is not None:
                    block = Block(column, row, column, row)
                    if formula.get("t") == "array" and formula.get("ref"):
                        block = _block(formula.get("ref"))
                    inline = "text" if cell.find("{*}is") is not None else None
                    yield block, inline or cell.findtext("{*}v"), cell.get("t") == "str"
            node.clear()


def _block(reference: str) -> Block:
    left, top, right, bottom = range_boundaries(reference)
    return Block(left or 1, top or 1, right or 1 << 14, bottom or 1 << 20)


_MOST_ROWS = 1 << 20  # This is the limit of Excel.
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class Sheet:
    """The cells as text, with merged and uncomputed ones filled in."""

    def __init__(self, sheet: Any, regions: Regions, most_cells: int) -> None:
        self._cells: dict[int, list[str]] = {}  # by the number of the row
        self._errors: set[str] = {UNCOMPUTED} if regions.uncomputed else set()
        self._most_cells, self._count = most_cells, 0
        sheet.reset_dimensions()  # Some programs declare a wrong size.
        for number, cells in enumerate(sheet.iter_rows(), 1):
            self._spend(len(cells), number)
            if row := trimmed([self._text(cell, sheet.parent.epoch) for cell in cells]):
                self._cells[number] = row
        for block in regions.uncomputed:
            for number in range(block.top, block.bottom + 1):
                self._fill(number, block.left, block.right, UNCOMPUTED)
        numbers = sorted(self._cells)
        for block in regions.merged:
            rows = slice(bisect_left(numbers, block.top), bisect_right(numbers, block.bottom))
            self._merge(block, numbers[rows])

    def rows(self) -> list[Row]:
        return [
            (number, cells)
            for number, row in sorted(self._cells.items())
            if (cells := trimmed(row))
        ]

    def faults(self, below: int) -> dict[str, tuple[int, int]]:
        """Each text that stands for no value, such as #N/A, with its first row and column."""
        found: dict[str, tuple[int, int]] = {}
        if not self._errors:
            return found
        for number, column, cell in self._each():
            if number > below and cell in self._errors:
                found.setdefault(cell, (number, column))
        return found

    def _each(self) -> Iterator[tuple[int, int, str]]:
        return ((number, j, x) for number, cells in self.rows() for j, x in enumerate(cells, 1))

    def _spend(self, cells: int, number: int) -> None:
        """Count cells towards the limit, since a tiny file can describe a huge sheet."""
        self._count += cells
        if number > _MOST_ROWS or self._count > self._most_cells:
            raise LimitError(
                f"the sheet has more than {_MOST_ROWS:,} rows or {self._most_cells:,} cells"
            )

    def _fill(self, number: int, left: int, right: int, text: str) -> None:
        cells = self._cells.setdefault(number, [])
        self._spend(max(right - len(cells), right - left + 1, 1), number)
        cells += [""] * (right - len(cells))
        cells[left - 1 : right] = [text] * (right - left + 1)

    def _merge(self, block: Block, numbers: list[int]) -> None:
        """A merged cell counts in each row that has something else.

        A value or a mark counts in each of its columns too, but a title or a name only in one.
        """
        text = cell_at(self._cells.get(block.top, []), block.left - 1)
        for number in numbers:
            cells = self._cells[number]
            self._spend(len(cells), number)
            cells[block.left - 1 : block.right] = [""] * len(cells[block.left - 1 : block.right])
            others = any(cells)
            if others or number == block.top:
                across = others and (len(text) == 1 or is_value(text))
                self._fill(number, block.left, block.right if across else block.left, text)

    def _text(self, cell: Any, epoch: datetime) -> str:
        value = cell.value
        if value is None:
            return ""
        if isinstance(value, float):
            text = f"{value:.15g}"  # A spreadsheet shows and compares so many digits.
            return ValueCell(text, Decimal(text)) if "." in text else text
        if (
            isinstance(value, datetime)
            and value.year < epoch.year + 5
            and is_datetime(cell.number_format) == "time"
        ):
            # This is a duration of a day or more, which is shown as a time of day.
            value = timedelta(days=to_excel(value, epoch))
            value = timedelta(milliseconds=round(value / timedelta(milliseconds=1)))
        if isinstance(value, timedelta):
            return duration(EXACT.scaleb(value // timedelta(microseconds=1), -6))
        if cell.data_type == "e":
            self._errors.add(str(value).strip())
        return unicodedata.normalize("NFC", _unescaped(str(value)))


def _unescaped(text: str) -> str:
    """`_x000D_` is a carriage return. The escapes count in UTF-16."""
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text.replace("\r\n", "\n")
