"""The model whose ranking has the fewest inversions against a preference.

Whether an element may come next in a ranking depends only on the set placed so far. So rankings are
paths through those sets, and the closest is a cheapest path. native/rank finds it by a beam search
that widens until it drops nothing, which proves the result best, or until its steps run out. This
module cuts the order in series, shares the steps among the pieces, and builds the lines.

The *level* of an element is the rank of its preferred number. docs/rankings.md has the details.
"""

from dataclasses import replace

import numpy as np

from linsemi._base import storage
from linsemi._base.activity import working
from linsemi._base.arcs import inverse
from linsemi._base.class_table import class_named
from linsemi._base.lines import count_before, count_not_after, normal_line
from linsemi._base.links import Indices, Links, indices
from linsemi._base.memory import fits
from linsemi._base.sorting import sorted_positions
from linsemi._base.structure import links_of, names_of, wrap
from linsemi._lines.ends import Line, in_shape, interval_line, places, point_line
from linsemi._lines.preference import Preference, levels_of
from linsemi._lines.unit import unit_intervals
from linsemi._native.searches import rank as _rank
from linsemi._recognition.certify import certify
from linsemi._recognition.question import require_right
from linsemi._search.arcs import Arcs
from linsemi._search.ranked import OfOrder, OnLines, Ranked, on_lines, table_bytes
from linsemi.model import Model, model_of_lines, model_of_order
from linsemi.poset import Poset
from linsemi.result import Result

# The search may take so many steps, which is some seconds, and so many more for each element.
STEPS, STEPS_PER_ELEMENT = 1_000_000_000, 2_000
# The matrices of all pieces together may have so many cells, and so many more for each element.
CELLS, CELLS_PER_ELEMENT = 20_000**2, 1_000
LARGEST_GRAPH = 5_000  # All orientations of a graph are searched up to so many vertices.
# Sorting is tried from so many elements on. For fewer the search is instant, and may find a smaller
# threshold.
SORTED_FROM = 512


def closest(result: Result, preference: Preference | None) -> Result:
    """The result with the closest model. A "no" only keeps the preference, for its table."""
    if preference is None:
        return result
    if result.model is None:
        return replace(result, preference=preference)
    if not len(result.model):
        return replace(result, preference=preference, optimal=True)
    if result.class_name == "order":
        return _closest_extension(result, result.model, preference)
    elements, name = result.model.elements, result.class_name
    levels, start = preference.levels(elements), on_lines(result.model)
    is_graph, proved = result.meaning != "order", True
    lines = None if is_graph or len(levels) < SORTED_FROM else _by_sorting(start, levels, name)
    if lines is None:
        with working("looking for the closest model"):
            search = _Search(_turned(start, levels) if is_graph else start, levels, name, is_graph)
        if search.skipped:  # A piece was too large to search.
            lines = _on_one_line(result, levels)
        if lines is None:
            lines = search.lines()
        proved = search.proved or _is_ascending(levels[places(lines[0][:, 0])])
    model = model_of_lines(elements, np.stack(lines), name, names_of(result.model))
    require_right(result.subject, result.meaning, model)
    return replace(result, model=model, preference=preference, optimal=proved)


def _closest_extension(result: Result, model: Model, preference: Preference) -> Result:
    order, levels = links_of(model.order()), preference.levels(model.elements)
    ranking, proved = _first_extension(order, levels), True
    if not _is_ascending(levels[ranking]):
        with working("looking for the closest linear extension"):
            search = _Search(OfOrder(order, ranking), levels, "order", result.meaning != "order")
        ranking = search.ranking
        proved = search.proved or _is_ascending(levels[ranking])
    model = _model_along(model, ranking)
    if result.meaning != "order":
        require_right(result.subject, result.meaning, model)
    return replace(result, model=model, preference=preference, optimal=proved)


def _first_extension(order: Links, levels: Indices) -> Indices:
    """A linear extension that roughly follows the levels, and exactly if any does.

    The highest level at or below an element never falls as one goes up, and neither does the lowest
    at or above it. So sorting by their sum gives a linear extension.
    """
    arcs = Arcs(order)
    extension = arcs.position
    lower, upper = (ends.tolist() for ends in arcs.by_source)
    highest, lowest = levels[extension].tolist(), levels[extension].tolist()
    for x, y in zip(lower, upper, strict=True):
        highest[y] = max(highest[y], highest[x])
    for x, y in zip(reversed(lower), reversed(upper), strict=True):
        lowest[x] = min(lowest[x], lowest[y])
    return indices(extension[np.add(highest, lowest).argsort(kind="stable")])


def _model_along(model: Model, ranking: Indices) -> Model:
    """The model of the class `order` that has this ranking, and the same comparable pairs.

    The search of a graph may end at a linear extension of another of its orders.
    """
    order, place = model.order(), inverse(ranking)
    lower, upper = place[links_of(order).generators()].T
    if (lower > upper).any():
        comparable = links_of(order).symmetric()
        links = storage.from_cells(
            len(order), lambda rows: comparable.cells(rows) & (place[rows, None] < place)
        )
        order = wrap(Poset, order.elements, links, names_of(order))
    return model_of_order(order, ranking)


