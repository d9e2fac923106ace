"""Deciding two-dimensional orders, linear-interval orders and linear-semiorders.

An order is in one of these classes exactly when it has a linear extension that keeps certain
rules: non-separation (Dushnik and Miller, 1941), the 2+2 rule (Takaoka, 2018), or the 2+2 and 3+1
rules (Takaoka, 2019, Theorem 1). The rules are implications between the directions of incomparable
pairs, so they are a 2-SAT problem, which the engine solves in O(n³/64) operations on words.

For a member, the extension is the first line of the model, and the second follows from it. For a
non-member, the proof is two chains of implications, from a pair to its reverse and back.
native/core/rules.hpp states the rules, and docs/algorithm.md has the proofs.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from linsemi._base import bits, masks
from linsemi._base.links import Indices
from linsemi._base.structure import Pair, labels_at, links_of
from linsemi._lines.ends import Line, interval_line, places, point_line, unit_line
from linsemi._native.engine import core as _core
from linsemi._recognition.classes.decision import require_tables, tables_of
from linsemi.poset import Poset
from linsemi.proof import ForcingProof, Proof, Rule, Step

_MATRICES = 11  # Deciding needs room for this many matrices of bits, the six tables included.


class _Forced:
    """The decision by one set of rules. A subclass names them, and builds the model."""

    rules: ClassVar[_core.Rules]

    def __init__(self, order: Poset, tables: _core.Order | None = None) -> None:
        if tables is None:
            require_tables(order, _MATRICES)
            tables = tables_of(order)
        self._order, self._tables = order, tables
        self._solver = _core.Solver(self._tables, self.rules)
        self.member = self._solver.satisfiable

    def conflict(self) -> int:
        return self._solver.conflicting_element

    def _extension(self) -> Indices:
        extension = self._solver.extension()
        del self._solver  # Its matrices are not needed again.
        return extension

    def proof(self) -> Proof:
        chains = self._solver.chain(False), self._solver.chain(True)
        return forcing_proof(self._order, chains, self.rules)


class TwoDimensional(_Forced):
    rules = _core.Rules.two_dimensional

    def lines(self) -> list[Line]:
        return [point_line(points) for points in realizer(self._tables, self._extension())]


class LinearInterval(_Forced):
    rules = _core.Rules.linear_interval

    def lines(self) -> list[Line]:
        extension, n = self._extension(), len(self._order)
        ends = places(self._tables.interval_ends(extension))
        return [point_line(places(extension)), interval_line(ends[n:], ends[:n])]


class LinearSemiorder(_Forced):
    rules = _core.Rules.linear_semiorder

    def lines(self) -> list[Line]:
        extension = self._extension()
        return [
            point_line(places(extension)),
            unit_line(*self._tables.semiorder(extension)),
        ]


def realizer(tables: _core.Order, extension: Indices) -> list[NDArray[np.int64]]:
    """Places in a non-separating extension, and in the one that reverses its incomparable pairs."""
    first = places(extension)
    later_and_incomparable = len(first) - 1 - first - tables.above()
    return [first, tables.below() + later_and_incomparable]


def forcing_proof(
    order: Poset, chains: Sequence[Sequence[tuple[int, int]]], rules: _core.Rules
) -> ForcingProof:
    """Name the rule and the witness for each step in two chains of pairs of positions."""
    upper = links_of(order).bits()
    up, down = _masks_of(upper), _masks_of(_core.transpose(upper))

    def cause(given: tuple[int, int], forced: tuple[int, int]) -> tuple[Rule, tuple[int, ...]]:
        """The rule by which one pair forces another, and the elements that it is about."""
        # The pairs share w, and their other ends are comparable. Those are named so that x < y.
        moved = 0 if given[1] == forced[1] else 1
        x, y, w = given[moved], forced[moved], given[1 - moved]
        rises = bool(up(x) >> y & 1)
        x, y = (x, y) if rises else (y, x)
        if rises == (moved == 1):
            return "2+1", (x, y, w)
        if rules == _core.Rules.two_dimensional:
            return "non-separating", (x, y, w)
        # Find a fourth element z that completes a 2+2 or a 3+1. An empty set gives -1.
        if (z := masks.lowest(up(w) & ~up(x))) >= 0:
            return "2+2", (x, y, w, z)
        if (z := masks.lowest(down(w) & ~down(y))) >= 0:
            return "2+2", (x, y, z, w)
        if (z := masks.lowest(up(x) & down(y))) >= 0:
            return "3+1", (x, z, y, w)
        if (z := masks.lowest(down(x) & ~down(w))) >= 0:
            return "3+1", (z, x, y, w)
        return "3+1", (x, y, masks.lowest(up(y) & ~up(w)), w)

    def labelled(pair: tuple[int, int]) -> tuple[Hashable, Hashable]:
        return order.elements[pair[0]], order.elements[pair[1]]

    def step(given: tuple[int, int], forced: tuple[int, int]) -> Step:
        rule, witness = cause(given, forced)
        return Step(labelled(given), labelled(forced), rule, labels_at(order, witness))

    there, back = (_merged(step(*pair) for pair in pairwise(chain)) for chain in chains)
    return ForcingProof((there, back))


def _masks_of(rows: bits.Rows) -> Callable[[int], int]:
    return cache(lambda x: masks.of_row(rows[x]))


def _merged(steps: Iterable[Step]) -> tuple[Step, ...]:
    """Merge neighbouring steps that stay within one witness into a single step."""
    kept: list[Step] = []
    for step in steps:
        while kept:
            if _also_orients(kept[-1], step.forced):
                step = replace(kept.pop(), forced=step.forced)
            elif _also_orients(step, kept[-1].given):
                step = replace(step, given=kept.pop().given)
            else:
                break
        kept.append(step)
    return tuple(kept)


def _also_orients(step: Step, pair: Pair) -> bool:
    """Whether the pair runs between the two chains of the witness, as the step's own pairs do."""
    cut = 2 if step.rule == "2+2" else -1
    early, late = step.witness[:cut], step.witness[cut:]
    if step.given[0] in late:
        early, late = late, early
    return step.rule != "2+1" and pair[0] in early and pair[1] in late
