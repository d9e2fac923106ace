"""Deciding a class for an order that is kept as lines. docs/large.md has the method.

The lines may already be a model, which gives "yes" by sorting. Otherwise a few rows usually give
"no". What is left loses its needless lines and its equal rows, is split in series, and goes to the
other deciders as lists or as a matrix.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from linsemi._base.activity import advance, working
from linsemi._base.class_table import class_named, is_inside
from linsemi._base.lines import LineLinks, normal_line
from linsemi._base.links import Indices, Links, indices
from linsemi._base.memory import require_memory
from linsemi._base.structure import wrap
from linsemi._lines.ends import Line, in_shape, ranking_by, three_plus_one
from linsemi._lines.series import is_series_cut, series_bounds
from linsemi._recognition.classes.decision import Decision, engine_bytes
from linsemi._recognition.on_lines import sorting
from linsemi._recognition.on_lines.samples import samples
from linsemi.poset import Poset
from linsemi.proof import Proof

Decider: TypeAlias = Callable[[str, Poset], Decision]  # for lists or a matrix

SHARED_SIZE = 512  # Small series parts share a matrix with up to so many elements.


@dataclass
class _Member:
    """The `Decision` for a known member, whose lines are built on demand."""

    lines: Callable[[], list[Line]]
    member: bool = True

    def proof(self) -> Proof:
        raise AssertionError("a member has no obstruction")


def decide_on_lines(
    class_name: str, labels: tuple[Hashable, ...], order: LineLinks, decider: Decider
) -> Decision:
    """Decide a class by sorting, or else by samples, or else exactly."""
    problem = _Problem(class_name, labels, order, decider)
    if (decision := problem.by_sorting()) is not None:
        return decision
    with working(f"looking for a small obstruction among {order.n:,} elements"):
        for rows in samples(order):
            if not (decision := problem.on_matrix(rows)).member:
                return decision
    return problem.exactly()


@dataclass(frozen=True)
class _Problem:
    """A class and an order on lines. `decider` takes over once it is lists or a matrix."""

    class_name: str
    labels: tuple[Hashable, ...]
    order: LineLinks
    decider: Decider

    def part(self, kept: Indices) -> "_Problem":
        labels = tuple(map(self.labels.__getitem__, kept.tolist()))
        return _Problem(self.class_name, labels, self.order.on(kept), self.decider)

    def kept_as(self, links: Links) -> Decision:
        """The decision for the same order in another storage."""
        if isinstance(links, LineLinks):
            return _Problem(self.class_name, self.labels, links, self.decider).exactly()
        return self.decider(self.class_name, wrap(Poset, self.labels, links))

    def on_matrix(self, kept: Indices) -> Decision:
        """The decision for the suborder on some positions, from its matrix."""
        part = self.part(kept)
        return part.kept_as(part.order.dense())

    def by_sorting(self) -> Decision | None:
        """The answer, if it can be read from the lines as they are."""
        if (fitting := sorting.fitting_lines(self.order, self.class_name)) is not None:
            return _Member(partial(sorting.model_lines, fitting, self.class_name))
        if self.class_name == "linear":
            return self.on_matrix(sorting.incomparable_pair(self.order))
        if self.class_name == "semiorder" and len(self.order.ends) == 1:
            return self.on_matrix(indices(three_plus_one(self.order.ends[0]) or ()))
        return None

    def exactly(self) -> Decision:
        """The decision without sampling. It first drops the lines that add nothing."""
        order = self.order
        if (decision := self.by_sorting()) is not None:
            return decision
        if len(order.ends) > 2 and (fewer := sorting.on_two_lines(order)) is not order:
            return self.kept_as(fewer)
        if len(order.ends) == 2:
            found = sorting.on_one_line(order)
            if isinstance(found, LineLinks):
                return self.kept_as(found)
            if is_inside(self.class_name, "interval"):
                return self.on_matrix(found)
        return self._in_parts()

    def _in_parts(self) -> Decision:
        """Merge twins, then go on as lists or in series parts, or else on the matrix."""
        order = self.order
        kept, group = sorting.twin_groups(order)
        if len(kept) < order.n:
            decision = self.part(kept).exactly()
            if not decision.member:
                return decision
            return _Member(lambda: _with_twins(decision.lines(), group, self.class_name))
        if (lists := order.as_lists()) is not order:
            return self.kept_as(lists)
        sequence = order.extension()
        bounds = series_bounds(is_series_cut(order.ends.take(sequence, axis=1)), SHARED_SIZE)
        if len(bounds) > 2:
            return self._in_series([sequence[first:end] for first, end in pairwise(bounds)])
        require_memory(
            engine_bytes(order.n**2 / 64, self.class_name),
            f"sorting gives no model of a part with {order.n:,} elements, and no sample of it "
            "shows an obstruction; deciding it",
        )
        return self.kept_as(order.dense())

    def _in_series(self, parts: list[Indices]) -> Decision:
        """Every class is closed under series composition. The cheap parts are decided first."""
        found = []
        with working(f"deciding {len(parts):,} parts in series"):
            for k in sorted(range(len(parts)), key=lambda k: len(parts[k])):
                if not (decision := self.part(parts[k]).exactly()).member:
                    return decision
                found.append((k, decision.lines()))  # This frees its matrices.
                advance(len(found), len(parts))
        models = [lines for _, lines in sorted(found, key=lambda entry: entry[0])]
        return _Member(partial(_end_to_end, parts, models, self.class_name))


def _with_twins(lines: list[Line], group: Indices, class_name: str) -> list[Line]:
    """Put twins back. They share intervals, and as points change sides between the lines."""
    shapes, result = class_named(class_name).lines, []
    for k, line in enumerate(lines):
        shared = line.take(group, axis=0)
        if shapes[k] == "point":
            shared = ranking_by(shared[:, 0], (1 if k == 0 else -1) * np.arange(len(group)))
        result.append(shared)
    return result


def _end_to_end(parts: list[Indices], models: Iterable[list[Line]], class_name: str) -> list[Line]:
    """The model of parts in series: their own models, one after another on each line."""
    shapes, offset = class_named(class_name).lines, 0
    joined = np.empty((len(shapes), sum(map(len, parts)), 2), dtype=np.int32)
    for part, lines in zip(parts, models, strict=True):
        joined[:, part] = [offset + normal_line(*line.T) for line in lines]
        offset += len(part)
    return [
        in_shape(normal_line(*line.T), shape) for line, shape in zip(joined, shapes, strict=True)
    ]
