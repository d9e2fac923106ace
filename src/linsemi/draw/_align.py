"""Where the shapes of a model lie along its lines, so that they slant no more than they must.

A triangle has its apex on the first line and its base on the second. Only the order of the ends
on each line has a meaning, so a picture may move them as long as it keeps that order. The apexes
carry the names, and must stay some distance apart.

Given the bases, the best apexes are an isotonic regression, which the pool-adjacent-violators
algorithm finds in O(n). Bases of equal length can move too. They and the apexes are fitted to each
other in turns, which is a heuristic, and takes O(n²) for each call of `earliest`.

Reference: J. de Leeuw, K. Hornik and P. Mair, "Isotone optimization in R: pool-adjacent-violators
algorithm (PAVA) and active set methods", Journal of Statistical Software, 2009.
"""

from bisect import bisect_left
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._base.class_table import Shape
from linsemi.draw._spread import MOST_RELAXED, Integers, earliest, semiorder_of

Floats: TypeAlias = NDArray[np.float64]

_STRETCHES = (1, 1.15, 4 / 3)  # The lines may be lengthened by one of these factors.
_STRETCH_COST = 4  # Doubling their length would count as a mean slant of so many rows.
_BASE_LENGTHS = 10  # So many lengths are tried for equal bases.
_ROUNDS = 3  # For each length, bases and apexes are fitted to each other so many times.


def scaled(line: Integers, length: float) -> Floats:
    """Scale a line that starts at 0 to end at `length`. A single point goes to the middle."""
    return line * (length / line.max()) if line.max() else np.full(line.shape, length / 2)


def aligned(lines: Integers, kinds: Sequence[Shape], length: float, pitch: float) -> list[Floats]:
    """Return the coordinates at which the lines of `spread` are drawn, from 0 to `length`.

    Apexes that are moved stay at least `pitch` apart.
    """
    ends = [scaled(line, length) for line in lines]
    if len(lines) < 2 or kinds[0] != "point" or lines.shape[1] < 2:
        return ends
    if kinds[1] == "unit" and lines.shape[1] <= MOST_RELAXED:
        ends[1] = _even_bases(lines[1], length, pitch)
    if kinds[1] != "point":
        # The kth apex along its line goes as near as it can to the kth middle of a base.
        middles = np.sort(ends[1].mean(axis=1))
        apexes = _nearest_spaced(middles, pitch, length)
        ends[0] = apexes[lines[0]]
    return ends


def room_to_align(lines: Integers, kinds: Sequence[Shape], length: float, pitch: float) -> float:
    """Return `length`, or up to a third more if that makes the triangles much more upright."""

    def cost(stretch: float) -> float:
        apexes, bases = aligned(lines, kinds, stretch * length, pitch)
        return _slant(bases.mean(axis=1), apexes[:, 0]) / pitch + _STRETCH_COST * stretch

    return length * min(_STRETCHES, key=cost)


def _slant(middles: Floats, apexes: Floats) -> float:
    """Return the mean offset of the bases from their apexes. A lean to one side counts twice."""
    offsets = middles - apexes
    return float(np.abs(offsets).mean() + abs(offsets.mean()))


def _even_bases(line: Integers, length: float, pitch: float) -> Floats:
    """Redraw equal intervals, in the same semiorder, so that apexes `pitch` apart can follow them.

    The ends lie on a grid of whole steps, so every gap and every overlap is at least one step.
    """
    n = len(line)
    steps = int(max(length / 2.5, 2 * line.max()))
    if n <= 20:  # A few intervals leave room for steps of up to 7 points, which are easy to see.
        steps = int(max(length / 7, line.max()))
    # A sketch has no names, and so no pitch. Its apexes are spread over the whole line.
    apex_gap = pitch * steps / length if pitch else steps / n
    by_start, f, mirrored = semiorder_of(line, line[:, 0])

    def too_long(base: int) -> bool:
        starts = earliest(f, base)
        return starts is None or starts[-1] + base > steps

    shortest = int(line[0, 1] - line[0, 0])
    longest = bisect_left(range(steps + 1), True, shortest, key=too_long) - 1
    bases = np.unique(np.linspace(shortest, longest, _BASE_LENGTHS).round().astype(np.int64))
    best, least_cost = line, np.inf
    for base in bases.tolist():
        starts, apexes = _fitted_in_turns(f, mirrored, base, steps, apex_gap)
        # The ideal base is 1.5 times the mean distance between apexes. Longer ones hide each
        # other, but shorter ones are worse, since the shapes then look like segments.
        excess = base - 1.5 * steps / n
        cost = _slant(starts + base / 2, apexes) + max(excess / 8, -excess)
        if cost < least_cost:
            best, least_cost = starts[by_start.argsort(), None] + (0, base), cost
    return np.asarray(best * (length / steps), dtype=np.float64)


def _fitted_in_turns(
    f: Integers, mirrored: Integers, base: int, steps: int, apex_gap: float
) -> tuple[Integers, Floats]:
    """Return the starts of bases of length `base`, and apexes near their middles, both rising.

    `f` and `mirrored` come from `semiorder_of`. Everything lies between 0 and `steps`.
    """
    last_start = steps - base

    def reflected(starts: Integers | None) -> Integers:
        assert starts is not None
        return last_start - starts[::-1]

    leftmost, rightmost = earliest(f, base), reflected(earliest(mirrored, base))
    apexes = np.linspace(0, steps, len(f))
    for _ in range(_ROUNDS):
        # Bases that are centred on the apexes may represent another semiorder. That is repaired
        # once by pushing them to the right, and once to the left. The mean of both is valid too.
        centred = np.clip((apexes - base / 2).astype(np.int64), leftmost, rightmost)
        pushed_right = earliest(f, base, centred)
        pushed_left = reflected(earliest(mirrored, base, reflected(centred)))
        assert pushed_right is not None
        starts = (pushed_right + pushed_left) // 2
        middles = np.asarray(starts + base / 2, dtype=np.float64)
        apexes = _nearest_spaced(middles, apex_gap, steps)
    return starts, apexes


def _nearest_spaced(wanted: Floats, pitch: float, length: float) -> Floats:
    """Return rising places from 0 to `length`, `pitch` or more apart, that are nearest to `wanted`.

    Once k * pitch is taken from the kth place, the places need only never decrease. So the least
    sum of squares is reached by an isotonic regression, clipped to the room that is left.
    """
    offsets = pitch * np.arange(len(wanted))
    spare = max(0, length - offsets[-1])
    places = _isotonic_regression(wanted - offsets).clip(0, spare) + offsets
    return np.asarray(places, dtype=np.float64)


def _isotonic_regression(values: Floats) -> Floats:
    """Return the non-decreasing sequence that is nearest to `values` by least squares.

    This is the pool-adjacent-violators algorithm. Each value starts a pool of its own, which is
    merged with the pool before it for as long as that has the greater mean.

    >>> _isotonic_regression(np.array([1.0, 4.0, 2.0, 5.0])).tolist()
    [1.0, 3.0, 3.0, 5.0]
    """
    means: list[float] = []
    sizes: list[int] = []
    for mean in values.tolist():
        size = 1
        while means and means[-1] > mean:
            other_mean, other_size = means.pop(), sizes.pop()
            mean = (mean * size + other_mean * other_size) / (size + other_size)
            size += other_size
        means.append(mean)
        sizes.append(size)
    return np.repeat(means, sizes)
