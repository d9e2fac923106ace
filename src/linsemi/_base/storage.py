"""Making a `Links`. This is the one place that chooses how a relation is kept."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._base import arcs, bits
from linsemi._base.dense import BitLinks
from linsemi._base.lines import LineLinks, lines_or_matrix
from linsemi._base.links import Cells, Indices, Links, blocks, indices
from linsemi._base.sorting import dense_ranks, sorted_positions
from linsemi._base.sparse import UnsortedLinks
from linsemi._native.engine import core as _core
from linsemi._native.engine import sparse as _sparse


def from_pairs(
    n: int, sources: Iterable[int] | NDArray[Any], targets: Iterable[int] | NDArray[Any]
) -> Links:
    """The pairs (sources[k], targets[k]), without loops and repeats."""
    tails, heads = (
        np.asarray(x, np.int32) if isinstance(x, np.ndarray) else indices(x)
        for x in (sources, targets)
    )
    if arcs.suits_lists(n, len(tails)):
        return UnsortedLinks(n, tails, heads)
    return BitLinks(_core.from_pairs(n, indices(tails), indices(heads)))


def from_cells(n: int, cells: Callable[[slice], Cells]) -> Links:
    """The relation with `cells(rows)` true, off the diagonal. Slices are asked for in order."""
    rows = bits.zeros(n)
    for block in blocks(n):
        bits.pack_into(rows[block], cells(block))
    return BitLinks(bits.clear_diagonal(rows))


def from_rows(n: int, cells: Iterable[Cells]) -> Links:
    """The relation with at most n given rows, each at most n long. What is missing is false."""
    rows = bits.zeros(n)
    for i, row in enumerate(cells):
        bits.pack_into(rows[i], row)
    return BitLinks(bits.clear_diagonal(rows))


def from_bits(rows: bits.Rows) -> Links:
    """The inverse of `Links.bits`."""
    return BitLinks(rows)


def from_masks(masks: Sequence[int]) -> Links:
    """The inverse of `Links.masks`."""
    rows = bits.zeros(len(masks))
    for row, mask in zip(rows, masks, strict=True):
        row[:] = np.frombuffer(mask.to_bytes(row.nbytes, "little"), dtype=np.uint64)
    return BitLinks(rows)


def from_lines(lines: Iterable[NDArray[Any]]) -> Links:
    """The order with x < y when x is wholly left of y on every line, each of shape (n, 2)."""
    return lines_or_matrix(LineLinks.of(lines))


def from_intervals(low: Indices, high: Indices) -> Links:
    """The order with x < y when `high[x] < low[y]`."""
    return from_lines([np.stack([low, high], axis=1)])


def from_criteria(columns: list[Indices]) -> Links:
    """Pareto dominance: x < y if y is nowhere smaller than x, and larger in some column.

    Each column becomes a line of points. Its ties are broken lexicographically by all columns,
    which keeps a dominated row first. Equal rows get one order on the first line and the opposite
    one on the others, so they are incomparable.
    """
    if len(columns) == 1:
        return from_intervals(columns[0], columns[0])
    whole_row = dense_ranks(*columns)
    sequences = [sorted_positions(whole_row)]
    for column in columns[1:]:
        sequences.append(len(column) - 1 - sorted_positions(column[::-1], whole_row[::-1]))
    points = map(arcs.inverse, sequences)
    return lines_or_matrix(LineLinks(np.stack([x, x], axis=1) for x in points))


def numbered_integers(values: NDArray[Any]) -> tuple[NDArray[Any], Indices]:
    """The distinct integers in order of first mention, and the position of each value among them.

    The positions have the shape of `values`.
    """
    # Large unsigned values wrap round to negative ones here, and back again at the end.
    kind = np.int32 if values.dtype == np.int32 else np.int64
    distinct, positions = _sparse.numbered(np.ascontiguousarray(values, dtype=kind).ravel())
    return distinct.astype(values.dtype, copy=False), positions.reshape(values.shape)
