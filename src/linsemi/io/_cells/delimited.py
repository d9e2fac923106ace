"""Text whose cells are separated by commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice

from linsemi._adapters.columns import SAMPLED_ROWS, arrow_ends, is_column_name, name_key
from linsemi._text import counted
from linsemi.errors import InputError
from linsemi.io._cells.grid import Grid, Row, column_list
from linsemi.io._doubts import Doubt
from linsemi.io._options import Options
from linsemi.io._source import excerpt, lines_of

_NAMES = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar", ":": "colon", " ": "space"}
_ALIGNED = "  "  # This delimiter stands for two or more spaces.
_GROUP = r'"(?:[^"\n]|"")*"|\([^()\n]*\)|\[[^][\n]*\]|\{[^{}\n]*\}'
_TOKEN = re.compile(rf"""(?:'[^'\n]*'(?!\S)|(?:{_GROUP}|\S)+)""")
_QUOTED_CELL = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"(?![^\s,;|])')  # It may span lines.
_SPECIAL_MARKS = "\"'([{#"
_SPECIAL = re.compile(f"[{re.escape(_SPECIAL_MARKS)}]")
_SEP_LINE = re.compile(r'\s*"?sep=([^\n])"?[^\w\n]*(?=\n|$)', re.IGNORECASE)
# A line that starts `#x` is a comment unless it has a delimiter or a second label like `#y`.
_COMMENT = r"[ \t]*(?:[#%]+(?: [^\n]*)?|##[^\n]*|#(?!\S++ ++#\S)[^,;|\t\n]*|// [^\n]*)"
_IS_COMMENT, _TRAILING_COMMENT = re.compile(_COMMENT), re.compile(r"\s# .*")
_COMMENT_MARKS = ("#", "%", "// ")
# This line stands under the header of a Markdown table.
_RULE = re.compile(r"^\|? ?:?-{3}[-:|+ ]*$", re.MULTILINE)
_ROWS_AT_ONCE = 256  # So few lists are freed again before the garbage collector looks at them.
_SAMPLE_WIDTH = 2000  # Only so many characters of a line are searched for its delimiter.


def masked(line: str) -> str:
    """The line with whatever is quoted or in brackets overwritten by letters."""
    return re.sub(_GROUP, lambda group: "x" * len(group[0]), line)


def sample(text: str) -> list[str]:
    """The starts of the first lines that are neither blank nor comments, masked."""
    for count in 2 * SAMPLED_ROWS, 20 * SAMPLED_ROWS:  # The second try is for a long preamble.
        head = "\n".join(
            line[:_SAMPLE_WIDTH].strip(" \n") for line in islice(lines_of(text), count)
        )
        if '"' in head:
            head = _QUOTED_CELL.sub(lambda cell: cell[0].replace("\n", " "), head)
        lines = (x for x in head.split("\n") if x.strip() and not _IS_COMMENT.fullmatch(x))
        kept = list(islice(lines, SAMPLED_ROWS))
        if len(kept) == SAMPLED_ROWS:
            break
    return [_TRAILING_COMMENT.sub("", masked(line)) for line in kept]


def grid_of(text: str, options: Options) -> Grid:
    """Find the delimiter, blank the comments, and return the rows with their line numbers."""
    delimiter = options.delimiter or ("\t" if options.format == "tsv" else None)
    declared = _SEP_LINE.match(text)  # Excel honours a first line such as `sep=;`.
    if declared:
        delimiter = delimiter or declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    text = _with_header_uncommented(text, options)
    delimiter = _character(delimiter) if delimiter else _detect(text, options.list_separator)
    if delimiter in ("|", " ", _ALIGNED) and "---" in text:
        text = _RULE.sub("", text, count=1)
    notes = [f"{_NAMES.get(delimiter[0], excerpt(delimiter))}-separated"]
    doubts: tuple[str, ...] = ()
    if options.comments is not False and any(mark in text for mark in _COMMENT_MARKS):
        whole = text
        text, doubts = _without_comments(whole, delimiter, options)
        if text != whole:
            notes.append("comments skipped")
    if delimiter == _ALIGNED:
        rows, skipped = partial(_spaced_rows, text, _split_aligned), None
    elif delimiter == " ":
        rows, skipped = partial(_spaced_rows, text, _splitter(text, options.comments)), 0
    else:
        rows, skipped = partial(_csv_rows, text, delimiter), 0
    return Grid(rows, tuple(notes), delimiter[0], text, skipped, doubts=doubts)


