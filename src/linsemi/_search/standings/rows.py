"""The ranks that an order allows, row by row. `standings`, the text and the report show these.

An element's best rank is one more than the number above it, and its worst is the number that are
not below it. Both occur in some linear extension.
"""

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from linsemi._base.class_table import Shape, class_named
from linsemi._base.lines import LineLinks
from linsemi._base.links import Indices, Links, indices
from linsemi._base.measures import ByLabel, Measures, column_of
from linsemi._base.sorting import dense_ranks, sorted_positions
from linsemi._base.structure import labels_at, links_of, measures_of
from linsemi._lines.preference import measured
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.result import Result

_Value = TypeVar("_Value")
_Integers = NDArray[np.int64]


class ModelLine(NamedTuple):
    """The shapes of some rows on one line. Points also have a rank, with 1 for the last."""

    shape: Shape
    left: _Integers
    right: _Integers
    rank: _Integers | None


class Standings:
    """The first `most` rows of a result's order, the best first. Rank 1 is the top.

    `rows` has their positions, and the other arrays follow it. `values` are the numbers that were
    preferred, or else measured. They decide the sequence, and then the middle of the ranks does.
    """

    def __init__(self, order: Poset, result: Result | None = None, most: int | None = None) -> None:
        self.order, self.measures = order, measures_of(order) or Measures()
        self.values = measured(self.measures)
        if result is not None and result.preference is not None:
            self.values = result.preference
        links, n = links_of(order), len(order)
        best, worst = 1 + links.degrees(), n - links.transposed().degrees()
        keys = [best + worst]
        if self.values is not None:
            keys.insert(0, -self.values.levels(order.elements).astype(np.int64))
        self.model = None if result is None else result.model
        if self.model is not None and not len(self.model.lines):
            self.model = None
        self._stand_in = None
        if self.model is not None:
            self._stand_in = _stand_ins(links, self.model, dense_ranks(*keys, best))
            keys.append(~self.model.lines[0, self._stand_in, 0])
        self.rows = sorted_positions(*keys, best)[:most]
        self.best, self.worst = best[self.rows], worst[self.rows]

    @cached_property
    def labels(self) -> tuple[Hashable, ...]:
        return labels_at(self.order, self.rows)

    def tiers(self) -> Indices:
        """The number of elements in a longest chain that goes up from each row."""
        return links_of(self.order).transposed().heights()[self.rows] + 1

    def column(self, values: Mapping[Hashable, _Value]) -> ByLabel[_Value]:
        """A mapping by label as a column, in which `rows` can be looked up."""
        return column_of(values, self.order.elements)

    def criteria(self) -> dict[str, str]:
        """The name of each criterion by its title, except for one that gives the `values`."""
        names = {title: title.removesuffix(":min") for title in self.measures.criteria}
        shown = None if self.values is None else self.values.title
        return {title: name for title, name in names.items() if name != shown}

    def written(self, title: str) -> ByLabel[Any]:
        """The cells of a criterion as the table has them, or else its numbers."""
        cells: Mapping[Hashable, Any] = self.measures.criteria[title]
        return self.column(self.measures.written.get(title.removesuffix(":min"), cells))

    def model_lines(self) -> list[ModelLine]:
        """The model's numbers. Entries that the data cannot tell apart have the same ones."""
        return [] if self.model is None else model_lines(self.model, self.rows, self._stand_in)


def table_of(result: Result, most: int | None = None) -> Standings | None:
    """The rows of an answer about a table, or with a preference, unless they take long to find."""
    order = result.subject
    if not isinstance(order, Poset) or (measures_of(order) is None and result.preference is None):
        return None
    return Standings(order, result, most) if links_of(order).count_is_cheap() else None


def model_lines(model: Model, rows: Indices, stand_in: Indices | None = None) -> list[ModelLine]:
    """The numbers of some rows, where each position may take those of a stand-in."""
    lines = model.lines if stand_in is None else model.lines.take(stand_in, axis=1)
    found = []
    for shape, line in zip(class_named(model.class_name).lines, lines, strict=True):
        rank = None
        if shape == "point":
            level = dense_ranks(line[:, 0])
            rank = 1 + len(level) - np.bincount(level).cumsum()[level[rows]]
        left, right = line.take(rows, axis=0).T
        found.append(ModelLine(shape, left, right, rank))
    return found


def _stand_ins(links: Links, model: Model, kind: Indices) -> Indices:
    """For each position, the first one of the same kind that has the same upper and lower set.

    On two lines, what is below an element is a quadrant. It is known by its last end on each line.
    """
    n = len(kind)
    if kind.max(initial=-1) < n - 1:
        if not isinstance(links, LineLinks) or len(links.ends) > 2:
            links = LineLinks.of(model.lines)
        if len(links.ends) == 1:
            kind = dense_ranks(kind, *links.ends[0].T)
        else:
            for side in links, links.transposed():
                kind = dense_ranks(kind, *(side.greatest_below(line[:, 1]) for line in side.ends))
    first = np.full(n, n, dtype=np.int32)
    np.minimum.at(first, kind, indices(np.arange(n)))
    return first[kind]
