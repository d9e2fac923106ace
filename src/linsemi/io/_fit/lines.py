"""Rules about lines: each is a pair or a lone element like the others."""

import re

import numpy as np

from linsemi._adapters.columns import SAMPLED_ROWS
from linsemi.io._cells.header import shape
from linsemi.io._cells.numbers import is_number
from linsemi.io._fit.labels import sides_are_alike, syntax_in
from linsemi.io._fit.listing import Listing, Objection
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled

_HEADING = re.compile(r"\W*((?i:nodes|edges|vertices|arcs|links)|BEGIN|END|EOF)\W*")
_COUNTED = re.compile(r"(?i)\W*(n|m|nodes|edges|vertices|arcs|links)\W*")
_LOST = "and any element that is in no pair"


def other_kind(listing: Listing) -> Objection | None:
    """Text with the sure marks of another kind is read only if every line is a linked pair."""
    if not (listing.resembles and listing.resembles.is_sure):
        return None
    is_all_linked = listing.linked == 1 and listing.in_pairs[:-1].all()
    if (listing.is_declared or is_all_linked) and len(listing.grid.titles) < 2:
        return None
    return Objection(int(listing.records.number[0]), "does not fit")


def marks_of_another_kind(listing: Listing) -> Objection | None:
    if not listing.resembles or listing.resembles.is_sure or listing.options.format:
        return None
    if listing.is_mostly_linked or listing.is_declared:
        return None
    return Objection(listing.top, f"is read as pairs, but looks like {listing.resembles.name}")


def header_or_pair(listing: Listing) -> Objection | None:
    if listing.layout.is_sure:
        return None
    choice = f"{spelled('header', True)} or {spelled('header', False)}"
    cause = f"may be a header or a pair; say which with {choice}"
    return Objection(listing.layout.grid.head[0][0], cause, ({"header": True}, {"header": False}))


def other_delimiter(listing: Listing) -> Objection | None:
    """A lone element may be a remark, or a pair with another delimiter."""
    records, delimiter = listing.records, listing.grid.delimiter
    if not delimiter.strip(" ") or listing.options.separator:
        return None
    is_bare = (records.width == 0) & ~listing.in_pairs[records.lower] & (records.lower >= 0)
    bare = (listing.labels[i] for i in records.lower[is_bare].tolist())
    phrases = dict.fromkeys(label for label in bare if re.search(r"[\s,;]", label))
    are_usual = bool(phrases) and any(" " in x and x not in phrases for x in listing.labels)
    for line in phrases:
        parts = re.split(r"\s*[,;\t]\s*| +", line)
        is_pair = len(parts) == 2 and any(part in listing.codes for part in parts)
        if is_pair or not are_usual or ":" in line:
            fix = "end it with one if it is a lone element, or start it with # if it is a remark"
            return listing.about(line, f"has no {excerpt(delimiter)}; {fix}")
    return None


def unsplit_lines(listing: Listing) -> Objection | None:
    labels = listing.labels
    if listing.grid.delimiter != " " or listing.first_pairs or listing.options.delimiter:
        return None
    lone = {"delimiter": "space"}
    if all("," in label for label in labels):
        cause = "is one label, like every line; write pairs without brackets"
        return Objection(listing.top, cause)
    for mark in "-:/":
        if len(labels) > 1 and all(label.count(mark) == 1 for label in labels):
            cause = "is one label, like every line"
            return Objection(listing.top, cause, ({"delimiter": mark}, lone))
    return None


def _whole(label: str) -> int:
    """The label as a number, or -1."""
    return int(label) if label.isdecimal() and len(label) < 10 else -1


def counts_on_top(listing: Listing) -> Objection | None:
    """Many programs start a file with the number of elements, or of pairs, or with both."""
    records, pairs = listing.records, listing.first_pairs
    if listing.options.skip_rows is not None or listing.is_declared or len(pairs) < 2:
        return None
    top, cause = int(records.number[0]), "is read like the lines below, but may count them"
    n, m = (
        _whole(listing.labels[x[0]]) if x[0] >= 0 else -1 for x in (records.lower, records.upper)
    )
    largest = max(_whole(label) for pair in pairs[1:] for label in pair)
    named = sum(bool(_COUNTED.fullmatch(x)) and _whole(y) >= 0 for x, y in pairs[:2])
    if named and len(pairs) > named and all(is_number(x) for x, _ in pairs[named:]):
        last = int(records.number[named - 1])
    elif listing.header or n < 0:
        return None
    elif not records.width[0]:
        # The count stands alone, perhaps above a line with the name or weight of each element.
        above = records.lower[: max(np.argmax(records.width > 0), 1)]
        is_count = n >= largest or (len(above) > 2 and n == len(above) - 1)
        is_count = is_count or _whole(listing.labels[above[-1]]) == len(listing.pairs[0]) > 2
        if not is_count or listing.in_pairs[above].all():
            return None
        last = int(records.number[len(above) - 1])
    else:
        # The line `n m` stands above m pairs, or above a list of neighbours for each element.
        lines = int(np.count_nonzero(np.diff(records.number)))
        is_ragged = records.width[1:].min() < records.width[1:].max()
        is_count = n >= largest and (m == lines or (n == lines and is_ragged))
        if not is_count or listing.options.header is not None:
            return None
        cause += f"; {spelled('header', True)} drops it, {_LOST}"
        return Objection(top, cause, () if is_ragged else ({"header": True}, {"header": False}))
    cause += f"; {spelled('skip_rows', last)} drops the lines above the pairs, {_LOST}"
    return Objection(top, cause, ({"skip_rows": last}, {"skip_rows": 0}))


