"""Giving a diagram the proportions of a page.

A row that is too long is folded into several. Connected components are packed on shelves by the
next-fit decreasing-height heuristic for strip packing, and isolated elements get rows of their own.
"""

import math
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._base.links import Indices

Points: TypeAlias = NDArray[np.float64]  # The shape is (n, 2), for centres and for sizes.
Numbers: TypeAlias = NDArray[np.int64]

GAP = 14.0  # Nodes in one row are this many points apart.
ROW_GAP = 24.0
_LEAST_ROOM = 520.0  # A diagram may always be this many points wide.


@dataclass
class Placement:
    """Centres, and for some links the inner points of a curve that avoids the other nodes."""

    centres: Points
    curves: dict[tuple[int, int], Points] = field(default_factory=dict)

    def transform(self, scale: tuple[float, float], shift: Points | float = 0) -> None:
        self.centres = self.centres * scale + shift
        self.curves = {ends: via * scale + shift for ends, via in self.curves.items()}


def room_for(sizes: Points) -> float:
    """Return the width at which these nodes, with their links, fill a page in landscape."""
    return max(_LEAST_ROOM, math.sqrt(2.8 * np.add(sizes, (GAP, ROW_GAP)).prod(axis=1).sum()))


def components(n: int, links: Indices) -> list[Numbers]:
    """Return the connected components that have a link, by label propagation with pointer jumping.

    Both ends of each link take the lesser of their labels, and then each element takes its label's
    label, until the ends of every link agree.
    """
    part = np.arange(n)
    while (part[links[:, 0]] != part[links[:, 1]]).any():
        for end in links.T:
            np.minimum.at(part, end, part[links].min(axis=1))
        part = part[part]
    return [np.flatnonzero(part == k) for k in np.unique(part[links])]


def folded(rows: Numbers, part: Numbers, covers: Indices, sizes: Points) -> Numbers:
    """Return new rows for the component `part`, in which those that were too long are split.

    Elements with more upper than lower covers go higher, so that fewer covers pass between nodes.
    """
    lift = np.bincount(covers[:, 0], None, len(rows)) - np.bincount(covers[:, 1], None, len(rows))
    result, used, room = np.zeros_like(rows), 0, room_for(sizes)
    for k in np.unique(rows[part]):
        row = part[rows[part] == k]
        count = min(len(row), math.ceil((sizes[row, 0] + GAP).sum() / room))
        for piece in np.array_split(row[lift[row].argsort(kind="stable")], count):
            result[piece], used = used, used + 1
    return result


def pack(placement: Placement, parts: list[Numbers], sizes: Points, room: float) -> None:
    """If the parts are wider than `room` together, put them on shelves, the tallest on top."""
    centres, owner = placement.centres, np.zeros(len(sizes), dtype=np.int64)
    corners = [[centres[p] - sizes[p] / 2, centres[p] + sizes[p] / 2] for p in parts]
    for k, part in enumerate(parts):
        owner[part] = k
    for (i, _), via in placement.curves.items():
        corners[owner[i]].append(via)
    low = np.array([np.vstack(points).min(axis=0) for points in corners])
    high = np.array([np.vstack(points).max(axis=0) for points in corners])
    if len(parts) < 2 or high[:, 0].max() - low[:, 0].min() <= room:
        return
    extent, moves = high - low + (GAP, ROW_GAP), np.zeros_like(low)
    room = max(room, extent[:, 0].max())
    x, floor = math.inf, 0.0  # No shelf is open yet, so the first part starts one.
    for k in np.argsort(-extent[:, 1], kind="stable"):
        if x + extent[k, 0] > room:
            x, floor = 0, floor - extent[k, 1]
        moves[k] = (x, floor) - low[k]
        x += extent[k, 0]
    placement.centres = centres + moves[owner]
    placement.curves = {ends: via + moves[owner[ends[0]]] for ends, via in placement.curves.items()}


def place_isolated(centres: Points, links: Indices, sizes: Points) -> None:
    """Put the elements without links beside the rest if they are few, otherwise in rows below."""
    lone = np.setdiff1d(np.arange(len(sizes)), links)
    if not len(lone):
        return
    rest = np.setdiff1d(np.arange(len(sizes)), lone)
    low = high = np.zeros(2)
    widths, pitch = sizes[lone, 0], sizes[lone, 1].max() + GAP
    if len(rest):
        low = (centres[rest] - sizes[rest] / 2).min(axis=0)
        high = (centres[rest] + sizes[rest] / 2).max(axis=0)
        if len(lone) <= 2:
            centres[lone, 0] = high[0] + (widths + GAP).cumsum() - widths / 2 + GAP / 2
            centres[lone, 1] = centres[rest, 1].min()
            return
    room = max(high[0] - low[0], 300, math.sqrt((widths + GAP).sum() * pitch))
    rows = np.array_split(lone, min(len(lone), math.ceil((widths + GAP).sum() / room)))
    for k, row in enumerate(rows):
        centres[row, 0] = (low[0] + high[0]) / 2 + in_a_row(sizes[row, 0])
        centres[row, 1] = low[1] - GAP / 2 - (k + 0.5) * pitch


def in_a_row(widths: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return the middles of boxes that stand side by side, centred on 0."""
    ends = (widths + GAP).cumsum()
    return np.asarray(ends - (widths + GAP) / 2 - ends[-1] / 2, dtype=np.float64)
