"""Linear extensions that theory gives without a search.

A model's lines intersect to the order, so it is enough to realize each line by itself. A line of
points takes one linear extension, a semiorder three, and an interval order of any size that we
handle at most eight. An order that is close to a linear-semiorder takes those of the member, and
one more for each element that is put back. Any order takes no more lines than its width.

Lines have the shape (lines, n), with the place of each element. A *sequence* lists the elements.
"""

from collections.abc import Generator
from contextlib import suppress
from itertools import combinations, count
from math import comb

import numpy as np

from linsemi._base.arcs import inverse
from linsemi._base.class_table import class_named
from linsemi._base.links import Indices, Links, indices
from linsemi._base.sorting import sorted_positions
from linsemi._lines.chains import Chains
from linsemi._lines.ends import Line, interval_line
from linsemi._recognition.decide import decide
from linsemi._search.nearest.exact import Exact
from linsemi._search.splitting import numbered_order
from linsemi.errors import LimitError

_MEMBER_LINES = 4  # A linear-semiorder needs no more.
# Below this range greedy lines are as few, and above it the recogniser takes too much memory.
_TRAPEZOID_SIZES = range(200, 5000)
# The search for a near member is given up once it finds an obstruction for every so many elements,
# or once the obstructions, of which each may cost a recognition, times the elements are too many.
_SHARE, _MOST_WORK = 25, 1_000_000


def of_member(order: Links) -> Indices | None:
    """The lines from a model in the first class that has one, or None."""
    classes = ["semiorder", "linear-semiorder", "interval", "linear-interval"]
    if order.n in _TRAPEZOID_SIZES:
        classes.append("trapezoid")
    subject = numbered_order(order)
    with suppress(LimitError):
        for class_name in classes:
            if (decision := decide(class_name, subject)).member:
                return _of_model(decision.lines(), class_name)
    return None


def of_near_member(order: Links, to_beat: int) -> Generator[None, None, Indices | None]:
    """Return fewer lines than `to_beat` from the first answer of `nearest`, or None."""
    most = min(to_beat - 1 - _MEMBER_LINES, order.n // _SHARE, _MOST_WORK // order.n)
    if most < 1:
        return None
    everything = indices(np.arange(order.n))
    search = Exact(order, [everything], True, "linear-semiorder", np.zeros(order.n, dtype=bool))
    with suppress(LimitError):
        for _ in search.first_steps():
            if search.bounds()[0] > most:
                return None
            yield
        present = indices(np.flatnonzero(search.feasible_set().present))
        lines = of_member(order.part(present))
        if lines is not None and len(lines) + order.n - len(present) < to_beat:
            return _put_back(order, present, lines)
    return None


def of_chains(order: Links, most: int) -> Indices | None:
    """A line for each chain of a partition into the fewest, unless there are more than `most`.

    Each line puts the elements of its chain as high as they can be (Dilworth, 1950).
    """
    partition = Chains(order).cover_and_antichain()[0]
    chains = [partition.listed[part] for part in partition.slices()]
    if len(chains) > most:
        return None
    place, lines = inverse(order.extension()), []
    for members in chains:
        # This counts the elements of the chain that are at or below each element.
        reached = np.zeros(order.n, dtype=np.int32)
        for x in members.tolist():
            reached[[x, *order.row(x)]] += 1
        lines.append(inverse(sorted_positions(reached, place)))
    return np.stack(lines)


def _of_model(model: list[Line], class_name: str) -> Indices:
    sequences = []
    for shape, line in zip(class_named(class_name).lines, model, strict=True):
        if shape == "point":
            sequences.append(sorted_positions(line[:, 0]))
        else:
            sequences += _of_semiorder(line) if shape == "unit" else _of_intervals(line)
    return np.stack([inverse(sequence) for sequence in sequences])


def _of_semiorder(line: Line) -> list[Indices]:
    """Three sequences for intervals of one length (Rabinovitch, 1978).

    Each level lies wholly below the next but one. The first sequence pairs the levels 0 and 1, 2
    and 3, and so on, and has the upper of two elements first whenever their intervals meet. The
    second does that for the other pairs of levels. The third keeps the levels apart, and turns
    each one round.
    """
    left, right = line.T
    starts, ascending = [], np.sort(left)
    place = 0
    while place < len(line):
        starts.append(ascending[place])
        place = int(ascending.searchsorted(starts[-1] + right[0] - left[0], "right"))
    level = np.searchsorted(starts, left, "right") - 1
    sequences = []
    for shifted in level, level + 1:
        is_lower = shifted % 2 == 0
        sequences.append(sorted_positions(shifted // 2, np.where(is_lower, right, left), is_lower))
    return [*sequences, sorted_positions(level, -inverse(sequences[0]))]


def _of_intervals(line: Line) -> list[Indices]:
    """About log log n sequences, as Füredi, Hajnal, Rödl and Trotter (1991) showed to be enough.

    Picking a point in each interval gives a linear extension. An interval's *pivot* is its point
    with the most factors 2, and their number is its *depth*. Intervals of one depth meet only if
    they share the pivot, so two sequences along the pivots serve all such pairs. In each other
    sequence, some depths take their left ends and the rest their right ends. Each depth goes left
    in another half of the sequences, so that it comes before any other depth in one of them.
    """
    left, right = interval_line(*line.T).T + 1
    depth = np.frexp((left - 1) ^ right)[1] - 1
    pivot, depths = right >> depth << depth, int(depth.max()) + 1
    sequences = [sorted_positions(pivot), sorted_positions(pivot, -np.arange(len(line)))]
    k = next(k for k in count() if comb(k, k // 2) >= depths)
    halves = list(combinations(range(k), k // 2))
    for j in range(k):
        is_late = np.array([j not in half for half in halves])[depth]
        sequences.append(sorted_positions(np.where(is_late, right, left), is_late))
    return sequences


def _put_back(order: Links, present: Indices, lines: Indices) -> Indices:
    """Lines for all elements, from those of the `present` ones (Hiraguchi, 1955).

    The last line is replaced by two, one with the new element as low as it can be and one with it
    as high. Between them, they keep each pair that this line had.
    """
    sequences = list(present[lines.argsort(axis=1)])
    for x in np.setdiff1d(np.arange(order.n), present).tolist():
        is_below, is_above = np.zeros((2, order.n), dtype=bool)
        is_below[order.column(x)] = is_above[order.row(x)] = True
        last = sequences.pop()
        for k, sequence in enumerate(sequences):
            after = np.flatnonzero(is_below[sequence]).max(initial=-1) + 1
            sequences[k] = np.insert(sequence, after, x)
        for is_early in is_below[last], ~is_above[last]:
            sequences.append(np.concatenate([last[is_early], [x], last[~is_early]]))
    return np.stack([inverse(indices(sequence)) for sequence in sequences])
