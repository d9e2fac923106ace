"""What the names of columns say, and which two columns hold the pairs.

Files, workbooks, data frames and records share this vocabulary and this policy, so that one table
means one thing however it arrives. The policy sees the first rows of a table, as text.
"""

import re
import unicodedata
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ends: TypeAlias = tuple[int, int]  # the columns of the lower and of the upper element

SAMPLED_ROWS = 1000  # So many show what a column holds, and are read in a millisecond or two.
MOST_COLUMNS = 60  # Only so many are compared with each other, which takes quadratic time.


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


# The names of an arrow's ends hold wherever they stand. The further names are also used for other
# things, such as the bounds of an interval, so `ends_of` weighs them against the columns' places.
_ARROWS = ("source target", "from to", "src dst", "src tgt", "cause effect")
_FURTHER = (
    *("src dest", "source destination", "u v"),
    *("lower upper", "before after", "predecessor successor"),
)
_SUFFIXED = ("{}", "{}id", "{}node", "{}nodeid", "{}name")
_PREFIXED = ("node{}", "id{}")

# A header with one of these words names a side of a relation, and one in `_THINGS` any column.
_RELATIONS = _set("""above after ancestor before below better blocked blocker blocks callee caller
    cause child children cited citing consumer dep dependencies dependency dependent dependents
    depends deps descendant dest destination downstream dst earlier effect end follower from
    greater head higher input inputs larger later left less lesser loser lower manager needs next
    origin output outputs parent parents pred predecessor predecessors prereq prereqs prerequisite
    prerequisites previous producer requirements requires right sink smaller source sources src
    start subclass succ successor successors superclass tail target targets tgt to upper upstream
    winner worse von nach vorher nachher quelle ziel avant après cible origen destino""")
_THINGS = _set("""activity category class code col column country course element employee first id
    index item job key label model module name node object package second step task term title
    vertex""")
_NEEDS = re.compile(
    r"after|needs|deps?|preds?|prior|previous|require(s|ments)|depend(s|son|enc\w+)"
    r"|pr[eé]d[eé]c\w+|preced(ing|en\w+)|prer?req\w*|vorgänger\w*"
)
_FOLLOWERS = re.compile(r"next|succs?|succ?ess?or\w*|followe\w+|blocks|dependents|nachfolger\w*")
_WEIGHTS = _set("weight weights w value distance dist")
_EDGE_DATA = _WEIGHTS | _set("index unnamed0 count cost length capacity lag")
# What each of these columns holds for an edge that has no direction.
_UNDIRECTED = {"type": {"undirected"}, "directed": {"false", "0"}, "undirected": {"true", "1"}}

ROW_NUMBERS = _set("# unnamed0 index") | {""}  # what pandas and R call the column that they add
TOTALS = _set("total totals grandtotal sum")
MISSING = _set(r"- -- – — ? na n/a #n/a <na> nan nat nil none null \n") | {""}

_WHOLE = re.compile(r"-?\d{1,18}")
_FRACTION = re.compile(r"[-+−]?\d*[.,]\d+([eE][-+]?\d+)?%?")
_DATE = re.compile(r"(\w{3},? )?(\w{1,9}[-/. ]\w{1,9}[-/., ]+\d\d+\b.*|\d\d?:\d\d.*)")


