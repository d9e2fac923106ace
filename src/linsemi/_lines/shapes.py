"""Whether the lines of a model hold the shapes that its class asks for."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from linsemi._base.class_table import Shape, class_named
from linsemi._text import counted, shown


def wrong_shape(
    elements: Sequence[Hashable], lines: NDArray[np.int64], class_name: str
) -> str | None:
    """What is wrong with the shapes, or None."""
    kinds = class_named(class_name).lines
    if len(lines) != len(kinds):
        return f"the class {class_name} has {counted(len(kinds), 'line')}, not {len(lines)}"
    for k, kind in enumerate(kinds):
        if reason := _wrong_on_line(elements, lines[k], kind):
            return f"on line {k}, {reason}"
    return None


def _wrong_on_line(
    elements: Sequence[Hashable], line: NDArray[np.int64], kind: Shape
) -> str | None:
    def name(wrong: NDArray[np.bool_], among: int = 0) -> str:
        return shown(elements[np.flatnonzero(wrong)[among]])

    left, right = line[:, 0], line[:, 1]
    if (wrong := left > right).any():
        return f"the interval of {name(wrong)} ends before it starts"
    if kind == "unit":
        lengths = right - left
        if (wrong := lengths != lengths[:1]).any():
            return f"the intervals of {name(~wrong)} and {name(wrong)} have unequal lengths"
    if kind == "point":
        if (wrong := left != right).any():
            return f"{name(wrong)} is not a point"
        points = np.sort(left)
        if len(repeated := points[1:][points[1:] == points[:-1]]):
            wrong = left == repeated[0]
            return f"{name(wrong)} and {name(wrong, 1)} are the same point"
    return None
