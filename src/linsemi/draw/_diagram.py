"""The panel of a Hasse diagram or a graph.

A link is a line that is drawn: a cover of an order, or an edge of a graph. A sketch is a diagram
with dots in the place of names.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from linsemi._base.links import Indices, Links, indices
from linsemi._base.structure import links_of, part_of
from linsemi._text import counted
from linsemi.draw import _lettering, _placement
from linsemi.draw._packing import Numbers, Placement, Points
from linsemi.draw._scene import FONT_SIZE, LEADING, MARGIN, SKETCH_SIZE, Link, Node, Panel
from linsemi.graph import Graph
from linsemi.poset import Poset

_MOST_LINKS = 3000  # If there are more, a random sample is drawn.
_MOST_ENLARGED = 150  # The marked dots of a sketch are enlarged if there are at most so many.
_WIDEST = 7500.0  # TeX cannot measure two wider panels side by side.
_WIDEST_IN_DISC = 18.0  # If a name is wider than so many points, all nodes are boxes.


def diagram(
    part: Poset | Graph,
    names: Sequence[str] | None,
    colours: Mapping[int, str],
    *,
    sketch: bool = False,
    marked: bool = False,
    dropped: Collection[int] = (),
    height: float = 0,
    ranks: Numbers | None = None,
) -> Panel:
    """Draw an order or a graph. With `marked`, the part on the coloured elements stands out.

    A Hasse diagram is stretched towards `height`. The dots of a sketch are arranged by `ranks`.
    """
    n, title = len(part), "Hasse diagram" if isinstance(part, Poset) else "Graph"
    if not n:
        return Panel(90, 20, title=title, notes=["There are no elements."])
    links = drawn_links(part)
    marks = _marks(part, links, sorted(colours)) if marked else {}
    notes = []
    if not sketch:
        lines, sizes = _boxes(names, n)
        placement = _placed(part, links, sizes, height - 2 * MARGIN, marks)
        sketch = np.ptp(placement.centres, axis=0).max() > _WIDEST
    if sketch:
        lines = [()] * n
        sizes = np.full((n, 2), 4.0 if n <= 500 else 2.4)
        large = list(colours if marked else dropped)
        if len(large) <= _MOST_ENLARGED:
            sizes[large] = 9
        placement = _sketched(part, links, ranks)
        notes.append(f"Names are left out: there are {n:,} elements.")
    total = len(links)
    if total > _MOST_LINKS:
        links = links[np.random.default_rng(0).choice(total, _MOST_LINKS, replace=False)]
        noun = "cover" if isinstance(part, Poset) else "edge"
        notes.append(f"A sample of {_MOST_LINKS:,} of the {counted(total, noun)} is drawn.")
    if "marked chain" in marks.values():
        notes.append("Dashed: a relation of the marked part that passes through other elements.")

    panel = Panel(*_framed(placement, sizes), title=title, notes=notes, elements=part.elements)
    # Coloured nodes come last, so that they are on top in a crowd.
    colours = {**colours, **dict.fromkeys(dropped, "alarm")}
    plain_colour = "ink"
    if marked:
        plain_colour = "mist"
    elif dropped:
        plain_colour = "slate"
    for i in sorted(range(n), key=colours.__contains__):
        if sketch:
            style = "dot"
        elif i in dropped:
            style = "dropped element"
        else:
            style = "element" if i in colours else "plain element"
        (x, y), (w, h) = placement.centres[i].tolist(), sizes[i].tolist()
        panel.nodes[i] = Node(i, (x, y), (w, h), lines[i], style, colours.get(i, plain_colour))
    if total <= 100:
        ordinary = ("link", "mist" if marked else "slate")
    else:
        ordinary = ("thin link" if total <= 1000 else "faint link", "slate")
    unmarked = [ends for ends in map(tuple, links.tolist()) if ends not in marks]
    for ends in [*unmarked, *marks]:
        via = tuple(map(tuple, placement.curves[ends].tolist())) if ends in placement.curves else ()
        style, colour = (marks[ends], "ink") if ends in marks else ordinary
        panel.links.append(Link(ends, via, style, colour))
    return panel


def drawn_links(part: Poset | Graph) -> Indices:
    """Return the covers of an order, or each edge of a graph once."""
    return links_of(part).covers() if isinstance(part, Poset) else links_of(part).edges()


def is_tangle(part: Poset | Graph, excess: int = 40) -> bool:
    """Whether the links are too many to follow: over `excess` more than the elements they join."""
    links = drawn_links(part)
    return len(part) > 12 and len(links) > len(np.unique(links)) + excess


def chains_between(order: Links, covers: Indices, pairs: list[list[int]]) -> Iterator[list[int]]:
    """Yield a chain of covers from the lower to the upper element of each pair.

    To keep it short, each step greedily takes the cover with the fewest elements above it.
    """
    above, starts = order.degrees(), covers[:, 0].searchsorted(np.arange(order.n + 1))
    for low, high in pairs:
        chain = [low]
        while True:
            steps = covers[starts[chain[-1]] : starts[chain[-1] + 1], 1]
            if high in steps:
                break
            chain.append(min((k for k in steps.tolist() if order.has(k, high)), key=above.item))
        yield [*chain, high]


def _marks(part: Poset | Graph, links: Indices, chosen: list[int]) -> dict[tuple[int, int], str]:
    """Return the style of each link that shows a cover or an edge of the part on `chosen`."""
    kept = indices(chosen)
    wanted = kept[drawn_links(part_of(part, kept))[:_MOST_LINKS]].tolist()
    if isinstance(part, Graph):
        return dict.fromkeys(map(tuple, wanted), "marked link")
    return {
        ends: "marked link" if len(chain) == 2 else "marked chain"
        for chain in chains_between(links_of(part), links, wanted)
        for ends in pairwise(chain)
    }


def _boxes(names: Sequence[str] | None, n: int) -> tuple[list[tuple[str, ...]], Points]:
    """Return the lines of text in each node, and its size. If all names are short, it is a disc."""
    if names is None:
        return [()] * n, np.full((n, 2), 8.0)
    widest = max(map(_lettering.width, names))
    if widest <= _WIDEST_IN_DISC:
        return [(name,) for name in names], np.full((n, 2), max(17, widest + 7.5))
    lines = [_lettering.wrapped(name, 100) for name in names]
    sizes = [
        (
            max(map(_lettering.width, ("nn", *text))) + 10,
            max(len(text), 1) * LEADING * FONT_SIZE + 6,
        )
        for text in lines
    ]
    return lines, np.array(sizes)


def _placed(
    part: Poset | Graph,
    links: Indices,
    sizes: Points,
    height: float,
    marks: Collection[tuple[int, int]],
) -> Placement:
    if isinstance(part, Graph):
        return _placement.place_graph(links, sizes)
    level = links_of(part).heights().astype(np.int64)
    return _placement.place_order(level, links, sizes, height, marks)


def _sketched(part: Poset | Graph, links: Indices, ranks: Numbers | None) -> Placement:
    if isinstance(part, Graph):
        placement = _placement.sketch_graph(len(part), links, ranks)
    else:
        level = links_of(part).heights().astype(np.int64)
        placement = _placement.sketch_order(level, links, ranks)
    placement.transform((SKETCH_SIZE, SKETCH_SIZE))
    return placement


def _framed(placement: Placement, sizes: Points) -> tuple[float, float]:
    """Move everything next to the origin, and return the width and height."""
    centres = placement.centres
    corners = np.vstack([centres - sizes / 2, centres + sizes / 2, *placement.curves.values()])
    placement.transform((1, 1), MARGIN - corners.min(axis=0))
    width, height = (np.ptp(corners, axis=0) + 2 * MARGIN).tolist()
    return width, height
