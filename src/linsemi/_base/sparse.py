"""Relations kept as adjacency lists, in O(n + m) memory for n elements and m pairs.

`ListLinks` holds exactly the pairs that it lists. `Closure` stands for the transitive closure of
its arcs, which may have quadratically many pairs, and computes that only where it must. `arcs.py`
explains places, stretches and forward arcs.
"""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._base import arcs
from linsemi._base.activity import working
from linsemi._base.arcs import inverse, lists_of, pairs_of, sources_of
from linsemi._base.dense import BitLinks
from linsemi._base.links import NO_POSITIONS, PAIR_BYTES, Cells, Cyclic, Indices, Links, indices
from linsemi._base.memory import fits, free_memory, require_memory
from linsemi._base.parts import Parts
from linsemi._native.engine import core as _core
from linsemi._native.engine import sweep as _sweep
from linsemi._native.engine.sparse import Lists

# The pairs are always counted for up to this many elements, whose matrix a large machine can hold.
ALWAYS_COUNTED = 120_000
_CHEAP_STEPS = 2e8  # For more elements, counting is cheap if it takes at most this many steps.
_MATRIX_FOR_LOOKING_UP = 1e9  # No matrix of more bytes is built merely to look pairs up.


def compact(lists: Lists) -> Links:
    """These pairs, as lists or as a matrix, whichever suits them."""
    links = ListLinks(lists)
    return links if arcs.suits_lists(lists.n, len(lists.targets)) else links.dense()


class _Sparse(Links):
    """A relation in lists. Operations that need all n² cells are passed on to its matrix."""

    sparse = True

    def dense(self) -> BitLinks:
        raise NotImplementedError

    def bits(self) -> NDArray[np.uint64]:
        return self.dense().bits()

    def complement(self) -> Links:
        require_memory(self.n**2 / 4, f"the complement of {self.n:,} elements")
        return self.dense().complement()

    def meet(self, other: Links) -> Links:
        require_memory(self.n**2 / 2, f"intersecting orders of {self.n:,} elements")
        return self.dense().meet(other)

    def cells(self, rows: slice = slice(None)) -> Cells:
        height = len(range(self.n)[rows])
        require_memory(height * self.n, f"a matrix of {height:,} by {self.n:,} cells")
        return self.dense().cells(rows)


class ListLinks(_Sparse):
    """A relation that consists of the listed pairs: a graph, or input that is not yet closed."""

    def __init__(self, lists: Lists) -> None:
        self.n, self.arcs = lists.n, lists

    def lists(self) -> tuple[NDArray[np.int64], Indices]:
        return self.arcs.starts, self.arcs.targets

    def _row(self, i: int) -> Indices:
        starts, targets = self.lists()
        return targets[starts[i] : starts[i + 1]]

    def has(self, i: int, j: int) -> bool:
        row = self._row(i)
        k = row.searchsorted(j)
        return bool(k < len(row) and row[k] == j)

    def row(self, i: int) -> list[int]:
        found: list[int] = self._row(i).tolist()
        return found

    def column(self, j: int) -> list[int]:
        starts, targets = self.lists()
        found: list[int] = (starts.searchsorted(np.flatnonzero(targets == j), "right") - 1).tolist()
        return found

    def degrees(self) -> NDArray[np.int64]:
        return np.diff(self.arcs.starts)

    def count(self) -> int:
        return len(self.arcs.targets)

    def pairs(self) -> Indices:
        return pairs_of(self.arcs)

    def equals(self, other: Links) -> bool:
        return self.count() == other.count() and np.array_equal(self.pairs(), other.pairs())

    def transposed(self) -> Links:
        return ListLinks(self.arcs.transposed())

    def symmetric(self) -> Links:
        return ListLinks(Lists(self.n, sources_of(self.arcs), self.arcs.targets, True))

    def one_way(self) -> tuple[int, int] | None:
        back = self.arcs.transposed()
        if (
            np.array_equal(self.arcs.starts, back.starts)
            and (self.arcs.targets == back.targets).all()
        ):
            return None
        # Write each pair as one integer, and find the first that the transpose lacks.
        keys, reverses = (sources_of(x) * np.int64(self.n) + x.targets for x in (self.arcs, back))
        found = reverses[reverses.searchsorted(keys).clip(max=len(keys) - 1)]
        return divmod(int(keys[np.argmax(found != keys)]), self.n)

    def part(self, kept: Indices) -> Links:
        return compact(self.arcs.induced(kept))

    def closed(self) -> "Closure":
        sequence = self.arcs.extension()
        if len(sequence) < self.n:
            raise Cyclic(self.arcs.cycle().tolist())
        order = Closure(self.arcs.induced(sequence), sequence)
        order.arcs = self.arcs
        return order

    def covers(self) -> Indices:
        return self.closed().covers()

    def dense(self) -> BitLinks:
        return self._dense

    @cached_property
    def _dense(self) -> BitLinks:
        require_memory(self.n**2 / 8, f"the matrix of {self.n:,} elements")
        return BitLinks(_core.from_pairs(self.n, sources_of(self.arcs), self.arcs.targets))

    def __reduce__(self) -> tuple[Any, ...]:
        return UnsortedLinks, (self.n, sources_of(self.arcs), self.arcs.targets)