class _Search:
    """Improves a model piece by piece. The last line is held as in native/rank/scores.hpp."""

    def __init__(self, start: Ranked, levels: Indices, class_name: str, is_graph: bool) -> None:
        self._class_name, self.ranking = class_name, start.ranking.copy()
        if isinstance(start, OnLines):
            by_left = sorted_positions(start.left)
            last_line = normal_line(start.left[by_left], start.right[by_left])
            self._sequence = start.ranking[by_left]
            self._below, self._reach = count_before(last_line), count_not_after(last_line) - 1

        n = len(levels)
        whole = is_graph and n <= LARGEST_GRAPH
        pieces = [slice(0, n)] if whole else list(start.pieces())
        self.proved, self.skipped = whole or not is_graph, False
        steps, cells = STEPS, CELLS + CELLS_PER_ELEMENT * n
        for piece in pieces:
            given = start.ranking[piece]
            if len(given) ** 2 > cells or not fits(table_bytes(len(given))):
                self.proved, self.skipped = False, True
                continue
            cells -= len(given) ** 2
            steps = max(steps, 0) + STEPS_PER_ELEMENT * len(given)
            # A hard piece must leave something for those after it.
            kept = 0 if piece is pieces[-1] else steps // 2 - STEPS_PER_ELEMENT * len(given) // 2
            ranking, sequence, below, reach, proved, left = _rank.closest(
                start.rows(piece), class_name, levels_of(levels[given]), whole, steps - kept
            )
            steps = kept + left
            self.ranking[piece] = given[ranking]
            if isinstance(start, OnLines):
                self._sequence[piece] = given[sequence]
                self._below[piece], self._reach[piece] = piece.start + below, piece.start + reach
            self.proved &= proved

    def lines(self) -> list[Line]:
        lines = [point_line(places(self.ranking))]
        along = np.arange(len(self.ranking))
        match class_named(self._class_name).lines[1:]:
            case ("point",):
                lines.append(point_line(places(self._sequence)))
            case ("interval",):
                lines.append(interval_line(along, self._reach)[places(self._sequence)])
            case ("unit",):
                most = np.searchsorted(np.maximum.accumulate(self._reach), along)
                lines.append(unit_intervals(self._below, most)[places(self._sequence)])
        return lines


def _turned(start: OnLines, levels: Indices) -> OnLines:
    """A model of the same graph. Its series parts go by mean level, and each faces the levels."""
    firsts = np.flatnonzero(np.concatenate([[True], start.is_cut()]))
    sizes = np.diff(firsts, append=len(levels))
    part = np.repeat(np.arange(len(firsts)), sizes)
    level = levels[start.ranking].astype(np.int64)
    from_middle = 2 * (np.arange(len(part)) - firsts[part]) - (sizes[part] - 1)
    flipped = (np.add.reduceat(level * from_middle.astype(np.float64), firsts) < 0)[part]
    in_turn = np.argsort(np.add.reduceat(level, firsts) / sizes, kind="stable")

    low, high = np.minimum.reduceat(start.left, firsts), np.maximum.reduceat(start.right, firsts)
    widths = (high - low + 1)[in_turn]
    offset = (np.cumsum(widths) - widths)[places(in_turn)][part]
    left = offset + np.where(flipped, high[part] - start.right, start.left - low[part])
    along = np.lexsort((np.where(flipped, -from_middle, from_middle), offset))
    return OnLines(start.ranking[along], left[along], (left + start.right - start.left)[along])


def _by_sorting(start: OnLines, levels: Indices, class_name: str) -> list[Line] | None:
    """Lines without an inversion, where the given ones lead to such without a search.

    The last line may show the order alone, as for equal errors. Then any linear extension serves as
    the ranking. Or it may be a ranking itself, as for the second of two criteria.
    """
    shapes = class_named(class_name).lines
    if len(shapes) < 2:
        return None
    line, level = normal_line(start.left, start.right), levels[start.ranking]
    by_level = sorted_positions(level, *line.T)
    along, place = line.take(by_level, axis=0), places(start.ranking[by_level])
    if _is_extension(line) and _is_extension(along):
        return [point_line(place), in_shape(along, shapes[1]).take(place, axis=0)]
    if np.array_equal(along, point_line(np.arange(len(along)))):
        return [point_line(place), point_line(places(start.ranking))]
    return None


def _on_one_line(result: Result, levels: Indices) -> list[Line] | None:
    """Try `_by_sorting` on a model of one line, if the order is a semiorder or interval order."""
    alone = {"linear-semiorder": "semiorder", "linear-interval": "interval"}.get(result.class_name)
    if alone is None or result.meaning != "order":
        return None
    if (model := certify(result.subject, alone, minimal=False).model) is None:
        return None
    ranking = sorted_positions(*model.lines[0].T)
    return _by_sorting(OnLines(ranking, *model.lines[0, ranking].T), levels, result.class_name)


def _is_extension(line: Indices) -> bool:
    """Whether no interval is listed after one that is wholly right of it."""
    return bool((np.maximum.accumulate(line[:, 0]) <= line[:, 1]).all())


def _is_ascending(levels: Indices) -> bool:
    return bool((levels[:-1] <= levels[1:]).all())
