"""Deciding the classes with one line from the arcs alone, in about linear time.

A sweep along a linear extension gives either intervals or a 2+2 (native/sparse/intervals.hpp).
Among those intervals, one that lies strictly within another shows a 3+1.
"""

from collections.abc import Callable, Iterable
from typing import Literal

import numpy as np

from linsemi._lines.ends import Line, in_shape, point_line, three_plus_one
from linsemi._recognition.classes.decision import Decision, closure_of
from linsemi._recognition.classes.one_line import PatternFree
from linsemi.poset import Poset


class _ByArcs(PatternFree):
    """A decider that works on the places of the linear extension that the order keeps."""

    def __init__(self, order: Poset) -> None:
        self._links = closure_of(order)
        super().__init__(order)

    def _positions(self, places: Iterable[int]) -> list[int]:
        return [self._links.sequence.item(place) for place in places]


class Linear(_ByArcs):
    def _search(self) -> tuple[Literal["1+1"], list[int]]:
        # Neighbours in a linear extension are comparable only through an arc, so the first arc of
        # each place must lead to the next. A place without arcs gets the target 0.
        up = self._links.up
        firsts = np.where(np.diff(up.starts) > 0, np.append(up.targets, 0)[up.starts[:-1]], 0)
        gaps = np.flatnonzero(firsts[:-1] != np.arange(1, up.n))
        if len(gaps) == 0:
            return "1+1", []
        return "1+1", self._positions((gaps[0], gaps[0] + 1))

    def lines(self) -> list[Line]:
        return [point_line(self._links.place)]


class Interval(_ByArcs):
    def _search(self) -> tuple[Literal["2+2", "3+1"], list[int]]:
        self._left, self._right, witness = self._links.up.intervals()
        return "2+2", self._positions(witness)

    def lines(self) -> list[Line]:
        line = np.stack([self._left, self._right], axis=1)
        return [line.take(self._links.place, axis=0).astype(np.int64)]


class Semiorder(Interval):
    def _search(self) -> tuple[Literal["2+2", "3+1"], list[int]]:
        pattern, witness = super()._search()
        if witness:
            return pattern, witness
        self._line = np.stack([self._left, self._right], axis=1)
        return "3+1", self._positions(three_plus_one(self._line) or ())

    def lines(self) -> list[Line]:
        return [in_shape(self._line, "unit").take(self._links.place, axis=0)]


BY_ARCS: dict[str, Callable[[Poset], Decision]] = {
    "linear": Linear,
    "semiorder": Semiorder,
    "interval": Interval,
}
