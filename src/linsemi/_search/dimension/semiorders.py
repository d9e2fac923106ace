"""Semiorders whose intersection is an order.

Their number lies between the interval dimension and the dimension, and the solver closes the gap.
It has a variable for each semiorder and each ordered incomparable pair.

A relation is a semiorder exactly when, of any two elements, one is *ahead*: it is above all that
the other is above, and below only what the other is below. The clauses that say so are added for
those two elements at which a solution fails.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from linsemi._base.links import Cells, Links
from linsemi._lines.ends import Line, interval_line
from linsemi._search.dimension.bounds import (
    Bound,
    BoundStream,
    LowerBound,
    at_lower_bound,
    lower_bounds_only,
)
from linsemi._search.dimension.intervals import interval_search
from linsemi._search.dimension.linear import realizers
from linsemi._search.sat import MOST_CLAUSES, Formula

_MOST_SOLVED = 500  # The solver is given orders of at most so many elements.
_MOST_VARIABLES = 500_000
_HEAD_START = 20  # Within so many steps, the other two searches often meet.
_TRUE = 1  # This variable always holds.


def semiorder_realizers(order: Links, lower: LowerBound) -> BoundStream:
    """Yield realizers of ever fewer semiorders, as lines of intervals, and lower bounds."""
    searches = [lower_bounds_only(interval_search(order, lower))]
    if order.n <= _MOST_SOLVED:
        searches.append(_solve(order.cells(), lower))
    return realizers(order, lower, searches, _HEAD_START // 2)


def _solve(less: Cells, lower: LowerBound) -> BoundStream:
    """Let the other searches go first, and then run the solver at the lower bound."""
    for _ in range(_HEAD_START):
        yield None
    yield from at_lower_bound(lambda k: _with_lines(less, k), lower)


def _with_lines(less: Cells, k: int) -> BoundStream:
    """Yield k lines or the bound k + 1, unless the formula grows too large first."""
    n = len(less)
    incomparable = ~(less | less.T | np.eye(n, dtype=bool))
    count = _TRUE + k * int(incomparable.sum())
    if count > _MOST_VARIABLES:
        return
    # literals[j, x, y] says that x < y in the j-th semiorder.
    literals = np.where(less, _TRUE, -_TRUE)[None].repeat(k, axis=0)
    literals[:, incomparable] = np.arange(_TRUE + 1, count + 1).reshape(k, -1)
    ahead = count  # Each further variable says which of two elements is ahead in one semiorder.
    with Formula() as formula:
        # Each incomparable pair is missing from some semiorder.
        yield from formula.add([[_TRUE], *(-literals[:, incomparable].T).tolist()])
        formula.prefer([*range(-count, -_TRUE)])
        while formula.size <= MOST_CLAUSES:
            values = yield from formula.solve(count)
            if values is None:
                yield Bound(k + 1)
                return
            relations = values[abs(literals) - 1] == (literals > 0)
            faults = np.logical_or.reduce([_neither_ahead(relation) for relation in relations])
            if not faults.any():
                yield np.stack([_line(relation) for relation in relations])
                return
            for x, y in np.argwhere(np.triu(faults)).tolist():
                for line in literals:
                    ahead += 1
                    yield from formula.add(_if_ahead(line, ahead, x, y))
                    yield from formula.add(_if_ahead(line, -ahead, y, x))
                if formula.size > MOST_CLAUSES:
                    return
            yield None


def _neither_ahead(less: Cells) -> Cells:
    """For each two elements, whether neither is ahead of the other."""
    has, lacks = less.astype(np.float32), (~less).astype(np.float32)
    not_ahead: Cells = has @ lacks.T + lacks.T @ has > 0
    return not_ahead & not_ahead.T


def _if_ahead(less: NDArray[np.int64], ahead: int, x: int, y: int) -> Iterator[list[int]]:
    """The clauses that make the literal `ahead` imply U(x) ⊆ U(y) and D(y) ⊆ D(x)."""
    for given, follows in (less[x], less[y]), (less[:, y], less[:, x]):
        undecided = (given != -_TRUE) & (follows != _TRUE)
        for a, b in zip(given[undecided].tolist(), follows[undecided].tolist(), strict=True):
            yield [-ahead, -a, b]


def _line(less: Cells) -> Line:
    """Intervals for an interval order that is given as a matrix."""
    left = less.sum(axis=0)
    return interval_line(left, np.where(less, left, len(less)).min(axis=1) - 1)
