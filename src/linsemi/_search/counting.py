"""Counting the rankings of an order.

The problem is #P-complete even for linear extensions (Brightwell and Winkler, 1991). The order is
first cut in series. Each piece is then counted by the first of these that suits it:

1. as paths through its down-sets, one size at a time, which is quick if it is narrow;
2. from its modules, for the classes `order` and `two-dimensional`;
3. for the class `order`, by the recursion over connected sets of native/rank/components.hpp, if
   most of those down-sets, or of the up-sets, fall into components.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from linsemi import modular
from linsemi._base import storage
from linsemi._base.activity import Progress, advance
from linsemi._base.arcs import inverse
from linsemi._base.bits import Rows, unpack
from linsemi._base.links import Cells, Links, indices
from linsemi._base.memory import fits, require_memory
from linsemi._base.structure import links_of
from linsemi._native.searches import rank as _rank
from linsemi._search.anytime import Clock
from linsemi._search.ranked import OfOrder, ranked, table_bytes
from linsemi._search.splitting import numbered_order, split
from linsemi.errors import LimitError
from linsemi.model import Model

DEFAULT_TIME_LIMIT = 10.0
# Under the default limit or a longer one, the paths get so many steps however long they take.
# Whatever they can count is therefore counted on every machine.
STEPS, STEPS_PER_ELEMENT = 300_000_000, 10_000
SLICE = 3_000_000  # So many steps take about 10 ms.
MOST_BYTES = 700_000_000  # The tables of sets may take so many, and briefly three times as many.
LARGEST_PIECE = 20_000  # A piece of more elements is refused.
LARGEST_TREE = 5_000  # Modules are looked for in pieces of up to so many elements.
# The next three were measured on random orders of 40 to 300 elements.
_SAMPLES = 300  # So many random sets tell the two ends apart.
_COST_OF_A_SET = 3  # A set takes the recursion at least so many times as long as the paths.
_RECURSION_SLICES = 4  # It gets so many slices for each of theirs.


def count_of(model: Model, clock: Clock, progress: Progress) -> int:
    """The number of rankings of the model's order, in its class."""
    start = ranked(model)
    pieces = list(start.pieces())
    largest = max((piece.stop - piece.start for piece in pieces), default=0)
    assured = clock.limit >= DEFAULT_TIME_LIMIT and largest <= LARGEST_PIECE
    counter = _Counter(model.class_name, len(model), clock, progress, assured)
    if model.class_name != "order":
        _require_room(largest)
    factors: list[int] = []
    for piece in pieces:
        counter.report(piece.start)
        if model.class_name == "order" and piece.stop - piece.start > LARGEST_TREE:
            factors += counter.by_parts(links_of(model.order()).part(start.ranking[piece]))
        else:
            factors.append(counter.of_piece(start.rows(piece)))
    count = counter.product(factors)
    counter.report(len(model))
    return count


def _require_room(size: int) -> None:
    if size > LARGEST_PIECE:
        raise LimitError(
            f"this order is too large to count its rankings: it has a part of {size:,} elements "
            f"that cannot be cut, and the limit is {LARGEST_PIECE:,}"
        )
    require_memory(table_bytes(size), f"counting the rankings of a part of {size:,} elements")


