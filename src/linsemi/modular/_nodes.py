"""The modular decomposition, after Ehrenfeucht, Gabow, McConnell and Sullivan (1994).

Take a vertex v and the maximal modules without it. They hang off the path from the root to v, and
the strong components of a forcing relation say where. Then each is decomposed in turn. An order has
the tree of its comparability graph. The method takes O(n²) steps, here on rows kept as bit masks.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from linsemi._base import masks
from linsemi._base.links import Links
from linsemi._base.structure import links_of
from linsemi.graph import Graph
from linsemi.poset import Poset

Kind: TypeAlias = Literal["leaf", "series", "parallel", "prime", "empty"]


@dataclass(eq=False, repr=False)
class Node:
    """A node of the tree, with its elements as a mask of positions.

    A tree can be as deep as it has elements, so nothing here recurses.
    """

    kind: Kind
    mask: int
    children: list["Node"] = field(default_factory=list)

    def walk(self) -> Iterator[tuple[int, "Node"]]:
        """This node and all below it with their depths, each before its children."""
        stack = [(0, self)]
        while stack:
            depth, node = stack.pop()
            yield depth, node
            stack += ((depth + 1, child) for child in reversed(node.children))

    def __reduce__(self) -> tuple[object, ...]:
        return _unflattened, ([(depth, node.kind, node.mask) for depth, node in self.walk()],)


def _unflattened(nodes: list[tuple[int, Kind, int]]) -> Node:
    path: list[Node] = []
    for depth, kind, mask in nodes:
        path[depth:] = [Node(kind, mask)]
        if depth:
            path[-2].children.append(path[-1])
    return path[0]


def tree_of(subject: Poset | Graph) -> Node:
    """The tree. Children in series are listed from the lowest, and others as the input has them."""
    graph = subject.comparability_graph() if isinstance(subject, Poset) else subject
    root = tree_of_graph(links_of(graph))
    _sort_children(root, subject)
    return root


def tree_of_graph(graph: Links) -> Node:
    """The tree, with the children of each node in no particular order."""
    rows = graph.masks()
    top = Node("empty", 0)
    tasks = [((1 << len(rows)) - 1, top)] if rows else []
    while tasks:
        inside, parent = tasks.pop()
        if inside.bit_count() == 1:
            parent.children.append(Node("leaf", inside))
            continue
        v = masks.lowest(inside)
        parts = {masks.lowest(part): part for part in _modules_without(v, inside, rows)}
        for layer in _layers(v, masks.of(parts), rows):
            kind: Kind = "prime"
            if layer.bit_count() == 1:
                kind = "series" if rows[v] & layer else "parallel"
            if kind == "prime" or kind != parent.kind:
                parent.children.append(Node(kind, inside))
                parent = parent.children[-1]
            for x in masks.members(layer):
                tasks.append((parts[x], parent))
                inside ^= parts[x]
        parent.children.append(Node("leaf", inside))
    return top.children[0] if rows else top


def _modules_without(v: int, inside: int, rows: list[int]) -> Iterator[int]:
    """The maximal modules within `inside` that do not hold v, by refining a partition."""
    # Each task is a part, and the vertices outside it that may still split it.
    tasks = [(inside ^ (1 << v), 1 << v)]
    while tasks:
        part, pivots = tasks.pop()
        if not pivots or part.bit_count() == 1:
            yield part
            continue
        if pivots.bit_count() < part.bit_count():  # Work on the smaller side.
            # Use up pivots until one splits the part. The highest is the cheapest to find.
            seen = 0
            while pivots and seen in (0, part):
                pivot = pivots.bit_length() - 1
                seen = part & rows[pivot]
                pivots ^= 1 << pivot
            pieces = [seen, part ^ seen]
        else:
            alike: dict[int, int] = {}
            for x in masks.members(part):
                key = rows[x] & pivots
                alike[key] = alike.get(key, 0) | 1 << x
            pieces, pivots = list(alike.values()), 0
        tasks += ((piece, pivots | (part ^ piece)) for piece in pieces if piece)


def _layers(v: int, vertices: int, rows: list[int]) -> Iterator[int]:
    """The strong components of the forcing relation, sources first, by Kosaraju's algorithm.

    In that relation, x forces y if y is adjacent to just one of x and v.
    """
    finished: list[int] = []
    path: list[int] = []
    unseen = vertices
    while unseen or path:
        fresh = unseen  # With an empty path, any unseen vertex starts a new search.
        if path:
            fresh &= rows[path[-1]] ^ rows[v]
        if fresh:
            path.append(masks.lowest(fresh))
            unseen ^= 1 << path[-1]
        else:
            finished.append(path.pop())
    for start in reversed(finished):
        if vertices >> start & 1:
            before, queue = vertices, [start]
            vertices ^= 1 << start
            for y in queue:
                forcing = (~rows[y] if rows[y] >> v & 1 else rows[y]) & vertices
                vertices ^= forcing
                queue += masks.members(forcing)
            yield before ^ vertices


def _sort_children(root: Node, subject: Poset | Graph) -> None:
    place = None
    if isinstance(subject, Poset):
        place = {subject.index(x): i for i, x in enumerate(subject.linear_extension())}
    for _, node in root.walk():
        if place and node.kind == "series":
            node.children.sort(key=lambda child: place[masks.lowest(child.mask)])
        else:
            node.children.sort(key=lambda child: masks.lowest(child.mask))
