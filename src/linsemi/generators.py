"""Named orders, and seeded random members of each class."""

from numbers import Integral, Real

import numpy as np
from numpy.typing import NDArray

from linsemi._base import storage
from linsemi._base.class_table import DEFAULT_CLASS, Shape, class_named
from linsemi._base.structure import links_of, wrap
from linsemi._lines.ends import point_line
from linsemi._text import shown
from linsemi.errors import InputError
from linsemi.model import Model, model_of_lines, model_of_order
from linsemi.poset import Poset

__all__ = [
    "antichain",
    "chain",
    "chevron",
    "crown",
    "fence",
    "p_i",
    "random_model",
    "random_order",
    "standard_example",
]


def chain(n: int) -> Poset:
    """The linear order 0 < 1 < ... < n - 1.

    Parameters
    ----------
    n : int
        The number of elements.

    Returns
    -------
    Poset
        The chain.

    Examples
    --------
    >>> chain(3).covers()
    [(0, 1), (1, 2)]
    """
    return Poset(((i - 1, i) for i in range(1, _at_least(0, n, "n"))), range(n))


def antichain(n: int) -> Poset:
    """The elements 0..n-1, no two comparable.

    Parameters
    ----------
    n : int
        The number of elements.

    Returns
    -------
    Poset
        The antichain.

    Examples
    --------
    >>> antichain(3).width
    3
    """
    return Poset([], range(_at_least(0, n, "n")))


def fence(n: int) -> Poset:
    """The zigzag 0 < 1 > 2 < 3 ... on n elements.

    Parameters
    ----------
    n : int
        The number of elements.

    Returns
    -------
    Poset
        The fence.

    Examples
    --------
    >>> fence(4).covers()
    [(0, 1), (2, 1), (2, 3)]
    """
    steps = range(1, _at_least(0, n, "n"))
    return Poset(((i - 1, i) if i % 2 else (i, i - 1) for i in steps), range(n))


def crown(k: int) -> Poset:
    """A closed zigzag on 2k elements: for i < k, i is below k + i and k + (i + 1) mod k.

    From k = 3 on it is a minimal non-member of every class from two-dimensional to trapezoid.

    Parameters
    ----------
    k : int
        The number of minimal elements, at least 2.

    Returns
    -------
    Poset
        The crown.

    Examples
    --------
    >>> crown(3).above(2)
    (3, 5)
    """
    lower = range(_at_least(2, k, "k"))
    return Poset(((i, k + (i + step) % k) for i in lower for step in (0, 1)), range(2 * k))


def standard_example(k: int) -> Poset:
    """The order of dimension k on 2k elements: for i, j < k, i is below k + j unless i = j.

    Parameters
    ----------
    k : int
        The number of minimal elements, at least 2.

    Returns
    -------
    Poset
        The standard example S_k.

    References
    ----------
    B. Dushnik and E. W. Miller, "Partially ordered sets", American Journal of Mathematics 63, 1941.

    Examples
    --------
    >>> standard_example(4).above(0)
    (5, 6, 7)
    """
    columns = np.arange(2 * _at_least(2, k, "k"))
    links = storage.from_cells(
        2 * k,
        lambda rows: (
            (columns[rows, None] < k) & (columns >= k) & (columns != k + columns[rows, None])
        ),
    )
    return wrap(Poset, tuple(range(2 * k)), links)


def chevron() -> Poset:
    """A linear-semiorder of dimension three on a..f. Its dual is the paper's running example.

    Returns
    -------
    Poset
        The chevron.

    References
    ----------
    A. Takaoka, "Linear-semiorders and their incomparability graphs", arXiv:1907.07845, 2019.

    Examples
    --------
    >>> chevron()
    <Poset: 6 elements, 8 comparable pairs>
    """
    return _of_covers("b<a d<b e<a f<e d<c f<c")


