"""The exact search for the fewest elements to drop.

This is the implicit hitting set algorithm (Moreno-Centeno and Karp, Operations Research 61, 2013).
Dropping a set leaves a member exactly when the set meets every obstruction. So the lightest hitting
set of the obstructions known so far is a lower bound. If it leaves a member it is the answer, and
otherwise the separation oracle finds more obstructions. Local search supplies the upper bound.

Parts in series or in parallel are searched apart, and their bounds add up. Twins stay or go
together, as one heavy element. The time is exponential at worst, since the hitting sets come from
the branch and bound of native/nearest/hitting.hpp.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from linsemi._base import masks
from linsemi._base.links import Indices, Links, indices
from linsemi._native.searches import nearest as _nearest
from linsemi._recognition.certify import is_member
from linsemi._search.anytime import Steps, in_turns
from linsemi._search.nearest.feasible import FeasibleSet, exchange, ruin_and_recreate
from linsemi._search.nearest.oracle import Flags, SeparationOracle
from linsemi._search.nearest.packing import Packing
from linsemi._search.splitting import MOST_DENSE, batches, numbered, quotient_by_twins

_SLICE = 3_000_000  # So many steps of branch and bound take some milliseconds.
_MOST_OBSTRUCTIONS = 100_000  # The search of a part ends there, to bound its memory.
_NEAR = 16  # After so many disjoint obstructions, a greedy pass begins beside the search for more.
# An input is far from any member once disjoint obstructions hold so many elements, and a third.
_FAR = 100
# The next six were tuned on error bars and on random orders of 50 to 1,000 elements.
_FIRST_ROUNDS = 6  # Far from a member, so many rounds of ruin and recreate precede the bound.
_ROUNDS, _EXCHANGES = 4, 8  # Later, so many rounds take turns with so many exchanges.
_STRETCH = 300  # On a large order, the later rounds each work on so many elements.
_STALLED = 64  # After so many exchanges, and each doubling of that, more obstructions are sought.
_UPHILL = 0.02  # This is the chance that an exchange is kept though it drops one more.
# A fractional packing gets so many subgradient rounds, or fewer if they would take more work.
_PACKING_ROUNDS, _PACKING_WORK = 2000, 50_000_000
_DENOMINATORS = (2, 12, 120, 5040)  # The smallest that does as well is the easiest to read.


class Exact:
    """The search on the parts of an order, if `directed`, or else of a comparability graph."""

    def __init__(
        self, links: Links, parts: list[Indices], directed: bool, class_name: str, keep: Flags
    ) -> None:
        self._links, self._directed, self._class_name = links, directed, class_name
        self._keep, self._batches = keep, batches(parts)
        self._parts: list[PartSearch] = []
        self._ready: list[PartSearch] = []  # It is empty until the first steps are complete.
        # These elements count as dropped until their part has a search of its own.
        self._waiting = np.zeros(links.n, dtype=bool)
        for part in parts:
            self._waiting[part] = ~keep[part]

    def first_steps(self) -> Steps:
        """Give each part a first answer, unless its whole batch is a member."""
        for batch in self._batches:
            union = np.concatenate(batch)
            if len(batch) > 1 and self._is_member(union):
                self._waiting[union] = False
                yield
                continue
            for positions in batch:
                part = PartSearch(
                    self._links, positions, self._directed, self._class_name, self._keep
                )
                self._parts.append(part)
                self._waiting[positions] = False
                yield
        for part in self._parts:
            yield from part.first_steps()
        self._ready = self._parts

    def _is_member(self, positions: Indices) -> bool:
        subject = numbered(self._links.part(positions), self._directed)
        return is_member(subject, self._class_name, comparability=not self._directed)

    def further_steps(self) -> Steps:
        """Let the parts take turns at closing their bounds."""
        return in_turns(part.further_steps() for part in self._ready)

    def bounds(self) -> tuple[int, int]:
        upper = int(self._waiting.sum()) + sum(part.upper for part in self._parts)
        return sum(part.lower for part in self._parts), upper

    def feasible_set(self) -> FeasibleSet:
        """The best sets of all parts together, with their twins put back."""
        whole = FeasibleSet(~self._waiting)
        for part in self._parts:
            for x in np.flatnonzero(~part.best.present).tolist():
                whole.present[part.twins[x]] = False
                if reason := part.best.reasons.get(x):
                    others = [part.twins[y][0] for y in reason if y != x]
                    whole.reasons |= {twin: [twin, *others] for twin in part.twins[x]}
        return whole

    def packings(self) -> list[Packing]:
        packings = (part.packing() for part in self._parts)
        return [packing for packing in packings if packing.obstructions]


class PartSearch:
    """The implicit hitting set algorithm on one part, with its twins contracted.

    Element x stands for `twins[x]`, a list of positions in the whole, and weighs as many. `best` is
    the best feasible set so far, and `lower` and `upper` bound the weight that must be dropped.
    Elements are *fixed* if the user keeps them, and otherwise *free*.
    """

    def __init__(
        self, links: Links, positions: Indices, directed: bool, class_name: str, keep: Flags
    ) -> None:
        links = links.part(positions) if len(positions) < links.n else links
        if class_name == "linear":  # Two twins are an obstruction to this class.
            groups = [[x] for x in range(links.n)]
        else:
            links, groups = quotient_by_twins(links)
        # The twins of an element that stays cost nothing, and only that element speaks for them.
        self.twins = [[positions.item(x) for x in group] for group in groups]
        self.twins = [[x for x in group if keep[x]][:1] or group for group in self.twins]
        self._fixed = keep[[group[0] for group in self.twins]]
        self._weights = np.array([len(group) for group in self.twins])
        self._links, self._directed, self._class_name = links, directed, class_name
        self._obstructions: list[list[int]] = []
        self._met = np.zeros(links.n, dtype=np.int64)  # This counts those that have each element.
        self._hitting = _nearest.HittingSetSolver(self._weights.tolist())
        self._random = random.Random(0)
        self.lower, self._is_far = 0, False
        self.best = FeasibleSet(
            self._with_a_chain() if links.n <= MOST_DENSE else self._fixed.copy()
        )

    def _with_a_chain(self) -> Flags:
        """The fixed elements, and others that are comparable to those and to each other."""
        rows = (self._links.symmetric() if self._directed else self._links).masks()
        present, allowed = self._fixed.copy(), (1 << len(rows)) - 1
        for x in np.flatnonzero(present).tolist():
            allowed &= rows[x]
        for x in sorted(masks.members(allowed), key=lambda x: -rows[x].bit_count()):
            if allowed >> x & 1:
                present[x], allowed = True, allowed & rows[x]
        return present

    @property
    def upper(self) -> int:
        return self.cost(self.best)

    def cost(self, feasible: FeasibleSet) -> int:
        """The weight of the elements that the set drops."""
        return int(self._weights[~feasible.present].sum())

    def _free(self, obstruction: Iterable[int]) -> list[int]:
        return [x for x in obstruction if not self._fixed[x]]

    def _learn(self, obstruction: list[int]) -> None:
        # The list comes first, so that after Ctrl-C it has every set that the solver has.
        self._obstructions.append(obstruction)
        self._hitting.add(self._free(obstruction))
        self._met[obstruction] += 1

    def _offer(self, feasible: FeasibleSet) -> None:
        if self.cost(feasible) <= self.upper:
            self.best = feasible

    def first_steps(self) -> Steps:
        """Drop whole obstructions until a member is left, then put back what can be put back.

        That is quick and good near a member. Once the input shows itself to be far from any, a
        greedy pass through all elements comes first.
        """
        self._oracle = SeparationOracle(self._links, self._directed, self._class_name)
        self._conflicts = self._oracle.conflict_estimates()
        n = self._oracle.n
        self._candidates = sorted(self._free(range(n)), key=self._conflicts.__getitem__)
        greedy_pass = self._greedy_pass()
        present = np.ones(n, dtype=bool)
        while found := self._oracle.obstruction(present):
            self._learn(found)
            self.lower += int(self._weights[self._free(found)].min())
            present[self._free(found)] = False
            yield
            if len(self._obstructions) > _NEAR:
                yield from islice(greedy_pass, _NEAR)
            if not self._is_far and n - np.count_nonzero(present) > max(_FAR, n // 3):
                self._is_far = True
                yield from greedy_pass
                yield from self._recreate([self._candidates] * _FIRST_ROUNDS)
        feasible = FeasibleSet(present)
        self._offer(feasible)
        if not self._is_far:
            yield from self._fill(feasible)
            self._offer(feasible)
        yield from self._fill(self.best)

    def _greedy_pass(self) -> Steps:
        feasible = FeasibleSet(self._fixed.copy())
        for _ in feasible.insert(self._oracle, self._candidates):
            self._offer(feasible)
            yield

    def _recreate(self, rounds: Iterable[list[int]]) -> Steps:
        """Run a round of ruin and recreate among each of these lists of candidates.

        An equally good set is worked on, but does not replace the best, which has reasons.
        """
        current = self.best
        for candidates in rounds:
            feasible = yield from ruin_and_recreate(self._oracle, current, candidates, self._random)
            if self.cost(feasible) <= self.upper:
                current = feasible
            if self.cost(feasible) < self.upper:
                self.best = feasible

    def _stretches(self) -> Iterator[list[int]]:
        """The candidates in random stretches of a linear extension, or all if they are few.

        On a large order, a round among all of them loses in some places what it gains in others.
        """
        n = self._links.n
        if not self._directed or n <= 2 * _STRETCH:
            yield from [self._candidates] * _ROUNDS
            return
        extension = self._links.extension().tolist()
        for _ in range(_ROUNDS * n // _STRETCH):
            end = self._random.randrange(_STRETCH // 2, n + _STRETCH // 2)
            inside = set(extension[max(0, end - _STRETCH) : end])
            yield [x for x in self._candidates if x in inside]

    def _fill(self, feasible: FeasibleSet) -> Steps:
        """Make the set maximal, trying first the elements that are in few obstructions."""
        absent = [
            x for x in np.flatnonzero(~feasible.present).tolist() if x not in feasible.reasons
        ]
        absent.sort(key=lambda x: (self._met[x] / self._weights[x], self._conflicts[x]))
        return feasible.grow(self._oracle, absent)

    def further_steps(self) -> Steps:
        """Raise the bound. Whenever it stalls, look for a better feasible set."""
        if self.lower < self.upper:
            count = self.upper if self._is_far else 4 * self.upper
            yield from self._diversify(min(2 * self._oracle.n, count))
        current, stalls = self.best, 0
        while self.lower < self.upper and len(self._obstructions) < _MOST_OBSTRUCTIONS:
            before = self._hitting.lower
            if self._hitting.search(_SLICE):
                yield from self._try_without(self._hitting.chosen())
            elif self._hitting.lower == before:
                if self._is_far and stalls % _EXCHANGES == 0:
                    yield from self._recreate(self._stretches())
                    yield from self._fill(self.best)
                if self.cost(current) > self.upper + 1:
                    current = self.best
                feasible = yield from exchange(self._oracle, current, self._fixed, self._random)
                allowance = 1 if self._random.random() < _UPHILL else 0
                if self.cost(feasible) <= self.cost(current) + allowance:
                    current = feasible
                    self._offer(feasible)
                stalls += 1
                is_power_of_two = stalls.bit_count() == 1
                if stalls >= _STALLED and is_power_of_two:
                    yield from self._diversify(self._oracle.n)
            self.lower = max(self.lower, self._hitting.lower)
            yield

    def _diversify(self, count: int) -> Steps:
        """Learn obstructions among the elements that are in the fewest so far. Those pack best."""
        n, size = self._oracle.n, 4
        for _ in range(count):
            load = np.where(self._fixed, -1, self._met / self._weights)
            ranked = np.lexsort((indices(self._random.sample(range(n), n)), load))
            # Take ever more of the least loaded, from a little below the number that last sufficed.
            size = size * 3 // 4
            present = np.zeros(n, dtype=bool)
            found: list[int] = []
            while not found:
                size += 1 + size // 8
                present[ranked[:size]] = True
                found = self._oracle.obstruction(present)
                yield
            self._learn(found)

    def _try_without(self, chosen: Sequence[int]) -> Steps:
        """Ask the oracle about a lightest hitting set, and extend it until it leaves a member."""
        present = np.ones(self._oracle.n, dtype=bool)
        present[chosen] = False
        while found := self._oracle.obstruction(present):
            self._learn(found)
            present[max(self._free(found), key=lambda x: self._met[x] / self._weights[x])] = False
            yield
        feasible = FeasibleSet(present)
        yield from self._fill(feasible)
        self._offer(feasible)

    def packing(self) -> Packing:
        """The best evidence for a lower bound, on the positions of the whole.

        Two greedy packings are tried. If they leave a gap, so are the solver's dual weights,
        rounded to fractions.
        """
        orders = self._obstructions, sorted(self._obstructions, key=len)
        candidates = [self._greedy_packing(order).spread(self.twins) for order in orders]
        keep = {self.twins[x][0] for x in np.flatnonzero(self._fixed)}
        if max(packing.bound(keep) for packing in candidates) < self.upper:
            rounds = min(_PACKING_ROUNDS, _PACKING_WORK // (1 + int(self._met.sum())))
            duals = self._hitting.packing(rounds)
            for unit in _DENOMINATORS:
                weights = [round(dual * unit) for dual in duals]
                rounded = [(tuple(self._obstructions[i]), w) for i, w in enumerate(weights) if w]
                candidates.append(Packing(rounded, unit).spread(self.twins))
        return max(candidates, key=lambda packing: packing.bound(keep))

    def _greedy_packing(self, obstructions: Iterable[list[int]]) -> Packing:
        """Give each obstruction in turn as much whole weight as its elements have room for."""
        room = np.where(self._fixed, self._weights.sum(), self._weights).tolist()
        packed = []
        for found in obstructions:
            if weight := min(room[x] for x in found):
                for x in found:
                    room[x] -= weight
                packed.append((tuple(found), weight))
        return Packing(packed)
