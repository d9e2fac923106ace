"""Pajek networks and projects. NetworkX's reader is not used: it misreads `*Arcslist`."""

import re
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from linsemi._text import listed
from linsemi.errors import InputError
from linsemi.io._formats.numbered import Numbered, as_matrix, real_number, statements, whole_number
from linsemi.io._options import Options
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt, lines_of, without_entities

_COMMENTS = "%#"
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
# A project file has these sections beside its network.
_BESIDE = ("partition", "vector", "permutation", "cluster", "hierarchy")
_HEADING = re.compile(r"^[ \t]*+\*(\w*+)([^\n]*+)", re.MULTILINE)
_VERTEX = re.compile(r'\s*+([^\s"]++)\s*+(?:"((?:\\"(?=[^"]*")|[^"])*+)"|(\S*+))')


class _Section(NamedTuple):
    name: str
    details: list[str]
    line: int
    body: str  # It starts within that line.


def claims(text: str) -> bool:
    start = rf"\*(?:vertices[ \t]+\d|(?:network|{'|'.join(_BESIDE)})\b[^\n]*+"
    gap = r"(?:\s++|[%#][^\n]*+)*+"
    return bool(re.match(rf"(?i){gap}{start}{gap}\*vertices\b)", text))


def read(text: str, options: Options) -> Relation:
    notes = ["Pajek"]
    vertices, *sections = _network(text, notes)
    sizes = [whole_number(cell, vertices.line) for cell in vertices.details[:2] or [""]]
    found = Numbered(sizes[0], options)
    _add_names(found, vertices)
    first_mode = sizes[-1] if sizes[-1] < found.n else 0
    if not sections:
        found.warnings.append("the network has no section of links, so it may be cut short")
    kinds, used = set(), set()
    relations: set[str] = set()
    for section in sections:
        before = len(found.sources)
        if section.name == "matrix":
            _add_matrix(found, section, first_mode)
        else:
            _add_links(found, section, relations)
        if len(found.sources) > before:
            used.add(section.name)
            kinds.add(not first_mode if section.name == "matrix" else "arcs" in section.name)
            relations.update(re.findall(r"^: ?(\d+)", " ".join(section.details)))
    if len(relations) > 1:
        found.warnings.append(
            f"the network has {len(relations):,} relations, which are read as one"
        )
    empty = {x.name[:4] for x in sections if x.name != "matrix"}
    if not kinds and len(empty) == 1:
        kinds = {empty == {"arcs"}}
    relation = found.relation_of_kinds(notes, kinds, options)
    return as_matrix(relation) if used == {"matrix"} and relation.directed else relation


def _sections(text: str) -> Iterator[_Section]:
    if (first := next(statements(text, _COMMENTS), None)) and first[1][0][0] != "*":
        raise InputError(f"line {first[0]} comes before the first Pajek heading")
    line, start = 1, 0
    for heading, following in pairwise(chain(_HEADING.finditer(text), [None])):
        assert heading
        line, start = line + text.count("\n", start, heading.start()), heading.start()
        body = text[heading.end() : following.start() if following else None]
        yield _Section(heading[1].lower(), heading[2].partition("%")[0].split(), line, body)


def _network(text: str, notes: list[str]) -> list[_Section]:
    """The section `*Vertices`, followed by the sections of links."""
    kept: list[_Section] = []
    part = "network"
    skipped: dict[str, None] = {}
    for section in _sections(text):
        if section.name in ("network", *_BESIDE):
            part = section.name
            if part != "network":
                skipped[part] = None
            elif stray := next(statements(section.body, _COMMENTS, section.line), None):
                raise InputError(f"line {stray[0]} comes before *Vertices")
        elif section.name == "vertices" and part != "network":
            continue
        elif section.name not in ("vertices", *_LINKS):
            raise InputError(f"line {section.line}: {excerpt('*' + section.name)} is not read")
        elif section.name == "vertices" and kept:
            raise InputError(f"line {section.line} starts a second network; give one at a time")
        elif section.name != "vertices" and not kept:
            raise InputError(f"line {section.line} comes before *Vertices")
        else:
            kept.append(section)
    if not kept:
        raise InputError("the Pajek file has no network with *Vertices")
    if skipped:
        notes.append(f"{listed(skipped)} left out")
    return kept


def _add_names(found: Numbered, section: _Section) -> None:
    for line, row in enumerate(lines_of(section.body), section.line):
        if row.isspace() or row.lstrip()[0] in _COMMENTS:
            continue
        if not (parts := _VERTEX.match(row)):
            raise InputError(f"line {line} should start with the number of a vertex")
        vertex = found.position(parts[1], line) + 1
        if vertex in found.names:
            raise InputError(f"line {line} describes the vertex {vertex} again")
        name = (parts[2] or parts[3] or "").replace('\\"', '"')
        found.names[vertex] = without_entities(name) if "&" in name else name


def _add_links(found: Numbered, section: _Section, relations: set[str]) -> None:
    is_list = section.name.endswith("list")
    if not is_list and found.link_plain(section.body):
        return
    negative = 0
    for line, cells in statements(section.body, _COMMENTS, section.line):
        if re.fullmatch(r"\d+:", cells[0]) and len(cells) > 1:
            relations.add(cells.pop(0)[:-1])
        if not is_list and len(cells) < 2:
            raise InputError(f"line {line} is truncated: a link has two ends")
        if is_list:  # A list has no weights, so the sign of a link stands before its vertex.
            negative += sum(cell.startswith("-") for cell in cells)
            cells = [cell.removeprefix("-") for cell in cells]
        found.link(cells[0], cells[1 : None if is_list else 2], line)
    found.doubt_negative(negative)


def _add_matrix(found: Numbered, section: _Section, first_mode: int) -> None:
    """Of a two-mode network, the rows are the first vertices and the columns are the rest."""
    height, width = first_mode or found.n, found.n - first_mode
    count = negative = 0
    for line, cells in statements(section.body, _COMMENTS, section.line):
        for k, cell in enumerate(cells, count):
            if cell != "0" and (value := real_number(cell, line)) and k < height * width:
                found.sources.append(k // width)
                found.targets.append(k % width + first_mode)
                negative += value < 0
        count += len(cells)
    if count != height * width:
        raise InputError(
            f"the matrix from line {section.line} should have {height:,} by {width:,} entries, "
            f"but has {count:,}"
        )
    found.doubt_negative(negative)
