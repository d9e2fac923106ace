"""Where the nodes of a Hasse diagram or a graph go.

A Hasse diagram is drawn by the Sugiyama method: put the elements in rows, reorder each row to
reduce crossings, and then choose coordinates. Graphviz's dot does that while it is quick. Beyond
that, the rows come from longest-path layering and their order from the barycentre heuristic, in
O(m + n log n) for m covers. A graph is laid out by stress majorization, in Graphviz's neato, or on
a circle if it is large.

References
----------
K. Sugiyama, S. Tagawa and M. Toda, "Methods for visual understanding of hierarchical system
structures", IEEE Transactions on Systems, Man, and Cybernetics 11(2), 1981.

E. R. Gansner, E. Koutsofios, S. C. North and K.-P. Vo, "A technique for drawing directed graphs",
IEEE Transactions on Software Engineering 19(3), 1993.

E. R. Gansner, Y. Koren and S. North, "Graph drawing by stress majorization", Graph Drawing 2004.
"""

import math
from collections.abc import Container, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._base.links import Indices
from linsemi.draw._packing import (
    GAP,
    ROW_GAP,
    Numbers,
    Placement,
    Points,
    components,
    folded,
    in_a_row,
    pack,
    place_isolated,
    room_for,
)

_Ends: TypeAlias = Container[tuple[int, int]]

_MOST_DOT_SPAN = 2500  # dot's work grows with the number of rows that the covers span in all.
_SPARE = 1.4  # A component may outgrow the width of the page by this factor before it is folded.
_MOST_ROUTED = 40  # In a graph with more vertices, edges are not routed around the nodes.
_MOST_NEATO = 300  # A sketch of a graph with more vertices is a circle.


def place_order(
    level: Numbers, covers: Indices, sizes: Points, height: float, heavy: _Ends
) -> Placement:
    """Lay out a Hasse diagram in which every cover rises and no two nodes overlap.

    It is stretched towards `height`, and the `heavy` covers are kept short and steep.
    """
    placement = Placement(np.zeros_like(sizes))
    if parts := components(len(sizes), covers):
        room = room_for(sizes)
        placement = _layered(level, parts, covers, sizes, heavy, fixed=False)
        for part in parts:
            if np.ptp(placement.centres[part, 0]) > _SPARE * room:
                _fold(placement, part, covers[np.isin(covers[:, 0], part)], sizes, heavy)
        wide, high = np.max([np.ptp(placement.centres[part], axis=0) for part in parts], axis=0)
        wanted = min(height - sizes[:, 1].max(), 2 * high) if len(parts) < 4 else 0
        # Flat covers are hard to follow, so a wide diagram is made taller too.
        taller = np.clip(max(wanted, wide / 2) / high, 1, 4)
        placement.transform((1.25 if np.ptp(placement.centres[:, 0]) < 160 else 1, taller))
        pack(placement, parts, sizes, room)
    place_isolated(placement.centres, covers, sizes)
    straighten(placement, sizes)
    return placement


def _fold(
    placement: Placement, part: Numbers, covers: Indices, sizes: Points, heavy: _Ends
) -> None:
    """Lay out one connected part again in shorter rows, to the right of all else."""
    rows = np.unique(placement.centres[:, 1].round(), return_inverse=True)[1]
    again = _layered(folded(rows, part, covers, sizes), [part], covers, sizes, heavy, fixed=True)
    right = (placement.centres[:, 0] + sizes[:, 0]).max() + room_for(sizes)
    again.transform((1, 1), np.array([right - again.centres[part, 0].min(), 0]))
    placement.centres[part] = again.centres[part]
    for i, j in covers.tolist():
        placement.curves.pop((i, j), None)
    placement.curves |= again.curves


