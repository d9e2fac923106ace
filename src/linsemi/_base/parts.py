"""An order split in series and in parallel, down to single elements and indecomposable parts.

An *indecomposable part* is one that neither kind of cut divides. It may still hold smaller modules,
so it need not be prime. The split takes O(m + n log n), in native/sparse/parts.cpp.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from linsemi._base.arcs import in_series, staircase, whole_staircase
from linsemi._base.links import Indices, indices
from linsemi._native.engine.sparse import Lists

SMALL = 256  # Parts with up to this many elements are handled in batches, in series.
BATCH = 1 << 15  # A batch has up to this many elements.


def runs(sizes: ArrayLike, most: int) -> Iterator[slice]:
    """Divide a list of sizes into runs that add up to at most `most`, or else hold a single one.

    >>> list(runs([2, 2, 2, 9, 1], 5))
    [slice(0, 2, None), slice(2, 3, None), slice(3, 4, None), slice(4, 5, None)]
    """
    before = np.append(0, np.cumsum(sizes))
    first = 0
    while first + 1 < len(before):
        end = max(first + 1, int(before.searchsorted(before[first] + most, "right")) - 1)
        yield slice(first, end)
        first = end


@dataclass(frozen=True)
class Parts:
    """The parts of an order. All fields but `sequence` are indexed by places in that sequence."""

    sequence: Indices  # a linear extension in which each part is a stretch
    up: Lists
    bounds: Indices  # the first place and the end of each indecomposable part
    second: Indices  # the places when parts in parallel change sides
    above: Indices  # how many elements of other parts are above each

    @classmethod
    def of(cls, up: Lists) -> "Parts":
        """The parts of the order that some forward arcs generate."""
        sequence, arcs, bounds, second, above = up.series_parallel()
        return cls(sequence, arcs, bounds.reshape(-1, 2), second, above)

    def batches(self) -> list[Indices]:
        """The bounds of the small indecomposable parts, in batches."""
        small = self.bounds[self.bounds[:, 1] - self.bounds[:, 0] <= SMALL]
        return [small[run] for run in runs(small[:, 1] - small[:, 0], BATCH)]

    def large(self) -> Indices:
        """The bounds of the other indecomposable parts."""
        return self.bounds[self.bounds[:, 1] - self.bounds[:, 0] > SMALL]

    def upper_sizes(self, most_steps: float) -> Indices | None:
        """The size of each upper set, or None if the wide parts take over `most_steps`."""
        sizes = self.above.copy()
        for bounds in self.batches():
            joined = in_series(self.up, bounds)
            above = whole_staircase(joined.up).above
            # Leave out what follows each part in the series, all of which is above it.
            sizes[joined.members] += above[joined.places] - joined.up.n + joined.bounds[:, 1]
        for bounds in self.large():
            places, up = slice(*bounds), self.up.stretches(bounds, False)
            if (stairs := staircase(up)) is not None:
                sizes[places] += stairs.above
                continue
            # There is a pass for each 512 elements, which on average covers half of the arcs.
            most_steps -= (up.n + len(up.targets)) * up.n / 1024
            if most_steps < 0:
                return None
            sizes[places] += up.count_above(indices(np.arange(up.n)))
        return sizes