def p_i() -> Poset:
    """The paper's P_I: an interval order on 10 elements that is minimally no linear-semiorder.

    Returns
    -------
    Poset
        The order P_I.

    References
    ----------
    A. Takaoka, "Linear-semiorders and their incomparability graphs", arXiv:1907.07845, 2019.

    Examples
    --------
    >>> from linsemi import is_interval, is_linear_semiorder
    >>> is_interval(p_i()), is_linear_semiorder(p_i())
    (True, False)
    """
    return _of_covers("a1<a2 a2<a3 a2<b4 b1<b2 b2<a2 b2<b3 b2<c2 b3<b4 b4<b5 c1<b4")


def random_model(
    n: int, class_name: str = DEFAULT_CLASS, *, seed: int | None = None, length: float = 0.1
) -> Model:
    """A random model of the class on the elements 0..n-1.

    Each line is drawn on its own: points as a random permutation, intervals with uniform left ends.
    The class `order` closes 2n random pairs of a random linear order. No class is sampled
    uniformly.

    Parameters
    ----------
    n : int
        The number of elements.
    class_name : str, default "linear-semiorder"
        One of `linsemi.CLASSES`.
    seed : int, optional
        The same seed gives the same result, with one release of NumPy.
    length : float, default 0.1
        The mean length of an interval, as a fraction of the range of the left ends. Longer
        intervals give fewer comparable pairs.

    Returns
    -------
    Model
        A model of the class.

    Examples
    --------
    >>> random_model(1000, "trapezoid", seed=1)
    <Model: trapezoid, 1,000 elements>
    """
    kind = class_named(class_name)
    n = _at_least(0, n, "n")
    if not (isinstance(length, Real) and 0 <= float(length) <= 1):
        raise InputError(f"length must be a number from 0 to 1, not {shown(length)}")
    random = np.random.default_rng(None if seed is None else _at_least(0, seed, "seed"))
    elements = tuple(range(n))
    if kind.lines:
        lines = np.stack([_random_line(random, n, line, length) for line in kind.lines])
        return model_of_lines(elements, lines, kind.name)
    sources, targets = random.permutation(n)[np.sort(random.integers(n, size=(2, 2 * n)), axis=0)]
    return model_of_order(wrap(Poset, elements, storage.from_pairs(n, sources, targets).closed()))


def random_order(
    n: int, class_name: str = DEFAULT_CLASS, *, seed: int | None = None, length: float = 0.1
) -> Poset:
    """The order of `random_model` with the same arguments.

    Unlike `Model.order()`, it does not keep the lines, so a recogniser has to find them again.

    Parameters
    ----------
    n : int
        The number of elements.
    class_name : str, default "linear-semiorder"
        One of `linsemi.CLASSES`.
    seed : int, optional
        The same seed gives the same result, with one release of NumPy.
    length : float, default 0.1
        The mean length of an interval, as a fraction of the range of the left ends. Longer
        intervals give fewer comparable pairs.

    Returns
    -------
    Poset
        A member of the class.

    Examples
    --------
    >>> from linsemi import is_semiorder
    >>> is_semiorder(random_order(50, "semiorder", seed=1))
    True
    """
    order = random_model(n, class_name, seed=seed, length=length).order()
    return wrap(Poset, order.elements, links_of(order).explicit())


def _random_line(
    random: np.random.Generator, n: int, kind: Shape, length: float
) -> NDArray[np.int64]:
    if kind == "point":
        return point_line(random.permutation(n))
    span = 10 * n
    left, mean = random.integers(span, size=n), round(length * span)
    lengths = mean if kind == "unit" else random.integers(2 * mean + 1, size=n)
    return np.stack([left, left + lengths], axis=1)


def _of_covers(text: str) -> Poset:
    covers = [cover.split("<") for cover in text.split()]
    return Poset(covers, sorted(x for cover in covers for x in cover))


def _at_least(least: int, value: object, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {shown(value)}")
    return int(value)
