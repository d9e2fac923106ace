"""Columns of exact numbers, which are compared at the speed of floats.

The method is a floating-point filter (Fortune and Van Wyk, 1993). Each number has a float, and a
bound on how far that may be off. Sorting the floats settles nearly every comparison, and only
numbers whose bounds overlap are compared exactly.

Most columns need no bounds at all. Different decimals of up to 15 digits have different floats, in
the same order, and so do the sums of such decimals if they are added as integers.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from linsemi._base.links import Indices, by_position
from linsemi._base.measures import Floats
from linsemi.io._cells.numbers import Number, ValueCell, minus, plus

_EXACT_DIGITS = 15  # So many decimal digits survive the trip through a float (DBL_DIG).
_ROUNDING = 2.0**-50  # This bounds the relative error of rounding two numbers and their sum.
_TINY = 1e-300  # This bounds the absolute error where floats underflow.
_LONGEST_PLAIN = 99  # A number of more characters goes to `parse`, which knows the limits.
_LONG_EXPONENT = re.compile(r"e[-+]?[0-9]{3}")


class NumericCells(Sequence[str]):
    """The cells of a frame's column of integers or floats, made only when they are asked for."""

    def __init__(self, values: NDArray[Any], missing: NDArray[np.bool_]) -> None:
        self.values, self.missing = values, missing

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[str]:
        return map(self.__getitem__, range(len(self)))

    @overload
    def __getitem__(self, i: int) -> str: ...
    @overload
    def __getitem__(self, i: slice | Indices) -> "NumericCells": ...
    def __getitem__(self, i: int | slice | Indices) -> "str | NumericCells":
        if isinstance(i, slice | np.ndarray):
            return NumericCells(self.values[i], self.missing[i])
        # NumPy writes the shortest decimal that gives the float, for a narrow float too.
        text = str(self.values[i])
        return "" if self.missing[i] else ValueCell(text, Decimal(text))


@dataclass(frozen=True)
class Numbers:
    """A column as floats. `exact(i)` gives the exact value of row i."""

    floats: Floats
    exact: Callable[[int], Number]
    # How far each float may be off. None if each number is the shortest decimal of its float.
    slack: Floats | None = None
    # For a sum of two such columns, both terms. Rows with equal terms need one exact value.
    terms: NDArray[np.complex128] | None = None

    @staticmethod
    def of(values: list[Number]) -> "Numbers":
        floats = list(map(_rounded, values))
        found = Numbers(np.array(floats, np.float64), values.__getitem__)
        if all(Decimal(repr(x)) == value for x, value in zip(floats, values, strict=True)):
            return found
        return replace(found, slack=_slack(found.floats))

    @staticmethod
    def constant(value: Number, count: int) -> "Numbers":
        one = Numbers.of([value])
        slack = None if one.slack is None else one.slack.repeat(count)
        return Numbers(one.floats.repeat(count), partial(_same, value), slack)

    @staticmethod
    def plain(cells: Sequence[str]) -> "Numbers | None":
        """The column without a loop in Python, if it has nothing but numbers such as -1.5e3."""
        exact = partial(_decimal_in, cells)
        if isinstance(cells, NumericCells):
            if cells.missing.any():
                return None
            values = cells.values
            is_narrow = values.dtype.kind == "f" and values.dtype.itemsize < 8
            floats = (values.astype(str) if is_narrow else values).astype(np.float64)
            is_short = values.dtype.kind == "f" or np.abs(floats).max(initial=0) < 10**_EXACT_DIGITS
        else:
            longest = max(map(len, cells), default=0)
            is_text = set(map(type, cells)) <= {str}  # A `ValueCell` need not show its value.
            if not is_text or longest > _LONGEST_PLAIN or not _is_plain("\n".join(cells)):
                return None
            try:
                floats = np.fromiter(map(float, cells), np.float64, len(cells))
            except ValueError:
                return None
            is_short = longest <= _EXACT_DIGITS
        return Numbers(floats, exact, None if is_short else _slack(floats))

    def __add__(self, other: "Numbers") -> "Numbers":
        return self._sum(other, other.floats, partial(_applied, plus, self.exact, other.exact))

    def __sub__(self, other: "Numbers") -> "Numbers":
        return self._sum(other, -other.floats, partial(_applied, minus, self.exact, other.exact))

    def _sum(self, other: "Numbers", second: Floats, exact: Callable[[int], Number]) -> "Numbers":
        first, terms = self.floats, None
        if self.slack is None and other.slack is None:
            if (scale := _common_scale(first, second)) is not None:
                return Numbers((np.rint(first * scale) + np.rint(second * scale)) / scale, exact)
            terms = np.column_stack([first, second]).view(np.complex128).ravel()
        with np.errstate(over="ignore", invalid="ignore"):
            floats, slack = first + second, _slack(first) + _slack(second)
        for i in np.flatnonzero(~np.isfinite(floats)).tolist():
            floats[i] = _rounded(exact(i))
            slack[i] = _slack(floats[i : i + 1])[0]
        return Numbers(floats, exact, slack, terms)


