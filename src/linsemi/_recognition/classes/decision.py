"""What every decider offers, and how it gets at the order.

The *engine* is the compiled solver in native/core. Its *tables* are six matrices of bits, which
hold the order and the inclusions among its upper sets and among its lower sets.
"""

from typing import Protocol

from linsemi._base.dense import BitLinks
from linsemi._base.lines import LineLinks
from linsemi._base.memory import require_memory
from linsemi._base.sparse import Closure
from linsemi._base.structure import links_of
from linsemi._lines.ends import Line
from linsemi._native.engine import core as _core
from linsemi.poset import Poset
from linsemi.proof import Proof


class Decision(Protocol):
    """Membership is settled on construction. The evidence costs extra, and is made on demand."""

    member: bool

    def lines(self) -> list[Line]:
        """The lines of a model. Call this only for a member."""

    def proof(self) -> Proof:
        """The proof of "no". Call this only for a non-member."""


class OnTables(Decision, Protocol):
    """The decision for a class with two lines. It has no proof if its tables are in a band."""

    def __init__(self, order: Poset, tables: _core.Order | None = None) -> None: ...

    def conflict(self) -> int:
        """The position of an element at which the engine found a non-member to fail."""


def closure_of(order: Poset) -> Closure:
    """The storage of an order that is kept as lists."""
    links = links_of(order)
    assert isinstance(links, Closure)
    return links


def tables_of(order: Poset) -> _core.Order:
    """The tables on the full matrix."""
    links = links_of(order)
    assert isinstance(links, BitLinks | Closure | LineLinks)
    return links.dense().tables


def require_tables(order: Poset, matrices: int) -> None:
    """Raise `LimitError` unless this many matrices of bits fit, the six tables included."""
    links = links_of(order)
    if isinstance(links, BitLinks) and links.has_tables():
        matrices -= 6
    require_memory(matrices * len(order) ** 2 / 8, f"deciding {len(order):,} elements")


def engine_bytes(words: float, class_name: str) -> float:
    """The bytes for deciding a class with two lines, if a matrix or band takes `words` words."""
    # These are the `_MATRICES` of forcing.py and trapezoid.py, with some room for the order itself.
    return 8 * words * (50 if class_name == "trapezoid" else 12)
