"""The name, for annotations, of all that is accepted as an order or a graph."""

from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias


class _Indexable(Protocol):
    """A graph of igraph or rustworkx, or a sequence that has no `__iter__`."""

    def __getitem__(self, key: Any, /) -> Any: ...


class _Shaped(Protocol):
    """An array, a sparse matrix or a data frame."""

    @property
    def shape(self) -> Any: ...


class _SagePoset(Protocol):
    def cover_relations_iterator(self) -> Any: ...


class _SageGraph(Protocol):
    def edge_iterator(self, *, labels: bool) -> Any: ...


# A `Poset` and a `Graph` are iterable, like most of the others.
OrderOrGraph: TypeAlias = Iterable[Any] | _Indexable | _Shaped | _SagePoset | _SageGraph
"""Anything that linsemi takes as an order or as an undirected graph.

- A `Poset` or a `Graph`.
- Pairs `(x, y)`, each saying that x is below y, or a mapping from each element to those above it.
- An edge list as a data frame of pandas or Polars, or as records.
- A square matrix of NumPy or SciPy, or a data frame with the same labels on rows and columns.
- A graph of NetworkX, igraph, rustworkx or SageMath, or a poset of SageMath.

Directed input stands for its transitive closure. Undirected input is a graph, and so is a
symmetric matrix with a nonzero entry off its diagonal. A file must first be loaded with `read`.

The name is for annotations, not for `isinstance`. Other libraries' objects are described by
their methods, so that none of those libraries has to be installed.
"""
