"""What the shape of a large obstruction says about which of its elements are needed."""

from collections.abc import Hashable

import numpy as np

from linsemi._base.class_table import Meaning, is_inside
from linsemi._base.links import Links
from linsemi._base.structure import labels_at, links_of
from linsemi.graph import Graph
from linsemi.poset import Poset


def is_minimal_cycle(part: Poset | Graph, meaning: Meaning, class_name: str) -> bool:
    """Whether its graph is a cycle whose paths are in the class. A non-member is then minimal.

    If the comparable pairs form the cycle, as in a crown, dropping an element leaves a fence, which
    is two-dimensional. If the incomparable pairs do, what is left is a semiorder as well.
    """
    graph = _graph(part)
    complemented = graph.count() == len(part) * (len(part) - 3)
    if not _is_cycle(graph.complement() if complemented else graph):
        return False
    of_incomparable_pairs = complemented != (meaning == "incomparability")
    return is_inside("two-dimensional", class_name) or (
        of_incomparable_pairs and is_inside("semiorder", class_name)
    )


def odd_ones_first(part: Poset | Graph) -> tuple[Hashable, ...]:
    """The elements, first those at or next to a rare degree, such as what hangs on a cycle."""
    graph = _graph(part)
    if 2 * graph.count() > graph.n**2:
        graph = graph.complement()
    degrees, (x, y) = graph.degrees(), graph.pairs().T
    alike = np.bincount(degrees)[degrees]
    nearby = alike.copy()
    np.minimum.at(nearby, x, alike[y])
    return labels_at(part, np.lexsort([alike, nearby]))


def _graph(part: Poset | Graph) -> Links:
    return links_of(part) if isinstance(part, Graph) else links_of(part).symmetric()


def _is_cycle(graph: Links) -> bool:
    if (graph.degrees() != 2).any():
        return False
    one, other = graph.pairs()[:, 1].reshape(-1, 2).T.tolist()  # These are each one's neighbours.
    previous, x, length = 0, one[0], 1
    while x != 0:
        previous, x = x, other[x] if one[x] == previous else one[x]
        length += 1
    return length == graph.n
