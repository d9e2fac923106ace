"""Simple undirected graphs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from linsemi._adapters import adapt, adapt_matrix, adapt_networkx
from linsemi._adapters.accepted import OrderOrGraph
from linsemi._adapters.found import Found, Wanted, doubt
from linsemi._base.links import Links
from linsemi._base.structure import (
    Pair,
    Structure,
    labelled_pairs,
    labels_at,
    wrap,
)
from linsemi._text import counted, shown
from linsemi.errors import InputError

__all__ = ["Graph"]


class Graph(Structure):
    """An immutable simple undirected graph.

    Parameters
    ----------
    edges : OrderOrGraph, optional
        The edges, which may be in an array, a data frame, a dict of neighbours or another library's
        graph. Loops are ignored, and parallel edges count once.
    elements : iterable, optional
        Vertices to list first, which need not be in any edge. A vertex is any hashable value.

    Raises
    ------
    InputError
        If the edges cannot be read, are a `Poset`, or are a matrix that is not symmetric.

    Examples
    --------
    >>> G = Graph([("a", "b"), ("b", "c")], elements=["d"])
    >>> G.adjacent("b", "a"), G.complement().edge_count
    (True, 4)
    """

    def __init__(self, edges: OrderOrGraph = (), elements: Iterable[Hashable] = ()) -> None:
        if isinstance(edges, Structure) and not isinstance(edges, Graph):
            raise InputError("an order has a comparability_graph() and an incomparability_graph()")
        found = adapt(edges, elements, Wanted(graph=True))
        if found.kind == "arcs" and found.links.one_way():
            doubt("the directions are ignored; make the graph undirected first, or use Poset")
        self._elements, self._links, self._names = found.elements, _both_ways(found), found.names

    @classmethod
    def from_matrix(cls, matrix: Any, labels: Iterable[Hashable] | None = None) -> Graph:
        """The graph of an adjacency matrix.

        Parameters
        ----------
        matrix : array, SciPy sparse matrix or data frame
            A symmetric matrix. Its diagonal is ignored.
        labels : iterable, optional
            A label for each row. The default is the labels of a data frame, and otherwise 0, 1, ...

        Returns
        -------
        Graph
            The graph on the rows.

        Examples
        --------
        >>> Graph.from_matrix([[0, 1], [1, 0]], "ab").edges()
        [('a', 'b')]
        """
        found = adapt_matrix(matrix, labels)
        return wrap(cls, found.elements, _both_ways(found), found.names)

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        """The graph of a NetworkX graph or multigraph. Directions are ignored."""
        found = adapt_networkx(graph)
        return wrap(cls, found.elements, _both_ways(found))

    def to_networkx(self) -> Any:
        """A `networkx.Graph` with the same vertices and edges."""
        import networkx

        graph = networkx.Graph()
        graph.add_nodes_from(self._elements)
        graph.add_edges_from(self.edges())
        return graph

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return self._links.count() // 2

    def edges(self) -> list[Pair]:
        """The edges, each listed once."""
        return labelled_pairs(self, self._links.edges())

    def adjacent(self, x: Hashable, y: Hashable) -> bool:
        """Whether an edge joins x and y."""
        return self._links.has(self.index(x), self.index(y))

    def neighbours(self, x: Hashable) -> tuple[Hashable, ...]:
        """The vertices adjacent to x."""
        return labels_at(self, self._links.row(self.index(x)))

    def complement(self) -> Graph:
        """The graph that joins two distinct vertices exactly when this one does not."""
        return wrap(type(self), self._elements, self._links.complement(), self._names)

    def __repr__(self) -> str:
        vertices = counted(len(self), "vertex", "vertices")
        return f"<Graph: {vertices}, {counted(self.edge_count, 'edge')}>"


def _both_ways(found: Found) -> Links:
    if found.kind == "matrix" and (pair := found.links.one_way()):
        x, y = (shown(found.elements[i]) for i in pair)
        raise InputError(f"the matrix is not symmetric: it has ({x}, {y}) but not ({y}, {x})")
    return found.links if found.kind in ("edges", "matrix") else found.links.symmetric()
