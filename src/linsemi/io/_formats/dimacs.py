"""DIMACS graphs and the formats of the PACE challenges. Vertices are 1..n."""

import re

import numpy as np

from linsemi.errors import InputError
from linsemi.io._formats.numbered import Numbered, line_at, statements, whole_number
from linsemi.io._options import Options
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt, lines_of

_DIRECTED = ("sp", "max", "min", "asn", "arc", "arcs", "dag", "digraph")
_NOT_GRAPHS = ("cnf", "wcnf", "sat", "hs", "htd")
_GAP = r"(?:\s++|[c%#][^\n]*+)*+"
_LISTS_HEADER = re.compile(r"\s*(?:%[^\n]*\n\s*)*+([1-9][0-9]{0,17}) ([0-9]{1,18}) 0 *\n")


def claims(text: str) -> bool:
    return bool(re.match(rf"{_GAP}p[ \t]+[A-Za-z_]+[ \t]+\d+[ \t]+\d", text)) or _is_lists(text)


def read(text: str, options: Options) -> Relation:
    if header := _LISTS_HEADER.match(text):
        return _read_lists(text, header, options)
    head = re.match(rf"{_GAP}([^\n]*){_GAP}", text)
    assert head
    line = line_at(text, head.start(1))
    mark, *problem = head[1].split() or [""]
    if mark != "p" or len(problem) < 3:
        raise InputError(f"line {line} should be the problem line, such as: p edge 5 6")
    kind, sizes = problem[0].lower(), [whole_number(x, line) for x in problem[1:]]
    if kind in _NOT_GRAPHS:
        raise InputError(f"this DIMACS file is of the kind {excerpt(kind)}, which is not a graph")
    # The crossing-number challenge counts two sides, and may list the vertices before the edges.
    two_sides = kind == "ocr" and len(sizes) > 2
    n, m = (sizes[0] + sizes[1], sizes[2]) if two_sides else sizes[:2]
    found = Numbered(n, options)
    marks = _add_edges(found, text[head.end() :], line_at(text, head.end()), two_sides)
    # Some files list each edge both ways and count it once.
    count = len(found.sources)
    if m != count and m != _distinct_edges(found):
        raise InputError(f"the problem line announces {m:,} edges, but the file has {count:,}")
    kinds = {mark == "a" or (not mark and kind in _DIRECTED) for mark in marks or {""}}
    return found.relation_of_kinds([f"DIMACS ({kind})"], kinds, options)


def _add_edges(found: Numbered, body: str, first: int, two_sides: bool) -> set[str]:
    """Add the edges, and return the letters that they start with, with "" for none."""
    for mark in ("e", "a", ""):
        if found.link_plain(body, mark):
            return {mark}
    marks = set()
    for line, cells in statements(body, "c%#", first):
        if cells[0] in ("n", "v", "d", "x") or (two_sides and len(cells) == 1):
            continue
        marks.add(cells.pop(0) if cells[0] in ("e", "a") else "")
        if len(cells) < 2:
            raise InputError(f"line {line} is truncated: an edge has two ends")
        found.link(cells[0], cells[1:2], line)
    return marks


def _distinct_edges(found: Numbered) -> int:
    low, high = np.sort(np.array([found.sources, found.targets], np.int64), axis=0)
    return len(np.unique(low * found.n + high))


def _is_lists(text: str) -> bool:
    """Whether the text is `n m 0` and then lists of m successors in all, as in PACE 2022."""
    if not (header := _LISTS_HEADER.match(text)):
        return False
    n, m, body = int(header[1]), int(header[2]), text[header.end() :]
    lengths = [len(cells) for _, cells in statements(body, "c%#")]
    if sum(lengths) != m or len(lengths) > n:
        return False
    if set(lengths) != {3}:
        return True
    # Rows of three may be pairs with weights, unless all are vertices and the lines add up too.
    cells = {cell for _, row in statements(body, "%") for cell in row}
    in_range = all(re.fullmatch("[1-9][0-9]{0,17}", x) and int(x) <= n for x in cells)
    return in_range and (len(lengths) > 2 or body.count("\n") >= n)


def _read_lists(text: str, header: re.Match[str], options: Options) -> Relation:
    found, m = Numbered(int(header[1]), options), int(header[2])
    vertex = 0
    for line, row in enumerate(lines_of(text[header.end() :]), line_at(text, header.end())):
        if not row.startswith("%"):
            vertex += 1
            if cells := row.split():
                found.link(str(vertex), cells, line)
    count = len(found.sources)
    if count != m:
        raise InputError(f"the header announces {m:,} arcs, but the file has {count:,}")
    return found.relation(["PACE lists of successors"])
