"""An order as a DAG that is numbered in topological order, however it is kept."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from linsemi._base import storage
from linsemi._base.arcs import inverse, lists_of
from linsemi._base.links import Indices, Links, indices
from linsemi._native.searches import realize as _realize


class Arcs:
    """The arcs of an order between *places* in a linear extension, the given one or its own.

    `position[p]` is the element of the order at place p, and `place` is the inverse. The `pairs`
    generate the order.
    """

    def __init__(self, order: Links, extension: Indices | None = None) -> None:
        self.order, self.n = order, order.n
        self.position = order.extension() if extension is None else extension
        self.place = inverse(self.position)
        self.pairs = indices(self.place[order.generators()])

    @cached_property
    def dag(self) -> _realize.Dag:
        """The same arcs for the compiled searches."""
        return _realize.Dag(self.n, self.pairs)

    @cached_property
    def by_source(self) -> tuple[Indices, Indices]:
        """The lower and the upper end of each arc, sorted by the lower."""
        lower, upper = self.pairs[self.pairs[:, 0].argsort()].T
        return indices(lower), indices(upper)

    def stretch(self, first: int, end: int) -> Links:
        """The suborder on the places from `first` to before `end`, numbered from 0."""
        lower, upper = self.by_source
        start, stop = lower.searchsorted(indices([first, end]))
        lower, upper = lower[start:stop], upper[start:stop]
        inside = upper < end
        return storage.from_pairs(
            end - first, lower[inside] - first, upper[inside] - first
        ).closed()

    def is_series_cut(self) -> NDArray[np.bool_]:
        """For each place but the last, whether all up to it is below all after it."""
        return lists_of(self.n, *self.pairs.T).series_cuts().view(np.bool_)