def _with_header_uncommented(text: str, options: Options) -> str:
    """NumPy and others write the header as a comment. It shows by the wanted column names."""
    wanted = options.dominance or options.intervals or options.margin or options.columns
    top = re.match(r"\s*+(?:(#)([^\n]*+)\n\s*+)++([^\n]*)", text)
    if not (top and wanted):
        return text
    names = {name_key(name.split(":")[0]) for name in column_list(wanted) if not name.isdecimal()}
    comment, following = (set(map(name_key, re.split(r'[\s,;|"]', top[i]))) for i in (2, 3))
    if names and names <= comment and not names & following:
        return text[: top.start(1)] + text[top.end(1) :]
    return text


def _character(name: str) -> str:
    character = ({v: k for k, v in _NAMES.items()} | {r"\t": "\t"}).get(name, name)
    if len(character) != 1 or character in '"\r\n':
        raise InputError(f"the delimiter must be one character, tab or space, not {excerpt(name)}")
    return character


def _detect(text: str, list_separator: str | None) -> str:
    """The delimiter that most lines have. A space wins only where no mark separates the cells."""
    lines = sample(text)
    if lines and all(re.match(r"[^,;\t:]+:( |$)", line) for line in lines):
        return ":"
    using = {mark: [x for x in lines if _separates(mark, x)] for mark in "\t;,|"}
    if list_separator in using and any(
        2 * len(found) > len(lines) for mark, found in using.items() if mark != list_separator
    ):
        del using[list_separator]
    elif "," in using:
        using[","] = [x for x in using[","] if not _has_decimal_commas(x)]
    best = max(using, key=lambda mark: len(using[mark]))
    spaced = [x for x in lines if best not in x and " " in x]
    if not using[best]:
        present = [mark for mark in "\t;,|" if any(mark in line for line in lines)]
        if present and not spaced:
            return present[0]
        return _ALIGNED if _is_aligned(lines) else " "
    if spaced[:1] == lines[:1] and _is_header_of(lines[0].split(), using[best][0].split()):
        return " "
    if len(spaced) > len(using[best]) and not arrow_ends(using[best][0].split(best)):
        return " "
    heads = {line.split()[0] for line in lines if line.split()}
    if best == list_separator and any(set(line.split()) <= heads for line in spaced):
        return " "
    if best == "\t" and set(spaced) & set(lines[1:]) and not any(" " in x for x in using[best]):
        return " "  # Tabs and spaces are mixed, and no label has a space.
    return best


def _is_header_of(first: list[str], row: list[str]) -> bool:
    return len(first) == len(row) and all(map(is_column_name, first[:2]))


def _separates(mark: str, line: str) -> bool:
    """Whether the mark divides the line into cells, and does not just end or pad them."""
    if mark == "\t":
        return "\t" in line.strip() and not re.search(r"[,;]\t", line)
    if mark == ",":
        return mark in line
    return mark in line.rstrip(mark) or (mark in line and not re.search("[, ]", line))


def _has_decimal_commas(line: str) -> bool:
    """Whether the line has other separators, and commas only within numbers."""
    if not re.search(r"[;\t| ]", line):
        return False
    cells = re.split(r"[;\t|]" if re.search(r"[;\t|]", line) else " +", line)
    enough = len(cells) > (1 if re.search(r"[;\t|]", line) else 2)
    return enough and all(re.fullmatch(r"[^,]*| *[-+]?[\d.]+,[\deE+-]+[ %]*", x) for x in cells)


def _is_aligned(lines: list[str]) -> bool:
    """Whether wide gaps make columns of labels that have single spaces in them."""
    wide = {len(_split_aligned(line)) for line in lines}
    return len(wide) == 1 and wide != {1} and len({len(line.split()) for line in lines}) > 1


def _split_aligned(line: str) -> list[str]:
    return [_unquoted(cell) for cell in re.split(r"\s{2,}", line.strip())]


