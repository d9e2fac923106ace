"""The geometry that every output draws, so that SVG, TikZ and matplotlib cannot disagree.

A sheet is one picture, and holds panels. A panel holds marks (paths, links and nodes) and texts.
Lengths are in points, and y grows upwards. No answer depends on the sizes and proportions in this
folder: they are choices of design, made by looking at the pictures.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

Point: TypeAlias = tuple[float, float]

# Paul Tol's "muted" scheme, made for colour-blind readers, and a near black.
PALETTE = {
    "indigo": "#332288",
    "rose": "#cc6677",
    "teal": "#44aa99",
    "sand": "#ddcc77",
    "purple": "#aa4499",
    "green": "#117733",
    "cyan": "#88ccee",
    "wine": "#882255",
    "olive": "#999933",
    "soot": "#333333",
}
COLOURS = {**PALETTE, "ink": "#222222", "slate": "#5f6670", "mist": "#b4b9c0", "alarm": "#cc3311"}

FONT_SIZE = 9.0
LEADING = 1.2  # Baselines are so many font sizes apart.
BASELINE = 0.35  # The baseline is so many font sizes below the middle of a line of text.
MARGIN = 4.0
SKETCH_SIZE = 380.0  # A sketch, which is a panel without names, is so many points across.


@dataclass(frozen=True)
class Style:
    """How a mark is painted in its colour."""

    width: float
    opacity: float = 1
    dashed: bool = False
    tint: float = 0  # A node is filled with this much of its colour, on white.
    wash: float = 0  # A closed path is filled with this opacity.


STYLES = {
    "element": Style(1.4, tint=0.25),
    "plain element": Style(0.7),
    "dropped element": Style(1.8, dashed=True, tint=0.35),
    "dot": Style(0.3, tint=1),
    "link": Style(0.7),
    "thin link": Style(0.45, opacity=0.8),
    "faint link": Style(0.25, opacity=0.3),
    "marked link": Style(1.5),
    "marked chain": Style(1.2, dashed=True),
    "rail": Style(0.8),
    "guide": Style(0.4, opacity=0.7),
    "grid": Style(0.35, opacity=0.55),
    "error bar": Style(1.6),
    "bar": Style(3),
    "thin bar": Style(0.6),
    "segment": Style(1.3),
    "region": Style(0.9, wash=0.2),
    "light region": Style(0.55, wash=0.09),
    "ghost": Style(0.2, opacity=0.12),
}


@dataclass(frozen=True)
class Node:
    """A rounded box around some lines of text; a disc if it is as wide as high."""

    element: int
    centre: Point
    size: Point
    lines: tuple[str, ...]
    style: str
    colour: str

    @property
    def radius(self) -> float:
        width, height = self.size
        return height / 2 if width == height else 5


@dataclass(frozen=True)
class Link:
    """A cover or an edge, drawn from the centre of one node to that of another.

    `via` is empty for a straight link, or holds the inner points of a chain of cubic curves.
    """

    ends: tuple[int, int]
    via: tuple[Point, ...]
    style: str
    colour: str


@dataclass(frozen=True)
class Path:
    points: tuple[Point, ...]
    style: str
    colour: str
    element: int | None = None

    @property
    def closed(self) -> bool:
        return len(self.points) > 2


@dataclass(frozen=True)
class Text:
    """One line of text, centred vertically on `at`."""

    at: Point
    text: str
    align: Literal["left", "center", "right"] = "center"
    colour: str = "ink"
    size: float = FONT_SIZE
    element: int | None = None


Mark: TypeAlias = Path | Link | Node


@dataclass
class Panel:
    """Marks inside the box from (0, 0) to (width, height), painted in the order of the fields."""

    width: float
    height: float
    paths: list[Path] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    nodes: dict[int, Node] = field(default_factory=dict)
    texts: list[Text] = field(default_factory=list)
    title: str = ""
    notes: list[str] = field(default_factory=list)  # They say what was left out.
    elements: tuple[Hashable, ...] = ()  # A mark with the number i belongs to elements[i].

    def marks(self) -> list[Mark]:
        return [*self.paths, *self.links, *self.nodes.values()]

    def route(self, link: Link) -> tuple[Point, ...]:
        return (self.nodes[link.ends[0]].centre, *link.via, self.nodes[link.ends[1]].centre)

    def shifted(self, dx: float, dy: float) -> "Panel":
        """A copy with all marks moved, in a box of the same size."""

        def moved(*points: Point) -> tuple[Point, ...]:
            return tuple((x + dx, y + dy) for x, y in points)

        return replace(
            self,
            paths=[replace(path, points=moved(*path.points)) for path in self.paths],
            links=[replace(link, via=moved(*link.via)) for link in self.links],
            nodes={
                i: replace(node, centre=moved(node.centre)[0]) for i, node in self.nodes.items()
            },
            texts=[replace(text, at=moved(text.at)[0]) for text in self.texts],
            notes=list(self.notes),
        )


@dataclass(frozen=True)
class Sheet:
    """Panels, each with the place of its lower left corner."""

    width: float
    height: float
    panels: list[tuple[Point, Panel]]
    description: str


def tinted(colour: str, share: float) -> str:
    """A colour mixed with white, as #rrggbb."""
    channels = bytes.fromhex(COLOURS[colour][1:])
    return "#" + bytes(round(255 - share * (255 - c)) for c in channels).hex()


def line_middles(node: Node) -> list[Point]:
    """Where each line of a node's text is centred."""
    x, y = node.centre
    top = y + (len(node.lines) - 1) * LEADING * FONT_SIZE / 2
    return [(x, top - k * LEADING * FONT_SIZE) for k in range(len(node.lines))]


def decimal(value: float, places: int = 2) -> str:
    """A coordinate without needless zeros."""
    return f"{value:z.{places}f}".rstrip("0").rstrip(".")
