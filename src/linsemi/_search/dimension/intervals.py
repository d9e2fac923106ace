"""Interval orders whose intersection is an order.

They correspond to the linear extensions of the order of interval ends, which the trapezoid
recogniser also uses. The left end of x is the set D(x) of the elements below x, its right end is
the set H(x) of those below all that is above x, and the 2n sets are ordered by inclusion. So the
interval dimension is found by the search for the dimension of that order.
"""

from contextlib import closing

import numpy as np

from linsemi._base import storage
from linsemi._base.links import Indices, Links, indices
from linsemi._lines.ends import interval_line
from linsemi._recognition.classes.decision import tables_of
from linsemi._search.arcs import Arcs
from linsemi._search.dimension.bounds import Bound, BoundStream, LowerBound
from linsemi._search.dimension.linear import in_windows, plain_realizers, realizers
from linsemi._search.splitting import numbered_order

_SMALL = 200  # On up to so many elements, the search for intervals gets a head start.
_HEAD_START = 200  # It often ends within so many steps.
_MOST_SPLIT = 5000  # On more elements, lines of points serve as lines of intervals.


def interval_realizers(order: Links, lower: LowerBound) -> BoundStream:
    """Yield realizers of ever fewer lines of intervals, and lower bounds."""
    head_start = _HEAD_START if order.n <= _SMALL else 0
    return realizers(order, lower, [interval_search(order, lower)], head_start)


def interval_search(order: Links, lower: LowerBound) -> BoundStream:
    """The search for intervals alone. On a large order it gives only bounds."""
    if order.n > _MOST_SPLIT:
        yield from in_windows(Arcs(order), interval_search, lower)
        return
    with closing(plain_realizers(_ends(order), lower)) as stream:
        for found in stream:
            if isinstance(found, np.ndarray):
                yield np.stack([interval_line(*line[:, 0].reshape(2, -1)) for line in found])
            elif found is not None and found.conflicts is not None:
                yield Bound(found.lower, _as_elements(order, found.conflicts))
            else:
                yield found


def _ends(order: Links) -> Links:
    """The order of ends, in which x has its left end at x and its right end at n + x."""
    tables = tables_of(numbered_order(order))
    ends = storage.from_bits(tables.ends_as_rows())
    left, right = tables.end_numbers(right=False), tables.end_numbers(right=True)
    return ends.part(np.concatenate([left, right]))


def _as_elements(order: Links, ends: Indices) -> Indices:
    """Turn conflicting pairs of ends into conflicting pairs of elements.

    For each pair of sets X ⊄ Y, take some a in X and some d above all of Y, with a not below d.
    """
    pairs, n = [], order.n
    for first, second in ends.tolist():
        lows = order.column(first) if first < n else [first - n]
        highs = {second} if second < n else set(order.row(second - n))
        for a in lows:
            not_above = highs.difference(order.row(a))
            if not_above:
                pairs.append((a, min(not_above)))
                break
    return indices(np.array(pairs).reshape(-1, 2))
