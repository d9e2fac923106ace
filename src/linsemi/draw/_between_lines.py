"""The panel of a model: shapes between two lines, or intervals over one."""

from collections.abc import Mapping, Sequence

import numpy as np

from linsemi._base.class_table import Shape
from linsemi.draw import _lettering
from linsemi.draw._align import aligned, room_to_align, scaled
from linsemi.draw._scene import MARGIN, SKETCH_SIZE, Node, Panel, Path, Point, Text
from linsemi.draw._spread import Integers

_OVERHANG = 10.0  # A line runs on for so many points past the outermost shape.
_TIGHT_ROW = 10.0  # Names in a column are at least so many points apart.
_LANE = 5.0  # Overlapping intervals beside a line are drawn so many points apart.
SAMPLE = 30  # So many shapes of a sketch are in colour.


def is_sampled(rank: int, n: int) -> bool:
    """Whether this is one of `SAMPLE` ranks at even steps among n."""
    return rank * SAMPLE % n < SAMPLE


def row_height(n: int) -> float:
    """Return the height of one row in a column of n names."""
    if n <= 16:
        return 22.0
    return 12.5 if n <= 60 else _TIGHT_ROW


def lies_flat(kinds: Sequence[Shape], names: Sequence[str] | None) -> bool:
    """Whether the lines are horizontal. Many or long names need a column beside upright ones."""
    if names is None or kinds in (("unit",), ("interval",)):
        return True
    return (
        len(kinds) == 2 and len(names) <= 20 and all(_lettering.width(name) <= 20 for name in names)
    )


def model_panel(
    lines: Integers,
    kinds: Sequence[Shape],
    names: Sequence[str] | None,
    colours: Mapping[int, str],
    flat: bool,
    shape: float = 0,
) -> Panel:
    """Draw the `lines` that `spread` gave. Without names, the panel is a sketch of a fixed size.

    Two upright lines move apart until the panel is about `shape` times as wide as high.
    """
    if not lines.shape[1]:
        return Panel(90, 20, [Path(((0, 10), (90, 10)), "rail", "ink")])
    if kinds in (("unit",), ("interval",)):
        return _rows(lines[0], names, colours)
    panel = _shapes(lines, kinds, names, colours, flat, shape)
    if names is None and len(lines) == 2:
        panel.notes.append(f"{SAMPLE} shapes are in colour, and the others in faint grey.")
    return panel


def _rows(line: Integers, names: Sequence[str] | None, colours: Mapping[int, str]) -> Panel:
    """Draw each interval in a row of its own, with guides from its ends down to the line."""
    n = len(line)
    row = SKETCH_SIZE / n if names is None else min(12.5, row_height(n))
    length = SKETCH_SIZE if names is None else max(min(26 * n, 480), _room_for(line))
    ends = scaled(line, length)
    room = [0.0] * n if names is None else [_lettering.width(name) + 5 for name in names]
    ends += MARGIN + max(_OVERHANG, (room - ends[:, 0]).max())
    rail = ((ends.min() - _OVERHANG, MARGIN), (ends.max() + _OVERHANG, MARGIN))
    panel = Panel(rail[1][0] + MARGIN, n * row + 3 * MARGIN + 2, [Path(rail, "rail", "ink")])
    bars = []
    for k, i in enumerate(line[:, 0].argsort(kind="stable").tolist()):
        (left, right), y = ends[i].tolist(), MARGIN + 4 + (k + 0.5) * row
        bars.append(Path(((left, y), (right, y)), "bar" if names else "thin bar", colours[i], i))
        if names:
            panel.texts.append(Text((left - 4, y), names[i], "right", element=i))
            panel.paths += [
                Path(((x, y), (x, MARGIN)), "guide", colours[i], i) for x in (left, right)
            ]
    panel.paths += bars
    return panel


