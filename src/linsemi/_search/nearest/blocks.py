"""A heuristic for large orders: a feasible set grown in blocks that are small enough to search.

Members of blocks that lie in series, or in parallel, form a member together. So leave out the
elements that keep the order from falling into such blocks, and grow a member in each. Then merge
neighbouring blocks, which lets more elements in, and grow again. The blocks are convex, so the arcs
inside one generate its order. Disjoint obstructions that turn up on the way give a lower bound.
"""

from collections.abc import Generator, Iterator

import numpy as np

from linsemi._base import storage
from linsemi._base.class_table import class_named
from linsemi._base.links import Indices, indices
from linsemi._search.anytime import Steps
from linsemi._search.arcs import Arcs
from linsemi._search.nearest.chains import spans
from linsemi._search.nearest.feasible import FeasibleSet
from linsemi._search.nearest.oracle import Flags, SeparationOracle
from linsemi._search.nearest.packing import Packing, Weighted
from linsemi._search.splitting import MOST_DENSE

_SIZES = (250, 1000, 2000, 4000, 8000)  # A block has about so many elements, round by round.
_OUTSIDE = -1  # This is the block of an element that is left out.


class Blocks:
    """The search in blocks. Inside it, elements are numbered by their places in `arcs`."""

    def __init__(self, arcs: Arcs, class_name: str, keep: Flags) -> None:
        self._arcs, self._class_name, self._keep = arcs, class_name, keep[arcs.position]
        chain = arcs.dag.longest_chain(np.ones(arcs.n, dtype=bool))
        self._start, self._stop = spans(arcs, chain)
        self._height = len(chain)
        # The order may be cut at those elements of the chain that are comparable to all kept ones.
        self._cuts = indices(np.flatnonzero(self._crossing(self._keep) == 0))
        self._best = FeasibleSet(self._keep.copy())
        self._best.present[chain[self._cuts]] = True
        self._growing = self._best
        if not keep.any():  # The largest level is an antichain, and so a member.
            levels = arcs.dag.heights(np.ones(arcs.n, dtype=bool), False)
            self._offer(FeasibleSet(levels == np.bincount(levels).argmax()))
        self._packed = np.zeros(arcs.n, dtype=bool)
        self._disjoint: list[Weighted] = []

    def _offer(self, feasible: FeasibleSet) -> None:
        if np.count_nonzero(feasible.present) > np.count_nonzero(self._best.present):
            self._best = feasible

    def bounds(self) -> tuple[int, int]:
        return len(self._disjoint), self._arcs.n - int(self._best.present.sum())

    def feasible_set(self) -> FeasibleSet:
        position = self._arcs.position.tolist()
        reasons = self._best.reasons.items()
        return FeasibleSet(
            self._best.present[self._arcs.place],
            {position[x]: [position[y] for y in reason] for x, reason in reasons},
        )

    def packings(self) -> list[Packing]:
        return [Packing(self._disjoint)] if self._disjoint else []

    def steps(self) -> Steps:
        rounds = [*self._in_series()]
        feasible = self._growing
        # Blocks in parallel may do better if cuts leave most elements out, or the order is low.
        if 2 * (rounds[-1] != _OUTSIDE).sum() < self._arcs.n or self._height**2 < self._arcs.n:
            yield
            if len(class_named(self._class_name).lines) != 1 and not self._keep.any():
                for upwards in True, False:
                    other = yield from self._in_parallel(upwards)
                    if _searchable(other[-1]) > _searchable(rounds[-1]):
                        rounds, feasible = other, FeasibleSet(np.zeros(self._arcs.n, dtype=bool))
        for block_of in rounds:
            for block, arcs in self._blocks(block_of):
                try:
                    yield from self._search(feasible, block, arcs)
                finally:
                    self._offer(feasible)

    def _crossing(self, among: Flags) -> Indices:
        """For each element of the chain, how many of these are incomparable to it."""
        among = among & (self._start < self._stop)
        starts, stops = (
            np.bincount(ends[among], minlength=self._height + 1)
            for ends in (self._start, self._stop)
        )
        return indices(np.cumsum(starts - stops)[:-1])

    def _in_series(self) -> Iterator[Indices]:
        """The block of each element, in each round. Cuts are elements of a longest chain."""
        crossing = self._crossing(np.ones(self._arcs.n, dtype=bool))
        before = np.bincount(self._start, minlength=self._height).cumsum()
        cuts = self._cuts
        for size in _SIZES:
            # In each stretch of this size, keep the cut that leaves the fewest elements out.
            stretch = before[cuts] // size
            ranked = np.lexsort((crossing[cuts], stretch))
            cuts = cuts[ranked[np.unique(stretch[ranked], return_index=True)[1]]]
            block = cuts.searchsorted(self._start)
            yield indices(np.where(cuts.searchsorted(self._stop) > block, _OUTSIDE, block))

    def _in_parallel(self, upwards: bool) -> Generator[None, None, list[Indices]]:
        """The block of each element, in each round. Blocks are made of components.

        Elements are let in from one end of the order, unless they would join components into too
        large a one. `parent` and `size` are a union-find forest of those components.
        """
        n, arcs = self._arcs.n, self._arcs.pairs
        earlier, later = arcs.T if upwards else arcs.T[::-1]
        by_later = np.argsort(later, kind="stable")
        sources, starts = earlier[by_later].tolist(), later[by_later].searchsorted(range(n + 1))
        parent, size, starts = [_OUTSIDE] * n, [1] * n, starts.tolist()

        def root(x: int) -> int:
            while parent[x] not in (x, _OUTSIDE):
                parent[x] = parent[parent[x]]
                x = parent[x]
            return parent[x]

        rounds = []
        for most in _SIZES:
            for x in range(n) if upwards else reversed(range(n)):
                if parent[x] == _OUTSIDE:
                    roots = {root(y) for y in sources[starts[x] : starts[x + 1]]}
                    total = 1 + sum(size[y] for y in roots)
                    if _OUTSIDE not in roots and total <= most:
                        parent[x] = largest = max(roots, key=size.__getitem__, default=x)
                        for y in roots:
                            parent[y] = largest
                        size[largest] = total
                if x % 1000 == 0:
                    yield
            component = indices(map(root, range(n)))
            inside = component != _OUTSIDE
            # Small components share a block.
            bundle = np.bincount(component[inside], minlength=n).cumsum() // _SIZES[0]
            rounds.append(indices(np.where(inside, bundle[component], _OUTSIDE)))
        return rounds

    def _blocks(self, block_of: Indices) -> Iterator[tuple[Indices, Indices]]:
        """The elements of each block, ascending, and the arcs among them."""
        elements = indices(np.argsort(block_of, kind="stable"))
        arcs = self._arcs.pairs
        arcs = arcs[block_of[arcs[:, 0]] == block_of[arcs[:, 1]]]
        arcs = arcs[np.argsort(block_of[arcs[:, 0]], kind="stable")]
        numbers = np.arange(block_of.max() + 2)
        cuts, arc_cuts = (block_of[x].searchsorted(numbers) for x in (elements, arcs[:, 0]))
        for i in np.flatnonzero(np.diff(cuts)):
            if len(block := elements[cuts[i] : cuts[i + 1]]) <= MOST_DENSE:
                yield block, indices(block.searchsorted(arcs[arc_cuts[i] : arc_cuts[i + 1]]))

    def _search(self, whole: FeasibleSet, block: Indices, arcs: Indices) -> Steps:
        """Grow the set within one block, after adding disjoint obstructions there to the bound."""
        place = block.tolist()
        feasible = FeasibleSet(whole.present[block])
        untried = np.flatnonzero(~feasible.present).tolist()
        untried = [x for x in untried if place[x] not in whole.reasons]
        if not untried:
            return
        order = storage.from_pairs(len(block), arcs[:, 0], arcs[:, 1]).closed()
        oracle = SeparationOracle(order, True, self._class_name)
        everything = feasible.present.copy()
        everything[untried] = True
        if not oracle.obstruction(everything):
            whole.present[block] = everything
            yield
            return
        unpacked = ~self._packed[block]
        for x in untried:
            if unpacked[x] and (found := oracle.around(x, unpacked)):
                free = [y for y in found if not self._keep[place[y]]]
                unpacked[free], self._packed[block[free]] = False, True
                self._disjoint.append((tuple(self._arcs.position[block[found]].tolist()), 1))
            yield
        untried.sort(key=oracle.conflict_estimates().__getitem__)
        try:
            yield from feasible.grow(oracle, untried)
        finally:
            whole.present[block] = feasible.present
            for x, reason in feasible.reasons.items():
                whole.reasons[place[x]] = [place[y] for y in reason]


def _searchable(block_of: Indices) -> int:
    """How many elements are in blocks that can be searched."""
    sizes = np.bincount(block_of[block_of != _OUTSIDE])
    return int(sizes[sizes <= MOST_DENSE].sum())
