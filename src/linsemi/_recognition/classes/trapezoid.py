"""Deciding trapezoid orders, by a reduction to dimension two.

Let D(x) be the set below x, and H(x) the intersection of the D(y) with y > x. These 2n sets stand
for the left and the right ends of the elements. The order is a trapezoid order exactly when they
are two-dimensional under inclusion, and each of the two linear orders then gives x the interval
from D(x) to H(x). This takes O(n³/64) operations on words.

The proof of "no" is an odd cycle in the graph of Cogis (1982). Its vertices are *cells*, the pairs
(a, d) with a not below d. Two cells (a, d) and (b, c) exclude each other if a < c and b < d, since
no interval order that extends the order can lack both.
"""

from functools import cache
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from linsemi._base import bits
from linsemi._base.structure import links_of
from linsemi._lines.ends import Line, interval_line
from linsemi._native.engine import core as _core
from linsemi._recognition.classes.decision import require_tables, tables_of
from linsemi._recognition.classes.forcing import realizer
from linsemi.poset import Poset
from linsemi.proof import OddCycleProof, Proof

Cell: TypeAlias = tuple[int, int]  # (a, d) with a not below d

_MATRICES = 46  # Deciding needs room for this many n by n matrices, as the ends are twice as many.
_SHORTEN_UP_TO = 200  # Looking for chords is quadratic, and nobody reads a longer cycle.


class Trapezoid:
    """The `Decision` for the class `trapezoid`."""

    def __init__(self, order: Poset, tables: _core.Order | None = None) -> None:
        if tables is None:
            require_tables(order, _MATRICES)
            tables = tables_of(order)
        self._order = order
        self._ends = tables.ends()
        self._left, self._right = tables.end_numbers(right=False), tables.end_numbers(right=True)
        self._solver = _core.Solver(self._ends, _core.Rules.two_dimensional)
        self.member = self._solver.satisfiable

    def lines(self) -> list[Line]:
        return [
            interval_line(place[self._left], place[self._right])
            for place in realizer(self._ends, self._solver.extension())
        ]

    def conflict(self) -> int:
        end = self._solver.conflicting_element
        return int(np.argmax((self._left == end) | (self._right == end)))

    def proof(self) -> Proof:
        """Turn a chain of forced pairs of ends into an odd cycle of cells.

        Ends X and Y stand for sets. If X is not within Y, some a in X is not below some d that is
        above all of Y. The cells of (X, Y) and (X', Y') exclude each other if X ⊆ Y' and X' ⊆ Y.
        That holds for a pair and its reverse, and links each step through one reversed pair.
        """
        order, up = self._order, links_of(self._order).bits()
        down = _core.transpose(up)
        lefts, rights = (
            {end: x for x, end in enumerate(e.tolist())} for e in (self._left, self._right)
        )
        element = lefts | rights

        @cache
        def cell(first: int, second: int) -> Cell:
            x, y = element[first], element[second]
            lows = bits.members(down[x]) if first in lefts else [x]
            if second in lefts:
                return next(a for a in lows if not bits.has(up, a, y)), y
            missing = up[y] & ~up[lows]
            i = int(np.argmax(missing.any(axis=1)))
            return lows[i], bits.members(missing[i])[0]

        chain = self._solver.chain(False)
        cycle = [cell(*chain[0])]
        for given, forced in pairwise(chain):
            link, target = cell(*given[::-1]), cell(*forced)
            cycle += [link if _exclude(up, link, target) else cell(*forced[::-1]), target]
        labels = order.elements
        return OddCycleProof(tuple((labels[a], labels[d]) for a, d in _shortened(up, cycle)))


def _exclude(up: bits.Rows, one: Cell, other: Cell) -> bool:
    return bits.has(up, one[0], other[1]) and bits.has(up, other[0], one[1])


def _shortened(up: bits.Rows, cycle: list[Cell]) -> list[Cell]:
    """Cut an odd cycle along the chord that leaves the shortest odd cycle, if there is one."""
    size = len(cycle)
    if size > _SHORTEN_UP_TO:
        return cycle
    for length in range(3, size, 2):
        for start in range(size):
            if _exclude(up, cycle[start], cycle[(start + length - 1) % size]):
                return (cycle + cycle)[start : start + length]
    return cycle
