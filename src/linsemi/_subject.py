"""Turns what users have into a `Poset` or a `Graph`."""

from collections.abc import Sized
from typing import Any

from linsemi._adapters import adapt
from linsemi._adapters.accepted import OrderOrGraph as OrderOrGraph
from linsemi._adapters.found import Wanted
from linsemi._base.class_table import Meaning
from linsemi._base.structure import closed, wrap
from linsemi.errors import InputError
from linsemi.graph import Graph
from linsemi.poset import Poset


def as_subject(given: Any, comparability: bool = False) -> tuple[Poset | Graph, Meaning]:
    """The order or graph that `given` stands for, and what it means."""
    if isinstance(comparability, Sized):  # A text such as "no" would count as true.
        raise InputError(
            f"comparability= must be True or False, not {type(comparability).__name__}"
        )
    subject = as_structure(given, comparability)
    if isinstance(subject, Graph):
        return subject, "comparability" if comparability else "incomparability"
    if comparability:
        raise InputError("comparability=True is for undirected graphs, but this is an order")
    return subject, "order"


def as_poset(given: Any) -> Poset:
    """The order that `given` stands for. An undirected graph is refused."""
    subject = as_structure(given, False)
    if not isinstance(subject, Poset):
        raise InputError("expected an order, but this is an undirected graph")
    return subject


def as_graph(given: Any) -> Graph:
    """The graph that `given` stands for, in which plain pairs are edges. An order is refused."""
    subject = as_structure(given, True)
    if not isinstance(subject, Graph):
        raise InputError("expected an undirected graph, but this is an order")
    return subject


def as_structure(given: Any, prefer_graph: bool) -> Poset | Graph:
    """The order or graph that `given` stands for. `prefer_graph` settles what could be either."""
    if isinstance(given, Poset | Graph):
        return given
    found = adapt(given, (), Wanted(graph=prefer_graph, expects_pairs=False))
    links = found.links
    if found.kind in ("matrix", "lists") and links.one_way() is None:
        # A matrix without entries is symmetric too, but it is first of all an antichain.
        is_graph = prefer_graph or links.count() > 0
    elif prefer_graph and found.kind in ("pairs", "lists"):
        is_graph, links = True, links.symmetric()
    else:
        is_graph = found.kind == "edges"
    if is_graph:
        return wrap(Graph, found.elements, links, found.names)
    return wrap(Poset, found.elements, closed(found.elements, links), found.names)
