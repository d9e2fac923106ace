"""Vertex orderings of graphs, and the five patterns that linear-semiorders forbid in them.

A graph is the incomparability graph of a linear-semiorder exactly when some ordering of its
vertices has none of these. With the vertices in the order u, v, w, x:

    pattern               edges             non-edges
    umbrella              uw                uv vw
    crossed 4-cycle       uv vw wx ux       uw vx
    nested 4-cycle        uv uw vx wx       ux vw
    claw, centre second   uv vw vx          uw ux wx
    claw, centre third    uw vw wx          uv ux vx
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Literal

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base import masks, storage
from linsemi._base.structure import labels_at, links_of, wrap
from linsemi._recognition.certify import certify
from linsemi._subject import as_graph
from linsemi._text import shown
from linsemi.paper._extension import Violation, along, sort_q
from linsemi.poset import Poset

__all__ = ["Pattern", "find_pattern", "vertex_ordering"]


@dataclass(frozen=True)
class Pattern:
    """A forbidden pattern, with its vertices as the ordering lists them."""

    name: Literal[
        "umbrella", "crossed 4-cycle", "nested 4-cycle", "claw, centre second", "claw, centre third"
    ]
    vertices: tuple[Hashable, ...]

    def __str__(self) -> str:
        return f"{self.name}: {', '.join(map(shown, self.vertices))}"


def vertex_ordering(graph: OrderOrGraph) -> tuple[Hashable, ...] | None:
    """An ordering of the vertices without the five forbidden patterns.

    Parameters
    ----------
    graph : OrderOrGraph
        An undirected graph. Plain pairs are its edges.

    Returns
    -------
    tuple or None
        The vertices, or None if there is no such ordering. `recognize` then says why.

    References
    ----------
    A. Takaoka, "Linear-semiorders and their incomparability graphs", arXiv:1907.07845, 2019.

    Examples
    --------
    >>> star = [("c", "x"), ("c", "y"), ("c", "z")]
    >>> print(find_pattern(star, vertex_ordering(star)))
    None
    """
    model = certify(as_graph(graph), minimal=False).model
    return None if model is None else model.linear_order()


def find_pattern(graph: OrderOrGraph, ordering: Iterable[Hashable]) -> Pattern | None:
    """A forbidden pattern in an ordering of the vertices.

    Parameters
    ----------
    graph : OrderOrGraph
        An undirected graph. Plain pairs are its edges.
    ordering : iterable
        Each vertex once.

    Returns
    -------
    Pattern or None
        One of the five patterns, or None if the ordering has none.

    Raises
    ------
    InputError
        If the ordering lacks or repeats a vertex.

    Examples
    --------
    >>> print(find_pattern([("c", "x"), ("c", "y"), ("c", "z")], "xcyz"))
    claw, centre second: x, c, y, z
    """
    listed = along(as_graph(graph), ordering)
    non_edges = links_of(listed.complement()).masks()
    # Direct each non-edge forwards. Without an umbrella, that is an order, and the other four
    # patterns are the ways in which the ordering can break the 2+2 or the 3+1 rule in it.
    above = [row >> u << u for u, row in enumerate(non_edges)]
    if umbrella := _intransitive(above):
        return Pattern("umbrella", labels_at(listed, umbrella))
    found = sort_q(wrap(Poset, listed.elements, storage.from_masks(above)))
    if not isinstance(found, Violation):
        return None
    a, b, c, d = places = [listed.index(x) for x in found.witness]
    vertices = labels_at(listed, sorted(places))
    if found.rule == "2+2":
        return Pattern("crossed 4-cycle" if (a < c) == (b < d) else "nested 4-cycle", vertices)
    return Pattern("claw, centre second" if d < b else "claw, centre third", vertices)


def _intransitive(above: list[int]) -> tuple[int, int, int] | None:
    """Some u, v, w with v in above[u] and w in above[v], but not in above[u]."""
    for u in reversed(range(len(above))):
        unchecked = above[u]
        while unchecked:
            v = masks.lowest(unchecked)
            if missing := above[v] & ~above[u]:
                return u, v, masks.lowest(missing)
            unchecked &= ~(above[v] | 1 << v)  # The rows after u are known to be transitive.
    return None