def _layered(
    rows: Numbers, parts: list[Numbers], covers: Indices, sizes: Points, heavy: _Ends, fixed: bool
) -> Placement:
    """Place the nodes in rows. Unless they are `fixed`, dot may change rows to shorten covers."""
    if (rows[covers[:, 1]] - rows[covers[:, 0]]).sum() > _MOST_DOT_SPAN:
        return _layered_without_dot(rows, parts, covers, sizes)
    # Most of the gap goes into the nodes, so that long covers can run close to each other.
    options = {
        "rankdir": "BT",
        "splines": "true",
        "nodesep": 0.3 * GAP / 72,
        "ranksep": (ROW_GAP if rows.max() < 20 else GAP) / 72,
        "nslimit": 20,  # This bounds the network simplex method, which finds the coordinates.
        "mclimit": 4 if len(covers) < 100 else 1,  # This scales the effort to reduce crossings.
    }
    if fixed:  # Squeeze the rows, which dot would otherwise widen to make the covers steep.
        options |= {"ratio": "compress", "size": f"{_SPARE * room_for(sizes) / 72},1000"}
    padded = np.add(sizes, (0.7 * GAP, 0))
    placement = _by_graphviz(
        "dot", covers, padded, options, rows=rows if fixed else None, heavy=heavy
    )
    _snap_vertical(placement.centres[:, 0], covers)
    return placement


def _layered_without_dot(
    rows: Numbers, parts: list[Numbers], covers: Indices, sizes: Points
) -> Placement:
    """Put the components side by side, each with its rows centred and its covers straight."""
    centres, across, edge = np.zeros_like(sizes), _barycentre_places(rows, covers), 0.0
    for part in parts:
        for k in np.unique(rows[part]):
            row = part[rows[part] == k]
            row = row[across[row].argsort()]
            centres[row, 0] = in_a_row(sizes[row, 0])
        reach = (np.abs(centres[part, 0]) + sizes[part, 0] / 2).max() + GAP
        centres[part, 0] += edge + reach
        edge += 2 * reach
    centres[:, 1] = rows * (sizes[:, 1].max() + 2 * ROW_GAP)
    return Placement(centres)


def sketch_order(level: Numbers, covers: Indices, ranks: Numbers | None) -> Placement:
    """Place dots by level in the unit square. Each level follows `ranks` if they are given."""
    counts = np.bincount(level)
    across = _barycentre_places(level, covers) if ranks is None else _within_levels(level, ranks)
    x = 0.5 + (across - 0.5) * np.sqrt(counts[level] / counts.max())
    return Placement(np.column_stack([x, level / max(level.max(), 1)]))


def place_graph(edges: Indices, sizes: Points) -> Placement:
    """Lay out a graph so that no two nodes overlap. In a small one, edges avoid the nodes."""
    density = max(1, len(edges) / len(sizes))
    length = (sizes.mean() + 26) * density ** (0.75 if len(sizes) <= 20 else 0.4)
    routed = len(sizes) <= _MOST_ROUTED and len(edges) <= 4 * _MOST_ROUTED
    options = {"overlap": "vpsc", "sep": "+7", "esep": "+4", "splines": str(routed).lower()}
    placement = _by_graphviz("neato", edges, sizes, options, length=length)
    place_isolated(placement.centres, edges, sizes)
    straighten(placement, sizes)
    return placement


def sketch_graph(n: int, edges: Indices, ranks: Numbers | None) -> Placement:
    """Place dots in the unit square: by neato, or if they are many, on a circle by rank."""
    if n > _MOST_NEATO or len(edges) > 10 * _MOST_NEATO:
        angles = 2 * np.pi * (np.arange(n) if ranks is None else ranks) / n
        return Placement(0.5 - np.column_stack([np.cos(angles), np.sin(angles)]) / 2)
    centres = _by_graphviz("neato", edges, np.ones((n, 2)), {"splines": "false"}).centres
    place_isolated(centres, edges, np.ones((n, 2)))
    centres -= centres.min(axis=0)
    return Placement(centres / centres.max())


