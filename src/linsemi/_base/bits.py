"""Square boolean matrices as rows of packed bits.

Entry (i, j) is bit j % 64 of `rows[i, j // 64]`. Bits past the last column are zero.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._base.memory import require_memory
from linsemi._native.engine import core as _core

Rows: TypeAlias = NDArray[np.uint64]


def zeros(n: int) -> Rows:
    require_memory(n * n / 8, f"the matrix of {n:,} elements")
    return np.zeros((n, (n + 63) // 64), dtype=np.uint64)


def pack_into(rows: Rows, cells: NDArray[np.bool_]) -> None:
    packed = np.packbits(cells, axis=-1, bitorder="little")
    rows.view(np.uint8)[..., : packed.shape[-1]] = packed


def unpack(rows: Rows, n: int) -> NDArray[np.bool_]:
    """One row, or several, as booleans."""
    return np.unpackbits(rows.view(np.uint8), axis=-1, count=n, bitorder="little").view(np.bool_)


def has(rows: Rows, i: int, j: int) -> bool:
    return bool(int(rows[i, j >> 6]) >> (j & 63) & 1)


def members(row: Rows) -> list[int]:
    found: list[int] = np.flatnonzero(unpack(row, 64 * len(row))).tolist()
    return found


def first_entry(rows: Rows) -> tuple[int, int] | None:
    """The first true entry, row by row, or None if there is none."""
    nonempty = np.flatnonzero(rows.any(axis=1))
    if len(nonempty) == 0:
        return None
    i = nonempty.item(0)
    return i, members(rows[i])[0]


def row_counts(rows: Rows) -> NDArray[np.int64]:
    counts: NDArray[np.int64] = np.bitwise_count(rows).sum(axis=1, dtype=np.int64)
    return counts


def count(rows: Rows) -> int:
    return int(row_counts(rows).sum())


def clear_diagonal(rows: Rows) -> Rows:
    i = np.arange(len(rows), dtype=np.uint64)
    rows[i, i // 64] &= ~(np.uint64(1) << i % 64)
    return rows


def complement(rows: Rows) -> Rows:
    """All the entries off the diagonal that `rows` lacks."""
    result = ~rows
    padding = -len(rows) % 64
    if padding:
        result[:, -1] &= ~np.uint64(0) >> np.uint64(padding)
    return clear_diagonal(result)


def symmetric(rows: Rows) -> Rows:
    result = _core.transpose(rows)
    result |= rows
    return result
