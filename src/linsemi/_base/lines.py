"""An order kept as lines of intervals: x < y when x is wholly left of y on every line.

Error bars are one such line, a criterion or a voter is a line of points, and a model has one or
two. This takes memory linear in n. With at most two lines, counts and longest chains take a sweep,
in O(n log n). With more, they take O(n²/64) for each line, in blocks of rows. The loops are in
`native/sweep`. What needs every pair gets lists or the matrix from `explicit`.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._base import arcs, bits
from linsemi._base.activity import advance, working
from linsemi._base.dense import BitLinks
from linsemi._base.links import PAIR_BYTES, Cells, Indices, Links, by_position, indices
from linsemi._base.memory import fits, free_memory, require_memory
from linsemi._base.sorting import sorted_positions
from linsemi._base.sparse import ALWAYS_COUNTED, Closure, UnsortedLinks
from linsemi._native.engine import sweep as _sweep
from linsemi.errors import LimitError

_MATRIX_UP_TO = 20_000  # For up to this many elements, `explicit` is the matrix, of at most 50 MB.
_ARC_BYTES = 48  # An arc takes about this much memory, from being listed to being stored.
_STRIDE = 101  # The covers of one element in this many show whether there are too many in all.
_STRONG_ROWS = 16  # In a random table, nearly all rows are below one of so many.


def normal_line(left: NDArray[Any], right: NDArray[Any]) -> Indices:
    """Intervals in the same relation, on as few coordinates as possible, of shape (n, 2).

    Each coordinate is then a left end and a right end. The result depends only on the interval
    order, and its intervals are points exactly when that order is a weak one.

    >>> normal_line(np.array([0, 10, 30]), np.array([20, 40, 50])).tolist()
    [[0, 0], [0, 1], [1, 1]]
    """
    n = len(left)
    ends = sorted_positions(np.concatenate([left, right]))
    is_left = ends < n
    coordinate = np.zeros(2 * n, dtype=np.int32)
    coordinate[ends[1:]] = np.cumsum(is_left[1:] & ~is_left[:-1], dtype=np.int32)
    return np.stack([coordinate[:n], coordinate[n:]], axis=1)


def count_before(line: Indices) -> Indices:
    """For a normal line: how many intervals end before each one starts."""
    ending = np.bincount(line[:, 1] + 1)
    return ending.cumsum(dtype=np.int32)[line[:, 0]]


def count_not_after(line: Indices) -> Indices:
    """For a normal line: how many intervals have started when each one ends."""
    return np.bincount(line[:, 0]).cumsum(dtype=np.int32)[line[:, 1]]


def lines_or_matrix(order: "LineLinks") -> Links:
    """The order as it is, unless its matrix is tiny or smaller than the lines."""
    return order if arcs.suits_lists(order.n, len(order.ends) * order.n) else order.dense()


class LineLinks(Links):
    """An order on lines. `ends` has the shape (lines, n, 2).

    Each line is *normal*, as `normal_line` makes it, and no two are equal.
    """

    sparse = False
    ends: Indices

    def __init__(self, normal_lines: Iterable[Indices]) -> None:
        self.ends = np.stack(list({line.tobytes(): line for line in normal_lines}.values()))
        self.n = self.ends.shape[1]

    @classmethod
    def of(cls, lines: Iterable[NDArray[Any]]) -> "LineLinks":
        """The order of lines that have any integer coordinates."""
        return cls(normal_line(*line.T) for line in lines)

    def _less(self, i: Any, j: Any) -> Cells:
        """Whether i < j, for indexes that NumPy can broadcast against each other."""
        less: Cells = self.ends[0, :, 1][i] < self.ends[0, :, 0][j]
        for line in self.ends[1:]:
            less &= line[:, 1][i] < line[:, 0][j]
        return less

    def has(self, i: int, j: int) -> bool:
        return all(self.ends.item(k, i, 1) < self.ends.item(k, j, 0) for k in range(len(self.ends)))

    def row(self, i: int) -> list[int]:
        found: list[int] = np.flatnonzero(self._less(i, slice(None))).tolist()
        return found

    def column(self, j: int) -> list[int]:
        found: list[int] = np.flatnonzero(self._less(slice(None), j)).tolist()
        return found

    def cells(self, rows: slice = slice(None)) -> Cells:
        height = len(range(self.n)[rows])
        require_memory(2 * height * self.n, f"a matrix of {height:,} by {self.n:,} cells")
        return self._less((rows, None), slice(None))

    def extension(self) -> Indices:
        return self._sequence.copy()

    @cached_property
    def _sequence(self) -> Indices:
        return sorted_positions(self.ends[0, :, 0])

    @cached_property
    def _on_two(self) -> _sweep.OnLines:
        """The compiled sweep for at most two lines. A single line serves as both."""
        assert len(self.ends) <= 2
        past_first = count_not_after(self.ends[0])[self._sequence]
        second = self.ends[-1].take(self._sequence, axis=0)
        return _sweep.OnLines(past_first, indices(second[:, 0]), second[:, 1] + 1)

    def swept(self) -> tuple[_sweep.Order, Indices]:
        return (self._on_two, self._sequence) if len(self.ends) <= 2 else self.explicit().swept()

    def greatest_below(self, weights: Indices) -> Indices:
        """With at most two lines: the greatest weight below each element, or -1 if none is."""
        return by_position(self._on_two.greatest_below(weights[self._sequence]), self._sequence)

    def lies_within(self, line: Indices) -> bool:
        """With at most two lines: whether each pair x < y holds on another line too."""
        return bool((self.greatest_below(line[:, 1]) < line[:, 0]).all())

    @cached_property
    def _in_blocks(self) -> tuple[Indices, Indices]:
        """The size of each lower set, and the length of a longest chain in it."""
        along = self.ends.take(self._sequence, axis=1)
        counts, heights = np.zeros((2, self.n), dtype=np.int32)
        with working(f"comparing {self.n:,} elements on {len(along)} lines"):
            for first in range(0, self.n, _sweep.BLOCK):
                advance(self.n - (self.n - first) ** 2 // self.n, self.n)  # Later blocks are cheap.
                _sweep.add_block(along, first, counts, heights)
        return by_position(counts, self._sequence), by_position(heights, self._sequence)

    @cached_property
    def count_below(self) -> Indices:
        """The size of each lower set."""
        if len(self.ends) == 1:
            return count_before(self.ends[0])
        if len(self.ends) == 2:
            return by_position(self._on_two.count_below(), self._sequence)
        return self._in_blocks[0]

    def heights(self) -> Indices:
        return super().heights() if len(self.ends) <= 2 else self._in_blocks[1]

    def degrees(self) -> NDArray[np.int64]:
        return self.transposed().count_below.astype(np.int64)

    def count(self) -> int:
        return int(self.count_below.sum(dtype=np.int64))

    def count_is_cheap(self) -> bool:
        return len(self.ends) <= 2 or self.n <= ALWAYS_COUNTED

    def empty_rows(self) -> Indices:
        """The maximal elements.

        With more than two lines, counting is costly. So the rows below a few strong ones, whose
        least coordinate is large, are ruled out first.
        """
        if len(self.ends) <= 2:
            return super().empty_rows()
        left_over, strength = np.ones(self.n, dtype=bool), self.ends[:, :, 0].min(axis=0)
        for _ in range(_STRONG_ROWS):
            strongest = np.where(left_over, strength, -1).argmax()
            left_over &= ~self._less(slice(None), strongest)
            strength[strongest] = -1
        kept = indices(np.flatnonzero(left_over))
        return kept.compress(self.on(kept).degrees() == 0)

    def transposed(self) -> "LineLinks":
        return self._dual

    @cached_property
    def _dual(self) -> "LineLinks":
        return LineLinks(line.max(initial=0) - line[:, ::-1] for line in self.ends)

    def part(self, kept: Indices) -> Links:
        return lines_or_matrix(self.on(kept))

    def on(self, kept: Indices) -> "LineLinks":
        """The same as `part`, but always as lines."""
        return LineLinks.of(self.ends.take(kept, axis=1))

    def meet(self, other: Links) -> Links:
        if other.ends is None:
            return self.explicit().meet(other)
        return lines_or_matrix(LineLinks([*self.ends, *other.ends]))

    def equals(self, other: Links) -> bool:
        """Two orders are equal if one lies within the other, and they have equally many pairs."""
        if other.ends is not None and np.array_equal(self.ends, other.ends):
            return True
        if other.sparse and not self._less(*other.generators().T).all():
            return False
        if self.count() != other.count():
            return False
        if not isinstance(other, LineLinks):
            return other.sparse or np.array_equal(self.bits(), other.bits())
        few, many = (self, other) if len(self.ends) <= len(other.ends) else (other, self)
        if len(few.ends) <= 2:
            return all(map(few.lies_within, many.ends))
        return self.meet(other).count() == self.count()

    def closed(self) -> "LineLinks":
        return self

    def one_way(self) -> tuple[int, int] | None:
        if self.count() == 0:
            return None
        j = int(self.count_below.argmax())
        return self.column(j)[0], j

    def pairs(self) -> Indices:
        require_memory(PAIR_BYTES / 2 * self.count(), "a list of all comparable pairs")
        return self.explicit().pairs()

    def symmetric(self) -> Links:
        require_memory(min(_ARC_BYTES * self.count(), self.n**2 / 2), "the comparability graph")
        return self.explicit().symmetric()

    def complement(self) -> Links:
        return self.dense().complement()

    def incomparable(self) -> Links:
        if self.n > _MATRIX_UP_TO and len(self.ends) > 2 and self._closure is not None:
            return self._closure.incomparable()
        if self.n > _MATRIX_UP_TO and len(self.ends) <= 2:
            edges = self.n * (self.n - 1) // 2 - self.count()
            if edges <= _break_even(self.n):
                require_memory(_ARC_BYTES * edges, f"a graph with {edges:,} edges")
                ends = self._sequence[self._on_two.incomparable_pairs()]
                return UnsortedLinks(self.n, ends[::2], ends[1::2]).symmetric()
        require_memory(3 * self.n**2 / 8, f"the incomparability graph of {self.n:,} elements")
        return self.dense().incomparable()

    def covers(self) -> Indices:
        if len(self.ends) > 2:
            return self.explicit().covers()
        with working("listing the covers"):
            most = self.n**2 if fits(_ARC_BYTES * self.n**2) else free_memory() // _ARC_BYTES
            found = self._arcs(most)
        if found is None:
            raise LimitError(
                f"this order of {self.n:,} elements has more covers than fit in the free memory"
            )
        return found[sorted_positions(*found.T)]

    def generators(self) -> Indices:
        return self.covers() if len(self.ends) <= 2 else self.explicit().generators()

    def _arcs(self, most: int) -> Indices | None:
        """Pairs that generate the order, unless there are more than `most`."""
        if len(self.ends) > 2:
            return self._short_arcs(most)
        # A few elements may have n covers each, so the sample is given some more room.
        if self._on_two.covers(2 * most // _STRIDE + 4 * self.n, _STRIDE) is None:
            return None
        covers = self._on_two.covers(most, 1)
        return None if covers is None else self._sequence[covers].reshape(-1, 2)

    def _short_arcs(self, most: int) -> Indices | None:
        """The pairs that are close in a linear extension, which generate a narrow order.

        From the place `sure[x]` on, everything is above x. So from `sure[sure[x]]` on, everything
        is above one that is above x, and needs no arc from x.
        """
        places = np.arange(self.n)
        sure = np.zeros(self.n, dtype=np.int64)
        for left, right in self.ends.take(self._sequence, axis=1).transpose(0, 2, 1):
            least_later = np.minimum.accumulate(left[::-1])[::-1]
            np.maximum(sure, least_later.searchsorted(right, "right"), out=sure)
        stops = np.append(sure, self.n)[sure]
        if (stops - places - 1).sum() > most:
            return None
        lower = self._sequence.repeat(stops - places - 1)
        upper = self._sequence[arcs.spanned(indices(np.stack([places + 1, stops], axis=1)))]
        return np.stack([lower, upper], axis=1)[self._less(lower, upper)]

    @cached_property
    def _closure(self) -> Closure | None:
        if self.n <= _MATRIX_UP_TO:
            return None
        with working("listing the covers"):
            found = self._arcs(min(_break_even(self.n), free_memory() // _ARC_BYTES))
        return None if found is None else UnsortedLinks(self.n, *found.T).closed()

    def as_lists(self) -> Links:
        return self._closure or self

    def explicit(self) -> Closure | BitLinks:
        """The same order as lists if it is large and has few covers, and otherwise as a matrix."""
        return self._closure or self.dense()

    def dense(self) -> BitLinks:
        return self._dense

    @cached_property
    def _dense(self) -> BitLinks:
        rows = bits.zeros(self.n)
        _sweep.fill_rows(self.ends, rows)
        return BitLinks(rows)

    def bits(self) -> NDArray[np.uint64]:
        return self.dense().bits()

    def __reduce__(self) -> tuple[Any, ...]:
        return LineLinks, (self.ends,)


def _break_even(n: int) -> int:
    """How many arcs take the memory of the matrix."""
    return n * n // 8 // _ARC_BYTES
