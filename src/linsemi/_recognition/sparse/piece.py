"""Running the engine on a suborder that is given by arcs, on its full matrix or in a band.

If no element is incomparable to more than Δ others, then incomparable elements lie fewer than 2Δ
places apart in any linear extension. Outside a band around the diagonal, the matrix is then all
zeros or all ones, and the engine stores only the band. Small parts are put in series, which makes
them one such order.

Each `solve_` function returns the model of a member, and raises `NotMember` otherwise. Since every
class is closed under taking suborders, that ends all work on the whole order, on either thread.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NoReturn, TypeAlias

import numpy as np
from numpy.typing import NDArray

from linsemi._base.activity import working
from linsemi._base.arcs import Joined, Staircase, in_series, whole_staircase
from linsemi._base.links import Indices, indices
from linsemi._base.memory import require_memory
from linsemi._base.parts import Parts
from linsemi._base.sparse import Closure
from linsemi._base.structure import labels_at, wrap
from linsemi._base.threads import on_two_threads
from linsemi._lines.ends import Line
from linsemi._native.engine import core as _core
from linsemi._native.engine.sparse import Lists, uses_two_threads
from linsemi._recognition.classes import ON_TABLES
from linsemi._recognition.classes.decision import Decision, OnTables, engine_bytes
from linsemi.poset import Poset

# The two lines of a model, of shape (2, elements, 2). A left end is the number of intervals wholly
# left of it, and a right end is the least that keeps this true. A model of n elements then lies
# within 0..n-1, so the models of parts can be joined by shifting them.
RankedLines: TypeAlias = NDArray[np.int64]

FIRST_STRETCH = 64  # After a conflict in a band, this many elements around it are searched first.


class NotMember(Exception):
    """The suborder at `positions` is outside the class, and `decision` has the proof."""

    def __init__(self, decision: Decision, positions: Indices) -> None:
        self.decision, self.positions = decision, positions


@dataclass(frozen=True)
class Piece:
    """A suborder of `order`, numbered along a linear extension.

    The arcs `up` generate it, and its place i is the position `positions[i]` of `order`.
    """

    order: Poset
    up: Lists
    positions: Indices

    def __len__(self) -> int:
        return self.up.n

    def stretch(self, first: int, end: int) -> "Piece":
        """The places from `first` to before `end`. They are convex, so their own arcs suffice."""
        if end - first == len(self):
            return self
        return Piece(
            self.order, self.up.stretches(indices((first, end)), False), self.positions[first:end]
        )

    def split(self, parts: Parts | None = None) -> tuple[Parts, "Piece"]:
        """Its series and parallel parts, and the piece renumbered so that each is a stretch."""
        parts = parts or Parts.of(self.up)
        return parts, Piece(self.order, parts.up, self.positions[parts.sequence])


def ranked(lines: list[Line]) -> RankedLines:
    """The same two interval orders, in the form of `RankedLines`."""
    result = np.empty((2, *lines[0].shape), dtype=np.int64)
    for line, ends in zip(lines, result, strict=True):
        rights = np.sort(line[:, 1])
        ends[:, 0] = rights.searchsorted(line[:, 0])
        ends[:, 1] = rights.searchsorted(line[:, 1], "right") - 1
    return result


def solve_on_matrix(piece: Piece, class_name: str) -> RankedLines:
    """The model of a piece, from its full matrix."""
    _require_room(len(piece) ** 2 / 64, len(piece), class_name)
    links = _closure(piece.up).dense()
    decision = ON_TABLES[class_name](wrap(Poset, labels_at(piece.order, piece.positions), links))
    if not decision.member:
        raise NotMember(decision, piece.positions)
    return ranked(decision.lines())


def solve_in_band(piece: Piece, stairs: Staircase, class_name: str) -> RankedLines:
    """The model of a piece, from the band that holds its staircase."""
    decision = _decide_in_band(piece.up, stairs, class_name)
    if not decision.member:
        middle = decision.conflict()
        del decision  # This frees the band before another is made.
        _refute(_failing_stretch(piece, middle, class_name), class_name)
    return ranked(decision.lines())


def _refute(piece: Piece, class_name: str) -> NoReturn:
    """Raise `NotMember` for a piece that failed in a band. Only its matrix can give the proof."""
    solve_on_matrix(piece, class_name)
    raise AssertionError("the band and the matrix disagree")


def _failing_stretch(piece: Piece, middle: int, class_name: str) -> Piece:
    """A short stretch of a narrow non-member that is itself no member.

    A stretch around the conflict at `middle` grows until it fails. It then gives way to its first,
    middle or last half, as long as one of them fails.
    """

    def fails(stretch: Piece) -> bool:
        if stretch is piece:
            return True
        return not _decide_in_band(stretch.up, whole_staircase(stretch.up), class_name).member

    reach = FIRST_STRETCH // 2
    while True:
        found = piece.stretch(max(0, middle - reach), min(len(piece), middle + reach))
        if fails(found):
            break
        reach *= 4
    while len(found) > FIRST_STRETCH:
        n = len(found)
        halves = (found.stretch(k * n // 4, (k + 2) * n // 4) for k in range(3))
        half = next(filter(fails, halves), None)
        if half is None:
            break
        found = half
    return found


def solve_batch(piece: Piece, bounds: Indices, class_name: str) -> tuple[Indices, RankedLines]:
    """The models of the small parts that `bounds` gives, from one run of the engine.

    It returns their places, and for each place the ends in the model of its part, less its own
    number within that part.
    """
    joined, decision = decide_batch(piece, bounds, class_name)
    return joined.members, ranked(decision.lines())[:, joined.places] - joined.places[:, None]


def decide_batch(piece: Piece, bounds: Indices, class_name: str) -> tuple[Joined, OnTables]:
    """Decide small parts as one narrow order, in series. Raise `NotMember` if one fails."""
    joined = in_series(piece.up, bounds)
    decision = _decide_in_band(joined.up, whole_staircase(joined.up), class_name)
    if not decision.member:
        member = joined.members[joined.places.searchsorted(decision.conflict())]
        first, end = bounds[bounds[:, 1].searchsorted(member, "right")].tolist()
        _refute(piece.stretch(first, end), class_name)
    return joined, decision


def run_all(*jobs: Callable[[], None]) -> None:
    """Run the jobs on two threads. If several fail, the error of the first listed is raised."""
    if len(jobs) < 2 or not uses_two_threads():
        for job in jobs:
            job()
        return
    with working("deciding many indecomposable parts"):
        on_two_threads(jobs)


def _decide_in_band(up: Lists, stairs: Staircase, class_name: str) -> OnTables:
    _require_room(1.25 * stairs.band_words(), up.n, class_name)
    order = wrap(Poset, tuple(range(up.n)), _closure(up))
    return ON_TABLES[class_name](order, _core.Order.in_band(stairs.ends, stairs.words))


def _closure(up: Lists) -> Closure:
    return Closure(up, np.arange(up.n, dtype=np.int32))


def _require_room(words: float, n: int, class_name: str) -> None:
    require_memory(
        engine_bytes(words, class_name),
        f"a part with {n:,} elements splits neither in series nor in parallel, and shows no small "
        "obstruction; deciding it",
    )