def _without_comments(text: str, delimiter: str, options: Options) -> tuple[str, tuple[str, ...]]:
    """The text with its comments blanked, and a doubt if one of them may be a row."""
    comment = r"(?:^|(?<=[ \t]))#[^\n]*" if options.comments else f"^{_COMMENT}$"
    # Most often all marks are at the top. A quote that is open at the last one ends at the next.
    last = max(map(text.rfind, _COMMENT_MARKS))
    end = text.find("\n", max(last, text.find('"', last))) + 1 or len(text)
    is_like_a_row = _row_test(text, delimiter)
    suspects: list[re.Match[str]] = []

    def blanked(found: re.Match[str]) -> str:
        if found["quoted"]:
            return found[0]
        if not options.comments and is_like_a_row(found):
            if options.table_rules and found[0].lstrip().startswith("%"):
                return found[0]  # It is a label such as `% clay`.
            suspects.append(found)
        return ""

    text = (
        re.sub(rf'(?m)(?P<quoted>(?<![^\s,;|"])"[^"]*")|{comment}', blanked, text[:end])
        + text[end:]
    )
    if not suspects:
        return text, ()
    first = suspects[0]
    number = first.string.count("\n", 0, first.start()) + 1
    doubt = (
        f"line {number}, {excerpt(first[0])}, has the cells of a row, but is taken for a comment"
    )
    if len(suspects) > 1:
        doubt += f", as are {counted(len(suspects) - 1, 'more line')}"
    return text, (Doubt(doubt, {"comments": False}, {"comments": True}),)


def _row_test(text: str, delimiter: str) -> Callable[[re.Match[str]], bool]:
    """A test of whether a comment is split like the rows, and lies among them or has a number."""

    def form(line: str) -> tuple[int, bool]:
        if delimiter.isspace() and delimiter != "\t":
            return len(line.split()), bool(re.match(r"\W+ ", line))
        return len(line.split(delimiter)), delimiter + " " in line

    forms = Counter(map(form, sample(text[: _SAMPLE_WIDTH * 10])))
    usual = {x for x, count in forms.items() if x[0] > 1 and 4 * count >= forms.total()}
    top = re.match(rf"(?:(?:{_COMMENT})?[ \t]*\n)*+", text)

    def is_like_a_row(comment: re.Match[str]) -> bool:
        line = masked(comment[0][:_SAMPLE_WIDTH].strip(" "))
        has_number = delimiter != " " and re.search(re.escape(delimiter) + r" ?-?\.?\d", line)
        return form(line) in usual and bool(has_number or (top and comment.start() > top.end()))

    return is_like_a_row


def _csv_rows(text: str, delimiter: str) -> Iterator[Row]:
    # The csv module ends an open quote silently at the end of the text, so the end is watched for.
    ended = False

    def end() -> Iterator[str]:
        nonlocal ended
        ended = True
        yield from ()

    reader = csv.reader(chain(lines_of(text), end()), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if ended:
                raise InputError(f"line {number} opens a quote that is never closed")
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {number} has an unclosed quote or a huge cell: {error}") from None


def _splitter(text: str, comments: bool | None) -> Callable[[str], list[str]]:
    """A function that splits a line at spaces, but not within quotes or brackets."""

    def split(line: str) -> list[str]:
        if not _SPECIAL.search(line):
            return line.split()
        cells = _TOKEN.findall(line)
        if comments is None and "#" in cells:
            del cells[cells.index("#") :]
        return [_unquoted(cell) for cell in cells]

    return split if any(mark in text for mark in _SPECIAL_MARKS) else str.split


def _unquoted(cell: str) -> str:
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'":
        return cell[1:-1].replace('""', '"')
    return cell


def _spaced_rows(text: str, split: Callable[[str], list[str]]) -> Iterator[Row]:
    return enumerate(map(split, lines_of(text)), 1)


def even_columns(grid: Grid, width: int) -> list[list[str]] | None:
    """The untrimmed columns, if each line is a row of so many cells. No loop is over the rows."""
    if grid.skipped is None or grid.delimiter in ("", " "):
        return None
    lines = islice(lines_of(grid.text.rstrip("\n")), grid.skipped, None)
    reader = csv.reader(lines, delimiter=grid.delimiter, skipinitialspace=True, strict=True)
    columns: list[list[str]] = [[] for _ in range(width)]
    try:
        while rows := list(islice(reader, _ROWS_AT_ONCE)):
            for column, cells in zip(columns, zip(*rows, strict=True), strict=True):
                column += cells
    except (csv.Error, ValueError):  # Going row by row will name the cause.
        return None
    return columns if len(columns[0]) == reader.line_num > 0 else None
