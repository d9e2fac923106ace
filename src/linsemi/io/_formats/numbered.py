"""What the formats with the vertices 1..n share."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from linsemi._text import counted
from linsemi.errors import InputError
from linsemi.io._options import Options, check_size
from linsemi.io._relation import Collector, Relation, relation_of_pairs
from linsemi.io._source import excerpt, lines_of


class Numbered(Collector):
    """Gathers pairs of the vertices 1..n, which take no room until the end."""

    def __init__(self, n: int, options: Options) -> None:
        check_size(n, options.max_elements)
        super().__init__(options.max_elements)
        self.n = n

    def position(self, cell: str, line: int) -> int:
        vertex = whole_number(cell, line)
        if not 1 <= vertex <= self.n:
            raise InputError(f"line {line} has the vertex {vertex}, but vertices are 1 to {self.n}")
        return vertex - 1

    def link(self, source: str, targets: list[str], line: int) -> None:
        self.sources.extend([self.position(source, line)] * len(targets))
        self.targets.extend([self.position(target, line) for target in targets])

    def link_all(self, sources: NDArray[np.integer], targets: NDArray[np.integer]) -> None:
        """Add many pairs of positions at once."""
        self.sources.frombytes(sources.astype(np.intc).tobytes())
        self.targets.frombytes(targets.astype(np.intc).tobytes())

    def link_plain(self, text: str, mark: str = "") -> bool:
        """Add all pairs at once, if each line is the mark, two vertices and perhaps more.

        Otherwise nothing is added, and going line by line finds what else there is.
        """
        start = rf"[ \t]*+{mark}[ \t]" if mark else ""
        line = start + r"(?:[ \t]*+[0-9]{1,9}+(?![^ \t\n])){2}[^\n]*+"
        if not re.fullmatch(rf"\n*+(?:{line}\n*+)++", text):
            return False
        columns = (1, 2) if mark else (0, 1)
        ends = np.loadtxt(lines_of(text), np.int32, comments=None, usecols=columns, ndmin=2) - 1
        if ends.min() < 0 or ends.max() >= self.n:
            return False
        self.link_all(*ends.T)
        return True

    def doubt_negative(self, count: int) -> None:
        if count:
            how_many = counted(count, "negative entry", "negative entries")
            self.warnings.append(f"{how_many} counted like the positive ones")

    def relation(self, notes: list[str], directed: bool = True, stated: bool = True) -> Relation:
        elements = tuple(range(1, self.n + 1))
        found = relation_of_pairs(
            elements, np.asarray(self.sources), np.asarray(self.targets), notes
        )
        found.directed, found.stated = directed, stated
        found.names, found.warnings = self.names, self.warnings
        return found


def as_matrix(relation: Relation) -> Relation:
    """A matrix does not say whether it is directed. A symmetric one with an entry is a graph."""
    if relation.links.one_way() is None:
        relation.stated = relation.links.count() > 0
        relation.directed = not relation.stated
    return relation


def whole_number(cell: str, line: int) -> int:
    if not cell.isdecimal() or len(cell) > 100:
        raise InputError(f"line {line} has {excerpt(cell)} where a whole number belongs")
    return int(cell)


def real_number(cell: str, line: int) -> float:
    if not re.fullmatch(r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[dDeE][+-]?[0-9]++)?", cell):
        raise InputError(f"line {line} has {excerpt(cell)} where a number belongs")
    return float(cell.lower().replace("d", "e"))  # Fortran writes 1D0 for 1E0.


def statements(text: str, comments: str = "", first: int = 1) -> Iterator[tuple[int, list[str]]]:
    """The number and the words of each line that is not blank and starts with no comment sign."""
    for line, cells in enumerate(map(str.split, lines_of(text)), first):
        if cells and cells[0][0] not in comments:
            yield line, cells


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