def words(name: object) -> list[str]:
    """`fromNode`, `From node` and `from.node` have the same words. `1.5` is one word."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", str(name)))
    spaced = re.sub(r"(?<=[^\W\d])[.:]|[.:](?=[^\W\d])", " ", spaced)
    return re.findall(r"[^\s_-]+", spaced.casefold())


def name_key(name: object) -> str:
    """A name without what does not count in it: letter case, spaces and underscores."""
    return "".join(words(name))


def _bare_words(name: str) -> set[str]:
    """The words of a name, without marks around them or a number at the end."""
    return {word.strip("#:()").rstrip("0123456789") for word in words(name)}


def is_relation_name(name: str) -> bool:
    return not _RELATIONS.isdisjoint(_bare_words(name))


def is_column_name(name: str) -> bool:
    return is_relation_name(name) or not _THINGS.isdisjoint(_bare_words(name))


def is_weight_name(name: object) -> bool:
    return name_key(name) in _WEIGHTS


def is_data(name: object) -> bool:
    """Whether a column of an edge list has this name if it holds an index, a weight or the like."""
    return name_key(name) in _EDGE_DATA


def lists_lower_elements(name: str) -> bool | None:
    """True for `Predecessors` and `needs`, false for `Successors`, and None if it does not say."""
    found = {*_bare_words(name), name_key(name)}
    is_passive = not found.isdisjoint(["by", "of", "for"])  # "Blocked by" is an example.
    if any(map(_NEEDS.fullmatch, found)):
        return None if is_passive else True
    if any(map(_FOLLOWERS.fullmatch, found)):
        return False
    return True if is_passive and "blocked" in found else None


def _named(names: Iterable[object], pairs: Iterable[str], forms: Sequence[str]) -> Ends | None:
    keys = list(map(name_key, names))
    for pair in pairs:
        for form in forms:
            lower, upper = map(form.format, pair.split())
            if lower in keys and upper in keys:
                return keys.index(lower), keys.index(upper)
    return None


def arrow_ends(names: Iterable[object]) -> Ends | None:
    """The columns called `source` and `target`, `from` and `to`, or the like."""
    return _named(names, _ARROWS, _SUFFIXED)


def named_ends(names: Sequence[object]) -> Ends | None:
    """The ends of an arrow, or else two columns with names such as `before` and `after`."""
    return arrow_ends(names) or _named(names, _ARROWS + _FURTHER, _SUFFIXED + _PREFIXED)


def is_numeral(cell: str) -> bool:
    return bool(_WHOLE.fullmatch(cell) or _FRACTION.fullmatch(cell))


def is_date(cell: str) -> bool:
    """Whether the cell has the shape of a date or a time, in whatever order."""
    return bool(_DATE.fullmatch(cell[:60])) and len(re.findall(r"\d+", cell)) > 1


def items_of(cell: str) -> list[str]:
    """The cell as a list, under any of the usual separators."""
    return [item.strip(" '") for item in re.split("[,;|]", cell.strip("[]"))]


def is_list_of(label: str, mark: str, labels: Container[str]) -> bool:
    """Whether the label is made of other labels, with `mark` between them."""
    parts = [part.strip(" '") for part in label.strip("[]").split(mark)]
    known = sum(part in labels for part in parts)
    return len(parts) > 1 and known >= (len(parts) if mark == " " else 2)


def says_undirected(name: object, cells: Iterable[str]) -> set[bool]:
    """What the cells of a column such as Gephi's `Type` say: {True}, {False}, both or nothing."""
    if name_key(name) not in _UNDIRECTED:
        return set()
    return {cell.lower() in _UNDIRECTED[name_key(name)] for cell in set(cells)}


def resembles_p_values(corner: NDArray[Any]) -> bool:
    """Whether a matrix has a fraction between 0 and 1 for most pairs, and nothing larger."""
    n = len(corner)
    either_way = np.fmax(corner, corner.T)[np.triu_indices(n, 1)]
    fractions = np.count_nonzero((either_way > 0) & (either_way < 1))
    return n > 2 and not (either_way > 1).any() and bool(2 * fractions > len(either_way))


@dataclass(frozen=True)
class Sample:
    """The names of a table's columns, if it has any, and its first rows. A missing cell is ""."""

    names: Sequence[str]
    rows: Sequence[Sequence[str]]

    @property
    def width(self) -> int:
        return min(max(map(len, [self.names, *self.rows])), MOST_COLUMNS)

    def name(self, j: int) -> str:
        return self.names[j] if j < len(self.names) else ""

    def column(self, j: int) -> list[str]:
        return [row[j] if j < len(row) else "" for row in self.rows]

    def filled(self, j: int) -> list[str]:
        return [cell for cell in self.column(j) if cell.lower() not in MISSING]

    def pairs(self, ends: Ends) -> list[tuple[str, str]]:
        both = zip(self.column(ends[0]), self.column(ends[1]), strict=True)
        return [(x, y) for x, y in both if x and y and x != y]

    def linked(self, ends: Ends) -> float:
        """The share of the pairs in these columns that have a label which stands on both sides."""
        pairs = self.pairs(ends)
        shared = {x for x, _ in pairs} & {y for _, y in pairs}
        return sum(x in shared or y in shared for x, y in pairs) / max(len(pairs), 1)

    def holds_names(self, j: int) -> bool:
        """Whether most rows have a text of their own in this column."""
        texts = {x for x in self.filled(j) if re.search(r"[^\W\d]", x) and not x[0].isdigit()}
        texts -= {"True", "False"}
        return 2 * sum(not is_date(x) for x in texts) > len(self.rows)

    def column_of_names(self, besides: Container[int | None]) -> int | None:
        """The column whose text can be shown for labels that are mere numbers."""
        found = [j for j in range(self.width) if j not in besides and self.holds_names(j)]
        called_so = (j for j in found if {"name", "title"} & _bare_words(self.name(j)))
        return next(called_so, found[0] if found else None)


