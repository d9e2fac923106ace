"""Rules about columns: the two that are read hold the pairs, and the others hold no elements."""

import re

import numpy as np

from linsemi._adapters import columns as policy
from linsemi._adapters.columns import SAMPLED_ROWS
from linsemi._text import counted
from linsemi.io._cells.grid import Row, cell_at
from linsemi.io._cells.header import shape
from linsemi.io._cells.numbers import is_datum, is_number
from linsemi.io._fit.labels import syntax_in
from linsemi.io._fit.listing import Listing, Objection
from linsemi.io._options import any_rule
from linsemi.io._source import excerpt

_COMPARED = 100  # The labels of so many pairs are parsed as numbers.
_QUOTE = "quote labels and lists that contain the delimiter"


def table_of_numbers(listing: Listing) -> Objection | None:
    """Each row is one thing with its measures, and no pair."""
    table, header = listing.table, listing.header
    if listing.is_chosen or listing.is_named_a_pair or listing.options.separator:
        return None
    lower, upper = map(table.column, listing.columns)
    values = [cell for cell in upper if cell]
    one_row_each = len(set(lower)) == len(lower) > 1
    measures = sum(map(is_number, table.rows[len(lower) // 2][2:]))
    apart = set(lower).isdisjoint(upper)
    fractions = any(re.search("[.,]", cell) for cell in values)
    if 2 * sum(map(is_number, values)) <= len(values):
        is_table = bool(header) and apart and measures > (1 if one_row_each else 2)
    elif header[:1] == [""] and measures and listing.columns == (0, 1):  # pandas writes a table so.
        is_table = True
    elif not any(map(is_number, lower)):
        is_table = fractions or measures > 1 or (one_row_each and bool(header or measures))
    elif header:
        is_table = (fractions and apart) or (one_row_each and (apart or measures > 0))
    else:
        is_table = fractions and apart and measures > 0
    if not is_table:
        return None
    column = listing.title(listing.columns[1])
    cause = f"is a row of a table (column {column}), whose rows {any_rule()} orders"
    return Objection(listing.grid.head[0][0], cause)


def schedule(listing: Listing) -> Objection | None:
    """Another reading accounts for the table, and the two columns can hardly be meant as pairs."""
    alternative = listing.alternative
    if alternative is None or listing.is_declared:
        return None
    if not listing.header:  # The names that the alternative goes by would be read as a pair.
        return (
            _against_alternative(listing)
            if alternative.is_named and listing.options.header is None
            else None
        )
    lower, upper = map(listing.table.filled, listing.columns)
    are_numbers = all(map(is_number, upper))  # Numbers can be linked by chance.
    is_glossary = len(set(lower)) == len(set(upper)) == len(upper) > 2 and not listing.linked
    are_measures = are_numbers and not any(map(is_number, lower))
    if listing.columns[1] in alternative.columns or all(map(policy.is_date, upper)):
        is_misread = True
    elif listing.is_named_a_pair:
        is_misread = are_measures and alternative.is_named
    elif alternative.is_list:
        is_misread = are_numbers or not listing.linked
    else:
        is_misread = is_glossary or are_measures
    return _against_alternative(listing) if is_misread else None


def another_reading(listing: Listing) -> Objection | None:
    return None if listing.alternative is None else _against_alternative(listing)


def _against_alternative(listing: Listing) -> Objection:
    assert listing.alternative is not None
    ignored = next(j for j in reversed(listing.alternative.columns) if j not in listing.columns)
    what = "a measure" if listing.alternative.is_table else "elements"
    cause = f"has {what} in column {listing.title(ignored)}, which pairs would ignore"
    return Objection(listing.top, cause)


def verb_between(listing: Listing) -> Objection | None:
    """In `a uses b`, the second column is the name of the relation."""
    table = listing.table
    if listing.is_chosen or listing.is_named_a_pair or listing.options.separator:
        return None
    (verb, *others), third = set(table.column(1)), table.column(2)
    if others or is_number(verb) or not (verb and all(third)) or listing.columns != (0, 1):
        return None
    if verb == "=" or (verb.strip("<>=-–→≤") and set(third).isdisjoint(table.column(0))):
        return None
    remedy = {"columns": "1,3", "reverse": verb in (">", "<-", ">=") or None}
    return Objection(listing.top, f"has {excerpt(verb)} between its elements", (remedy,))


def ignored_elements(listing: Listing) -> Objection | None:
    if listing.options.columns or listing.runs_on or listing.alternative:
        return None
    j = policy.column_of_elements(listing.table, listing.columns)
    if j is None:
        return None
    cause = f"has elements in column {listing.title(j)}, which is ignored"
    return Objection(listing.top, cause, (_choice(listing),) if listing.is_declared else ())


def _choice(listing: Listing) -> dict[str, str]:
    """The option that says that the columns are the right ones."""
    return {"columns": "{},{}".format(*(j + 1 for j in listing.columns))}


def measures_as_labels(listing: Listing) -> Objection | None:
    """The columns hold the ends of intervals, or else names and their dates or scores."""
    if listing.is_chosen or not listing.first_pairs:
        return None
    lower, upper = zip(*listing.first_pairs[:_COMPARED], strict=True)
    measures = sum(is_datum(x) and not x.isdecimal() for x in upper)
    are_scores = 2 * measures > len(upper) and not (listing.linked or any(map(is_datum, lower)))
    are_dates = all(map(policy.is_date, upper)) and not any(map(policy.is_date, lower))
    are_ends = bool(listing.header) and policy.are_measures(listing.table, listing.columns)
    if not (are_scores or are_dates or are_ends):
        return None
    column = listing.title(listing.columns[1])
    return Objection(listing.top, f"has measures in column {column}, which are taken for labels")


def names_against_places(listing: Listing) -> Objection | None:
    is_graph = listing.options.directed is False and set(listing.columns) == {0, 1}
    if not listing.layout.is_overruled or is_graph:
        return None
    lower, upper = map(listing.title, listing.columns)
    cause = f"has names that disagree with the columns' places; {lower} is read as below {upper}"
    return Objection(listing.layout.grid.head[0][0], cause, (_choice(listing),))


def predecessors_above(listing: Listing) -> Objection | None:
    options, upper = listing.options, listing.columns[1]
    if options.reverse or options.columns or options.directed is False:
        return None
    if listing.columns == policy.named_ends(listing.header) or not listing.first_pairs:
        return None
    if not policy.lists_lower_elements(listing.table.name(upper)):
        return None
    cause = f"has in column {listing.title(upper)} what comes first, but that is read as above"
    return Objection(listing.top, cause, ({"reverse": True},))


def weights_of_zero(listing: Listing) -> Objection | None:
    j = policy.column_of_no_edges(listing.table, listing.columns)
    if j is None:
        return None
    cause = f"and every other row count as pairs, also where column {listing.title(j)} says none"
    return Objection(listing.top, cause)


def _longer_rows(listing: Listing) -> list[Row]:
    """The first rows that have cells beyond the header and the pair, cut down to those cells."""
    records = listing.records
    start = max(max(listing.columns) + 1, len(listing.header))
    if listing.runs_on:
        return []
    numbers = records.number[records.width > start][:SAMPLED_ROWS].tolist()
    return [(number, cells[start:]) for number, cells in listing.grid.rows_numbered(numbers)]


def _widths(listing: Listing) -> list[int]:
    """The different numbers of cells that pairs have, ascending."""
    records = listing.records
    widths: list[int] = np.flatnonzero(np.bincount(records.width[records.paired()])).tolist()
    return widths


def words_left_over(listing: Listing) -> Objection | None:
    """Some rows are longer than others, and go on with an element, with prose or with code."""
    if listing.options.columns or listing.options.separator or len(_widths(listing)) < 2:
        return None
    is_ragged = len(_widths(listing)) > 2
    for number, extra in _longer_rows(listing):
        is_element = extra[0] in listing.codes and (len(extra) > 1 or not is_number(extra[0]))
        is_word = listing.grid.delimiter == " " and not is_number(extra[0]) and extra[0][0] != "{"
        is_code = is_word and not listing.is_mostly_linked and any(map(syntax_in, extra))
        if is_element or is_code or (is_word and is_ragged and extra[0].isalpha()):
            as_lists = {"list_separator": listing.grid.delimiter.replace(" ", "space") or None}
            remedies = (as_lists,) if listing.is_mostly_linked and is_element else ()
            return Objection(number, f"has {excerpt(extra[0])} left over; {_QUOTE}", remedies)
    return None


def cells_left_over(listing: Listing) -> Objection | None:
    """Without a header, what only some rows have is harmless if it is a weight or a remark."""
    if listing.header or listing.options.columns or len(_widths(listing)) < 2:
        return None
    shapes = {shape(label) for pair in listing.first_pairs for label in pair}
    one_row_each = listing.uses[0].max() == 1
    for number, extra in _longer_rows(listing):
        if is_number(extra[0]):
            is_odd = one_row_each and shape(extra[0]) in shapes
        else:
            is_word = listing.grid.delimiter == " " and extra[0][0] != "{" and " " not in extra[0]
            is_odd = is_word or shape(extra[0]) in shapes
        if is_odd:
            return Objection(number, f"has {excerpt(extra[0])} left over, which is ignored")
    return None


def cells_beyond_the_header(listing: Listing) -> Objection | None:
    longer = _longer_rows(listing) if listing.header else []
    if not longer:
        return None
    number, extra = longer[0]
    cause = f"has more cells than the header, and {excerpt(extra[-1])} is ignored; {_QUOTE}"
    return Objection(number, cause)


def list_beyond_the_header(listing: Listing) -> Objection | None:
    return cells_beyond_the_header(listing) if listing.options.separator else None


def list_without_element(listing: Listing) -> Objection | None:
    records = listing.records
    orphans = records.number[(records.lower < 0) & (records.upper >= 0)]
    if not (listing.options.separator and len(orphans)):
        return None
    return Objection(int(orphans[0]), "has a list, but no element that it belongs to")


def collapsed_rows(listing: Listing) -> Objection | None:
    """Both ends are the same, but the row has more to say, such as the rest of a key."""
    records, table = listing.records, listing.table
    is_loop = records.paired() & (records.lower == records.upper)
    if listing.runs_on or not is_loop.any():
        return None
    loops = np.unique(records.number[is_loop])
    others = [j for j in range(table.width) if j not in listing.columns]
    telling = [
        j for j in others if len(set(table.column(j))) > 1 and not policy.is_data(table.name(j))
    ]
    enough = 1 if listing.header and not listing.is_declared else 2
    if len(telling) < enough:
        return None
    for number, cells in listing.grid.rows_numbered(loops[:SAMPLED_ROWS].tolist()):
        if sum(bool(cell_at(cells, j)) for j in telling) >= enough:
            count = f"{counted(len(loops), 'such row')} in all"
            return Objection(number, f"pairs an element with itself, and is dropped ({count})")
    return None


def predecessors_without_rows(listing: Listing) -> Objection | None:
    """Where each element has its row, one that is only listed is likely to be a slip."""
    records, options = listing.records, listing.options
    name = listing.table.name(listing.columns[1])
    is_named = policy.lists_lower_elements(name) is not None and not listing.is_declared
    has_empty_lists = bool(((records.lower >= 0) & (records.upper < 0)).any())
    is_wide = bool(options.columns) and len(listing.header) > 2 and not listing.is_declared
    if options.separator:
        lists_rows = has_empty_lists or options.reverse or is_named
    else:
        signs = [is_named, is_wide, has_empty_lists]
        lists_rows = listing.uses[0].max() == 1 and signs.count(True) >= 2
    items = listing.pairs[1]
    rowless = items[~records.has_row()[items]]
    most_have_rows = 2 * len(rowless) <= len(items)
    if not (lists_rows and len(rowless) and (most_have_rows or (is_wide and has_empty_lists))):
        return None
    label, count = listing.labels[rowless[0]], len(np.unique(rowless))
    cause = f"lists {excerpt(label)}, which has no row of its own"
    if count > 1:
        cause += f" ({count:,} such elements in all)"
    return listing.about(label, cause, {"missing": "drop"})
