"""Lists of pairs in rows and columns."""

import re

import numpy as np

from linsemi._adapters.columns import TOTALS, Ends, name_key, named_ends, says_undirected
from linsemi._text import listed
from linsemi.io._cells import schedules
from linsemi.io._cells.coding import Records, coded
from linsemi.io._cells.grid import Grid, cell_at, column_title, display_names
from linsemi.io._cells.layout import layout_of
from linsemi.io._cells.numbers import is_number
from linsemi.io._doubts import refusal
from linsemi.io._fit import judge
from linsemi.io._fit.foreign import Kind
from linsemi.io._fit.listing import Listing
from linsemi.io._options import Options, check_size
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt

WRITTEN_HEADER = ["source", "target"]
# A spreadsheet would run such a label as a formula, so it is written with an apostrophe first.
FORMULA = re.compile(r"'*[=+\-@]")


def read(grid: Grid, options: Options, resembles: Kind | None = None) -> Relation:
    """Read two columns as pairs. `resembles` names another kind of text that the file is like."""
    layout = layout_of(grid, options)
    grid, header, columns = layout.grid, layout.header, layout.columns
    top = grid.head[0][0]
    body = grid.below(top) if header else grid
    notes = ["pairs", *grid.notes, f"header on {grid.place(top)}" if header else "no header"]
    lower, upper = (column_title(column, header) for column in columns)
    width = max(len(cells) for _, cells in grid.head)
    notes.append(f"columns {lower} and {upper}" + (f" of {width}" if width > 2 else ""))
    separator = options.separator
    runs_on = bool(separator) and _lists_run_on(body, header, columns, separator)
    records = coded(body, columns, separator, runs_on, options.max_elements)
    records = _without_other_rows(records, body, header, columns, notes)
    doubts: list[str] = []
    if separator or options.columns or (header and not named_ends(header)):
        records = schedules.with_plain_links(records, body, notes, doubts)
    if options.missing:
        records = schedules.without_placeholders(records, notes)
    check_size(len(records.labels), options.max_elements)
    listing = Listing(records, body, options, resembles, layout, runs_on)
    doubts += judge(listing)
    if separator:
        extent = ", to the end of the row" if runs_on else ""
        notes += [f"lists separated by {excerpt(separator)}{extent}", *_only_listed(records)]
    relation = listing.relation(notes, doubts)
    _set_direction(relation, body, header, columns, options)
    _show_names(relation, listing)
    if header[:2] == WRITTEN_HEADER and "'" in listing.label_lines:
        labels = tuple(map(_unguarded, records.labels))
        relation.elements = labels if len(set(labels)) == len(labels) else relation.elements
    return relation


def _unguarded(label: str) -> str:
    """The label without the apostrophe that `write` puts before a formula."""
    return label[1:] if label[0] == "'" and FORMULA.match(label) else label


def _without_other_rows(
    records: Records, body: Grid, header: list[str], columns: Ends, notes: list[str]
) -> Records:
    """The records without totals, and without the header where it is merged or stands again."""
    last = max(columns)
    is_last = records.number == records.number[-1:]
    unpaired = records.number[~records.paired() & ((records.width > last + 1) | is_last)]
    dropped = [
        number
        for number, cells in body.rows_numbered(unpaired.tolist())
        if name_key(cells[0]) in TOTALS
        and any(is_number(x) for j, x in enumerate(cells) if j not in columns)
    ]
    notes += [f"totals on {body.place(number)} skipped" for number in dropped[:3]]
    names = [cell_at(header, column) for column in columns]
    codes = [records.labels.index(x) for x in names if x and x in records.labels]
    if codes:
        using = np.isin(records.lower, codes) | np.isin(records.upper, codes)
        first = records.number[0]
        is_repeat = (
            cells == header or (number == first and cells[: last + 1] == header[: last + 1])
            for number, cells in body.rows_numbered(records.number[using].tolist())
        )
        if all(is_repeat):  # Otherwise the names are elements too.
            dropped += records.number[using].tolist()
            notes.append("repeats of the header skipped")
    return records.without(dropped) if dropped else records


def _lists_run_on(body: Grid, header: list[str], columns: Ends, separator: str) -> bool:
    """A list that is not quoted runs on over the following cells."""
    lower, upper = columns
    if body.delimiter not in (separator, " ") or upper < lower or len(header) > upper + 1:
        return False
    is_quoted = any(separator in cell_at(cells, upper) for _, cells in body.head)
    return separator != body.delimiter or not is_quoted


def _only_listed(records: Records) -> list[str]:
    others = np.flatnonzero(~records.has_row())
    names = listed(excerpt(records.labels[i]) for i in others[:3])
    more = f" and {len(others) - 3:,} more" if len(others) > 3 else ""
    return [f"listed without a row of their own: {names}{more}"] if names else []


def _set_direction(
    relation: Relation, body: Grid, header: list[str], columns: Ends, options: Options
) -> None:
    """A further column, such as Gephi's `Type`, may say that the edges are undirected."""
    relation.stated = False
    for j, name in enumerate(header):
        if j in columns or True not in says_undirected(name, body.sample(header).column(j)):
            continue
        rows = [cells for _, cells in body.filled() if cells != header]
        pairs = [cells for cells in rows if all(cell_at(cells, k) for k in columns)]
        said = says_undirected(name, (cell_at(cells, j) for cells in pairs or rows))
        if len(said) > 1 and options.directed is None:
            cause = f"the column {excerpt(name)} has both directed and undirected edges"
            raise refusal(cause, {"directed": False})
        if options.directed or options.reverse or options.condense:
            relation.warnings.append(f"the column {excerpt(name)} calls edges undirected")
        elif True in said:
            relation.directed, relation.stated = False, True


def _show_names(relation: Relation, listing: Listing) -> None:
    """In a schedule whose tasks are numbered, each row has the name of its task."""
    sample, (lower, _) = listing.table, listing.columns
    if not listing.header or not all(map(is_number, sample.filled(lower))):
        return
    j = sample.column_of_names(listing.columns)
    if j is None or listing.is_declared:
        return
    if listing.records.has_row().all():
        names = {cell_at(cells, lower): cell_at(cells, j) for _, cells in listing.grid.filled()}
        relation.names = display_names(relation.elements, map(names.get, listing.labels))
        relation.notes.append(f"names from column {column_title(j, listing.header)}")