def ends_of(sample: Sample, places: Ends) -> tuple[Ends, bool]:
    """The columns of the pairs, and whether their names overrule `places`, which is a doubt.

    `places` are the columns that their position alone would choose.
    """
    arrow = arrow_ends(sample.names)
    if arrow is not None:
        return arrow, False
    named = named_ends(sample.names)
    ends = named or ends_besides_data(sample.names)
    if ends is None or ends == places or are_measures(sample, ends):
        return places, False
    # In `tail,head,lower,upper` the first two columns are the pairs after all.
    are_other_columns = set(ends).isdisjoint(places)
    if (are_other_columns or not named) and sample.linked(places) > sample.linked(ends):
        return places, are_other_columns
    return ends, True


def ends_besides_data(names: Sequence[object]) -> Ends | None:
    """The only two columns that are not an index, a weight or the like."""
    others = [j for j, name in enumerate(names) if not is_data(name)]
    return (others[0], others[1]) if len(others) == 2 else None


def are_measures(sample: Sample, ends: Ends) -> bool:
    """Whether two columns hold the ends of intervals, such as dates, rather than labels."""
    pairs = sample.pairs(ends)
    cells = [cell for pair in pairs for cell in pair]
    if not (pairs and (all(map(is_numeral, cells)) or all(map(is_date, cells)))):
        return False
    if is_numeral(cells[0]):
        values = np.array([re.sub(",", ".", x.strip("%")).replace("−", "-") for x in cells], float)
        if (values[::2] > values[1::2]).any():
            return False
    if all(map(_WHOLE.fullmatch, cells)):  # Whole numbers may as well be labels.
        return any(map(sample.holds_names, range(min(ends))))
    return not sample.linked(ends) or sample.column_of_names(ends) is not None


def column_of_elements(sample: Sample, ends: Ends) -> int | None:
    """A further column in which most cells name the element of another row."""
    # Numbers match labels by chance, so they count only under a name such as `predecessors`.
    sides = [(own, set(own) - {""}) for own in map(sample.column, ends)]
    for j in range(sample.width):
        if j in ends or (not sample.names and min(map(len, sample.rows)) <= j):
            continue
        cells, numbers_count = sample.column(j), is_relation_name(sample.name(j))
        for own, labels in sides:
            if labels.isdisjoint(items_of(",".join(set(cells)))):
                continue
            naming = sum(
                any(x in labels and x != y and (numbers_count or not is_numeral(x)) for x in items)
                for items, y in zip(map(items_of, cells), own, strict=True)
            )
            if naming and (numbers_count or 2 * naming >= sum(map(bool, cells))):
                return j
    return None


def column_of_no_edges(sample: Sample, ends: Ends) -> int | None:
    """A column of weights or truth values that may say of some pair that it is no edge."""
    is_pair = [bool(x and y) and x != y for x, y in zip(*map(sample.column, ends), strict=True)]
    for j, name in enumerate(sample.names[:MOST_COLUMNS]):
        if j in ends or name_key(name) in _UNDIRECTED:
            continue
        cells = {x.lower() for x, counts in zip(sample.column(j), is_pair, strict=True) if counts}
        if "false" in cells and cells <= {"true", "false", ""}:
            return j
        if is_weight_name(name) and any(re.fullmatch(r"-?(0([.,]0*)?|inf)|nan", x) for x in cells):
            return j
    return None