def straighten(placement: Placement, sizes: Points) -> None:
    """Drop each curve whose straight line keeps clear of the other nodes."""
    centres, half = placement.centres, sizes / 2 + 2.5
    discs = sizes[:, 0] == sizes[:, 1]
    for i, j in list(placement.curves):
        start, end = centres[i], centres[j]
        # Only nodes whose boxes meet the line, and the box around it, need a closer look.
        normal = (end - start)[::-1] * (1, -1)
        near = np.abs((centres - start) @ normal) <= half @ np.abs(normal)
        near &= (np.abs(centres - (start + end) / 2) <= half + np.abs(normal[::-1]) / 2).all(axis=1)
        near[[i, j]] = False
        samples = np.linspace(start, end, int(math.dist(start, end) / 3) + 2)
        offsets = np.abs(samples[:, None] - centres[near]) / half[near]
        reach = np.where(discs[near], np.hypot(*offsets.T).T, offsets.max(axis=2))
        if (reach > 1).all():
            del placement.curves[i, j]


def _snap_vertical(x: NDArray[np.float64], covers: Indices) -> None:
    """Make nearly vertical covers vertical, in place. Nodes move by less than a third of a gap."""
    before, column = x.copy(), np.arange(len(x))
    for i, j in covers.tolist():
        joined = (column == column[i]) | (column == column[j])
        if np.ptp(before[joined]) < 2 * GAP / 3:
            column[joined] = column[i]
            x[joined] = (before[joined].min() + before[joined].max()) / 2


def _barycentre_places(level: Numbers, covers: Indices) -> NDArray[np.float64]:
    """Return each element's place from 0 to 1 within its level, by the barycentre heuristic.

    An element is pulled to the mean of its own place and those of its lower covers, and all levels
    are sorted again at once. The same follows with upper covers, and both are done four times.
    """
    n = len(level)
    place = _within_levels(level, np.arange(n))
    for moved, fixed in [covers.T[::-1], covers.T] * 4:
        pull = (place + np.bincount(moved, place[fixed], n)) / (1 + np.bincount(moved, None, n))
        place = _within_levels(level, pull)
    return place


def _within_levels(level: Numbers, key: NDArray[Any]) -> NDArray[np.float64]:
    """Space the elements of each level evenly between 0 and 1, in the order of `key`."""
    counts = np.bincount(level)
    position = np.lexsort((key, level)).argsort() - (counts.cumsum() - counts)[level]
    return np.asarray((position + 0.5) / counts[level], dtype=np.float64)


def _by_graphviz(
    program: str,
    links: Indices,
    sizes: Points,
    options: Mapping[str, object],
    *,
    length: float = 72,
    rows: Numbers | None = None,
    heavy: Container[tuple[int, int]] = (),
) -> Placement:
    """Let "dot" or "neato" place the elements that have a link. It sees no names, only numbers.

    neato aims at links of the given `length`. dot keeps to the `rows` if there are any, and makes
    the `heavy` links shorter and steeper than the others. Graphviz takes inches, of 72 points.
    """
    import pygraphviz

    kind, joint = ("digraph", "->") if program == "dot" else ("graph", "--")
    text = [f'{key}="{value}"' for key, value in options.items()]
    text.append('node [label="" fixedsize=true]')
    text.append(f"edge [dir=none headclip=false tailclip=false len={length / 72:f}]")
    for i in np.unique(links).tolist():
        width, height = sizes[i] / 72
        shape = "circle" if width == height else "box"
        text.append(f"{i} [width={width:f} height={height:f} shape={shape}]")
    for i, j in links.tolist():
        span = 1 if rows is None else rows[j] - rows[i]
        weight = 6 if (i, j) in heavy else 1
        text.append(f"{i} {joint} {j} [minlen={span} weight={weight}]")
    graph = pygraphviz.AGraph(string=f"{kind} {{ {'; '.join(text)} }}")
    graph.layout(program)
    centres, curves = np.zeros_like(sizes), {}
    for node in graph:
        centres[int(node)] = _points(node.attr["pos"])[0]
    if options["splines"] == "true":
        for i, j in links.tolist():
            curve = _points(graph.get_edge(i, j).attr["pos"] or "")
            if len(curve) >= 4:  # A cubic curve has four control points.
                forward = math.dist(curve[0], centres[i]) < math.dist(curve[0], centres[j])
                curves[i, j] = curve[1:-1] if forward else curve[-2:0:-1]
    graph.close()
    return Placement(centres, curves)


def _points(text: str) -> Points:
    return np.array(text.replace(",", " ").split(), dtype=np.float64).reshape(-1, 2)
