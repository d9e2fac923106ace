"""A relation kept as a matrix of bits."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._base import bits
from linsemi._base.links import PAIR_BYTES, Cells, Cyclic, Indices, Links, blocks, indices
from linsemi._base.memory import require_memory
from linsemi._native.engine import core as _core
from linsemi._native.engine import sweep as _sweep


class BitLinks(Links):
    """Any relation, in n²/8 bytes. `bits.py` gives the layout."""

    sparse = False

    def __init__(self, rows: bits.Rows) -> None:
        self.n, self._rows = len(rows), rows

    def has(self, i: int, j: int) -> bool:
        return bits.has(self._rows, i, j)

    def row(self, i: int) -> list[int]:
        return bits.members(self._rows[i])

    def column(self, j: int) -> list[int]:
        found: list[int] = np.flatnonzero(self._rows[:, j >> 6] >> np.uint64(j & 63) & 1).tolist()
        return found

    def degrees(self) -> NDArray[np.int64]:
        return bits.row_counts(self._rows)

    def pairs(self) -> Indices:
        require_memory(PAIR_BYTES / 2 * self.count(), "a list of all pairs")
        found = [indices(np.add(np.argwhere(self.cells(b)), (b.start, 0))) for b in blocks(self.n)]
        return np.concatenate([np.zeros((0, 2), np.int32), *found])

    def equals(self, other: Links) -> bool:
        return other.equals(self) if other.sparse else np.array_equal(self._rows, other.bits())

    def transposed(self) -> "BitLinks":
        return BitLinks(_core.transpose(self._rows))

    def symmetric(self) -> "BitLinks":
        return BitLinks(bits.symmetric(self._rows))

    def one_way(self) -> tuple[int, int] | None:
        rows = self._rows
        # One entry settles it for an order, without the cost of transposing.
        pair = bits.first_entry(rows)
        if pair is not None and not self.has(pair[1], pair[0]):
            return pair
        return bits.first_entry(rows & ~_core.transpose(rows))

    def complement(self) -> "BitLinks":
        return BitLinks(bits.complement(self._rows))

    def meet(self, other: Links) -> "BitLinks":
        return BitLinks(self._rows & other.bits())

    def part(self, kept: Indices) -> "BitLinks":
        return BitLinks(_core.submatrix(self._rows, kept))

    def closed(self) -> "BitLinks":
        # A dense relation is usually closed already, and its tables tell so sooner than closing.
        # Every sixteenth row is enough to see whether there is more than one pair for each word.
        sample = self._rows[::16]
        if bits.count(sample) > sample.size and self.is_transitive():
            return self
        rows, cycle = _core.close(self._rows)
        if cycle:
            raise Cyclic(cycle)
        return BitLinks(rows)

    def is_transitive(self) -> bool:
        # The tables are slowest to fill when they are far from transitive, which a sample shows.
        # It compares one row in 200 with those of its first eight successors.
        rows = self._rows
        for x in range(200, len(rows), 200):
            if (rows[bits.members(rows[x])[:8]] & ~rows[x]).any():
                return False
        return self.tables.transitive

    @cached_property
    def tables(self) -> _core.Order:
        """The engine's tables of this order, which the deciders read."""
        require_memory(6 * self.n**2 / 8, f"the tables for {self.n:,} elements")
        return _core.Order(self._rows)

    def has_tables(self) -> bool:
        """Whether `tables` is already computed, and so takes no further memory."""
        return "tables" in vars(self)

    def covers(self) -> Indices:
        found = _core.covers(self._rows).reshape(-1, 2)
        return indices(found[np.lexsort(found.T[::-1])])

    def swept(self) -> tuple[_sweep.Order, Indices]:
        require_memory(self.n**2 / 4, f"the lower sets of {self.n:,} elements")
        sequence = self.extension()
        below = self.part(sequence).transposed().bits()  # Long rows may be padded.
        return _sweep.OfRows(np.ascontiguousarray(below)), sequence

    def cells(self, rows: slice = slice(None)) -> Cells:
        chosen = self._rows[rows]
        require_memory(len(chosen) * self.n, f"a matrix of {len(chosen):,} by {self.n:,} cells")
        return bits.unpack(chosen, self.n)

    def dense(self) -> "BitLinks":
        return self

    def bits(self) -> NDArray[np.uint64]:
        return self._rows

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._rows,)
