"""What every adapter gives, and how it speaks of a doubt."""

import inspect
import warnings
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from linsemi._base.links import Links
from linsemi.errors import ReadWarning


@dataclass(frozen=True)
class Wanted:
    """What the caller would make of plain pairs."""

    graph: bool = False
    # `Poset` and `Graph` know that they are given pairs, while `recognize` takes what comes.
    expects_pairs: bool = True


@dataclass
class Found:
    """Labels, and the pairs as the object has them. `kind` is what it says of their direction.

    - `pairs`: nothing.
    - `arcs`: they are directed.
    - `edges`: they are not, and `links` has each both ways.
    - `matrix`: they are not if each is there both ways.
    - `lists`: likewise, but a graph may list an edge at one end only.
    """

    elements: tuple[Hashable, ...]
    links: Links
    kind: Literal["pairs", "arcs", "edges", "matrix", "lists"] = "pairs"
    names: Mapping[Hashable, str] = field(default_factory=dict)

    def with_direction(self, directed: bool) -> "Found":
        if directed:
            return Found(self.elements, self.links, "arcs", self.names)
        return Found(self.elements, self.links.symmetric(), "edges", self.names)


def is_from(given: object, module: str, *classes: str) -> bool:
    """Whether its class or a base is from the module or below it, and has one of the names."""
    return any(
        f"{kind.__module__}.".startswith(f"{module}.") and (not classes or kind.__name__ in classes)
        for kind in type(given).__mro__
    )


def doubt(message: str) -> None:
    """Issue a `ReadWarning` at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "linsemi":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadWarning, stacklevel=level)
