"""A member along one of its rankings, cut into pieces that can be ranked each on its own.

Each piece lies wholly below the next. No rule reaches across such a cut, so the rankings of the
whole are those of the pieces, end to end. Small series parts share a piece, to save calls.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from linsemi._base import storage
from linsemi._base.bits import Rows
from linsemi._base.links import Indices, Links
from linsemi._base.sorting import sorted_positions
from linsemi._base.structure import links_of
from linsemi._lines.ends import point_line
from linsemi._lines.series import is_series_cut, series_bounds
from linsemi._search.arcs import Arcs
from linsemi.model import Model

SHARED_SIZE = 256  # Small series parts share a piece of about so many elements.


def table_bytes(size: int) -> int:
    """The memory that the compiled searches need for a piece, beside what their budget bounds."""
    return 2 * size * size


class Ranked(ABC):
    """`ranking` lists the positions of the elements from the lowest. Pieces are slices of it."""

    ranking: Indices

    @abstractmethod
    def is_cut(self) -> NDArray[np.bool_]:
        """For each place but the last, whether all up to it is below all after it."""

    @abstractmethod
    def rows(self, piece: slice) -> Rows:
        """The suborder, numbered along the ranking."""

    def pieces(self) -> Iterator[slice]:
        """The pieces from the lowest. Chains are left out, since they have no other ranking."""
        is_cut = self.is_cut()
        for first, end in pairwise(series_bounds(is_cut, SHARED_SIZE)):
            if not is_cut[first : end - 1].all():
                yield slice(first, end)


class OnLines(Ranked):
    """A member given by the ends on its model's last line, which are listed along the ranking."""

    def __init__(self, ranking: Indices, left: NDArray[np.int64], right: NDArray[np.int64]) -> None:
        self.ranking, self.left, self.right = ranking, left, right

    def is_cut(self) -> NDArray[np.bool_]:
        return is_series_cut(np.stack([self.left, self.right], axis=1)[None])

    def rows(self, piece: slice) -> Rows:
        line = np.stack([self.left[piece], self.right[piece]], axis=1)
        return storage.from_lines([point_line(np.arange(len(line))), line]).bits()


class OfOrder(Ranked):
    """Any order, along the given linear extension or its own."""

    def __init__(self, links: Links, ranking: Indices | None = None) -> None:
        self._arcs = Arcs(links, ranking)
        self.ranking = self._arcs.position

    def is_cut(self) -> NDArray[np.bool_]:
        return self._arcs.is_series_cut()

    def rows(self, piece: slice) -> Rows:
        return self._arcs.stretch(piece.start, piece.stop).bits()


def on_lines(model: Model) -> OnLines:
    """A model along its own ranking. Its first line must hold points."""
    ranking = sorted_positions(model.lines[0, :, 0])
    return OnLines(ranking, model.lines[-1, ranking, 0], model.lines[-1, ranking, 1])


def ranked(model: Model) -> Ranked:
    return on_lines(model) if len(model.lines) else OfOrder(links_of(model.order()))
