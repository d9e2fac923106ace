"""Unit intervals from scores and a threshold, without rounding."""

from bisect import bisect_left
from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._lines.unit import unit_intervals
from linsemi._text import shown
from linsemi.errors import InputError


def score_line(elements: Sequence[Hashable], scores: Any, threshold: object) -> NDArray[np.int64]:
    """Intervals with x left of y exactly when score(x) + threshold < score(y)."""
    if (gap := _exact(threshold, "the threshold")) < 0:
        raise InputError(f"the threshold must not be negative, but it is {shown(threshold)}")
    values = [
        _exact(score, f"the score of {shown(x)}")
        for x, score in zip(elements, _aligned(elements, scores), strict=True)
    ]
    by_score = sorted(range(len(values)), key=values.__getitem__)
    ascending = [values[i] for i in by_score]
    line = np.empty((len(values), 2), dtype=np.int64)
    line[by_score] = unit_intervals([bisect_left(ascending, value - gap) for value in ascending])
    return line


def _aligned(elements: Sequence[Hashable], scores: Any) -> list[object]:
    if hasattr(scores, "keys"):  # A pandas Series is no Mapping, but has keys.
        by_label = dict(scores)
        for x in elements:
            if x not in by_label:
                raise InputError(f"there is no score for {shown(x)}")
        return [by_label[x] for x in elements]
    if not isinstance(scores, Iterable) or isinstance(scores, set | frozenset):
        raise InputError(f"expected a mapping or a list of scores, not {type(scores).__name__}")
    if len(listed := list(scores)) != len(elements):
        raise InputError(f"expected {len(elements)} scores, but got {len(listed)}")
    return listed


def _exact(number: object, what: str) -> Fraction:
    """A float counts as the decimal that it prints as, so that 0.1 + 0.7 is 0.8."""
    if isinstance(number, int | Fraction):
        return Fraction(number)
    try:
        if isinstance(number, Real | Decimal):
            return Fraction(str(number))
    except ValueError:
        pass
    raise InputError(f"{what} must be a finite number, not {shown(repr(number))}")
