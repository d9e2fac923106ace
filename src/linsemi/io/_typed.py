"""Typed lines such as `a < b < c` and `a -> b`."""

import re
from itertools import chain, islice, product

from linsemi._base.memory import require_memory
from linsemi._text import listed
from linsemi.errors import InputError
from linsemi.io._cells.coding import Recorder, Records, coded_quickly
from linsemi.io._cells.delimited import masked, sample
from linsemi.io._cells.grid import Grid
from linsemi.io._cells.header import shape
from linsemi.io._cells.layout import Layout
from linsemi.io._doubts import refusal
from linsemi.io._fit import judge
from linsemi.io._fit.foreign import Kind
from linsemi.io._fit.listing import Listing
from linsemi.io._options import Options, check_size
from linsemi.io._relation import Relation, is_directed
from linsemi.io._source import excerpt, lines_of
from linsemi.io._spelling import spelled

_UP = ("-->", "->", "=>", "<=", "<", "→", "⇒", "≤", "≺", "⋖")
_DOWN = ("<--", "<-", ">=", ">", "←", "≥", "≻", "⋗")
_BOTH = ("<->", "--", "↔")
_SIGNS = "|".join(sorted(_UP + _DOWN + _BOTH, key=len, reverse=True))
_SIGN = re.compile(rf"<(?=-\d)|{_SIGNS}")
_SPACED_SIGN = re.compile(rf"(?<=\s)(?:{_SIGNS})(?=\s)")
_TERSE_CHAIN = r"[A-Za-z]\d*(?:(?:<|->)[A-Za-z]\d*)+|\d+(?:(?:<|->)\d+)+"
_TERSE = re.compile(rf"(?:(?:{_TERSE_CHAIN})(?:[,;] ?|$))+")  # An example is `a<b,b<c`.
# Where a comment starts depends on the option `comments`. Unless that is given,
# the mark belongs to a label in `C#` and `#1 < #2`.
_COMMENTS = {
    None: r"^\s*(?:#(?!\w++\s*+[^\w\s#]++\s*+#\w)|//|% )|\s#++(?!\w)|(?<=\w)\s+#[^\W\d]|$",
    True: r"(?:^|\s)#|$",
    False: r"$",
}
_DELIMITED = re.compile(r"[,\t]|;.")
_PHRASE = r"(\w++(?:[ ./-]\w++)*+)"
_SIMPLE = re.compile(rf"[ \t]*{_PHRASE}(?: < | -> |<|->){_PHRASE}\n")
_ALL_SIMPLE = re.compile(r"(?:[ \t]*+(?:\w++ (?:<|->) \w++)?(?:\n|\Z))*+")
_MARKER = r"(?:\d+[.)]|[-*+•])[ \t]+"  # This starts an item in a list.


def is_typed(text: str) -> bool:
    """Whether the lines are mostly statements with signs, and not rows of cells."""
    lines = [line.strip() for line in sample(text)]
    typed = [line for line in lines if _is_statement(line)]
    others = [line for line in lines if not _is_statement(line) and re.search(r"\S[\s,;|]", line)]
    # Delimited text may have signs in its cells, but seldom with spaces around them.
    plain = bool(typed) and all(_SPACED_SIGN.search(x) or _TERSE.fullmatch(x) for x in typed)
    if all(map(_DELIMITED.search, typed)):
        return plain and not others
    return len(typed) >= len(others) or (plain and not any(map(_DELIMITED.search, others)))


def _is_statement(line: str) -> bool:
    if _SPACED_SIGN.search(line):
        return True
    terms = _SIGN.split(line)
    is_generic = re.search(r"\w<\w+>(\W|$)", line)  # An example is `vector<int>`.
    return len(terms) > 1 and all(x.strip(" \t,;") for x in terms[:2]) and not is_generic


def read(text: str, options: Options, resembles: Kind | None = None) -> Relation:
    """Read typed lines. `resembles` names another kind of text that the file is like."""
    notes, kinds = ["typed lines"], {True}
    grid = Grid(lambda: iter(()), (), " ", text, skipped=0)
    records = None
    if not options.separator and _ALL_SIMPLE.fullmatch(text):
        records = coded_quickly(grid, (0, 2), False, options.max_elements)
    if records is None:
        records, kinds = _parsed(_without_markers(text, notes), options, notes)
    check_size(len(records.labels), options.max_elements)
    listing = Listing(records, grid, options, resembles, Layout(grid, [], (0, 1)), is_typed=True)
    relation = listing.relation(notes, judge(listing))
    relation.directed, relation.stated = is_directed(kinds, options), bool(kinds)
    return relation


def _without_markers(text: str, notes: list[str]) -> str:
    """Drop the numbers or bullets of a list, if every statement has one and no other label does."""
    lines = [line.strip() for line in sample(text) if _is_statement(line)]
    if not lines or not all(re.match(_MARKER + r"[^\s<>-]", line) for line in lines):
        return text
    if any(re.search(rf"(?:{_SIGNS})\s*{_MARKER}", line) for line in lines):
        return text
    notes.append("list markers dropped")
    return re.sub(rf"(?m)^[ \t]*{_MARKER}", "", text)


