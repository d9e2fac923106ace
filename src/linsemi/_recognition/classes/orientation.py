"""Transitive orientation: from a graph to an order that has it, or to the proof that there is none.

Partition refinement (Habib, McConnell, Paul and Viennot, 2000) gives an orientation that is
transitive if any is, and that is then tested. From lists, the refinement takes O((n + m) log n).
Every class is a comparability invariant, so it does not matter which orientation is found.

The proof that there is none is a chain of edges from (a, b) to (b, a), in which the direction of
each forces that of the next (Gallai, 1967). It is sought in a small subgraph that fails too.
"""

import numpy as np

from linsemi._base.activity import working
from linsemi._base.class_table import Meaning
from linsemi._base.dense import BitLinks
from linsemi._base.links import NO_POSITIONS, Links, indices
from linsemi._base.memory import require_memory
from linsemi._base.sparse import Closure, ListLinks
from linsemi._base.structure import links_of, names_of, part_of, wrap
from linsemi._native.engine import core as _core
from linsemi._recognition.sparse.asteroids import reversal_in_complement
from linsemi.graph import Graph
from linsemi.poset import Poset
from linsemi.proof import OrientationProof

SMALL = 300  # A graph with up to this many vertices is not cut down.
_BLOCKS = 8  # Each round of cutting down divides the vertices into this many blocks.


def order_of(subject: Poset | Graph, meaning: Meaning) -> Poset | None:
    """An order with this graph, checked to be transitive. An order stands for itself."""
    if isinstance(subject, Poset):
        return subject
    with working(f"orienting a graph of {len(subject):,} vertices"):
        links = _oriented(links_of(subject), meaning)
    return None if links is None else wrap(Poset, subject.elements, links, names_of(subject))


def _oriented(graph: Links, meaning: Meaning) -> Links | None:
    if isinstance(graph, ListLinks):
        sequence, covers, fault = graph.arcs.orient(meaning == "incomparability")
        return None if len(fault) else Closure(covers, sequence)
    comparable = graph if meaning == "comparability" else graph.complement()
    order = BitLinks(_core.orient(comparable.bits()))
    return order if order.is_transitive() else None


def orientation_proof(graph: Graph, meaning: Meaning) -> OrientationProof:
    """The proof that no order has this graph."""
    graph = _cut_down(_around_a_fault(graph, meaning), meaning)
    edges = tuple(
        (graph.elements[a], graph.elements[b]) for a, b in _reversal(links_of(graph), meaning)
    )
    return OrientationProof("graph" if meaning == "comparability" else "complement", edges)


def _reversal(graph: Links, meaning: Meaning) -> list[tuple[int, int]]:
    """A chain of forced pairs from some (a, b) to (b, a).

    The engine can find one: given a graph in place of an order, its non-separating rule is
    Gallai's forcing.
    """
    if isinstance(graph, ListLinks):
        if meaning == "comparability":
            ends = graph.arcs.forced_reversal().tolist()
            return list(zip(ends[::2], ends[1::2], strict=True))
        if found := reversal_in_complement(graph.arcs):
            return found
    require_memory(1.5 * graph.n**2, f"the proof for a part with {graph.n:,} vertices")
    others = graph.complement() if meaning == "comparability" else graph
    tables = _core.Order(others.bits(), is_graph=True)
    return _core.Solver(tables, _core.Rules.two_dimensional).chain(False)


def _around_a_fault(graph: Graph, meaning: Meaning) -> Graph:
    """A ball that has no order either, around where orienting a sparse graph failed."""
    if not isinstance(links := links_of(graph), ListLinks):
        return graph
    sequence, _, fault = links.arcs.orient(meaning == "incomparability")
    met = links.arcs.breadth_first(sequence[fault], NO_POSITIONS, len(graph), len(graph))[0]
    size = max(1, SMALL // 8)
    while size < 4 * len(met):
        if _oriented(links.part(met[:size]), meaning) is None:
            return part_of(graph, met[:size])
        size *= 4
    return graph


def _cut_down(graph: Graph, meaning: Meaning) -> Graph:
    """A smaller subgraph that has no order either, found by dropping blocks of vertices.

    This pays because trying to orient a graph is much cheaper than finding a chain in it.
    """
    while (size := len(graph)) > SMALL:
        start = 0
        for block in np.array_split(np.arange(size), _BLOCKS):
            gone = slice(start, start + len(block))
            kept = indices(np.delete(np.arange(len(graph)), gone))
            if _oriented(links_of(graph).part(kept), meaning) is None:
                graph = part_of(graph, kept)
            else:
                start = gone.stop
        if len(graph) == size:
            break
    return graph
