"""A square table of p-values, as the graph of the pairs that a test does not tell apart.

One triangle is enough, as R's pairwise tests print it, without the first row and the last column.
"""

import re
from collections.abc import Hashable, Sequence
from decimal import Decimal
from functools import cache

import numpy as np

from linsemi._adapters.columns import MISSING, name_key
from linsemi._base import storage
from linsemi._base.memory import require_memory
from linsemi._base.structure import distinct_labels
from linsemi.errors import InputError
from linsemi.io._cells.grid import Grid, Row
from linsemi.io._cells.numbers import is_number, parse, tidy
from linsemi.io._options import Options, check_size
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt

# A cell may have a sign before its number and stars after it, as in `<0.001***`.
_CELL = re.compile(r"(?P<sign>[<>≤≥]?)=? ?(?P<number>[^*]+?) ?\**")
# Each cell sets one of these bits for its pair. If both get set, the two triangles disagree.
_SIGNIFICANT, _NOT_SIGNIFICANT = 1, 2


def read(grid: Grid, options: Options) -> Relation:
    if options.skip_rows is None:
        grid = grid.without_titles(grid.title_count())
    rows, down, across = _axes(list(grid.filled()), options)
    elements = tuple(dict.fromkeys([*across, *down]))
    n, position = len(elements), {label: i for i, label in enumerate(elements)}
    check_size(n, options.max_elements)
    require_memory(3 * n * n, f"a table of p-values for {n:,} elements")
    alpha = Decimal(str(float(options.alpha or 0)))
    verdict = cache(lambda cell: _verdict(cell, alpha))
    said = np.zeros((n, n), np.uint8)
    for (number, cells), label in zip(rows, down, strict=True):
        if len(cells) > len(across):
            raise InputError(f"{grid.place(number)} has more p-values than there are columns")
        for name, cell in zip(across, cells, strict=False):
            try:
                said[position[label], position[name]] = verdict(cell) if name != label else 0
            except InputError as error:
                place = f"{grid.place(number)}, column {excerpt(name)}"
                raise InputError(f"{place}: {excerpt(cell)} {error}") from None
    said |= said.T
    np.fill_diagonal(said, _SIGNIFICANT)
    for fault, cause in (
        (0, "no p-value"),
        (_SIGNIFICANT | _NOT_SIGNIFICANT, "p-values on both sides of alpha"),
    ):
        if (said == fault).any():
            x, y = (excerpt(elements[i]) for i in np.argwhere(said == fault)[0])
            raise InputError(f"the table has {cause} for {x} and {y}")
    notes = ["p-values", *grid.notes, f"an edge where p ≥ {alpha}"]
    return Relation(
        elements, storage.from_cells(n, lambda rows: said[rows] == _NOT_SIGNIFICANT), notes, False
    )


def is_p_value(cell: str) -> bool:
    """Whether the cell has the form of one, or is blank."""
    found = _CELL.fullmatch(tidy(cell[:100]))
    return cell.lower() in MISSING or bool(found and is_number(found["number"]))


def _axes(
    rows: list[Row], options: Options
) -> tuple[list[Row], Sequence[Hashable], Sequence[Hashable]]:
    """The rows of p-values, their labels, and the labels of the columns."""
    first, widest = rows[0][1], max(len(cells) for _, cells in rows)
    has_header = options.header
    if has_header is None:
        has_header = not first[0] or not all(map(is_p_value, first[1:])) or len(rows) > widest
    body = rows[1:] if has_header else rows
    has_corner = has_header and not first[0]
    if not (has_corner or widest > len(body) or not all(is_p_value(x[0]) for _, x in body)):
        labels = distinct_labels(map(str, first) if has_header else range(len(body)), len(body))
        return body, labels, labels
    down = distinct_labels((str(cells[0]) for _, cells in body), len(body))
    body = [(number, cells[1:]) for number, cells in body]
    if not has_header:
        return body, down, down
    names = first[1:] if has_corner or len(first) >= widest else first  # R leaves out the corner.
    # R also writes the column `model a` as `model.a`.
    spelling = {name_key(label): label for label in down}
    across = [str(x) if x in down else spelling.get(name_key(x), str(x)) for x in names]
    return body, down, distinct_labels(across, len(across))


def _verdict(cell: str, alpha: Decimal) -> int:
    """What the cell says of its pair, or 0 if it is blank."""
    if cell.lower() in MISSING:
        return 0
    found = _CELL.fullmatch(tidy(cell[:100]))
    if not found or len(cell) > 100 or not is_number(found["number"]):
        raise InputError("is not a p-value")
    p, unit = parse(found["number"], ".")
    if unit or not 0 <= p <= 1:
        raise InputError("is not a p-value, which lies between 0 and 1")
    if found["sign"] == "<" and "=" not in cell and p <= alpha:
        return _SIGNIFICANT
    if (found["sign"] in ("<", "≤") and p >= alpha) or (found["sign"] in (">", "≥") and p < alpha):
        raise InputError(f"does not say whether p is below {alpha}")
    return _NOT_SIGNIFICANT if p >= alpha else _SIGNIFICANT