def _shapes(
    lines: Integers,
    kinds: Sequence[Shape],
    names: Sequence[str] | None,
    colours: Mapping[int, str],
    flat: bool,
    shape: float,
) -> Panel:
    """Draw triangles, trapezoids or segments between two lines, or points on one.

    Positions are measured along the lines, and across them from the side that has the names. So
    the same code draws lines that lie `flat` and lines that stand upright.
    """
    n, widest = lines.shape[1], _lettering.column_width(names or [])
    length, apart, closest = _extent(lines, kinds, names, flat, shape)
    ends = [line + MARGIN + _OVERHANG for line in aligned(lines, kinds, length, closest)]
    lanes = [
        _lanes(line) if names and kind != "point" else np.zeros(n, dtype=np.int64)
        for line, kind in zip(lines, kinds, strict=True)
    ]
    name_edge = MARGIN
    if names is not None:
        name_edge += 10 if flat else widest
    first = name_edge + 6 + _LANE * lanes[0].max()
    rails = [first, first + apart][: len(lines)]
    long = length + 2 * (MARGIN + _OVERHANG)
    deep = rails[-1] + _LANE * lanes[-1].max() + 2 * MARGIN
    panel = Panel(long, deep) if flat else Panel(deep, long)

    def at(along: float, across: float) -> Point:
        return (float(along), float(deep - across)) if flat else (float(across), float(along))

    if len(lines) == 2:
        region = "region" if n <= 16 else "light region"
        for rank, i in enumerate(lines[0, :, 0].argsort().tolist()):
            (a, b), (c, d) = ends[0][i], ends[1][i]
            # The two ends of a point coincide, and make one corner.
            corners = dict.fromkeys([at(a, first), at(b, first), at(d, rails[1]), at(c, rails[1])])
            style = "segment" if len(corners) == 2 else region
            if names or is_sampled(rank, n):
                panel.paths.append(Path(tuple(corners), style, colours[i], i))
            else:
                panel.paths.insert(0, Path(tuple(corners), "ghost", "mist", i))
    panel.paths += [Path((at(MARGIN, r), at(long - MARGIN, r)), "rail", "ink") for r in rails]

    for i in range(n):
        # An interval's name is half a step past its start: over it, and clear of the next name.
        start = ends[0][i, 0] + (length / lines[0].max() / 2 if kinds[0] == "interval" else 0)
        if kinds[0] == "point" and (names or len(lines) == 1):
            panel.nodes[i] = Node(i, at(start, first), (4.5, 4.5), (), "dot", colours[i])
        if not names:
            continue
        place = at(start, name_edge - 4 if flat else name_edge)
        panel.texts.append(Text(place, names[i], "center" if flat else "right", element=i))
        if kinds[0] == "interval":
            leader = (at(start, name_edge + 2), at(start, first - _LANE * lanes[0][i]))
            panel.paths.append(Path(leader, "guide", colours[i], i))
        for k, outwards in enumerate((-_LANE, _LANE)[: len(lines)]):
            if kinds[k] != "point":
                bar = tuple(at(end, rails[k] + outwards * lanes[k][i]) for end in ends[k][i])
                panel.paths.append(Path(bar, "bar", colours[i], i))
    return panel


def _extent(
    lines: Integers, kinds: Sequence[Shape], names: Sequence[str] | None, flat: bool, shape: float
) -> tuple[float, float, float]:
    """Return the length of the lines, their distance, and the least distance between two apexes."""
    if names is None:
        return SKETCH_SIZE, SKETCH_SIZE * 0.6, 0.0
    n, widest = lines.shape[1], _lettering.column_width(names)
    pitch = max(widest + 4, 24 if n > 10 else 34) if flat else row_height(n)
    if kinds[0] == "interval":  # Each name then has two steps of the line.
        pitch = max(widest + 4, pitch / 2) if flat else min(12.5, pitch)
    length = max(pitch * lines[0].max(), 30)
    if n <= 30:
        length = max(length, _room_for(lines[-1]))
    apart = float(np.clip(0.42 * length, 70, 260)) if flat else max(130, min(length / 4, 260))
    closest = length / max(n - 1, 1)
    if n > 20 and kinds[0] == "point" and kinds[-1] != "point":
        closest = _TIGHT_ROW
        length = room_to_align(lines, kinds, length, closest)
    if not flat:
        apart = max(apart, shape * length - widest)
    return length, apart, closest


def _room_for(line: Integers) -> float:
    """Return a length that gives each step 3 points, but no element more than 20."""
    return float(min(3 * line.max(), 20 * len(line)))


def _lanes(line: Integers) -> Integers:
    """Give the intervals lanes 1, 2, ... beside the line, so that those in one lane are disjoint.

    This is the greedy colouring of an interval graph by left ends, which uses the fewest colours.
    """
    lanes = np.zeros(len(line), dtype=np.int64)
    taken_to = np.full(len(line), -1)
    for i in line[:, 0].argsort():
        lane = (taken_to < line[i, 0]).argmax()
        lanes[i], taken_to[lane] = lane + 1, line[i, 1]
    return lanes
