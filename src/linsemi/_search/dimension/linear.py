"""Linear extensions whose intersection is an order.

A pair x ∥ y is critical if D(x) ⊆ D(y) and U(y) ⊆ U(x). Linear extensions intersect to the order
exactly when each critical pair is reversed, y before x, in one of them. A first answer comes from
a construction or from greedy lines, local search takes lines away, and the solver works up from the
lower bound. D(x) and U(x) are the sets below and above x. For the theory, see Trotter,
Combinatorics and Partially Ordered Sets: Dimension Theory, 1992.
"""

import math
from collections.abc import Generator, Sequence
from contextlib import closing
from itertools import islice

import numpy as np

from linsemi._base.links import Indices, Links, indices
from linsemi._base.memory import free_memory
from linsemi._native.searches import realize as _realize
from linsemi._search.anytime import in_turns
from linsemi._search.arcs import Arcs
from linsemi._search.dimension.bounds import (
    Bound,
    BoundStream,
    Lines,
    LowerBound,
    Search,
    at_lower_bound,
    lower_bounds_only,
)
from linsemi._search.dimension.colouring import MOST_COLOURED, colouring
from linsemi._search.dimension.known import of_chains, of_member, of_near_member
from linsemi.errors import LimitError

# The first three bound the memory.
_MOST_CLOSURE = 1_000_000_000  # The transitive closure may take so many bytes.
_MOST_PLACES = 10_000_000  # All lines together may have so many entries.
_MOST_PAIRS = 3_000_000  # So many critical pairs are held at a time.
_SLICE = 2_000_000  # So many steps in the compiled loops take some milliseconds.
_LARGE = 100  # On fewer elements, local search does as well without a near member's lines.
_SHORT_SEARCH = 5  # The first so many steps of local search take half a slice in all.
_PATIENCE = 100_000_000  # Greedy lines look at so many pairs and arcs in about two seconds.
_WINDOWS = (100, 200, 400, 800)  # Suborders of these sizes are searched for lower bounds.
_STEPS_IN_A_WINDOW = 60  # Each is given up after so many steps.


def realizers(
    order: Links, lower: LowerBound, wider: Sequence[BoundStream] = (), head_start: int = 0
) -> BoundStream:
    """Yield ever fewer linear extensions, starting from those of `known`, and lower bounds.

    These lines serve for a wider kind too, but the bounds do not. Given the searches for a `wider`
    kind, it runs those in place of its own for bounds, and lets them take some steps first.
    """
    start = of_member(order)
    if start is not None:
        yield _as_points(start)
    search = _Search(Arcs(order), lower)
    yield from search.first_lines(start, prove=not wider)
    if start is None and order.n >= _LARGE:
        yield from search.from_near_member()
    searches = wider or search.for_bounds()
    yield from search.in_turns_with(searches, head_start)


def plain_realizers(order: Links, lower: LowerBound) -> BoundStream:
    """Lines and bounds without the help of `known`, for an order that stands in for another."""
    search = _Search(Arcs(order), lower)
    yield from search.first_lines(None, prove=True)
    yield from search.in_turns_with(search.for_bounds())


def _as_points(lines: Indices) -> Lines:
    return np.broadcast_to(lines[..., None], (*lines.shape, 2))


