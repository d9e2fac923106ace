"""Formal contexts in Burmeister's format (.cxt). Objects are ordered by their attributes."""

import re

import numpy as np

from linsemi._base import storage
from linsemi._base.links import Cells
from linsemi._text import counted
from linsemi.errors import InputError
from linsemi.io._options import Options, check_size
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt, lines_of

_SIZE = r"[0-9]{1,9}"


def claims(text: str) -> bool:
    return bool(re.match(rf"\s*+B[ \t]*+\n(?:\s*+[^\n]++\n)?(?:\s*+{_SIZE}[ \t]*+\n){{2}}", text))


def read(text: str, options: Options) -> Relation:
    rows = [(line, row) for line, row in enumerate(map(str.strip, lines_of(text)), 1) if row]
    n, m, rows = _sizes(rows)
    check_size(n, options.max_elements)
    for line, row in rows[n + m :]:
        if len(row) != m or row.strip("Xx."):
            raise InputError(f"line {line} should be {m:,} times X or a dot, not {excerpt(row)}")
    marks = "".join(row for _, row in rows[n + m :]).encode()
    has = np.frombuffer(marks, np.uint8).reshape(n, m) != ord(".")
    # An object's attributes are among another's if it has none that the other lacks.
    lacks, sizes = (~has).T.astype(np.float32), has.sum(axis=1)

    def included(block: slice) -> Cells:
        cells: Cells = (has[block].astype(np.float32) @ lacks == 0) & (sizes[block, None] < sizes)
        return cells

    objects = tuple(name for _, name in rows[:n])
    notes = ["Burmeister context", f"objects by inclusion of {counted(m, 'attribute')}"]
    found = Relation(objects, storage.from_cells(n, included), notes, closed=True)
    if len(set(objects)) < n:
        found.elements, found.names = tuple(range(1, n + 1)), dict(enumerate(objects, 1))
        notes.append("objects numbered, since their names repeat")
    return found


def _sizes(rows: list[tuple[int, str]]) -> tuple[int, int, list[tuple[int, str]]]:
    """The numbers of objects and attributes, and the rows below them."""
    fault = "a Burmeister context starts with B, a name or none, and two numbers"
    if rows[0][1] != "B":
        raise InputError(fault)
    for start in 2, 1:  # The name may be missing, or be a number itself.
        sizes = [int(row) for _, row in rows[start : start + 2] if re.fullmatch(_SIZE, row)]
        if len(sizes) == 2:
            (n, m), rest = sizes, rows[start + 2 :]
            needed = n + m + (n if m else 0)
            if len(rest) == needed:
                return n, m, rest
            fault = (
                f"{counted(n, 'object')} and {counted(m, 'attribute')} take {needed:,} lines "
                f"of names and crosses, but the context has {len(rest):,}"
            )
    raise InputError(fault)
