"""Cutting an order or a graph down before a search: parts in series and in parallel, and twins.

Parts in parallel are the components of the comparability graph, and parts in series those of its
complement. They are split in turn until they are indecomposable. An order that is kept as arcs
brings its split along. For a matrix, each level of the split takes O(n) operations on bit masks.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from linsemi._base import masks
from linsemi._base.links import Indices, Links, indices
from linsemi._base.parts import runs
from linsemi._base.sparse import Closure
from linsemi._base.structure import wrap
from linsemi.graph import Graph
from linsemi.poset import Poset

MOST_DENSE = 20_000  # A search holds the matrix of at most so many elements.
_BATCH = 500  # Small parts are recognised together, up to so many elements.
_MOST_VISITS = 200_000  # Splitting stops after so many elements, as parts can nest n deep.


@dataclass(frozen=True)
class Split:
    """`parts` lists the positions of each part with several elements, the smallest part first.

    `starts[x]` says how many elements precede the part of x in two linear extensions. Parts in
    series come in the same order in both, and parts in parallel in opposite orders.
    """

    parts: list[Indices]
    starts: NDArray[np.int64]


def split(links: Links, directed: bool, parallel: bool = True) -> Split:
    """Split an order or a comparability graph in series, and if asked, in parallel too."""
    if parallel and isinstance(lists := links.as_lists(), Closure):
        parts, starts = _of_arcs(lists)
    elif links.n <= MOST_DENSE:
        parts, starts = _of_matrix(links, directed, parallel)
    else:
        parts, starts = [indices(np.arange(links.n))], np.zeros((links.n, 2), dtype=np.int64)
    return Split(sorted(parts, key=len), starts)


def _of_arcs(order: Closure) -> tuple[list[Indices], NDArray[np.int64]]:
    position = order.sequence[order.parts.sequence]
    starts = np.empty((order.n, 2), dtype=np.int64)
    starts[position] = np.stack([np.arange(order.n), order.parts.second], axis=1)
    parts = [np.sort(position[first:end]) for first, end in order.parts.bounds.tolist()]
    for part in parts:
        starts[part] = starts[part].min(axis=0)
    return parts, starts


def _of_matrix(
    links: Links, directed: bool, parallel: bool
) -> tuple[list[Indices], NDArray[np.int64]]:
    comparable = (links.symmetric() if directed else links).masks()
    above = links.degrees().tolist()
    parts, starts, visits = [], np.zeros((links.n, 2), dtype=np.int64), 0
    todo = [((1 << links.n) - 1, 0, 0)]
    while todo:
        inside, first, second = todo.pop()
        size, pieces, in_series = inside.bit_count(), [inside], True
        if size > 1:
            visits += size
        if size > 1 and visits <= _MOST_VISITS:
            pieces = sorted(
                _components(inside, comparable, True), key=lambda p: -above[masks.lowest(p)]
            )
            if len(pieces) == 1 and parallel:
                pieces, in_series = list(_components(inside, comparable, False)), False
        if len(pieces) == 1:
            part = indices(masks.members(inside))
            starts[part] = first, second
            if size > 1:
                parts.append(part)
            continue
        before = 0
        for piece in pieces:
            after = size - before - piece.bit_count()
            todo.append((piece, first + before, second + (before if in_series else after)))
            before += piece.bit_count()
    return parts, starts


def batches(parts: list[Indices]) -> Iterator[list[Indices]]:
    """Runs of parts that are worth one recognition together, since most are often members."""
    return (parts[run] for run in runs(list(map(len, parts)), _BATCH))


def _components(inside: int, rows: list[int], complement: bool) -> Iterator[int]:
    """The components of a graph or of its complement within the mask `inside`, as masks."""
    while inside:
        component = todo = inside & -inside
        inside ^= component
        while todo and inside:
            x = todo.bit_length() - 1
            reached = inside & ~rows[x] if complement else inside & rows[x]
            inside ^= reached
            component |= reached
            todo = todo ^ (1 << x) | reached
        yield component


def quotient_by_twins(links: Links) -> tuple[Links, list[list[int]]]:
    """The relation on the first of each group of twins, and the positions in each group.

    Twins are incomparable, and stand in the same relation to all others. They are not looked for
    among more than MOST_DENSE elements.
    """
    if links.n > MOST_DENSE:
        return links, [[x] for x in range(links.n)]
    groups: dict[bytes, list[int]] = {}
    for x, (row, column) in enumerate(zip(links.bits(), links.transposed().bits(), strict=True)):
        groups.setdefault(row.tobytes() + column.tobytes(), []).append(x)
    if len(groups) < links.n:
        links = links.part(indices(group[0] for group in groups.values()))
    return links, list(groups.values())


def numbered_order(links: Links) -> Poset:
    """The order whose labels are its positions, for the recognisers."""
    return wrap(Poset, tuple(range(links.n)), links)


def numbered(links: Links, directed: bool) -> Poset | Graph:
    """The same for an order if `directed`, and otherwise for a graph."""
    return numbered_order(links) if directed else wrap(Graph, tuple(range(links.n)), links)
