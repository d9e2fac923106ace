"""What a table could be: lists of predecessors, intervals, scores with errors, or pairs.

These are guesses from the names of the columns and from the first rows. They never decide how a
file is read. They raise a doubt about a reading that ignores them, and `_advice.py` tries them.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters import columns as policy
from linsemi._adapters.columns import MISSING, Sample, is_date, name_key, words
from linsemi._base.measures import Floats
from linsemi.errors import InputError
from linsemi.io._cells.grid import Grid
from linsemi.io._cells.layout import layout_of
from linsemi.io._cells.numbers import decimal_mark, ends_in, errors_in, is_datum, is_number, parse
from linsemi.io._cells.schedules import task_in
from linsemi.io._doubts import Remedy
from linsemi.io._options import Options
from linsemi.io._tables.cells import dates_in
from linsemi.io._tables.order import ERROR_NAMES
from linsemi.io._tables.p_values import is_p_value
from linsemi.io._tables.table import split_header

# How strong the evidence for a candidate is. Only the order of these matters.
_POSSIBLE, _BY_CONTENT, _NAMED_ERROR, _NAMED_BOUNDS, _NAMED_LINKS = range(5)
_SEPARATORS: tuple[str, ...] = (",", ";", "|", " and ", " ", "/", "+", "&", "-", ".")
_MOST_CANDIDATES = 10
_VALUED_ROWS = 100  # The numbers in so many rows are parsed.
_LOW = re.compile(
    r"lo|low\w*|l[lb]|lc[il]|cil|min\w*|start\w*|begin\w*|from|since|es|inf|left|q?0*2\.?5%?|q?0?5%?"
)
_HIGH = re.compile(
    r"hi|high\w*|up\w*|[uh][lb]|[uh]c[il]|ciu|max\w*|end\w*|finish\w*|stop|to|until|due|deadline|ef"
    r"|sup|right|q?97\.?5%?|q?95%?"
)
_QUANTITIES = re.compile(r"dur\w*|days?|weeks?|hours?|time|cost|level|rank|weight|count|priority")
# A table with these words in its header is a schedule or has errors, even if they are not read.
_NO_CRITERIA = re.compile(r"task|activity|start|dur\w*|study|vi|var(iance)?|ci|plus|minus")


class Candidate(NamedTuple):
    """The keywords of one reading, and the columns that it uses.

    `support` ranks lists of equal evidence. It counts the items that have a row, less the others.
    """

    keywords: Remedy
    columns: tuple[int, ...]
    evidence: int
    support: float = 0

    @property
    def is_named(self) -> bool:
        return self.evidence > _BY_CONTENT

    @property
    def is_likely(self) -> bool:
        return self.evidence > _POSSIBLE

    @property
    def is_table(self) -> bool:
        """Whether its rows are ordered by their numbers, rather than being pairs."""
        return "columns" not in self.keywords

    @property
    def is_list(self) -> bool:
        return "reverse" in self.keywords


def candidates(grid: Grid, options: Options) -> list[Candidate]:
    """The readings that the table may have, the likeliest first."""
    sample = _sample(grid, options)
    if not sample.rows:
        return []
    ends = policy.named_ends(sample.names)
    if ends and ends == policy.ends_of(sample, (0, 1))[0] and not policy.are_measures(sample, ends):
        # The header says that these are pairs, unless it is `task,predecessor,successor`.
        is_schedule = policy.column_of_elements(sample, ends) is not None
        if policy.arrow_ends(sample.names) or not is_schedule:
            return []
    found = [*_lists(sample, grid), *_pairs(sample), *_tables(sample)]
    found.sort(key=lambda candidate: (-candidate.evidence, -candidate.support))
    # Two columns are read one way round only, and a mere guess does not stand beside a name.
    first_on: dict[frozenset[int], tuple[int, ...]] = {}
    found = [x for x in found if first_on.setdefault(frozenset(x.columns), x.columns) == x.columns]
    if any(x.is_table and x.is_named for x in found):
        found = [x for x in found if x.is_named or (x.is_list and x.is_likely)]
    return [_with_header(x, sample, grid, options) for x in found[:_MOST_CANDIDATES]]


def _sample(grid: Grid, options: Options) -> Sample:
    try:
        body, header, _ = split_header(grid, options, [])
    except InputError:
        body, header, _ = split_header(grid, replace(options, header=True), [])
    sample = body.sample(header)
    starts_with_words = not any(is_datum(x) for row in sample.rows[:1] for x in row)
    if header and options.header is None and starts_with_words:
        # A first row of words is no header if the rows below use those words as labels.
        below = {x for row in sample.rows if row != header for x in policy.items_of(",".join(row))}
        is_named = policy.arrow_ends(header) or all(map(policy.is_column_name, header[:2]))
        is_on_top = header[0] == grid.head[0][1][0] != ""
        if is_on_top and not is_named and not below.isdisjoint(header[:2]):
            return grid.sample([])
    if header and all(len(row) == len(header) + 1 for row in sample.rows) and '"' in grid.text:
        return Sample(["", *header], sample.rows)  # R has no cell above the row names.
    return sample


def _names(sample: Sample, *columns: int) -> str:
    """The columns for an option: by name if that is plain and unique, or else by number."""
    keys = list(map(name_key, sample.names))
    names = list(map(sample.name, columns))
    for name in names:
        is_plain = name.isprintable() and not re.search(r'(?i)["]|:m(in|ax)$|^all$|^$', name)
        if not is_plain or is_datum(name) or keys.count(name_key(name)) > 1:
            return ",".join(str(j + 1) for j in columns)
    return ",".join(f'"{name}"' if "," in name else name for name in names)


def _with_header(found: Candidate, sample: Sample, grid: Grid, options: Options) -> Candidate:
    """Columns of pairs are given by name if their numbers would leave the header in doubt."""
    if found.is_table:
        return found
    with suppress(InputError):
        layout = layout_of(grid, Options(**options.keywords() | found.keywords))
        if layout.is_sure and layout.header == list(sample.names):
            return found
    header = {"columns": _names(sample, *found.columns)} if sample.names else {"header": False}
    return found._replace(keywords=found.keywords | header)


def _lists(sample: Sample, grid: Grid) -> Iterator[Candidate]:
    """One column names the rows, and another lists the rows that come before or after each."""
    row_of = []
    for k in range(sample.width):
        cells = [cell.removesuffix(".0") for cell in sample.column(k)]
        keys = {key: i for i, key in enumerate(cells) if key.lower() not in MISSING}
        row_of.append(keys if k == 0 or (sample.names and 2 * len(keys) > len(sample.rows)) else {})
    for j in range(sample.width):
        cells, separators = sample.column(j), _SEPARATORS
        is_last = j + 1 >= len(sample.names) and j > 0 and bool(grid.delimiter)
        if is_last and len({len(row) for row in sample.rows if len(row) > j}) > 1:
            cells = [grid.delimiter.join(row[j:]) for row in sample.rows]  # The list is not quoted.
            separators = (grid.delimiter,)
        text = "\n".join(cells)
        best_share, best = 0.0, None
        for separator in ["", *(x for x in separators if x in text)]:
            lists = {cell: _items(cell, separator) for cell in set(cells)}
            items = Counter(x for cell in cells for x in lists[cell])
            for k, rows in enumerate(row_of):
                if k == j or (separators != _SEPARATORS and k > j):
                    continue
                known = sum(items[x] for x in items.keys() & rows.keys())
                if known and known / items.total() > best_share:
                    best_share, best = known / items.total(), (k, separator, lists)
        if best:
            k, separator, lists = best
            listed = [[row_of[k].get(x) for x in lists[cell]] for cell in cells]
            yield from _directions(sample, (k, j), separator, listed, best_share)


def _items(cell: str, separator: str) -> list[str]:
    parts = cell.strip("[]").split(separator) if separator else [cell]
    items = (task_in(part.strip(" '\"")).removesuffix(".0") for part in parts)
    return [x for x in items if x.lower() not in MISSING]


def _directions(
    sample: Sample, ends: policy.Ends, separator: str, listed: list[list[int | None]], share: float
) -> Iterator[Candidate]:
    """`listed` has, for each row, the rows that it lists. `share` of all the items have a row."""
    name, (k, j) = sample.name(ends[1]), ends
    steps = [np.sign(row - i) for i, rows in enumerate(listed) for row in rows if row is not None]
    keys = sample.column(k)
    if 2 * sum(x == y for x, y in zip(keys, sample.column(j), strict=True) if x) > len(steps):
        return  # The two columns are copies.
    are_lower = policy.lists_lower_elements(name)
    are_numbers = all(map(is_number, sample.filled(k)))
    if are_lower is not None:
        evidence = _NAMED_LINKS if share > 0.3 else _POSSIBLE
    elif share < 0.6 or any(map(_QUANTITIES.fullmatch, words(name))) or is_date(keys[-1]):
        return
    elif sample.width == 2 and not separator:
        return  # These are plain pairs.
    elif are_numbers and not policy.is_relation_name(name):
        # Durations and counts are often the numbers of rows too, but they do not keep to one side.
        if abs(sum(steps)) < 0.9 * len(steps) or all(listed):
            return
        evidence = _BY_CONTENT if separator else _POSSIBLE
    else:
        evidence = _BY_CONTENT if 2 * len(set(keys)) > len(keys) else _POSSIBLE
    keywords: Remedy = {"columns": f"{k + 1},{j + 1}"}
    if separator:
        keywords["list_separator"] = {" ": "space", "\t": "tab"}.get(separator, separator)
    # Where the name does not say, the rows are likely to be in an order that they can be done in.
    reverse = bool(sum(steps) < 0) if are_lower is None else are_lower
    support = len(steps) * (2 * share - 1)
    yield Candidate(keywords | {"reverse": reverse}, ends, evidence, support)
    if are_lower is None:
        yield Candidate(keywords | {"reverse": not reverse}, ends, evidence, support)


def _pairs(sample: Sample) -> Iterator[Candidate]:
    """Two columns with the same elements, as in `e 1 2`."""
    first, second = (set(sample.column(j)) for j in (0, 1))
    has_keyword = len(sample.rows) > 1 and not all(map(is_number, first | second))
    has_keyword = has_keyword and min(len(first), len(second)) == 1 and not sample.names
    for ends in combinations(range(min(sample.width, 6)), 2):
        if (
            ends == (0, 1)
            or sample.linked(ends) < 0.5
            or 2 * len(sample.pairs(ends)) < len(sample.rows)
        ):
            continue
        are_values = all(map(is_datum, sample.filled(ends[0])[:_VALUED_ROWS]))
        if has_keyword or not are_values:
            keywords = {"columns": f"{ends[0] + 1},{ends[1] + 1}"}
            yield Candidate(keywords, ends, _BY_CONTENT if has_keyword else _POSSIBLE)


def _tables(sample: Sample) -> Iterator[Candidate]:
    """The readings that go by numbers: p-values, intervals, errors and criteria."""
    sample = Sample(sample.names, sample.rows[:_VALUED_ROWS])
    columns = {j: _values(sample.column(j)) for j in range(sample.width)}
    values = {j: column for j, column in columns.items() if column is not None}
    labels = set(map(name_key, sample.column(0)))
    if 2 * sum(name_key(name) in labels for name in sample.names if name) >= len(sample.rows) > 1:
        # The columns are named like the rows, so each cell speaks of a pair.
        cells = [cell for row in sample.rows for cell in row[1:]]
        if all(map(is_p_value, cells)) and any(re.search(r"[.,]\d*[1-9]", x) for x in cells):
            yield Candidate({"alpha": 0.05}, tuple(range(sample.width)), _NAMED_LINKS)
        return
    intervals = list(_intervals(sample, values))
    yield from intervals
    yield from _errors(sample, values, intervals)
    yield from _compound_cells(sample, values)
    are_pairs = 0 in values and not sample.names and sample.linked((0, 1))
    are_criteria = not (
        are_pairs or any(map(_NO_CRITERIA.fullmatch, words(" ".join(sample.names))))
    )
    if len(values) > 1 and set(values) >= set(range(1, sample.width)) and are_criteria:
        yield Candidate({"dominance": "all"}, tuple(values), _POSSIBLE)


def _values(cells: list[str]) -> Floats | None:
    """The column as floats, if most of its filled cells are numbers or dates. The rest is NaN."""
    mark, dates = decimal_mark(cells) or ".", dates_in(cells)[0]
    values, count, filled = np.full(len(cells), np.nan), 0, 0
    for i, cell in enumerate(cells):
        if cell.lower() not in MISSING:
            filled += 1
        try:
            values[i] = parse(dates.get(cell, cell), mark)[0]
            count += 1
        except (InputError, OverflowError):
            if is_date(cell):
                count += 1
    return values if 3 * count > 2 * filled else None


def _mostly(holds: NDArray[np.bool_], *columns: Floats) -> bool:
    """Whether something holds in nine of ten rows that have these values."""
    present = ~np.isnan(columns).any(axis=0)
    return bool(present.any() and holds[present].mean() >= 0.9)


def _intervals(sample: Sample, values: dict[int, Floats]) -> Iterator[Candidate]:
    """Two columns that are named like bounds, are neighbouring dates, or enclose a third."""
    names = {j: [x.strip("()[]") for x in words(sample.name(j))] for j in values}
    for j, k in permutations(values, 2):
        low, high = values[j], values[k]
        rests = [
            [x for x in names[column] if x.isalpha() and not pattern.fullmatch(x)]
            for column, pattern in ((j, _LOW), (k, _HIGH))
        ]
        is_named = _is_bound(names[j], _LOW) and _is_bound(names[k], _HIGH)
        is_named = is_named and (rests[0] == rests[1] or k == j + 1)
        if not is_named and k != j + 1:
            continue
        are_dates = all(map(is_date, sample.filled(j) + sample.filled(k)))
        are_unknown = are_dates and np.isnan([low, high]).all(axis=1).any()
        # Names count even against some faulty rows, so that the trial can point those out.
        ascend = (low < high).sum() > (low > high).sum()
        if not (are_unknown or (ascend and (is_named or _mostly(low <= high, low, high)))):
            continue
        middles = (x for i, x in values.items() if i in (j - 1, j - 2, k + 1))
        if is_named:
            evidence = _NAMED_BOUNDS
        elif are_dates or any(_is_middle(low, x, high) for x in middles):
            evidence = _BY_CONTENT if sample.names or are_dates else _POSSIBLE
        elif len(values) == 2 and sample.width == 3 and sample.holds_names(0):
            evidence = _POSSIBLE
        else:
            continue
        if is_named and not are_dates and _are_offsets(values, j, k):
            continue
        yield Candidate({"intervals": _names(sample, j, k)}, (j, k), evidence)


def _is_middle(low: Floats, x: Floats, high: Floats) -> bool:
    """Whether x lies near the middle of the intervals, on a linear or a logarithmic scale."""
    with np.errstate(all="ignore"):
        places = (x - low) / (high - low), np.log(x / low) / np.log(high / low)
    return any(_mostly(np.abs(place - 0.5) < 0.1, low, x, high) for place in places)


def _is_bound(name: list[str], pattern: re.Pattern[str]) -> bool:
    """The 95 in `lower 95%` and `upper 95%` says nothing, and `CI95low` is written as one word."""
    parts = [*name, *re.findall(r"[^\W\d]+", " ".join(name))]
    said = [x for x in parts if (_LOW.fullmatch(x) or _HIGH.fullmatch(x)) and x.isalpha()]
    return any(map(pattern.fullmatch, said or parts))


def _are_offsets(values: dict[int, Floats], j: int, k: int) -> bool:
    """Whether two columns such as -5 and +4 belong to a score that does not lie between them."""
    low, high, score = values[j], values[k], values.get(min(j, k) - 1)
    if score is None or not _mostly((low < 0) & (high > 0), low, high):
        return False
    return not any(
        _mostly((low <= x) & (x <= high), x, low) for i, x in values.items() if i not in (j, k)
    )


def _errors(
    sample: Sample, values: dict[int, Floats], intervals: list[Candidate]
) -> Iterator[Candidate]:
    """A column that is named like an error, or has cells such as `+5/-4`, beside its score."""
    is_error = {j: _is_error_name(sample.name(j)) and not (x < 0).any() for j, x in values.items()}
    bounds = {j for x in intervals if x.is_named for j in x.columns}
    for j in range(sample.width):
        parts = list(map(errors_in, sample.filled(j)))
        is_typed = 2 * sum(x is not None and not x[0] for x in parts) > len(parts)
        scores = [k for k in values if k != j and not is_error[k] and k not in bounds]
        if not (scores and (is_typed or is_error.get(j))):
            continue
        # The score has the most words of its name in common with the error, or is next on its left.
        said = set(words(sample.name(j)))
        own = {k: set(words(sample.name(k))) for k in scores}
        score = max(scores, key=lambda k: (len(said & own[k]), k < j, -abs(k - j)))
        yield Candidate({"margin": _names(sample, score, j)}, (score, j), _NAMED_ERROR)


def _is_error_name(name: str) -> bool:
    parts = words(name)
    if _is_bound(parts, _LOW) or any(_HIGH.fullmatch(x) and x.isalpha() for x in parts):
        return False
    return any(
        ERROR_NAMES.fullmatch(x) for part in parts for x in re.findall(r"[^\W\d]+|±|\+/", part)
    )


def _compound_cells(sample: Sample, values: dict[int, Floats]) -> Iterator[Candidate]:
    """A column of cells such as `80.1 ± 0.5` or `[60, 62.5]`."""
    for j in range(sample.width):
        cells = sample.filled(j)
        if j in values or not cells:
            continue
        if 2 * sum(bool((errors_in(x) or [""])[0]) for x in cells) > len(cells):
            yield Candidate({"margin": _names(sample, j)}, (j,), _NAMED_ERROR)
        elif 2 * sum(ends_in(x) is not None for x in cells) > len(cells):
            ends = [ends_in(cell) or ("", "", "") for cell in sample.column(j)]
            low, high = (_values([x[k] for x in ends]) for k in (1, 2))
            if low is None or high is None or not _mostly(low <= high, low, high):
                continue
            has_score = any(x[0] for x in ends)
            encloses = any(_mostly((low <= x) & (x <= high), x, low) for x in values.values())
            are_errors = bool(values) and _mostly((low < 0) & (high > 0), low, high)
            if has_score or encloses or not are_errors:
                evidence = _NAMED_BOUNDS if has_score or encloses else _BY_CONTENT
                yield Candidate({"intervals": _names(sample, j)}, (j,), evidence)
