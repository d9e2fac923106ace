"""Deciding the four classes with two lines for a large sparse order, part by part.

These classes are closed under series composition, where the parts keep their order on both lines,
and under parallel composition, where they change sides on the second. Splitting takes
O(m + n log n) for n elements and m arcs, and leaves indecomposable parts. Only those go to the
engine, in three rounds. The cheap rounds come first, since a "no" in any part settles the answer.

1. Small parts are decided in batches, narrow ones in a band, and those of moderate size on their
   matrix.
2. A large wide part may shrink by its modules, have a model in a smaller class, or show a small
   obstruction.
3. What is left gets a wide band or the full matrix, in quadratic memory.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

import numpy as np

from linsemi._base.activity import working
from linsemi._base.arcs import Staircase, lists_of, rough_counts, sources_of, staircase
from linsemi._base.class_table import class_named
from linsemi._base.links import Indices, indices
from linsemi._base.memory import free_memory
from linsemi._base.parts import Parts
from linsemi._lines.ends import Line, interval_line, places, unit_line
from linsemi._recognition.classes.decision import closure_of
from linsemi._recognition.sparse.piece import (
    NotMember,
    Piece,
    RankedLines,
    ranked,
    run_all,
    solve_batch,
    solve_in_band,
    solve_on_matrix,
)
from linsemi._recognition.sparse.shortcuts import as_interval_order, by_conjugate
from linsemi._recognition.sparse.windows import look_for_obstruction
from linsemi.poset import Poset
from linsemi.proof import Proof

# A wide part with up to this many elements gets its matrix without trying the shortcuts.
MATRIX_AT_ONCE = 2048
# A band that takes more than this share of the full matrix is slower than the matrix.
BAND_SHARE = 1 / 4
# The second thread does not hear Ctrl-C, so it gets no part with more elements than this.
_LARGEST_THREADED = 1 << 16
# A narrow part has at most this many words of band for each element. A band has about twice the
# words of its staircase, so this matches the limit on narrow staircases in `_base/arcs.py`.
_NARROW_BAND_WORDS = 48

# Some places, and what must be added to their points to get the ends in the model of their part.
_Shift: TypeAlias = tuple[Indices | slice, RankedLines]


class InParts:
    """The `Decision` for a class with two lines, of an order that is kept as lists."""

    def __init__(self, order: Poset, class_name: str) -> None:
        self._links, self._class_name = closure_of(order), class_name
        self._decision = None
        try:
            whole = Piece(order, self._links.up, self._links.sequence)
            self._lines = _solve(whole, class_name, self._links.parts)
        except NotMember as failure:
            self._decision = failure.decision
        self.member = self._decision is None

    def lines(self) -> list[Line]:
        kinds = class_named(self._class_name).lines
        lines = map(_shaped, self._lines, kinds)
        return [line.take(self._links.place, axis=0) for line in lines]

    def proof(self) -> Proof:
        assert self._decision is not None
        return self._decision.proof()


def _shaped(line: Line, kind: str) -> Line:
    """Turn a ranked line into one with the shapes that the class asks for."""
    left, right = line.T
    if np.array_equal(left, right):
        return line
    if kind == "interval":
        return interval_line(left, right)
    sequence = np.argsort(left + right, kind="stable")
    return unit_line(sequence, left[sequence])


def _solve(piece: Piece, class_name: str, parts: Parts | None = None) -> RankedLines:
    """The model of any piece. It raises `NotMember` if there is none."""
    parts, piece = piece.split(parts)
    lines = np.empty((2, len(piece), 2), dtype=np.int64)
    # Start from the points that would be the model if each part were a chain.
    lines[0], lines[1] = np.arange(len(piece))[:, None], parts.second[:, None]
    for where, shift in _shifts(piece, parts, class_name):
        lines[:, where] += shift
    return lines.take(places(parts.sequence), axis=1)


def _shifts(piece: Piece, parts: Parts, class_name: str) -> Iterable[_Shift]:
    """Solve the indecomposable parts, in the three rounds."""
    shifts: dict[int, _Shift] = {}  # The key is the first place of a part, or of a batch.

    def attempt(solve: Callable[[Piece, str], RankedLines | None], first: int, end: int) -> None:
        lines = solve(piece.stretch(first, end), class_name)
        if lines is not None:
            shifts[first] = slice(first, end), lines - np.arange(end - first)[:, None]

    def batch(bounds: Indices) -> None:
        shifts[bounds.item(0)] = solve_batch(piece, bounds, class_name)

    large = sorted(parts.large().tolist(), key=lambda ends: ends[1] - ends[0])
    threaded = [ends for ends in large if ends[1] - ends[0] <= _LARGEST_THREADED]
    run_all(
        *(partial(batch, bounds) for bounds in parts.batches()),
        *(partial(attempt, _solve_if_cheap, *ends) for ends in threaded),
    )
    for first, end in large[len(threaded) :]:
        attempt(_solve_if_cheap, first, end)
    for solve in _solve_by_shortcut, _solve_wide:
        for first, end in large:
            if first not in shifts:
                attempt(solve, first, end)
    return shifts.values()


def _suits_band(stairs: Staircase, n: int) -> bool:
    return stairs.band_words() <= BAND_SHARE * n * n / 64


def _solve_if_cheap(piece: Piece, class_name: str) -> RankedLines | None:
    """The model of a part that is narrow or of moderate size, and None for any other part."""
    n, stairs = len(piece), staircase(piece.up)
    if stairs and _suits_band(stairs, n) and stairs.band_words() <= _NARROW_BAND_WORDS * n:
        with working(f"deciding a narrow part of {n:,} elements"):
            return solve_in_band(piece, stairs, class_name)
    if n <= MATRIX_AT_ONCE:
        return solve_on_matrix(piece, class_name)
    return None


def _solve_by_shortcut(piece: Piece, class_name: str) -> RankedLines | None:
    """The model of a wide part from a smaller order or class, or None if that gives none."""
    for attempt in _by_modules, as_interval_order, by_conjugate:
        lines = attempt(piece, class_name)
        if lines is not None:
            return lines
    with working(f"looking for a small obstruction among {len(piece):,} elements"):
        look_for_obstruction(piece, class_name)
    return None


def _solve_wide(piece: Piece, class_name: str) -> RankedLines:
    """The model of a part for which nothing cheaper worked, from a band or the full matrix."""
    n = len(piece)
    # The engine takes about 100 bytes for each word of a band, and a staircase is half a band.
    most_band_words = min(BAND_SHARE * n * n / 64, free_memory() / 100)
    most_words = int(most_band_words / 2)
    _, incomparable = rough_counts(piece.up)  # The staircase needs a bit for each such pair.
    stairs = staircase(piece.up, most_words) if incomparable / 64 <= most_words else None
    with working(f"deciding a wide part of {n:,} elements"):
        if stairs and _suits_band(stairs, n):
            return solve_in_band(piece, stairs, class_name)
        return solve_on_matrix(piece, class_name)


def _by_modules(piece: Piece, class_name: str) -> RankedLines | None:
    """The model of a part from its quotient by series-parallel modules, or None if that gives none.

    The modules are found from the bottom, as by Valdes, Tarjan and Lawler (1982). They are
    two-dimensional, so they can be put back into any model of points. Other models may have no room
    for them. Then only twins are contracted, which can share a shape in every class.
    """
    low, high = sources_of(piece.up), piece.up.targets
    for twins_only in False, True:
        least = piece.up.modules(twins_only)
        kept = indices(np.flatnonzero(least == np.arange(len(piece))))
        if 8 * len(kept) > 7 * len(piece):  # Less than an eighth of the elements would go.
            return None
        module = kept.searchsorted(least)
        inner = module[low] == module[high]
        arcs = lists_of(len(kept), module[low], module[high])
        shrunk = Piece(piece.order, arcs, piece.positions[kept])
        outer_class = "two-dimensional" if inner.any() else class_name
        try:
            outer = _solve(shrunk, outer_class)
        except NotMember:
            if outer_class == class_name:
                raise
            # The quotient is a suborder, so this raises if it is outside the class too.
            _solve(shrunk, class_name)
            continue
        arcs = lists_of(len(piece), low[inner], high[inner])
        within = _solve(Piece(piece.order, arcs, piece.positions), "two-dimensional")
        return _substituted(outer[:, module], within, outer_class)
    return None


def _substituted(outer: RankedLines, within: RankedLines, class_name: str) -> RankedLines:
    """Put modules back into the quotient. Their own lines break the ties between points only."""
    lines = []
    for line, inner, kind in zip(outer, within, class_named(class_name).lines, strict=True):
        lines.append(line * len(line) + inner if kind == "point" else line)
    return ranked(lines)
