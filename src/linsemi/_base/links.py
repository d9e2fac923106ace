"""The interface to a stored relation on the positions 0..n-1.

A `Links` is a matrix of bits (`dense.py`), adjacency lists (`sparse.py`), or lines of intervals
(`lines.py`), and `storage.py` chooses among them. The layers above ask it for neighbours, covers
and parts. Only an algorithm that is written for one storage needs to know which it is.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._base import masks
from linsemi._native.engine import sweep as _sweep

Indices: TypeAlias = NDArray[np.int32]  # positions; as pairs, of shape (m, 2)
Cells: TypeAlias = NDArray[np.bool_]

PAIR_BYTES = 150  # A pair of labels in a Python list takes about this much, temporaries included.
NO_POSITIONS: Indices = np.zeros(0, dtype=np.int32)
_BLOCK_CELLS = 1 << 22  # About this many cells are unpacked at a time.


def indices(values: Iterable[int] | NDArray[Any]) -> Indices:
    """The values as a contiguous array of 32-bit integers, which the compiled code takes."""
    if isinstance(values, np.ndarray):
        return np.ascontiguousarray(values, dtype=np.int32)
    return np.fromiter(values, dtype=np.int32)


def by_position(values: Indices, sequence: NDArray[Any]) -> Indices:
    """Rearrange values that are listed along `sequence`, so that the i-th is that of position i."""
    moved = np.empty_like(values)
    moved[sequence] = values
    return moved


def blocks(n: int) -> Iterator[slice]:
    """Slices of the rows of an n by n table, each small enough to hold as booleans."""
    step = max(1, _BLOCK_CELLS // max(n, 1))
    return (slice(start, min(start + step, n)) for start in range(0, n, step))


class Cyclic(Exception):
    """The relation has no closure. `args[0]` lists the positions on a cycle."""


class Links(ABC):
    """An immutable relation without loops: an order, a graph (both ways), or pairs as written.

    What cannot fit in memory raises `LimitError` before it starts.
    """

    n: int
    # Whether the relation is kept as lists, so that `generators` is cheap and `bits` is costly.
    sparse: bool
    # If it is an order that is kept as lines of intervals: their ends, of shape (lines, n, 2).
    ends: Indices | None = None

    @abstractmethod
    def has(self, i: int, j: int) -> bool: ...

    @abstractmethod
    def row(self, i: int) -> list[int]:
        """The j with (i, j), ascending: what is above i, or its neighbours."""

    @abstractmethod
    def column(self, j: int) -> list[int]:
        """The i with (i, j), ascending."""

    @abstractmethod
    def degrees(self) -> NDArray[np.int64]:
        """The length of each row. For a huge sparse order, this can take minutes."""

    def count(self) -> int:
        """The number of pairs, at the cost of `degrees`."""
        return int(self.degrees().sum())

    def count_is_cheap(self) -> bool:
        """Whether `degrees` and `count` take about a second at most."""
        return True

    def empty_rows(self) -> Indices:
        """The positions with nothing above them, or without neighbours."""
        return indices(np.flatnonzero(self.degrees() == 0))

    @abstractmethod
    def pairs(self) -> Indices:
        """All pairs, sorted."""

    def edges(self) -> Indices:
        """The pairs (i, j) of a graph with i < j, sorted."""
        pairs = self.pairs()
        return pairs[pairs[:, 0] < pairs[:, 1]]

    def lists(self) -> tuple[NDArray[np.int64], Indices]:
        """The row starts and the targets of `pairs`, or of an order's `generators`, if `sparse`."""
        raise NotImplementedError

    @abstractmethod
    def equals(self, other: "Links") -> bool:
        """Whether two orders, or two graphs, on as many positions are the same."""

    @abstractmethod
    def transposed(self) -> "Links": ...

    @abstractmethod
    def symmetric(self) -> "Links":
        """The relation with each pair in both directions."""

    @abstractmethod
    def one_way(self) -> tuple[int, int] | None:
        """A pair whose reverse is missing, or None if the relation is symmetric."""

    @abstractmethod
    def complement(self) -> "Links": ...

    @abstractmethod
    def part(self, kept: Indices) -> "Links":
        """The induced relation, in which position `kept[i]` becomes i."""

    @abstractmethod
    def closed(self) -> "Links":
        """The order that the pairs generate. Raises `Cyclic`."""

    @abstractmethod
    def covers(self) -> Indices:
        """The pairs of an order that have nothing between them, sorted."""

    def generators(self) -> Indices:
        """Sorted pairs whose closure is this order, whichever are cheapest to give."""
        return self.covers()

    def incomparable(self) -> "Links":
        """The incomparability graph of an order."""
        return self.symmetric().complement()

    @abstractmethod
    def meet(self, other: "Links") -> "Links":
        """The pairs that both have."""

    def extension(self) -> Indices:
        """A linear extension of an order: all positions, each before those above it."""
        return indices(np.argsort(-self.degrees(), kind="stable"))

    def swept(self) -> tuple[_sweep.Order, Indices]:
        """An order in the form that native/sweep takes, and the extension that numbers it there."""
        raise NotImplementedError

    def heights(self) -> Indices:
        """The length of a longest chain below each position of an order."""
        order, sequence = self.swept()
        return by_position(order.heights(), sequence)

    def as_lists(self) -> "Links":
        """An order as lists if it can cheaply be kept so, and otherwise as it is."""
        return self

    def explicit(self) -> "Links":
        """The same relation as lists or as a matrix, without any lines that show it."""
        return self

    @abstractmethod
    def cells(self, rows: slice = slice(None)) -> Cells:
        """Some rows as booleans."""

    def masks(self) -> list[int]:
        """Each row as a Python integer, for searches that take one element at a time."""
        return list(map(masks.of_row, self.bits()))

    @abstractmethod
    def bits(self) -> NDArray[np.uint64]:
        """The packed matrix of `bits.py`, for the deciders and the checker. Do not change it."""