class UnsortedLinks(ListLinks):
    """Pairs that are sorted into lists when needed, so that a graph is sorted only once."""

    def __init__(self, n: int, sources: Indices, targets: Indices) -> None:
        self.n, self._ends = n, (sources, targets)

    @cached_property
    def arcs(self) -> Lists:  # type: ignore[override]
        return Lists(self.n, *self._ends, False)

    def transposed(self) -> Links:
        return UnsortedLinks(self.n, *self._ends[::-1])

    def symmetric(self) -> Links:
        return ListLinks(Lists(self.n, *self._ends, True))


class Closure(_Sparse):
    """The order that some arcs generate.

    `sequence` is a linear extension, and `up` has the arcs between its places, all forward.
    """

    def __init__(self, up: Lists, sequence: Indices) -> None:
        self.n, self.up, self.sequence = up.n, up, sequence
        self._searches = 0

    @cached_property
    def place(self) -> Indices:
        """The place of each position in `sequence`."""
        return inverse(self.sequence)

    @cached_property
    def arcs(self) -> Lists:
        """The same arcs as `up`, between positions."""
        return self.up.induced(self.place)

    @cached_property
    def parts(self) -> Parts:
        return Parts.of(self.up)

    @cached_property
    def _down(self) -> Lists:
        return self.up.transposed()

    def lists(self) -> tuple[NDArray[np.int64], Indices]:
        return self.arcs.starts, self.arcs.targets

    def _matrix_for_query(self) -> BitLinks | None:
        """Count one query, and return the matrix to answer it from, or None for a graph search.

        The matrix costs about as much as n/64 searches, so it is built after that many if it fits.
        """
        if "_dense" in vars(self):
            return self._dense
        self._searches += 1
        if 64 * self._searches <= self.n:
            return None
        self._searches = 0
        needed = self.n**2 / 4
        return self._dense if needed <= _MATRIX_FOR_LOOKING_UP and fits(needed) else None

    def has(self, i: int, j: int) -> bool:
        matrix = self._matrix_for_query()
        if matrix is not None:
            return matrix.has(i, j)
        return self.up.reaches(self.place.item(i), self.place.item(j))

    def _reached(self, lists: Lists, i: int) -> list[int]:
        """The other positions that can be reached from position i along these lists."""
        met = lists.breadth_first(self.place[i : i + 1], NO_POSITIONS, self.n, self.n)[0]
        found: list[int] = np.sort(self.sequence[met[1:]]).tolist()
        return found

    def row(self, i: int) -> list[int]:
        matrix = self._matrix_for_query()
        return self._reached(self.up, i) if matrix is None else matrix.row(i)

    def column(self, j: int) -> list[int]:
        matrix = self._matrix_for_query()
        return self._reached(self._down, j) if matrix is None else matrix.column(j)

    @cached_property
    def _cheap_sizes(self) -> Indices | None:
        """The size of each upper set along `parts.sequence`, or None if that is costly."""
        with working("counting the comparable pairs"):
            return self.parts.upper_sizes(math.inf if self.n <= ALWAYS_COUNTED else _CHEAP_STEPS)

    def count_is_cheap(self) -> bool:
        return self.n <= ALWAYS_COUNTED or self._cheap_sizes is not None

    def degrees(self) -> NDArray[np.int64]:
        if self._cheap_sizes is None:
            self._cheap_sizes = self.parts.upper_sizes(math.inf)
        assert self._cheap_sizes is not None
        degrees = np.empty(self.n, dtype=np.int64)
        degrees[self.sequence[self.parts.sequence]] = self._cheap_sizes
        return degrees

    def _rough_count(self) -> int:
        return self.count() if self.count_is_cheap() else arcs.rough_counts(self.up)[0]

    def empty_rows(self) -> Indices:
        return np.sort(self.sequence[np.diff(self.up.starts) == 0])

    def _all_pairs(self, count: int) -> Links:
        """The closure written out, as lists if about `count` pairs suit them and fit."""
        # While it is listed and renumbered, a pair takes up to 32 bytes.
        found = self.up.closure(free_memory() // 32) if arcs.suits_lists(self.n, count) else None
        return self.dense() if found is None else ListLinks(found.induced(self.place))

    def pairs(self) -> Indices:
        count = self._rough_count()
        require_memory(PAIR_BYTES * count, "a list of all comparable pairs")
        return self._all_pairs(count).pairs()

    def symmetric(self) -> Links:
        count = self._rough_count()
        require_memory(min(48 * count, self.n**2 / 2), "the comparability graph")
        return self._all_pairs(count).symmetric()

    def incomparable(self) -> Links:
        if (stairs := arcs.staircase(self.up)) is None:
            require_memory(self.n**2 / 2, "the incomparability graph")
            return self.dense().incomparable()
        lower, upper = self.sequence[stairs.incomparable()]
        return compact(lists_of(self.n, lower, upper, both_ways=True))

    def equals(self, other: Links) -> bool:
        if other.ends is not None:
            return other.equals(self)
        same_arcs = other.sparse and np.array_equal(self.generators(), other.generators())
        return same_arcs or np.array_equal(self.covers(), other.covers())

    def transposed(self) -> "Closure":
        backwards = indices(np.arange(self.n)[::-1])
        return Closure(self._down.induced(backwards), indices(self.sequence[::-1]))

    def one_way(self) -> tuple[int, int] | None:
        pairs = self.generators()
        return (pairs.item(0, 0), pairs.item(0, 1)) if len(pairs) else None

    def part(self, kept: Indices) -> Links:
        places, k = self.place[kept], len(kept)
        if k > arcs.MATRIX_UP_TO:
            # Replace the paths through dropped elements by arcs, unless the matrix is cheaper.
            sequence = indices(np.argsort(places))
            steps = min(4 * len(self.up.targets) + k * k // 64, free_memory() // 16)
            if (up := self.up.bypassed(places[sequence], steps)) is not None:
                return Closure(up, sequence)
        require_memory(k * k / 8, f"the order on {k:,} of the elements")
        return BitLinks(self.up.bits_among(places).reshape(k, (k + 63) // 64))

    def closed(self) -> "Closure":
        return self

    def covers(self) -> Indices:
        return pairs_of(self._covers)

    @cached_property
    def _covers(self) -> Lists:
        with working("finding the covers"):
            return self.up.reduced().induced(self.place)

    def generators(self) -> Indices:
        return pairs_of(self.arcs)

    def extension(self) -> Indices:
        return self.sequence.copy()

    def swept(self) -> tuple[_sweep.Order, Indices]:
        # Most of this is the flow network of native/sweep/of_arcs.cpp.
        needed = 50 * len(self.up.targets) + 200 * self.n
        require_memory(needed, f"finding chains among {self.n:,} elements")
        return _sweep.OfArcs(self.n, sources_of(self.up), self.up.targets), self.sequence

    def dense(self) -> BitLinks:
        return self._dense

    @cached_property
    def _dense(self) -> BitLinks:
        require_memory(self.n**2 / 4, f"the matrix of {self.n:,} elements")
        given = _core.from_pairs(self.n, sources_of(self.arcs), self.arcs.targets)
        return BitLinks(_core.close(given)[0])

    def __reduce__(self) -> tuple[Any, ...]:
        return ListLinks.closed, (ListLinks(self.arcs),)