class _Counter:
    """Counts piece after piece of an order with n elements, and watches the clock."""

    def __init__(
        self, class_name: str, n: int, clock: Clock, progress: Progress, assured: bool
    ) -> None:
        self._class_name, self._n, self._clock, self._progress = class_name, n, clock, progress
        # The clock is not heeded while steps are owed.
        self._owed = STEPS if assured else SLICE
        self._owed_per_element = STEPS_PER_ELEMENT if assured else 0
        self._done = 0

    def report(self, done: int) -> None:
        self._done = min(max(self._done, done), self._n)
        advance(self._done, self._n)
        self._progress(self._done, self._n)

    def _check_time(self) -> None:
        if self._owed <= 0 and self._clock.elapsed() > self._clock.limit:
            raise LimitError(
                f"this order is too wide to count its rankings in {self._clock.limit:g} s; raise "
                "time_limit, or list them one by one with rankings()"
            )

    def of_piece(self, rows: Rows) -> int:
        self._check_time()
        n = len(rows)
        self._owed += self._owed_per_element * n
        if self._class_name in ("two-dimensional", "order") and n <= LARGEST_TREE:
            paths = _rank.PathCounter(rows, self._class_name, 0)
            steps = paths.run(STEPS_PER_ELEMENT * n)
            if paths.placed() < n:
                return self.product(self._by_modules(unpack(rows, n)))
            self._owed -= steps
            return self._total(paths)
        return self._by_sets(rows)

    def _by_sets(self, rows: Rows) -> int:
        """Count by paths, in turns with the recursion where that is likely to be quicker."""
        n, done, placed = len(rows), self._done, 0
        settling = STEPS // 3 + STEPS_PER_ELEMENT * n
        paths: _rank.PathCounter | None = _rank.PathCounter(rows, self._class_name, settling)
        recursion, from_top, may_recurse = None, False, self._class_name == "order"
        while paths is not None or recursion is not None:
            if paths is not None:
                self._owed -= paths.run(SLICE)
                if paths.placed() == n:
                    return self._total(paths)
                if may_recurse and paths.placed() == placed:  # One layer took a whole slice.
                    recursion, from_top = _recursion(rows)
                    may_recurse = False
                placed = paths.placed()
            if recursion is not None:
                digits = recursion.run(_RECURSION_SLICES * SLICE, from_top)
                if digits is not None:
                    return _number(digits)
            used = sum(table.bytes() for table in (paths, recursion) if table is not None)
            if used > MOST_BYTES or not fits(2 * used):
                # The one with the larger table gives up.
                if paths is not None and 2 * paths.bytes() >= used:
                    paths, self._owed = None, 0
                else:
                    recursion = None
            self.report(done + placed)
            self._check_time()
        raise LimitError(
            "this order is too wide to count its rankings: too many sets of elements can come "
            "first to hold them in memory; rankings() still lists them one by one"
        )

    def _total(self, paths: _rank.PathCounter) -> int:
        return self.product([*map(_number, paths.factors()), *map(math.factorial, paths.twins())])

    def _by_modules(self, less: Cells) -> Iterator[int]:
        """A factor for each node of the modular decomposition.

        A non-separating extension orients the incomparability graph transitively, and Gallai has
        counted the ways. In a linear extension, each child is ranked on its own, and then shuffled
        with the others as a chain would be.
        """
        order = numbered_order(storage.from_cells(len(less), less.__getitem__))
        for node in modular.decompose(order).walk():
            if node.kind not in ("parallel", "prime"):
                continue
            if self._class_name == "two-dimensional":
                yield 2 if node.kind == "prime" else math.factorial(len(node.children))
                continue
            children = [child.elements for child in node.children]
            sizes = list(map(len, children))
            if node.kind == "parallel":
                yield math.factorial(sum(sizes)) // self.product(map(math.factorial, sizes))
                continue
            members = np.concatenate([np.array(child) for child in children])
            kept, child = np.sort(members), np.repeat(range(len(sizes)), sizes)[members.argsort()]
            chained = np.triu(less[np.ix_(kept, kept)] | (child[:, None] == child))
            yield self._by_sets(storage.from_cells(len(kept), chained.__getitem__).bits())

    def by_parts(self, order: Links) -> Iterator[int]:
        """Factors of the number of linear extensions, for an order that may have no matrix."""
        found = split(order, True)
        _require_room(max(map(len, found.parts), default=0))
        by_part = np.lexsort((inverse(order.extension()), found.starts[:, 0]))
        along = OfOrder(order, indices(by_part))
        for part in found.parts:
            first = int(found.starts[part[0], 0])
            yield self.of_piece(along.rows(slice(first, first + len(part))))
        for total, chosen in _shuffles(found.starts):
            self._owed -= chosen
            self._check_time()
            yield math.comb(total, chosen)

    def product(self, factors: Iterable[int]) -> int:
        """Multiply in pairs, since a million small factors in a row would take quadratic time."""
        numbers = list(factors)
        while len(numbers) > 2:
            self._check_time()
            numbers = [math.prod(numbers[i : i + 2]) for i in range(0, len(numbers), 2)]
        return math.prod(numbers)


def _recursion(rows: Rows) -> tuple["_rank.ComponentCounter | None", bool]:
    """The recursion, if it promises to beat the paths, and whether it should work from the top.

    The paths meet every up-set, and the recursion only the connected up-sets or down-sets. The end
    whose sets have more components on average has the fewer connected ones.
    """
    if len(rows) > _rank.MOST_FOR_COMPONENTS:
        return None, False
    recursion = _rank.component_counter(rows)
    up_sets, down_sets = (recursion.sample_components(_SAMPLES, top) for top in (False, True))
    from_top = sum(down_sets) > sum(up_sets)
    connected = (down_sets if from_top else up_sets).count(1)
    return (recursion if _COST_OF_A_SET * connected < _SAMPLES else None), from_top


def _shuffles(starts: NDArray[np.int64]) -> Iterator[tuple[int, int]]:
    """For each two blocks that are joined in parallel, their joint size and that of the smaller.

    `starts` is that of a `Split`. Blocks that touch in both its linear extensions are merged, and
    they are in parallel if they change sides from the first to the second.
    """
    _, one_of_each, sizes = np.unique(starts[:, 0], return_index=True, return_counts=True)
    stack: list[tuple[int, int]] = []
    for start, size in zip(starts[one_of_each, 1].tolist(), sizes.tolist(), strict=True):
        while stack:
            other_start, other_size = stack[-1]
            if start + size == other_start:
                yield size + other_size, min(size, other_size)
            elif other_start + other_size != start:
                break
            stack.pop()
            start, size = min(start, other_start), size + other_size
        stack.append((start, size))


def _number(digits: list[int]) -> int:
    """The number with these digits in base 2³², the lowest first."""
    return int.from_bytes(np.array(digits, "<u4").tobytes(), "little")
