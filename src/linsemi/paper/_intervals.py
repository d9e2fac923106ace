"""From L_Q to the function f, and from f to the intervals of the semiorder."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import accumulate

import numpy as np

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.structure import links_of, names_of
from linsemi._lines.unit import unit_intervals
from linsemi._subject import as_poset
from linsemi.errors import InputError
from linsemi.model import Model, model_of_lines
from linsemi.paper._extension import Violation, along_extension, sort_q
from linsemi.poset import Poset


def f(poset: OrderOrGraph, l_q: Iterable[Hashable]) -> list[int]:
    """f(1), ..., f(n), where the elements v_1, ..., v_n are numbered along L_Q.

    f(j) is the largest i with v_i < v_k for some k ≤ j, or 0 if there is none.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    l_q : iterable
        The linear order L_Q, as `l_q` returns it.

    Returns
    -------
    list of int
        The values f(1), ..., f(n).

    Examples
    --------
    >>> f([("a", "b"), ("c", "d")], "cadb")
    [0, 0, 1, 2]
    """
    lower_sets = links_of(along_extension(as_poset(poset), l_q).dual()).masks()
    return list(accumulate((lower_set.bit_length() for lower_set in lower_sets), max))


def proper_intervals(
    poset: OrderOrGraph, l_q: Iterable[Hashable]
) -> dict[Hashable, tuple[Fraction, Fraction]]:
    """The paper's intervals: [f(i) + (i - 1)/n, i] for v_i. None contains another.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    l_q : iterable
        The linear order L_Q, as `l_q` returns it.

    Returns
    -------
    dict
        For each element, the two ends of its interval as fractions.

    Examples
    --------
    >>> proper_intervals([("a", "b"), ("c", "d")], "cadb")["d"]
    (Fraction(3, 2), Fraction(3, 1))
    """
    listed = along_extension(as_poset(poset), l_q)
    return {
        v: (f_i + Fraction(i - 1, len(listed)), Fraction(i))
        for i, (v, f_i) in enumerate(zip(listed, f(listed, listed), strict=True), 1)
    }


def unit_model(poset: Poset, extension: Iterable[Hashable], l_q: tuple[Hashable, ...]) -> Model:
    """The points of L, and intervals of one integer length for the semiorder of f."""
    point = {v: (i, i) for i, v in enumerate(extension)}
    interval = dict(zip(l_q, unit_intervals(f(poset, l_q)).tolist(), strict=True))
    lines = [[point[v] for v in poset], [interval[v] for v in poset]]
    ends = np.array(lines, dtype=np.int64).reshape(2, len(poset), 2)
    return model_of_lines(poset.elements, ends, "linear-semiorder", names_of(poset))


def model_from_extension(poset: OrderOrGraph, extension: Iterable[Hashable]) -> Model:
    """The model whose linear order is the given extension. This takes O(n²/64) steps.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    extension : iterable
        A linear extension L of P, from its first element.

    Returns
    -------
    Model
        A model of the class `linear-semiorder`.

    Raises
    ------
    InputError
        If L is not a linear extension, or breaks the 2+2 or the 3+1 rule. The message says where.

    Examples
    --------
    >>> model_from_extension([("a", "b"), ("c", "d")], "cdab").linear_order()
    ('c', 'd', 'a', 'b')
    """
    poset = as_poset(poset)
    listed = along_extension(poset, extension)
    if isinstance(l_q := sort_q(listed), Violation):
        raise InputError(str(l_q))
    return unit_model(poset, listed, l_q)
