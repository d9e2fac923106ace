"""Finite strict partial orders."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from linsemi._adapters import adapt, adapt_matrix, adapt_networkx
from linsemi._adapters.accepted import OrderOrGraph
from linsemi._adapters.found import Wanted
from linsemi._base.structure import (
    Pair,
    Structure,
    closed,
    labelled_pairs,
    labels_at,
    links_of,
    wrap,
)
from linsemi._text import counted, shown
from linsemi.errors import InputError
from linsemi.graph import Graph

__all__ = ["Poset"]


class Poset(Structure):
    """An immutable partial order: the transitive closure of any acyclic pairs (x, y), read x < y.

    Parameters
    ----------
    pairs : OrderOrGraph, optional
        The pairs, which may be in an array, a data frame, a dict of successors or another library's
        digraph. Pairs (x, x) and repeats are ignored.
    elements : iterable, optional
        Labels to list first, which need not be in any pair. A label is any hashable value.

    Raises
    ------
    CycleError
        If the pairs have a cycle.
    InputError
        If they cannot be read, or are an undirected graph.

    Examples
    --------
    >>> P = Poset([("a", "b"), ("b", "c")], elements=["d"])
    >>> P.less("a", "c"), P.comparable("a", "d")
    (True, False)
    >>> P.covers()
    [('a', 'b'), ('b', 'c')]
    """

    def __init__(self, pairs: OrderOrGraph = (), elements: Iterable[Hashable] = ()) -> None:
        found = adapt(pairs, elements, Wanted())
        if found.kind == "edges":
            raise InputError("an undirected graph is not an order; use Graph")
        self._elements, self._names = found.elements, found.names
        self._links = closed(found.elements, found.links)

    @classmethod
    def from_matrix(cls, matrix: Any, labels: Iterable[Hashable] | None = None) -> Poset:
        """The order in which i < j where `matrix[i, j]` is true, closed transitively.

        Parameters
        ----------
        matrix : array, SciPy sparse matrix or data frame
            A square matrix. Its diagonal is ignored.
        labels : iterable, optional
            A label for each row. The default is the labels of a data frame, and otherwise 0, 1, ...

        Returns
        -------
        Poset
            The order on the rows.

        Examples
        --------
        >>> Poset.from_matrix([[0, 1, 0], [0, 0, 1], [0, 0, 0]], "abc").above("a")
        ('b', 'c')
        """
        found = adapt_matrix(matrix, labels)
        return wrap(cls, found.elements, closed(found.elements, found.links), found.names)

    @classmethod
    def from_networkx(cls, digraph: Any) -> Poset:
        """The order in which x < y where a NetworkX digraph has a path from x to y."""
        found = adapt_networkx(digraph)
        if found.kind == "edges":
            raise InputError("an undirected graph is not an order; use Graph.from_networkx")
        return wrap(cls, found.elements, closed(found.elements, found.links))

    def to_networkx(self, *, covers: bool = True) -> Any:
        """A `networkx.DiGraph` of the covers, or with `covers=False` of all comparable pairs."""
        import networkx

        digraph = networkx.DiGraph()
        digraph.add_nodes_from(self._elements)
        digraph.add_edges_from(self.covers() if covers else self.pairs())
        return digraph

    def less(self, x: Hashable, y: Hashable) -> bool:
        """Whether x < y."""
        return self._links.has(self.index(x), self.index(y))

    def comparable(self, x: Hashable, y: Hashable) -> bool:
        """Whether x ≤ y or y ≤ x."""
        return self.index(x) == self.index(y) or self.less(x, y) or self.less(y, x)

    def above(self, x: Hashable) -> tuple[Hashable, ...]:
        """The elements greater than x."""
        return labels_at(self, self._links.row(self.index(x)))

    def below(self, x: Hashable) -> tuple[Hashable, ...]:
        """The elements less than x."""
        return labels_at(self, self._links.column(self.index(x)))

    def minimal_elements(self) -> tuple[Hashable, ...]:
        """The elements that have nothing below them."""
        return labels_at(self, self._links.transposed().empty_rows())

    def maximal_elements(self) -> tuple[Hashable, ...]:
        """The elements that have nothing above them."""
        return labels_at(self, self._links.empty_rows())

    @property
    def pair_count(self) -> int:
        """The number of pairs x < y."""
        return self._links.count()

    @property
    def height(self) -> int:
        """The number of elements in a longest chain.

        >>> Poset([("a", "b"), ("b", "c"), ("a", "d")]).height
        3
        """
        return int(self._links.heights().max(initial=-1)) + 1

    @property
    def width(self) -> int:
        """The number of elements in a largest antichain.

        By Dilworth's theorem, so many chains cover the order. They are found by a matching.

        >>> Poset([("a", "b"), ("b", "c"), ("a", "d")]).width
        2
        """
        _, antichain = self._links.swept()[0].chain_cover()
        return len(antichain)

    def pairs(self) -> list[Pair]:
        """All pairs x < y."""
        return labelled_pairs(self, self._links.pairs())

    def covers(self) -> list[Pair]:
        """The pairs x < y with nothing in between: the edges of the Hasse diagram."""
        return labelled_pairs(self, self._links.covers())

    def linear_extension(self) -> tuple[Hashable, ...]:
        """The elements in some order that has x before y whenever x < y."""
        return labels_at(self, self._links.extension())

    def dual(self) -> Poset:
        """The order turned upside down."""
        measures = self._measures and self._measures.reversed()
        return wrap(type(self), self._elements, self._links.transposed(), self._names, measures)

    def intersection(self, other: Poset) -> Poset:
        """The order of the pairs that both have. Their elements must be the same."""
        if not isinstance(other, Poset):
            raise InputError(f"expected a Poset, not {type(other).__name__}")
        for x in (*self, *other):
            if x not in self or x not in other:
                raise InputError(f"only one of the two orders has the element {shown(x)}")
        links = self._links.meet(links_of(other.induced(self)))
        return wrap(type(self), self._elements, links, self._names)

    __and__ = intersection

    def comparability_graph(self) -> Graph:
        """The graph that joins x and y when x < y or y < x."""
        return wrap(Graph, self._elements, self._links.symmetric(), self._names)

    def incomparability_graph(self) -> Graph:
        """The graph that joins two distinct elements when neither is below the other."""
        return wrap(Graph, self._elements, self._links.incomparable(), self._names)

    def __repr__(self) -> str:
        if not self._links.count_is_cheap():
            return f"<Poset: {counted(len(self), 'element')}>"
        pairs = counted(self.pair_count, "comparable pair")
        return f"<Poset: {counted(len(self), 'element')}, {pairs}>"
