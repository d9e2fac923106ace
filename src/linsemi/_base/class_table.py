"""The classes of orders: their names, shapes and inclusions. It knows no algorithm."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from linsemi._text import shown
from linsemi.errors import InputError

Shape: TypeAlias = Literal["point", "unit", "interval"]
Meaning: TypeAlias = Literal["order", "incomparability", "comparability"]

MEANINGS: tuple[Meaning, ...] = ("order", "incomparability", "comparability")
DEFAULT_CLASS = "linear-semiorder"


@dataclass(frozen=True)
class OrderClass:
    """A class of orders. In a model, each element has one shape of the given kind on each line."""

    name: str
    lines: tuple[Shape, ...]
    noun: str  # a member, with its article
    inside: tuple[str, ...]  # the smallest classes that contain this one
    aliases: tuple[str, ...] = ()

    def member(self, meaning: Meaning = "order") -> str:
        """What a member is called: `a semiorder`, `the comparability graph of a semiorder`."""
        return self.noun if meaning == "order" else f"the {meaning} graph of {self.noun}"


# Each class comes before those that contain it.
_TABLE = (
    OrderClass("linear", ("point",), "a linear order", ("semiorder", "two-dimensional")),
    OrderClass(
        "semiorder", ("unit",), "a semiorder", ("interval", "linear-semiorder"), ("unit-interval",)
    ),
    OrderClass("interval", ("interval",), "an interval order", ("linear-interval",)),
    OrderClass(
        "two-dimensional",
        ("point", "point"),
        "a two-dimensional order",
        ("linear-semiorder",),
        ("permutation",),
    ),
    OrderClass("linear-semiorder", ("point", "unit"), "a linear-semiorder", ("linear-interval",)),
    OrderClass(
        "linear-interval",
        ("point", "interval"),
        "a linear-interval order",
        ("trapezoid",),
        ("simple-triangle", "pi"),
    ),
    OrderClass("trapezoid", ("interval", "interval"), "a trapezoid order", ("order",)),
    OrderClass("order", (), "an order", (), ("cocomparability",)),
)

CLASSES = tuple(entry.name for entry in _TABLE)
"""The names of the classes, each before those that contain it.

They are `linear`, `semiorder`, `interval`, `two-dimensional`, `linear-semiorder`,
`linear-interval`, `trapezoid` and `order`. An argument that names a class may also use a name for
its graphs: `unit-interval`, `permutation`, `simple-triangle` or `pi`, and `cocomparability`.
"""

_BY_NAME = {name: entry for entry in _TABLE for name in (entry.name, *entry.aliases)}


def class_named(name: str) -> OrderClass:
    """The class with this name or alias."""
    key = name.strip().lower().replace("_", "-") if isinstance(name, str) else None
    if key not in _BY_NAME:
        raise InputError(f"there is no class '{shown(name)}'; choose from {', '.join(CLASSES)}")
    return _BY_NAME[key]


def is_inside(small: str, large: str) -> bool:
    """Whether every member of the class `small` is a member of `large`."""
    return small == large or any(is_inside(above, large) for above in _BY_NAME[small].inside)
