"""Matrix Market, as NIST defines it. An entry other than 0 in row i and column j means i < j."""

import re

import numpy as np
from numpy.typing import NDArray

from linsemi._text import counted
from linsemi.errors import InputError
from linsemi.io._formats.numbered import (
    Numbered,
    as_matrix,
    line_at,
    real_number,
    statements,
    whole_number,
)
from linsemi.io._options import Options
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt, lines_of
from linsemi.io._spelling import spelled

_VALUES = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}
_SYMMETRIES = ("general", "symmetric", "hermitian", "skew-symmetric")
_GAP = r"(?:\s++|%[^\n]*+)*+"


def claims(text: str) -> bool:
    return bool(re.match(r"(?i)\s*+%%? ?MatrixMarket[ \t]+(?:matrix|vector)\b", text))


def read(text: str, options: Options) -> Relation:
    head = re.match(rf"(?i)\s*+%%? ?MatrixMarket([^\n]*+){_GAP}([^\n]*+){_GAP}", text)
    if not head:
        raise InputError("a Matrix Market file starts with %%MatrixMarket")
    listed, values, symmetry = _banner(head[1], options)
    n, *announced = _sizes(head[2], line_at(text, head.start(2)), listed)
    found = Numbered(n, options)
    places = 2 if listed else 0
    entries = _entries(text[head.end() :], line_at(text, head.end()), found, places, values)
    left_out = 1 if symmetry == "skew-symmetric" else 0  # Such a matrix stores no diagonal.
    stored = n * n if symmetry == "general" else n * (n + 1) // 2 - left_out * n
    expected = announced[0] if listed else stored
    if len(entries) != expected:
        raise InputError(f"the matrix should have {expected:,} entries, but has {len(entries):,}")
    numbers = entries[:, places:]
    kept = np.flatnonzero(numbers.any(axis=1)) if values else np.arange(len(entries))
    if listed:
        rows, columns = entries[kept, :2].astype(np.int64).T - 1
    elif symmetry == "general":  # An array goes column by column.
        columns, rows = np.divmod(kept, max(n, 1))
    else:
        columns, rows = (x[kept] for x in np.triu_indices(n, left_out))
    found.link_all(rows, columns)
    notes = [f"Matrix Market ({symmetry})"]
    if listed and (zeros := len(entries) - len(kept)):
        notes.append(f"{counted(zeros, 'stored zero')} ignored")
    is_pair = rows != columns
    found.doubt_negative(int(np.count_nonzero((numbers[kept, :1] < 0).any(axis=1) & is_pair)))
    if symmetry == "general":
        return as_matrix(found.relation(notes))
    # SciPy calls a matrix symmetric if it is, as that of an antichain is too.
    has_pairs = bool(is_pair.any())
    if not has_pairs and options.directed is None:
        found.warnings.append(
            "the symmetric matrix has no pairs, and is read as a graph without edges; "
            f"if it is an antichain, use {spelled('directed', True)}"
        )
    return found.relation(notes, directed=False, stated=has_pairs)


def _banner(banner: str, options: Options) -> tuple[bool, int, str]:
    """Whether entries come with their places, how many numbers each is, and the symmetry."""
    words = banner.lower().split()
    choices = (("matrix",), ("coordinate", "array"), tuple(_VALUES), _SYMMETRIES)
    for word, known in zip(words + [""] * 4, choices, strict=False):
        if word not in known:
            raise InputError(
                f"the Matrix Market header has {excerpt(word)} in place of {' or '.join(known)}"
            )
    _, layout, field, symmetry = words[:4]
    if (layout, field) == ("array", "pattern"):
        raise InputError(
            "the Matrix Market header says array and pattern, which exclude each other"
        )
    if symmetry == "skew-symmetric" and options.directed is not False:
        raise InputError(
            "the matrix is skew-symmetric, and nothing says which sign means less; save its "
            f"positive entries alone, or take all as edges with {spelled('directed', False)}"
        )
    return layout == "coordinate", _VALUES[field], symmetry


def _sizes(row: str, line: int, listed: bool) -> list[int]:
    """The size n, and the number of entries if they are listed."""
    sizes = [whole_number(cell, line) for cell in row.split()]
    if len(sizes) != (3 if listed else 2):
        wanted = "the rows, the columns and entries" if listed else "the rows, the columns"
        raise InputError(f"line {line} should count {wanted}")
    if sizes[0] != sizes[1]:
        raise InputError(f"the matrix is {sizes[0]:,} by {sizes[1]:,}, but it must be square")
    return sizes[1:]


def _entries(
    body: str, first: int, found: Numbered, places: int, values: int
) -> NDArray[np.float64]:
    """A row of numbers for each entry."""
    real = r"[+-]?[0-9]{1,99}+(?:\.[0-9]*+)?+(?:[eE][+-]?[0-9]{1,2}+)?+"
    plain = r"[ \t]++".join(["[0-9]{1,9}+"] * places + [real] * values)
    if re.fullmatch(rf"(?:[ \t]*+{plain}[ \t]*+(?:\n++|\Z))++", body):
        entries = np.loadtxt(lines_of(body), ndmin=2)
        if ((entries[:, :places] >= 1) & (entries[:, :places] <= found.n)).all():
            return entries
    numbers: list[float] = []
    for line, cells in statements(body, "%", first):
        if len(cells) != places + values:
            raise InputError(
                f"line {line} has {counted(len(cells), 'number')}, "
                f"but by the header an entry has {places + values}"
            )
        numbers += [found.position(cell, line) + 1 for cell in cells[:places]]
        numbers += [real_number(cell, line) for cell in cells[places:]]
    return np.array(numbers, np.float64).reshape(-1, places + values)
