"""Longest chains and largest antichains, each with a cover of the same size that proves it.

A longest chain has as many elements as the fewest antichains that cover the order (Mirsky's
theorem), and a largest antichain as many as the fewest chains (Dilworth's theorem).

Elements are positions. The loops, in `native/sweep`, number them along a linear extension.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from linsemi._base.links import Indices, Links, by_position, indices


@dataclass(frozen=True)
class Partition:
    """Position i is in the part `part_of[i]`. `listed` has the positions part after part."""

    part_of: Indices
    listed: Indices

    def slices(self) -> Iterator[slice]:
        """Where each part is in `listed`."""
        ends = np.bincount(self.part_of).cumsum().tolist()
        return map(slice, [0, *ends], ends)


class Chains:
    """The chains and antichains of one order, however it is kept."""

    def __init__(self, order: Links) -> None:
        self._order, self._sequence = order.swept()

    def longest(self) -> Indices:
        """A longest chain, from its lowest element."""
        return self._sequence[self._order.longest_chain()]

    def levels(self) -> Partition:
        """A partition into the fewest antichains, from the lowest."""
        heights = by_position(self._order.heights(), self._sequence)
        return Partition(heights, indices(heights.argsort(kind="stable")))

    def cover_and_antichain(self) -> tuple[Partition, Indices]:
        """The fewest chains, each from its lowest element, and a largest antichain."""
        chain_of, antichain = self._order.chain_cover()
        listed = self._sequence[chain_of.argsort(kind="stable")]
        cover = Partition(by_position(chain_of, self._sequence), listed)
        return cover, np.sort(self._sequence[antichain])