def _is_plain(text: str) -> bool:
    """Whether the text has only digits, signs, points, line feeds and short exponents."""
    if not text.isascii() or text.encode().translate(None, b"-+0123456789.eE\n"):
        return False
    return not _LONG_EXPONENT.search(text.lower())


def ranks(*columns: Numbers) -> Indices:
    """Dense ranks from 0 for the numbers of equally long columns, taken one after the other."""
    floats = np.concatenate([column.floats for column in columns])
    order = np.argsort(floats)
    ascending = floats[order]
    rises = np.zeros(len(order), bool)
    if all(column.slack is None for column in columns):
        rises[1:] = ascending[1:] != ascending[:-1]
    else:
        slack = np.concatenate([_slack(x.floats) if x.slack is None else x.slack for x in columns])
        with np.errstate(over="ignore"):
            highest_so_far = np.maximum.accumulate(ascending + slack[order])
            lowest_to_come = np.minimum.accumulate((ascending - slack[order])[::-1])[::-1]
        rises[1:] = highest_so_far[:-1] < lowest_to_come[1:]
        is_close = ~rises[1:]
        places = np.flatnonzero(np.append(is_close, False) | np.append(False, is_close))
        if len(places) > 1:
            exact = _exact_ranks(columns, order[places])
            by_value = np.argsort(exact)
            order[places] = order[places][by_value]
            rises[places[1:]] |= np.diff(exact[by_value]) > 0
    return by_position(rises.cumsum(dtype=np.int32), order)


def _exact_ranks(columns: Sequence[Numbers], positions: NDArray[np.intp]) -> NDArray[np.intp]:
    """Dense ranks among the numbers at these positions, by exact arithmetic."""
    column_of, row_of = np.divmod(positions, len(columns[0].floats))
    values: list[Number] = []
    value_of = np.empty(len(positions), np.intp)
    for k, column in enumerate(columns):
        rows = row_of[column_of == k]
        identity = column.floats if column.slack is None else column.terms
        keys = rows if identity is None else identity[rows]
        _, firsts, same_as = np.unique(keys, return_index=True, return_inverse=True)
        value_of[column_of == k] = len(values) + same_as
        values += map(column.exact, rows[firsts].tolist())
    rank = {value: k for k, value in enumerate(sorted(set(values)))}
    return np.array([rank[value] for value in values])[value_of]


def _common_scale(*columns: Floats) -> float | None:
    """A power of ten that makes integers of all numbers, whose sums have at most 15 digits."""
    largest = max(float(np.abs(column).max(initial=0)) for column in columns)
    for scale in (10.0**k for k in range(_EXACT_DIGITS + 1)):
        if 2 * largest * scale >= 10**_EXACT_DIGITS:
            break
        parts = [*(column[:100] for column in columns), *columns]  # Most scales fail at once.
        if all((np.rint(part * scale) / scale == part).all() for part in parts):
            return scale
    return None


def _slack(floats: Floats) -> Floats:
    return np.where(np.isfinite(floats), np.abs(floats) * _ROUNDING + _TINY, 0)


def _rounded(value: Number) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


# These stand in for lambdas, since an order is pickled together with its numbers.


def _same(value: Number, i: int) -> Number:
    return value


def _decimal_in(cells: Sequence[str], i: int) -> Number:
    return Decimal(cells[i])


def _applied(
    operation: Callable[[Number, Number], Number],
    first: Callable[[int], Number],
    second: Callable[[int], Number],
    i: int,
) -> Number:
    """Opposite infinities give 0, which is then the middle of the interval between them."""
    value = operation(first(i), second(i))
    return value if value == value else Decimal(0)
