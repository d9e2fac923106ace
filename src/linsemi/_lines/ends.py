"""Making one line of a model from ranks and counts, or from another line.

A line is an array with the two ends of each element. It is *normal* if it uses as few coordinates
as possible, as `normal_line` makes it.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._base.arcs import inverse
from linsemi._base.class_table import Shape
from linsemi._base.lines import count_before, normal_line
from linsemi._base.links import Indices
from linsemi._base.sorting import sorted_positions
from linsemi._lines.unit import unit_intervals

Line: TypeAlias = NDArray[np.int64]  # the two ends of each element


def places(sequence: NDArray[Any]) -> NDArray[np.int64]:
    """The inverse of a permutation, wide enough for arithmetic on coordinates."""
    return inverse(sequence).astype(np.int64)


def point_line(points: NDArray[Any]) -> Line:
    return np.stack([points, points], axis=1, dtype=np.int64)


def ranking_by(*keys: NDArray[Any]) -> Line:
    """Distinct points in the order of the first key, then of the second, and so on."""
    return point_line(inverse(sorted_positions(*keys)))


def interval_line(left: NDArray[Any], right: NDArray[Any]) -> Line:
    """Intervals in the same relation as the given ones, on as few coordinates as possible."""
    return normal_line(left, right).astype(np.int64)


def unit_line(sequence: NDArray[Any], f: list[int] | NDArray[Any]) -> Line:
    """Equal intervals that put the j-th of `sequence` above exactly its first f(j)."""
    return unit_intervals(f).take(inverse(sequence), axis=0)


def in_shape(line: Indices, shape: Shape) -> Line:
    """A normal line as the line of a model. Its order must be one that this shape can show."""
    if shape != "unit" or np.array_equal(line[:, 0], line[:, 1]):
        return line.astype(np.int64)
    sequence = sorted_positions(*line.T)
    return unit_line(sequence, count_before(line)[sequence])


def is_linear(line: Indices) -> bool:
    """Whether a normal line shows a linear order, which is when it has n coordinates."""
    return bool(line.max(initial=-1) == len(line) - 1)


def narrowest_shape(line: Indices) -> Shape:
    """The first of point, unit and interval with which the order of a normal line can be shown."""
    if is_linear(line):
        return "point"
    return "unit" if three_plus_one(line) is None else "interval"


def three_plus_one(line: Indices) -> tuple[int, int, int, int] | None:
    """On a normal line: a < b < c and a fourth that meets all three, if there are such.

    Each coordinate is a left end and a right end, so any interval strictly within another will do
    for b. There is none exactly for a semiorder (Scott and Suppes, 1958).
    """
    left, right = line.T
    furthest = np.zeros(len(line) + 1, dtype=np.int32)  # of those that start before each point
    np.maximum.at(furthest, left + 1, right)
    is_within = np.maximum.accumulate(furthest)[left] > right
    if not is_within.any():
        return None
    b = int(is_within.argmax())
    around = (left < left[b]) & (right > right[b])
    a, c = np.argmax(right == left[b] - 1), np.argmax(left == right[b] + 1)
    return int(a), b, int(c), int(around.argmax())
