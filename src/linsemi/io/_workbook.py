"""Excel workbooks, through openpyxl."""

import io
import zipfile
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.reader.strings import read_string_table
from openpyxl.utils import get_column_letter
from openpyxl.xml.constants import SHARED_STRINGS

from linsemi._adapters.columns import name_key
from linsemi._base.threads import ignoring_warnings
from linsemi._text import listed
from linsemi.errors import InputError, LimitError, LinsemiError
from linsemi.io._advice import START_SIZE
from linsemi.io._cells.grid import Grid
from linsemi.io._cells.numbers import UNCOMPUTED, UNCOMPUTED_CAUSE, ValueCell
from linsemi.io._cells.sheet import Sheet, regions_of
from linsemi.io._grid_reader import read_grid
from linsemi.io._options import Options
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt, too_large, unpacked_limit

_MOST_COLUMNS = 1 << 14  # This is the limit of Excel.


@dataclass(frozen=True)
class Workbook:
    """The cells of one sheet, as a `Readable`."""

    cells: Grid
    sheet: Sheet

    @cached_property
    def size(self) -> int:
        return sum(len(cell) + 1 for _, cells in self.cells.rows() for cell in cells)

    def start(self) -> "Workbook":
        rows = list(self.cells.rows())
        del rows[len(rows) * START_SIZE // self.size + 1 :]
        return Workbook(replace(self.cells, rows=rows.__iter__), self.sheet)

    def grid(self, options: Options) -> Grid:
        return self.cells.below(options.skip_rows or 0).without_margin()

    def relation(self, options: Options) -> Relation:
        """A cell without a value, such as #N/A, counts only where it is used."""
        faults = self.sheet.faults(below=options.skip_rows or 0)
        try:
            relation = read_grid(self.grid(options), options)
        except InputError as error:
            if faults and not (options.table_rules or isinstance(error, LimitError)):
                error.args = (f"{error}; besides, {_fault(*next(iter(faults.items())))}",)
            raise
        relation.elements = tuple(
            str(x) if isinstance(x, ValueCell) else x for x in relation.elements
        )
        labels = set(relation.elements) if faults else set()
        for text, place in faults.items():
            if labels.intersection([text, *text.split(options.list_separator or None)]):
                raise InputError(_fault(text, place))
        return relation


def _fault(text: str, place: tuple[int, int]) -> str:
    row, column = place
    cell = f"cell {get_column_letter(column)}{row}" if column <= _MOST_COLUMNS else f"row {row}"
    if text == UNCOMPUTED:
        return f"{cell} has {UNCOMPUTED_CAUSE}"
    return f"{cell} has the error {excerpt(text)} in place of a value"


class _Reader(ExcelReader):  # type: ignore[misc]
    def read_strings(self) -> None:
        """Keep the escape for `_`. openpyxl would undo that one, and none of the others."""
        if (part := self.package.find(SHARED_STRINGS)) is not None:
            xml = self.archive.read(part.PartName[1:]).replace(b"x005F_", b"x005f_")
            self.shared_strings = read_string_table(io.BytesIO(xml))


def opened(data: bytes, options: Options) -> Workbook:
    """The sheet that the options name, or else the first visible one with two columns."""
    limit = unpacked_limit(len(data), options.max_bytes)
    try:
        _check_archive(data, limit)
        with ignoring_warnings():  # openpyxl warns of styles and extensions that we do not need.
            reader = _Reader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            reader.read()
            settings = reader.archive.read(reader.parser.workbook_part_name)
            paths = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
            found = []
            for cells in _candidates(reader.wb.worksheets, options.sheet):
                regions = regions_of(reader.archive.read(paths[cells.title]), settings)
                sheet = Sheet(cells, regions, limit // 4)
                rows = sheet.rows()
                note = f"xlsx, sheet {excerpt(cells.title)} of {len(reader.wb.worksheets)}"
                if rows:
                    found.append(Workbook(Grid(rows.__iter__, (note,)), sheet))
                if any(sum(map(bool, row)) > 1 for _, row in rows):  # It is not just a cover sheet.
                    return found[-1]
            if found:
                return found[0]
    except (LinsemiError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets the errors of its parts through.
        raise InputError(f"the workbook is damaged: {excerpt(str(error))}") from None
    raise InputError("the workbook is empty" if options.sheet is None else "the sheet is empty")


def _check_archive(data: bytes, limit: int) -> None:
    """Refuse an archive that is no workbook, or that would unpack to more than the limit."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if not any(part.filename.endswith("workbook.xml") for part in parts):
            raise InputError("the input is a zip archive, but not .xlsx; save it as .xlsx or CSV")
        # zipfile stops at a part's declared size, but only in these two methods.
        if any(x.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for x in parts):
            raise InputError("the workbook is compressed by a method that Excel does not use")
        if sum(part.file_size for part in parts) > limit:
            raise too_large("the workbook unpacks to", limit)
        for part in parts:
            with archive.open(part) as file:
                file.read(part.file_size)
                if file.read(1):
                    raise InputError("the workbook is damaged: a part is larger than it claims")


def _candidates(sheets: list[Any], wanted: str | int | None) -> list[Any]:
    if wanted is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    named = [sheet for sheet in sheets if name_key(sheet.title) == name_key(str(wanted))]
    numbered = [sheet for i, sheet in enumerate(sheets, 1) if str(i) == str(wanted)]
    if not (named or numbered):
        titles = listed(excerpt(sheet.title) for sheet in sheets)
        raise InputError(f"there is no sheet {excerpt(wanted)}; the sheets are {titles}")
    return (named or numbered)[:1]
