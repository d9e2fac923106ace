"""The search on all parts of an order, and their lines put together.

With two lines or more, parts in series or in parallel need only as many lines as the worst of them,
and twins need none of their own.
"""

from contextlib import closing
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from linsemi._base.lines import normal_line
from linsemi._base.links import Indices, Links, indices
from linsemi._base.structure import labels_at, links_of, measures_of
from linsemi._lines.ends import in_shape, interval_line, places, point_line, ranking_by
from linsemi._recognition.certify import certify
from linsemi._search.anytime import Steps, in_turns
from linsemi._search.dimension.bounds import Bound, BoundStream, Lines, Search
from linsemi._search.dimension.intervals import interval_realizers
from linsemi._search.dimension.linear import realizers
from linsemi._search.dimension.semiorders import semiorder_realizers
from linsemi._search.splitting import batches, numbered_order, quotient_by_twins, split
from linsemi._verify.dimension import check_realizer
from linsemi.errors import LimitError
from linsemi.poset import Poset

# For each kind of line: the search, and the largest class that we know to need two lines at most.
SEARCHES: dict[str, tuple[Search, str]] = {
    "linear": (realizers, "two-dimensional"),
    "semiorder": (semiorder_realizers, "linear-semiorder"),
    "interval": (interval_realizers, "trapezoid"),
}


@dataclass
class _Part:
    positions: Indices
    group_of: NDArray[np.intp]  # This numbers each element's group of twins.
    lines: Lines  # They have an interval for each group.


class Composition:
    """The search for lines of the kind `of`, on an order that needs at least `lower` of them.

    `lower` is at least 2, and rises as the search goes on. `conflicts` is the largest set of
    pairwise conflicting pairs found so far.
    """

    def __init__(self, order: Poset, of: str, lower: int) -> None:
        self._order, self._of, self.lower = links_of(order), of, lower
        self._subject = order
        self.conflicts = np.zeros((0, 2), dtype=np.int32)
        self._split = split(self._order, True)
        self._parts: list[_Part] = []  # A part is listed once it has lines.
        self._searches: list[Steps] = []

    def has_answer(self) -> bool:
        return len(self._parts) == len(self._split.parts)

    def bounds(self) -> tuple[int, int]:
        return self.lower, max([2, *(len(part.lines) for part in self._parts)])

    def first_steps(self) -> Steps:
        """Take steps until each part has lines."""
        for batch in batches(self._split.parts):
            if len(batch) > 1 and self._recognized(batch):
                yield
                continue
            for positions in batch:
                if len(positions) == self._order.n or not self._recognized([positions]):
                    search = self._search(positions)
                    self._searches.append(search)
                    count = len(self._parts)
                    while len(self._parts) == count:
                        yield next(search)
                yield

    def further_steps(self) -> Steps:
        return in_turns(self._searches)

    def close(self) -> None:
        for search in self._searches:
            search.close()

    def _recognized(self, batch: list[Indices]) -> bool:
        """Give two lines to each of these parts, if a recogniser finds two for their union."""
        union, two_lines = (
            numbered_order(self._order.part(np.concatenate(batch))),
            SEARCHES[self._of][1],
        )
        if (model := certify(union, two_lines, minimal=False).model) is None:
            return False
        ends = np.cumsum([len(positions) for positions in batch])
        for positions, lines in zip(batch, np.split(model.lines, ends[:-1], axis=1), strict=True):
            compact = np.stack([interval_line(*line.T) for line in lines])
            self._parts.append(_Part(positions, np.arange(len(positions)), compact))
        return True

    def _search(self, positions: Indices) -> Steps:
        """Search one part, until it has no more lines than the whole order needs."""
        links = self._order.part(positions) if len(positions) < self._order.n else self._order
        quotient, groups = quotient_by_twins(links)
        firsts = indices(group[0] for group in groups)
        group_of = np.empty(links.n, dtype=np.intp)
        group_of[indices(chain(*groups))] = np.arange(len(groups)).repeat([*map(len, groups)])
        part: _Part | None = None
        with closing(self._stream(quotient, positions[firsts])) as stream:
            for found in stream:
                if isinstance(found, Bound):
                    self._raise_bound(found.through(positions[firsts]))
                elif found is not None:
                    if part is None:
                        part = _Part(positions, group_of, found)
                        self._parts.append(part)
                    elif len(found) < len(part.lines):
                        part.lines = found
                yield
                if part is not None and len(part.lines) <= self.lower:
                    return

    def _stream(self, links: Links, positions: Indices) -> BoundStream:
        count = len(self._parts)
        yield _of_criteria(self._subject, positions, links)
        try:
            yield from SEARCHES[self._of][0](links, lambda: self.lower)
        except LimitError:
            if len(self._parts) == count:  # Otherwise the part has lines, and those stand.
                raise

    def _raise_bound(self, bound: Bound) -> None:
        self.lower = max(self.lower, bound.lower)
        if bound.conflicts is not None and len(bound.conflicts) > len(self.conflicts):
            self.conflicts = bound.conflicts

    def lines(self) -> Lines:
        """The realizer of the whole. A part that has fewer lines than the worst repeats its own."""
        k = self.bounds()[1]
        # Each part is moved to its start in one of the split's two linear extensions.
        lines = self._split.starts.T[[0, 1] + [0] * (k - 2), :, None].repeat(2, axis=2)
        for part in self._parts:
            for j in range(k):
                line = part.lines[j % len(part.lines), part.group_of]
                if self._of == "linear":  # Twins change sides from line to line.
                    line = ranking_by(line[:, 0], -part.positions if j % 2 else part.positions)
                lines[j, part.positions] += line
        if self._of == "semiorder":
            return np.stack([in_shape(normal_line(*line.T), "unit") for line in lines])
        return lines


def _of_criteria(order: Poset, positions: Indices, part: Links) -> Lines | None:
    """If the order is that of dominance in a table, each criterion is a line for any part of it."""
    if (measures := measures_of(order)) is None or not measures.criteria:
        return None
    labels, extension = labels_at(order, positions), part.extension().tolist()
    lines = []
    for title, values in measures.criteria.items():
        column = [values[x] for x in labels]
        sequence = sorted(extension, key=column.__getitem__, reverse=title.endswith(":min"))
        lines.append(point_line(places(np.array(sequence))))
    found = np.stack(lines)
    return None if check_realizer(numbered_order(part), "order", "linear", found) else found