class _Search:
    """The state of the search on one order.

    Elements are numbered by their places in `arcs`, and a line is the place of each element on it.
    """

    def __init__(self, arcs: Arcs, lower: LowerBound) -> None:
        self._arcs, self._lower = arcs, lower
        self._lines = np.zeros((0, arcs.n), dtype=np.int32)
        room = min(_MOST_CLOSURE, free_memory() // 2) if arcs.n > 10_000 else _MOST_CLOSURE
        try:
            self._critical = _realize.Critical(arcs.dag, room // 8)
        except ValueError:
            raise LimitError(
                f"the dimension of a part with {arcs.n:,} elements would take more than "
                f"{room / 1e6:,.0f} MB for its comparable pairs"
            ) from None

    def first_lines(self, start: Indices | None, prove: bool) -> BoundStream:
        """Yield the given lines or greedy ones, and with `prove` a clique of conflicting pairs."""
        pairs, self._complete = yield from self._unreversed()
        if start is not None:
            self._lines = start.take(self._arcs.position, axis=1)
        elif not len(pairs):  # It is a chain.
            self._lines = self._arcs.dag.greedy_line(pairs)
        else:
            yield from self._cover(pairs, self._complete)
        yield self._found(self._lines)
        self._pairs, self._clique = pairs, pairs[:0]
        if prove and len(self._lines) > self._lower():
            work = min(_SLICE + 20 * len(pairs), 2000 * len(pairs))
            self._clique = self._critical.clique(pairs, work)
            yield Bound(len(self._clique), self._clique).through(self._arcs.position)
        del self._critical

    def from_near_member(self) -> BoundStream:
        """Yield the lines of `of_near_member`, unless a short local search leaves no gap."""
        if len(self._pairs) <= MOST_COLOURED:
            yield from islice(self.in_turns_with([]), _SHORT_SEARCH)
        if len(self._lines) <= self._lower():
            return
        lines = yield from of_near_member(self._arcs.order, len(self._lines))
        if lines is not None:
            yield self._found(lines.take(self._arcs.position, axis=1))

    def for_bounds(self) -> list[BoundStream]:
        """The searches for lower bounds that suit an order of this size."""
        searches = []
        if len(self._pairs) <= MOST_COLOURED:
            searches.append(self._solve(self._pairs, self._clique))
        if self._arcs.n >= 2 * _WINDOWS[0] and len(self._pairs) > MOST_COLOURED // 4:
            searches.append(in_windows(self._arcs, plain_realizers, self._lower))
        return searches

    def in_turns_with(self, others: Sequence[BoundStream], head_start: int = 0) -> BoundStream:
        """Run local search in turns with the others, until the lines meet the lower bound."""
        repair = [self._repair(self._pairs, head_start)] if self._complete else []
        with closing(in_turns([*repair, *others])) as steps:
            while len(self._lines) > self._lower():
                try:
                    yield next(steps)
                except StopIteration:
                    return

    def _found(self, lines: Indices) -> Lines:
        """Keep these lines as the best, and return them on the positions of the order."""
        self._lines = lines
        return _as_points(lines.take(self._arcs.place, axis=1))

    def _unreversed(self) -> Generator[None, None, tuple[Indices, bool]]:
        """The critical pairs that no line reverses yet, or a sample; and whether they are all."""
        places, random = indices(self._lines.T), np.random.default_rng(len(self._lines))
        found, start, share = [np.zeros((0, 2), dtype=np.int32)], 0, 1.0
        while start < self._arcs.n:
            more, start = self._critical.unreversed(start, places, _SLICE)
            found.append(more if share == 1 else more[random.random(len(more)) < share])
            if sum(map(len, found)) > _MOST_PAIRS:
                found = [some[random.random(len(some)) < 0.5] for some in found]
                share /= 2
            yield
        return np.concatenate(found), share == 1

    def _cover(self, pairs: Indices, complete: bool) -> BoundStream:
        """Add greedy lines until all critical pairs are reversed.

        If that takes long, the lines of a partition into chains are an answer in the meantime.
        """
        patience: float = _PATIENCE
        while True:
            lines = [self._lines]
            # A sample is drawn afresh once most of it is reversed.
            enough = 0 if complete else len(pairs) // 8
            while len(pairs) > enough:
                count = len(self._lines) + len(lines)
                if count * self._arcs.n > _MOST_PLACES:
                    raise LimitError(
                        f"a part with {self._arcs.n:,} elements seems to need more than "
                        f"{count - 1:,} lines, which is too many to hold"
                    )
                line = self._arcs.dag.greedy_line(pairs)
                lines.append(line)
                pairs = pairs.compress(np.less(*line[0].take(pairs).T), axis=0)
                patience -= len(pairs) + len(self._arcs.pairs)
                if patience < 0:
                    patience = math.inf
                    quick = of_chains(self._arcs.order, _MOST_PLACES // self._arcs.n)
                    yield None if quick is None else _as_points(quick)
                yield None
            self._lines = np.concatenate(lines)
            if complete:
                return
            pairs, complete = yield from self._unreversed()

    def _repair(self, pairs: Indices, delay: int) -> BoundStream:
        """Run the local search of native/realize/repair.hpp, after `delay` idle steps."""
        for _ in range(delay):
            yield None
        repair = _realize.Repair(self._arcs.dag, pairs, self._lines)
        work = _SLICE // 64  # On a small order, the solver is often done sooner.
        while True:
            improved = repair.run(work, self._lower())
            yield self._found(repair.best()) if improved else None
            work = min(_SLICE + 4 * self._lines.size, 2 * work)

    def _solve(self, pairs: Indices, clique: Indices) -> BoundStream:
        """Try to colour the critical pairs with as many colours as the lower bound."""
        yield None  # Local search goes first, since it may meet the bound at once.
        ends, local = np.unique(pairs, return_inverse=True)
        among = self._arcs.order.part(self._arcs.position[ends]).cells()
        xs, ys = local.reshape(-1, 2).T
        leads = (among | np.eye(len(ends), dtype=bool))[xs][:, ys]
        fixed = [int((pairs == pair).all(axis=1).argmax()) for pair in clique]

        def attempt(k: int) -> BoundStream:
            if (colours := (yield from colouring(leads, fixed, k))) is not None:
                groups = (pairs[colours == colour] for colour in range(k))
                lines = [self._arcs.dag.greedy_line(group) for group in groups]
                yield self._found(np.concatenate(lines))

        yield from at_lower_bound(attempt, self._lower)


def in_windows(arcs: Arcs, search: Search, lower: LowerBound) -> BoundStream:
    """Yield lower bounds from the suborders on intervals of a linear extension."""
    for size in _WINDOWS:
        if 2 * size > arcs.n:
            continue
        # The latest intervals come first: histories tend to grow more tangled.
        for start in range(arcs.n - size, -1, -size):
            window = arcs.stretch(start, start + size)
            with closing(lower_bounds_only(search(window, lower))) as stream:
                for found in islice(stream, _STEPS_IN_A_WINDOW):
                    yield found.through(arcs.position[start:]) if isinstance(found, Bound) else None
