"""Models: one shape per element between at most two lines."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from linsemi._base import storage
from linsemi._base.class_table import DEFAULT_CLASS, class_named, is_inside
from linsemi._base.lines import LineLinks
from linsemi._base.links import Indices, indices
from linsemi._base.sorting import sorted_positions
from linsemi._base.structure import (
    Labelled,
    distinct_labels,
    labels_at,
    links_of,
    names_of,
    wrap,
)
from linsemi._lines.chains import Chains, Partition
from linsemi._lines.shapes import wrong_shape
from linsemi._text import counted
from linsemi.errors import InputError
from linsemi.graph import Graph
from linsemi.poset import Poset

__all__ = ["Model"]

# The hash needs an odd number with irregular bits. This one is from Knuth's generator for MMIX.
_HASH_MULTIPLIER = 0x5851F42D4C957F2D


class Model(Labelled):
    """Integer intervals on at most two lines: u < v exactly when u is left of v on every line.

    A model of the class `order` has no lines and holds the order itself. It comes from `recognize`.

    Parameters
    ----------
    elements : iterable
        The labels, each once.
    lines : array of integers, of shape (lines, elements, 2)
        `lines[k][i]` is the closed interval `[left, right]` of `elements[i]` on line k.
    class_name : str, default "linear-semiorder"
        The class. It fixes the number of lines, and whether each holds distinct points, intervals
        of one length, or any intervals.

    Raises
    ------
    InputError
        If the lines do not have the shapes of the class.

    References
    ----------
    S. Felsner, R. Müller and L. Wernisch, "Trapezoid graphs and generalizations, geometry and
    algorithms", Report B 94-02, Freie Universität Berlin, 1994, for the chain cover.

    Examples
    --------
    >>> model = Model("abc", [[[0, 2], [1, 3], [3, 5]]], "semiorder")
    >>> model.order().covers(), model.maximum_clique()
    ([('a', 'c')], ('a', 'b'))
    """

    _class_name: str
    _lines: NDArray[np.int64]
    _order: Poset | None = None
    _ranking: Indices | None = None  # the linear extension of `_order` that a preference chose

    def __init__(
        self, elements: Iterable[Hashable], lines: Any, class_name: str = DEFAULT_CLASS
    ) -> None:
        self._class_name = class_named(class_name).name
        if self._class_name == "order":
            raise InputError('the class order has no lines; use recognize(poset, "order").model')
        self._elements = _in_order(elements)
        self._lines = _integer_lines(lines, len(self))
        if reason := wrong_shape(self._elements, self._lines, self._class_name):
            raise InputError(reason)

    @classmethod
    def from_scores(cls, ranking: Iterable[Hashable], scores: Any, threshold: Any = 0) -> Self:
        """The model in which x < y when x is ranked before y and score(x) + threshold < score(y).

        The arithmetic is exact: a float counts as the decimal it prints as. The model keeps the
        order that the scores define, not their values.

        Parameters
        ----------
        ranking : iterable
            The elements, from the lowest.
        scores : mapping or sequence
            A number for each element. A sequence follows the ranking.
        threshold : number, default 0
            The difference that two scores must exceed.

        Returns
        -------
        Model
            A model of the class `linear-semiorder`.

        Examples
        --------
        >>> Model.from_scores("abc", {"a": 0.1, "b": 0.9, "c": 0.8}, 0.7).order().pairs()
        [('a', 'b')]
        """
        from linsemi._lines.ends import point_line
        from linsemi._lines.scores import score_line

        elements = _in_order(ranking)
        points = point_line(np.arange(len(elements)))
        lines = np.stack([points, score_line(elements, scores, threshold)])
        return cls._of(elements, lines, "linear-semiorder")

    @classmethod
    def _of(
        cls,
        elements: tuple[Hashable, ...],
        lines: NDArray[np.int64],
        class_name: str,
        names: Mapping[Hashable, str] | None = None,
        order: Poset | None = None,
    ) -> Self:
        made = object.__new__(cls)
        made._elements, made._lines, made._class_name = elements, lines, class_name
        made._names, made._order = names or {}, order
        lines.flags.writeable = False
        return made

    @property
    def class_name(self) -> str:
        """The name of the class whose shapes the model has."""
        return self._class_name

    @property
    def lines(self) -> NDArray[np.int64]:
        """A read-only array of shape (lines, elements, 2)."""
        return self._lines

    def less(self, x: Hashable, y: Hashable) -> bool:
        """Whether x < y, in constant time."""
        if self._order is not None:
            return self._order.less(x, y)
        i, j = self.index(x), self.index(y)
        return all(line.item(i, 1) < line.item(j, 0) for line in self._lines)

    def comparable(self, x: Hashable, y: Hashable) -> bool:
        """Whether x ≤ y or y ≤ x."""
        return self.index(x) == self.index(y) or self.less(x, y) or self.less(y, x)

    def order(self) -> Poset:
        """The order that the model shows. A large one is kept as these lines, without a matrix."""
        if self._order is not None:
            return self._order.with_names(self._names)
        return wrap(Poset, self._elements, storage.from_lines(self._lines), self._names)

    def graph(self) -> Graph:
        """The intersection graph of the shapes: the incomparability graph of the order.

        Above 20,000 elements its edges are listed, in O(log n) steps for each, unless the matrix is
        smaller. If neither fits in memory, a `LimitError` is raised beforehand.
        """
        return self.order().incomparability_graph()

    def linear_order(self) -> tuple[Hashable, ...]:
        """The elements by their left ends on the first line: a linear extension of the order."""
        return labels_at(self, ranking_of(self))

    def semiorder(self) -> Poset:
        """The order of the last line alone. With `linear_order`, it intersects to `order`."""
        if not is_inside(self._class_name, "linear-semiorder"):
            raise InputError(f"a model of the class {self._class_name} has no semiorder")
        return self._of(self._elements, self._lines[-1:], "semiorder", self._names).order()

    def longest_chain(self) -> tuple[Hashable, ...]:
        """A longest chain, from its lowest element. `antichain_cover` has as many parts."""
        return labels_at(self, self._chains().longest())

    def antichain_cover(self) -> list[tuple[Hashable, ...]]:
        """A partition into the fewest antichains: the levels of the order, from the lowest."""
        return self._parts(self._chains().levels())

    def largest_antichain(self) -> tuple[Hashable, ...]:
        """A largest antichain. `chain_cover` has as many parts."""
        return labels_at(self, self._width[1])

    def chain_cover(self) -> list[tuple[Hashable, ...]]:
        """A partition into the fewest chains, each from its lowest element."""
        return self._parts(self._width[0])

    def maximum_independent_set(self) -> tuple[Hashable, ...]:
        """A largest independent set of `graph()`: a longest chain."""
        return self.longest_chain()

    def clique_cover(self) -> list[tuple[Hashable, ...]]:
        """A partition of `graph()` into the fewest cliques: the antichain cover."""
        return self.antichain_cover()

    def maximum_clique(self) -> tuple[Hashable, ...]:
        """A largest clique of `graph()`: a largest antichain."""
        return self.largest_antichain()

    def colouring(self) -> dict[Hashable, int]:
        """A colouring of `graph()` with the fewest colours 0, 1, ...: the chain cover."""
        return dict(zip(self, self._width[0].part_of.tolist(), strict=True))

    def _chains(self) -> Chains:
        return Chains(LineLinks.of(self._lines) if self._order is None else links_of(self._order))

    @cached_property
    def _width(self) -> tuple[Partition, Indices]:
        return self._chains().cover_and_antichain()

    def _parts(self, partition: Partition) -> list[tuple[Hashable, ...]]:
        return list(map(labels_at(self, partition.listed).__getitem__, partition.slices()))

    def __eq__(self, other: object) -> bool:
        """The same class, and the same shape for each label, in whatever order they are listed."""
        if not isinstance(other, Model):
            return NotImplemented
        if (self._class_name, len(self)) != (other._class_name, len(other)):
            return False
        if self._order is not None:
            return self._order == other._order
        if self._elements == other._elements:
            return np.array_equal(self._lines, other._lines)
        try:
            return np.array_equal(self._lines, other._lines[:, indices(map(other.index, self))])
        except InputError:
            return False

    def __hash__(self) -> int:
        mixed = np.fromiter(map(hash, self), np.int64, len(self))
        for ends in self._lines.transpose(0, 2, 1).reshape(2 * len(self._lines), len(self)):
            mixed = (mixed ^ ends) * _HASH_MULTIPLIER
            mixed ^= mixed >> 32
        return hash((self._class_name, self._order, int(mixed.sum())))

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._lines.flags.writeable = False  # Pickling forgets this.

    def __repr__(self) -> str:
        return f"<Model: {self._class_name}, {counted(len(self), 'element')}>"


def model_of_lines(
    elements: tuple[Hashable, ...],
    lines: NDArray[np.int64],
    class_name: str,
    names: Mapping[Hashable, str] | None = None,
) -> Model:
    """For the package: wrap lines, of shape (lines, elements, 2), without checking them."""
    return Model._of(elements, lines, class_name, names)  # noqa: SLF001


def model_of_order(order: Poset, ranking: Indices | None = None) -> Model:
    """For the package: the model of the class `order`, perhaps with a chosen linear extension."""
    lines = np.zeros((0, len(order), 2), dtype=np.int64)
    model = Model._of(order.elements, lines, "order", names_of(order), order)  # noqa: SLF001
    model._ranking = ranking  # noqa: SLF001
    return model


def ranking_of(model: Model) -> Indices:
    """For the package: the positions along `linear_order`."""
    if len(model.lines):
        return sorted_positions(model.lines[0, :, 0])
    chosen = model._ranking  # noqa: SLF001
    return links_of(model.order()).extension() if chosen is None else chosen


def _in_order(elements: Iterable[Hashable]) -> tuple[Hashable, ...]:
    if not isinstance(elements, Iterable) or isinstance(elements, set | frozenset):
        raise InputError(f"expected the elements in order, not {type(elements).__name__}")
    labels = elements.tolist() if isinstance(elements, np.ndarray) else list(elements)
    return distinct_labels(labels, len(labels))


def _integer_lines(lines: Any, n: int) -> NDArray[np.int64]:
    """A read-only copy of shape (lines, n, 2)."""
    needed = f"each line must list {counted(n, 'interval')} [left, right], one for each element"
    try:
        cells = np.asarray(lines)
    except ValueError:
        raise InputError(needed) from None
    if n == 0 and cells.shape[1:] in ((0,), (0, 2)):
        cells = np.zeros((len(cells), 0, 2), dtype=np.int64)
    if cells.shape[1:] != (n, 2):
        raise InputError(needed)
    if cells.dtype.kind not in "iu" or int(cells.max(initial=0)) >= 2**63:
        raise InputError("coordinates must be 64-bit integers; for others, use Model.from_scores")
    copied = cells.astype(np.int64, order="C")
    copied.flags.writeable = False
    return copied
