"""The minimal forbidden orders of linear-semiorders with up to 10 elements.

An order with up to 10 elements is a linear-semiorder exactly when it contains none of them.
In the name F7.1b, 7 is the number of elements, 1 numbers the comparability graph, and b tells the
orders with that graph apart. Names never change.
"""

from __future__ import annotations

import functools
import os
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._subject import as_poset
from linsemi._text import shown
from linsemi.catalogue._canonical import canonical_covers
from linsemi.errors import InputError
from linsemi.poset import Poset

__all__ = ["Entry", "entries", "lookup", "name_of"]

_LARGEST = 10  # No entry has more elements.


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A minimal forbidden order of the catalogue.

    Attributes
    ----------
    name : str
        Its name, such as F7.1b.
    order : Poset
        The order, on the elements 0..n-1.
    smallest_class : str
        The first of interval, linear-interval, trapezoid and order that contains it.
    """

    name: str
    order: Poset
    smallest_class: str

    @property
    def group(self) -> str:
        """What the names of all entries with this comparability graph start with."""
        return self.name[:-1]


def entries() -> Iterator[Entry]:
    """All entries of the catalogue.

    Returns
    -------
    iterator of Entry
        The entries, the smallest first.

    Examples
    --------
    >>> next(entries())
    Entry(name='F6.1a', order=<Poset: 6 elements, 6 comparable pairs>, smallest_class='order')
    """
    return (_entry(line) for line in _table().splitlines() if not line.startswith("#"))


def lookup(name: str) -> Entry:
    """The entry with this name.

    Parameters
    ----------
    name : str
        A name such as F7.1a.

    Returns
    -------
    Entry
        The entry.

    Raises
    ------
    InputError
        If no entry has the name.

    Examples
    --------
    >>> lookup("F7.1a").group
    'F7.1'
    """
    line = _line_with(f"\n{name}\t") if isinstance(name, str) and name.isprintable() else None
    if line is None:
        raise InputError(f"the catalogue has no order '{shown(name)}'; names look like F7.1a")
    return _entry(line)


def name_of(order: OrderOrGraph) -> str | None:
    """The name of the entry that is isomorphic to an order.

    Parameters
    ----------
    order : OrderOrGraph
        Any order.

    Returns
    -------
    str or None
        The name, or None if the order is not in the catalogue.

    Examples
    --------
    >>> name_of(Poset([(low, high) for low in "abc" for high in "ABC" if low != high.lower()]))
    'F6.1a'
    """
    poset = as_poset(order)
    if len(poset) > _LARGEST or _has_twins(poset):
        return None
    line = _line_with(f"\t{canonical_covers(poset)}\n")
    # The covers say nothing of isolated elements.
    return line.split("\t")[0] if line and _size(line) == len(poset) else None


def _has_twins(order: Poset) -> bool:
    """Doubling an element keeps a linear-semiorder one, so no entry has twins."""
    less = order.to_matrix()
    return len({row.tobytes() for row in np.hstack([less, less.T])}) < len(order)


@functools.cache
def _table() -> str:
    with open(os.path.join(os.path.dirname(__file__), "orders.tsv"), encoding="ascii") as file:
        return file.read()


def _line_with(text: str) -> str | None:
    table = _table()
    if (found := table.find(text)) < 0:
        return None
    return table[table.rindex("\n", 0, found + 1) + 1 : table.index("\n", found + 1)]


def _size(line: str) -> int:
    return int(line[1 : line.index(".")])


def _entry(line: str) -> Entry:
    name, smallest_class, covers = line.split("\t")
    order = Poset([map(int, pair) for pair in covers.split()], range(_size(line)))
    return Entry(name=name, order=order, smallest_class=smallest_class)
