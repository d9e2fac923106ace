"""The graphs of NetworkX, SageMath, igraph and rustworkx, and their views of edges.

None of these libraries is imported. An object is known by its class or by its methods.
"""

from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from linsemi._adapters.found import Found, Wanted, doubt, is_from
from linsemi._adapters.labels import by_payload, checked, from_ends
from linsemi._adapters.pairs import ends_of
from linsemi._base import storage
from linsemi._base.links import indices
from linsemi.errors import InputError

_VIEWS = "networkx.classes.reportviews"
_UNDIRECTED_VIEWS = ("EdgeView", "EdgeDataView", "MultiEdgeView", "MultiEdgeDataView")


def graph_in(given: Any) -> Found | None:
    """The vertices and edges, if the object is a graph or a poset of one of the libraries."""
    for is_its_own, adapt in (
        (_is_networkx, from_networkx),
        (_is_sage, _from_sage),
        (_is_igraph, _from_igraph),
        (_is_rustworkx, _from_rustworkx),
    ):
        if is_its_own(given):
            return adapt(given)
    return None


def edges_in(view: Any, elements: Any, wanted: Wanted) -> Found | None:
    """The pairs, if the object is a view of a graph. Whatever follows the two ends is data."""
    if is_from(view, _VIEWS):
        if not is_from(view, _VIEWS, "OutEdgeView", "OutEdgeDataView"):
            doubt(f"a {type(view).__name__} has no edges, so its items are read as pairs")
            return from_ends(ends_of(view, wanted), elements)
        if not (wanted.expects_pairs or wanted.graph) and type(view).__name__ in _UNDIRECTED_VIEWS:
            doubt("the edges of an undirected graph are read as pairs x < y; give the graph itself")
    elif not (
        is_from(view, "sage.graphs", "EdgesView")
        or is_from(view, "rustworkx", "EdgeList", "WeightedEdgeList")
    ):
        return None
    return from_ends(ends_of(view, wanted, with_data=True), elements)


def _is_networkx(given: object) -> bool:
    return callable(getattr(given, "adjacency", None)) and hasattr(given, "is_directed")


def from_networkx(graph: Any) -> Found:
    if not _is_networkx(graph):
        raise InputError(f"expected a NetworkX graph, not {type(graph).__name__}")
    labels = checked(graph)
    index = dict(zip(labels, range(len(labels)), strict=True))
    neighbours = list(map(itemgetter(1), graph.adjacency()))
    sources = indices(map(index.__getitem__, map(itemgetter(0), graph.adjacency())))
    targets = indices(map(index.__getitem__, chain.from_iterable(neighbours)))
    sources = np.repeat(sources, indices(map(len, neighbours)))
    links = storage.from_pairs(len(labels), sources, targets)
    return Found(labels, links, "arcs" if graph.is_directed() else "edges")


def _is_sage(given: object) -> bool:
    return hasattr(given, "cover_relations_iterator") or hasattr(given, "edge_iterator")


def _from_sage(given: Any) -> Found:
    if hasattr(given, "cover_relations_iterator"):
        covers = ends_of(given.cover_relations_iterator(), Wanted())
        return from_ends(covers, list(given)).with_direction(True)
    edges = ends_of(given.edge_iterator(labels=False), Wanted())
    return from_ends(edges, list(given.vertex_iterator())).with_direction(given.is_directed())


def _is_igraph(given: object) -> bool:
    return is_from(given, "igraph", "Graph")


def _from_igraph(graph: Any) -> Found:
    """The labels are the attribute `name`, or else the numbers of the vertices."""
    n = graph.vcount()
    ends = indices(chain.from_iterable(graph.get_edgelist()))
    given = graph.vs["name"] if "name" in graph.vertex_attributes() else []
    labels, names = by_payload(range(n), given)
    found = Found(labels, storage.from_pairs(n, ends[::2], ends[1::2]), names=names)
    return found.with_direction(graph.is_directed())


def _is_rustworkx(given: object) -> bool:
    return is_from(given, "rustworkx", "PyGraph", "PyDiGraph")


def _from_rustworkx(graph: Any) -> Found:
    """The labels are the payloads of the nodes, or else their indices, which can have gaps."""
    nodes = np.asarray(graph.node_indices(), dtype=np.int64)
    pairs = np.asarray(graph.edge_list(), dtype=np.int64).reshape(-1, 2)
    position = np.zeros(nodes.max(initial=0) + 1, dtype=np.int32)
    position[nodes] = np.arange(len(nodes))
    labels, names = by_payload(nodes.tolist(), graph.nodes())
    links = storage.from_pairs(len(nodes), position[pairs[:, 0]], position[pairs[:, 1]])
    directed = is_from(graph, "rustworkx", "PyDiGraph")
    return Found(labels, links, names=names).with_direction(directed)
