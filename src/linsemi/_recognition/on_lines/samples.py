"""Small sets of rows in which an order on lines is likely to show an obstruction.

Every class is closed under taking suborders, so any set of rows that is no member settles the
answer, and its matrix comes straight from the lines. An obstruction consists of rows that nearly
meet. Wide error bars show one among rows from the whole table, and narrow ones only among
neighbours, so every scale between the two is tried. Finding none proves nothing.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from linsemi._base.lines import LineLinks
from linsemi._base.links import Indices

# The samples have this many rows. The engine decides the largest in some hundredths of a second.
SIZES = (64, 256, 1024, 4096)
_LEAST_SHARE = 8  # With more than an eighth of the rows, one may as well decide them all.


def samples(order: LineLinks) -> Iterator[Indices]:
    """Sets of positions, the small ones first. They are the same in every run."""
    sequence, random = order.extension(), np.random.default_rng(0)
    rights = order.ends[0, :, 1].take(sequence)
    for size in SIZES:
        if _LEAST_SHARE * size > order.n:
            return
        for places in _at_random(order.n, size, random):
            yield np.sort(sequence[places])
        if len(order.ends) == 1:
            for places in _extremes(rights, size):
                yield np.unique(sequence[places])


# The type is in quotes, since naming it would import numpy.random at every start.
def _at_random(n: int, size: int, random: "np.random.Generator") -> Iterator[NDArray[np.int64]]:
    """Places from the whole order, then from stretches that are each an eighth as long."""
    span = n
    while span > size:
        yield random.integers(n - span + 1) + random.choice(span, size, replace=False)
        span //= 8
    yield random.integers(n - size + 1) + np.arange(size)


def _extremes(rights: Indices, size: int) -> Iterator[NDArray[np.int64]]:
    """Of each run of intervals that start together, those that end first and last.

    Only an interval within another keeps an interval order from being a semiorder. Where the
    lengths differ by a few percent, random rows hold too few such pairs. The runs lie around the
    middle, and are halved from one set to the next.
    """
    runs = size // 2
    length = len(rights) // runs
    while length > 2:
        first = (len(rights) - runs * length) // 2
        ends = rights[first : first + runs * length].reshape(runs, length)
        starts = first + length * np.arange(runs)
        yield np.concatenate([starts + ends.argmin(axis=1), starts + ends.argmax(axis=1)])
        length //= 2
