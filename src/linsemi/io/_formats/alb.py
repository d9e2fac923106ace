"""Assembly lines, in the tagged .alb files and in Scholl's older .in2. `i,j` means i < j."""

import re
from collections.abc import Iterator

from linsemi.errors import InputError
from linsemi.io._doubts import Doubt
from linsemi.io._formats.numbered import Numbered, statements, whole_number
from linsemi.io._options import Options
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt

_Rows = list[tuple[int, str]]
_COUNT, _PAIRS = "<number of tasks>", "<precedence relations>"
_END = "-1,-1"
_SURELY_TIMES = 5  # Fewer numbers than this above the pairs may be lone elements.


def claims(text: str) -> bool:
    if re.match(r"\s*+<[A-Za-z ]++>[ \t]*+\n", text):
        return _COUNT in text[:5000].lower()
    start = re.match(r"\s*+(\d{1,9})[ \t]*+\n((?:\s*+\d++[ \t]*+\n)++)\s*+-?\d++ ?, ?-?\d", text)
    if not start or int(start[1]) != len(start[2].split()):
        return False
    if _END in text:
        return True
    # Without the end mark, numbers that all differ may be lone elements above a list of pairs.
    n, times = int(start[1]), start[2].split()
    in_pairs = set(re.findall(r"\d+", text[start.end(2) :]))
    return n >= _SURELY_TIMES and (len(set(times)) < n or len(in_pairs) == n)


def read(text: str, options: Options) -> Relation:
    rows = [(line, " ".join(cells)) for line, cells in statements(text)]
    tagged = rows[0][1].startswith("<")
    sections = _tagged(rows) if tagged else _untagged(rows)
    for tag in (_COUNT, _PAIRS):
        if tag not in sections:
            raise InputError(f"the ALB file has no section {tag}")
    if len(sections[_COUNT]) != 1:
        raise InputError(f"the section {_COUNT} must hold one number")
    line, count = sections[_COUNT][0]
    found = Numbered(whole_number(count, line), options)
    for line, row in sections[_PAIRS]:
        ends = re.split(" ?, ?| ", row)
        if len(ends) != 2:
            raise InputError(f"line {line} should be two tasks, such as 1,2, not {excerpt(row)}")
        found.link(ends[0], ends[1:], line)
    if tagged and "<end>" not in sections:
        found.warnings.append("the ALB file has no <end>, so it may be cut short")
    times = {row for _, row in rows[: len(rows) - len(sections[_PAIRS])]}
    if not (tagged or options.format or _END in text) and len(times) > int(count):
        doubt = "the numbers above the pairs are taken for a count and times, not for elements"
        found.warnings.append(Doubt(doubt, {"format": "alb"}))
    return found.relation(["assembly line (ALB)" if tagged else "assembly line (IN2)"])


def _tagged(rows: _Rows) -> dict[str, _Rows]:
    sections: dict[str, _Rows] = {}
    current: _Rows = []
    for line, row in rows:
        if "<end>" in sections:
            raise InputError(f"line {line} comes after <end>; give one assembly line at a time")
        if not row.startswith("<"):
            current.append((line, row))
        elif row.lower() in sections or not row.endswith(">"):
            raise InputError(f"line {line} has {excerpt(row)}, which does not start a new section")
        else:
            current = sections[row.lower()] = []
    return sections


def _untagged(rows: _Rows) -> dict[str, _Rows]:
    """The number of tasks, a time for each, the pairs, and perhaps an end mark."""
    n = whole_number(rows[0][1], rows[0][0])
    for line, time in rows[1 : n + 1]:
        whole_number(time, line)
    if len(rows) <= n:
        raise InputError(f"the file announces {n:,} tasks, but has {len(rows) - 1:,} times")
    return {_COUNT: rows[:1], _PAIRS: list(_before_end(rows[n + 1 :]))}


def _before_end(rows: _Rows) -> Iterator[tuple[int, str]]:
    """Scholl's files name their source below the end mark."""
    ended = False
    for line, row in rows:
        if row.replace(" ", "") == _END:
            ended = True
        elif not ended:
            yield line, row
        elif re.fullmatch(r"[\d, ]+", row):
            raise InputError(f"line {line} has numbers after the end mark {_END}")
