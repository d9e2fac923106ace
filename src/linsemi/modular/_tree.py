"""The modular decomposition tree, in terms of labels."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from typing import Any

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base import masks
from linsemi._base.structure import labels_at
from linsemi._subject import as_subject
from linsemi._text import counted, printable
from linsemi.graph import Graph
from linsemi.modular._nodes import Kind, Node, tree_of
from linsemi.poset import Poset


class Module:
    """A node of the modular decomposition tree: an autonomous set that overlaps no other.

    Get one from `decompose`; the constructor is not meant to be called. Two trees are equal if they
    have the same nodes on the same labels, and, for orders, the children of each series node in the
    same order.

    Attributes
    ----------
    kind : {"series", "parallel", "prime", "leaf", "empty"}
        The children of a series node are pairwise comparable (adjacent, in a graph), and those of a
        parallel node are not. In a prime node, no proper union of several children is autonomous. A
        leaf has one element, and the empty tree has none.

    Examples
    --------
    >>> root = decompose([("a", "b"), ("a", "c")])
    >>> [(child.kind, child.elements) for child in root.children]
    [('leaf', ('a',)), ('parallel', ('b', 'c'))]
    """

    def __init__(
        self, subject: Poset | Graph, kind: Kind, mask: int, children: Iterable[Node] = ()
    ) -> None:
        self.kind = kind
        self._subject, self._node = subject, Node(kind, mask, list(children))

    @cached_property
    def children(self) -> tuple[Module, ...]:
        """The nodes just below this one. In an order, a series node lists them from the lowest."""
        return tuple(Module(self._subject, x.kind, x.mask, x.children) for x in self._node.children)

    @property
    def elements(self) -> tuple[Hashable, ...]:
        """The labels in this set, as the input lists them."""
        return labels_at(self._subject, masks.members(self._node.mask))

    def walk(self) -> Iterator[Module]:
        """This node and all below it, each before its children."""
        stack = [self]
        while stack:
            top = stack.pop()
            yield top
            stack += reversed(top.children)

    def __str__(self) -> str:
        """The tree, one node per line."""
        return "\n".join("  " * depth + self._title(node) for depth, node in self._node.walk())

    def _title(self, node: Node) -> str:
        if node.kind == "leaf":
            return printable(self._subject.name_of(self._label(node)))
        return node.kind

    def _label(self, leaf: Node) -> Hashable:
        return self._subject.elements[masks.lowest(leaf.mask)]

    def __repr__(self) -> str:
        return f"<Module: {self.kind}, {counted(self._node.mask.bit_count(), 'element')}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Module):
            return NotImplemented
        shapes: dict[Hashable, int] = {}
        return self._number(shapes) == other._number(shapes)

    def _number(self, shapes: dict[Hashable, int]) -> int:
        """The number of this tree in `shapes`, which gives equal trees the same one."""
        numbers: dict[Node, int] = {}
        for _, node in reversed(list(self._node.walk())):
            ordered = node.kind == "series" and isinstance(self._subject, Poset)
            parts = (tuple if ordered else frozenset)(numbers[child] for child in node.children)
            shape = node.kind, self._label(node) if node.kind == "leaf" else parts
            numbers[node] = shapes.setdefault(shape, len(shapes))
        return numbers[self._node]

    def __hash__(self) -> int:
        return hash((self.kind, frozenset(self.elements)))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._subject, self.kind, self._node.mask, self._node.children)


def decompose(subject: OrderOrGraph) -> Module:
    """The modular decomposition tree of an order or a graph.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or a graph.

    Returns
    -------
    Module
        The root of the tree. An order has the nodes of its comparability graph.

    References
    ----------
    A. Ehrenfeucht, H. N. Gabow, R. M. McConnell and S. J. Sullivan, "An O(n²) divide-and-conquer
    algorithm for the prime tree decomposition of two-structures and modular decomposition of
    graphs", Journal of Algorithms 16, 1994.

    Examples
    --------
    >>> print(decompose([("a", "b"), ("a", "c")]))
    series
      a
      parallel
        b
        c
    """
    subject = as_subject(subject)[0]
    root = tree_of(subject)
    return Module(subject, root.kind, root.mask, root.children)
