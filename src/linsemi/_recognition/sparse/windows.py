"""Looking for a small obstruction in a part that is too wide for a band.

Real orders that are no members have obstructions nearly everywhere, so a few small suborders find
one. These are balls in the diagram, and windows: groups of equal size into which a pass divides
the elements. An obstruction that stands alone is found if it lies within one window of some pass.
Each pass takes about linear time. If none is found, the part may still be outside the class.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._base import parts
from linsemi._base.arcs import inverse, lists_of, sources_of
from linsemi._base.links import NO_POSITIONS, Indices, indices
from linsemi._base.structure import part_of
from linsemi._native.engine.sparse import Lists
from linsemi._recognition.classes import DECIDERS
from linsemi._recognition.sparse.piece import NotMember, Piece, decide_batch, run_all

# For fewer elements only small balls are tried, since the matrix costs little more than windows.
THOROUGH_FROM = 16_000
_IN_LARGE_WINDOWS = 1 << 16  # Only this many elements are seen in large windows; all are in small.
_BALLS = 4  # This many balls of each size are tried.
_FAN = 4  # A ball takes at most this many neighbours from one element, so that no hub fills it.


def look_for_obstruction(piece: Piece, class_name: str) -> None:
    """Raise `NotMember` if one of the small suborders is outside the class."""
    for positions in _suspects(piece, class_name):
        decision = DECIDERS[class_name](part_of(piece.order, positions))
        if not decision.member:
            raise NotMember(decision, positions)


def _suspects(piece: Piece, class_name: str) -> Iterator[Indices]:
    """Sets of positions that may hold an obstruction. The caller decides them in the order."""
    n, large, small = len(piece), parts.SMALL, max(4, parts.SMALL // 4)
    graph = Lists(n, sources_of(piece.up), piece.up.targets, True)
    yield from (piece.positions[ball] for ball in _balls(graph, large))
    if n < THOROUGH_FROM:
        return
    head = min(n, _IN_LARGE_WINDOWS)
    yield from _in_windows(piece.stretch(0, head), np.arange(head) // large, class_name)
    # Small windows follow the linear extension, and then a breadth-first search of the diagram.
    # The last pass moves them by half their size, to catch what lay across a border.
    by_distance = inverse(graph.breadth_first(indices([0]), NO_POSITIONS, n, n)[0])
    for place in np.arange(n), by_distance, by_distance + small // 2:
        yield from _in_windows(piece, place // small, class_name)
    yield from (piece.positions[ball] for ball in _balls(graph, 8 * large))


def _in_windows(piece: Piece, window: NDArray[Any], class_name: str) -> Iterator[Indices]:
    """The parts of windows that fail, where place i is in the window `window[i]`.

    Only the arcs inside a window are used. They generate its suborder if the window is a stretch.
    Otherwise pairs may be missing, so that a failure is only a suspicion.
    """
    n, low, high = len(piece), sources_of(piece.up), piece.up.targets
    sequence = np.argsort(window, kind="stable")
    new, inner = inverse(sequence), window[low] == window[high]
    arcs = lists_of(n, new[low[inner]], new[high[inner]])
    windows = Piece(piece.order, arcs, piece.positions[sequence])

    def decide(some: Piece, bounds: Indices) -> None:
        decide_batch(some, bounds, class_name)

    # The stretches grow fourfold, so that an early obstruction is found at little cost.
    first = 0
    while first < n:
        end = min(n, 4 * first + 16 * parts.SMALL)
        split, some = windows.stretch(first, end).split()
        try:
            run_all(*(partial(decide, some, bounds) for bounds in split.batches()))
        except NotMember as failure:
            yield failure.positions
        first = end


def _balls(graph: Lists, size: int) -> Iterator[Indices]:
    """Balls of up to `size` elements, around the one with the most arcs and a few others."""
    others = np.linspace(0, graph.n, _BALLS, endpoint=False)[1:]
    for centre in np.diff(graph.starts).argmax(), *others:
        yield graph.breadth_first(indices([int(centre)]), NO_POSITIONS, size, _FAN)[0]