def _parsed(text: str, options: Options, notes: list[str]) -> tuple[Records, set[bool]]:
    """The statements, and whether each of their signs is directed."""
    found = Recorder(options.max_elements)
    kinds: set[bool] = set()
    phrases: list[tuple[int, str, bool]] = []
    for number, line in enumerate(lines_of(text), 1):
        simple = None if options.separator else _SIMPLE.fullmatch(line)
        if simple:
            found.add(number, 2, simple[1], simple[2])
            kinds.add(True)
            continue
        for statement, mask in _statements(line, options):
            terms, signs = _chain(statement, mask, number, options.separator)
            on_top = len(found.codes) == 1
            heading = on_top and re.fullmatch("[A-Z][a-z]{3,}", statement)
            if not signs and len(terms[0]) == 1 and (heading or re.search(r"\s", mask)):
                phrases.append((number, statement, on_top))
                continue
            for label in chain.from_iterable(terms):
                found.codes[label]  # This numbers the labels in the order of writing.
                if not signs:
                    found.add(number, 0, label, "")
            for left, sign, right in zip(terms, signs, terms[1:], strict=False):
                kinds.add(sign not in _BOTH)
                require_memory(50 * len(left) * len(right), f"the pairs of line {number}")
                for x, y in product(*((right, left) if sign in _DOWN else (left, right))):
                    found.add(number, 2, x, y)
    _place_phrases(phrases, text, found, notes)
    return found.records(), kinds


def _statements(line: str, options: Options) -> list[tuple[str, str]]:
    """The parts between semicolons, or between commas if each has a sign, with masked copies."""
    mask = re.split(_COMMENTS[options.comments], masked(line), maxsplit=1)[0]
    if options.list_separator != "," and all(map(_SIGN.search, mask.rstrip(", \n").split(","))):
        mask = mask.replace(",", ";")
    return [(line[x.start() : x.end()], x[0]) for x in re.finditer(r"[^;\s](?:[^;]*[^;\s])?", mask)]


def _chain(
    statement: str, mask: str, number: int, list_separator: str
) -> tuple[list[list[str]], list[str]]:
    """The labels between the signs, and the signs."""
    if spaced := set(_SPACED_SIGN.findall(mask)):  # Other signs are then parts of labels.
        mask = re.sub(r"(?<=\w)<[\w:]+>", lambda generic: "x" * len(generic[0]), mask)
    signs = [sign for sign in _SIGN.finditer(mask) if not spaced or sign[0] in spaced]
    starts, ends = [0, *(x.end() for x in signs)], [*(x.start() for x in signs), len(mask)]
    terms = []
    for start, end in zip(starts, ends, strict=True):
        parts = mask[start:end].split(list_separator) if list_separator else [mask[start:end]]
        labels = []
        for part in parts:
            if not part.strip() and len(parts) == 1:
                raise InputError(f"line {number}, {excerpt(statement)}, lacks an element by a sign")
            if doubt := re.search(r",|\s(=+|\|\||~)\s", part):
                raise refusal(
                    f"line {number}, {excerpt(statement)}, has {excerpt(doubt[0].strip())}; quote "
                    f"the label that it belongs to, or read lists with {spelled('list_separator')}",
                    {"list_separator": ","},
                )
            label = statement[start : start + len(part)].strip()
            if re.search(r"\[\w+=[^][]*\]$", label):
                raise InputError(
                    f"line {number} has DOT attributes; put digraph {{ }} around the lines"
                )
            if len(label) > 2 and label[0] == label[-1] == '"':
                label = label[1:-1].replace('""', '"')
            if label:
                labels.append(label)
            start += len(part) + len(list_separator)
        terms.append(labels)
    return terms, [sign[0] for sign in signs]


def _place_phrases(
    phrases: list[tuple[int, str, bool]], text: str, found: Recorder, notes: list[str]
) -> None:
    """Take each line without a sign for a title, a lone element or a mistake."""
    if not phrases:
        return
    labels = found.codes.keys() - {""}
    spaced = any(" " in label for label in labels)
    shapes = set(map(shape, labels))
    titles = [number for number, _, on_top in phrases if on_top and labels]
    top = list(islice(lines_of(text), max(titles, default=-1) + 1))
    last_gap = max((i for i, line in enumerate(top, 1) if line.isspace()), default=0)
    skipped = []
    for number, phrase, on_top in phrases:
        if phrase in found.codes:
            continue
        words, set_apart = set(phrase.split()), number < last_gap
        is_word = phrase.isalpha()
        if is_word:
            is_title = set_apart and shape(phrase) not in shapes
        else:
            is_title = (set_apart or not spaced) and not words <= labels
        if on_top and titles and is_title:
            skipped.append(excerpt(phrase))
        elif spaced or is_word:
            found.add(number, 0, phrase, "")
        else:
            raise InputError(
                f"line {number}, {excerpt(phrase)}, has no sign such as < or ->; "
                "quote it if it is a lone element, or start it with # if it is a remark"
            )
    if skipped:
        notes.append(f"title {listed(skipped, 2)} skipped")
