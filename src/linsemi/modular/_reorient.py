"""All orders with the comparability graph of a given one (Gallai, 1967).

Each permutes the children of every series node, and keeps or reverses every prime node.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base import masks, storage
from linsemi._base.structure import links_of, names_of, wrap
from linsemi._subject import as_poset
from linsemi.modular._nodes import Node, tree_of
from linsemi.poset import Poset


def count_reorientations(poset: OrderOrGraph) -> int:
    """How many orders on the same labels have the same comparability graph, this one included.

    Parameters
    ----------
    poset : OrderOrGraph
        An order.

    Returns
    -------
    int
        The product of k! for each series node with k children, and of 2 for each prime node.

    References
    ----------
    T. Gallai, "Transitiv orientierbare Graphen", Acta Mathematica Academiae Scientiarum Hungaricae
    18, 1967.

    Examples
    --------
    >>> count_reorientations([("a", "b"), ("b", "c")])
    6
    """
    return _count(tree_of(as_poset(poset)))


def reorientations(poset: OrderOrGraph) -> Iterator[Poset]:
    """All orders on the same labels that have the same comparability graph.

    Parameters
    ----------
    poset : OrderOrGraph
        An order.

    Returns
    -------
    iterator of Poset
        The orders, this one first. Isomorphic ones are not left out.

    References
    ----------
    T. Gallai, "Transitiv orientierbare Graphen", Acta Mathematica Academiae Scientiarum Hungaricae
    18, 1967.

    Examples
    --------
    >>> [order.covers() for order in reorientations([("a", "b"), ("a", "c")])]
    [[('a', 'b'), ('a', 'c')], [('b', 'a'), ('c', 'a')]]
    """
    poset = as_poset(poset)
    root = tree_of(poset)
    sides = links_of(poset).masks(), links_of(poset.dual()).masks()
    return (
        wrap(
            Poset,
            poset.elements,
            storage.from_masks(_upper_sets(root, sides, number)),
            names_of(poset),
        )
        for number in range(_count(root))
    )


def _count(root: Node) -> int:
    return math.prod(
        math.factorial(len(node.children)) if node.kind == "series" else 2
        for _, node in root.walk()
        if node.kind in ("series", "prime")
    )


def _upper_sets(root: Node, sides: tuple[list[int], list[int]], number: int) -> list[int]:
    """The order with this number, whose digits are the choices at the nodes."""
    upper_sets = [0] * len(sides[0])
    tasks = [(root, 0)]  # a node, and what is above all of it
    while tasks:
        node, above = tasks.pop()
        children = list(node.children)
        if node.kind == "leaf":
            upper_sets[masks.lowest(node.mask)] = above
        elif node.kind == "series":
            while children:
                number, digit = divmod(number, len(children))
                highest = children.pop(-1 - digit)
                tasks.append((highest, above))
                above |= highest.mask
        elif node.kind == "prime":
            number, digit = divmod(number, 2)
            for child in children:
                in_node = sides[digit][masks.lowest(child.mask)] & node.mask & ~child.mask
                tasks.append((child, above | in_node))
        else:
            tasks += ((child, above) for child in children)
    return upper_sets