def elements_on_top(listing: Listing) -> Objection | None:
    """Some files have a row for each element, with its name or weight, before the pairs."""
    records = listing.records
    if listing.is_declared:
        return None
    start = int(np.argmax(listing.uses[0, records.upper] > 0))
    ids, details = records.lower[:start], records.upper[:start]
    if start < 2 or min(ids.min(), details.min()) < 0 or len(np.unique(ids)) < start:
        return None
    if not (np.isin(records.lower[start:], ids) & np.isin(records.upper[start:], ids)).all():
        return None
    steps = np.diff(records.number[: start + 1])
    kinds = [{is_number(listing.labels[i]) for i in x[:SAMPLED_ROWS]} for x in (ids, details)]
    are_names = kinds == [{True}, {False}] and len(np.unique(details)) == start
    if not (are_names or steps[-1] > steps[:-1].max()):
        return None
    above = int(records.number[start]) - 1
    cause = "may start the pairs, if the lines above it describe the elements; "
    cause += f"{spelled('skip_rows', above)} drops those lines, {_LOST}"
    return Objection(above + 1, cause, ({"skip_rows": above},))


def skipped_lines(listing: Listing) -> Objection | None:
    """What was skipped as a title may be a table of the elements, or the true content."""
    titles = listing.grid.titles
    naming = [number for number, cells in titles if cells[0] in listing.codes]
    if len(naming) > 1:
        return Objection(naming[0], "names an element, but is skipped with all above the pairs")
    if len(titles) > max(len(listing.first_pairs), 1) and not listing.header:
        return Objection(titles[0][0], "starts more skipped lines than there are pairs")
    return None


def stray_line(listing: Listing) -> Objection | None:
    """A line that shares no label with any other pair has to look like the rest."""
    records, labels = listing.records, listing.labels
    uses = listing.uses.sum(axis=0)
    paired = records.paired() & (records.lower != records.upper)
    isolated = (uses[records.lower] <= paired) & (uses[records.upper] <= paired)
    ordinary = ~isolated if listing.is_mostly_linked else paired
    # A delimiter that only cells have shows that a line was meant as a row.
    suspect = isolated & ~ordinary & ((records.width == 0) | listing.is_spaced_like_prose)
    if not (ordinary.any() and suspect.any()):
        return None
    both = (records.lower, records.upper)
    usual = {labels[i] for ends in both for i in ends[ordinary][:SAMPLED_ROWS] if i >= 0}
    shapes, are_numbers = set(map(shape, usual)), all(map(is_number, usual))
    are_names = not (any(map(syntax_in, usual)) or listing.is_named_a_pair)
    strays = np.column_stack([ends[suspect] for ends in both])
    for label in (labels[i] for i in dict.fromkeys(strays[strays >= 0].tolist())):
        if label.isdecimal():
            continue
        if _HEADING.fullmatch(label):
            cause = "may be a heading"
        elif are_numbers and re.search(r"[^\W\d]{3}|^-1$", label) and shape(label) not in shapes:
            cause = "is unlike the numbers in the other lines"
        elif are_names and syntax_in(label):
            cause = "is unlike the labels in the other lines"
        else:
            continue
        if listing.is_quoted(label):  # Then the file quotes whatever needs it.
            return None
        fix = "quote it if it is a label, or start it with # if it is a remark"
        return listing.about(label, f"{cause}; {fix}")
    if suspect[-1] and records.lower[-1] == records.upper[-1] and labels[records.lower[-1]] == "0":
        return Objection(int(records.number[-1]), "adds an element, but may just mark the end")
    return None


def no_pairs(listing: Listing) -> Objection | None:
    if listing.first_pairs or listing.is_chosen or listing.is_named_a_pair:
        return None
    if listing.options.delimiter:
        return None
    return Objection(listing.top, "is read as a lone element, like every line: there are no pairs")


def unlinked_pairs(listing: Listing) -> Objection | None:
    """An order of two levels looks like this too, but so do settings, glossaries and tables."""
    pairs = listing.first_pairs
    is_said = listing.is_declared or (listing.is_named_a_pair and listing.table.width <= 3)
    if listing.linked > 0.05 or not pairs or listing.is_chosen or is_said:
        return None
    lower_repeats, upper_repeats = listing.uses.max(axis=1) > 1
    lower_kinds, upper_kinds = ({is_number(pair[i]) for pair in pairs} for i in (0, 1))
    if listing.is_spaced_like_prose:
        are_unlike = not sides_are_alike(listing)
    else:
        are_unlike = lower_kinds.isdisjoint(upper_kinds)
    # Further numbers are weights, and NetworkX writes the data of an edge in braces.
    further = [] if listing.runs_on else [x for row in listing.table.rows for x in row[2:] if x]
    has_details = any(not is_number(x) and x[0] != "{" for x in further)
    is_table = (has_details and not lower_repeats) or (
        bool(listing.header) and listing.table.width > 2
    )
    has_measures = upper_kinds == {True} and "." in listing.label_lines
    is_glossary = not (lower_repeats or upper_repeats or listing.is_typed) and (
        len(pairs) > 3 or listing.grid.delimiter == ":" or has_measures
    )
    if is_table or is_glossary or (are_unlike and not (lower_repeats and upper_repeats)):
        few = "hardly any" if listing.linked else "no"
        return Objection(listing.top, f"is read as a pair, but {few} element stands on both sides")
    return None
