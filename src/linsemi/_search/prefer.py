"""From the argument `prefer` to a checked `Preference`."""

import math
from collections.abc import Hashable, Iterable, Set
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from linsemi._base.class_table import class_named
from linsemi._base.structure import Structure, measures_of
from linsemi._lines.preference import Number, Preference, measured
from linsemi._text import counted, shown
from linsemi.errors import InputError

# NumPy's units of duration, in attoseconds. Years and months have no fixed length.
_SECOND = 10**18
_LENGTHS = {"W": 604_800 * _SECOND, "D": 86_400 * _SECOND, "h": 3_600 * _SECOND, "m": 60 * _SECOND}
_LENGTHS |= {unit: 1000**k for k, unit in enumerate(["as", "fs", "ps", "ns", "us", "ms", "s"])}
_MONTHS = {"Y": 12, "M": 1}


def has_ranking(class_name: str) -> bool:
    """Whether the first line of the class's models holds points."""
    return class_named(class_name).lines[:1] == ("point",)


def preference_for(subject: Structure, class_name: str, prefer: Any) -> Preference | None:
    """What `prefer` means for this subject. None asks for a table's own measure, False for nothing.

    The result also serves for any part of the subject.
    """
    if prefer is False:
        return None
    if prefer is None:
        return measured(measures_of(subject)) if has_ranking(class_name) else None
    if not has_ranking(class_name) and class_named(class_name).name != "order":
        raise InputError(
            f"a model of the class {class_named(class_name).name} has no ranking to prefer; "
            "the classes linear, two-dimensional, linear-semiorder and linear-interval have one, "
            "and order has the linear extensions"
        )
    if isinstance(prefer, Preference):
        _require_all(subject, prefer.keys())
        return prefer
    if isinstance(prefer, str) and not all(x in subject for x in prefer):
        if (measures := measures_of(subject)) is None or measures.column is None:
            raise InputError(
                f"prefer={shown(repr(prefer))} is no sequence of labels, and only a table read "
                "from a file has columns to name; give a mapping from label to number"
            )
        return column_preference(subject, prefer)
    if hasattr(prefer, "keys") and hasattr(prefer, "items"):  # A pandas Series has these too.
        values = _by_label(subject, prefer.items())
        return Preference(_numbers(values))
    if not isinstance(prefer, Iterable) or isinstance(prefer, Set | bytes):
        raise InputError(
            "prefer must be a mapping from label to number, a sequence of labels from the lowest, "
            f"or False, not {type(prefer).__name__}"
        )
    labels = np.atleast_1d(prefer).tolist() if isinstance(prefer, np.ndarray) else prefer
    return Preference(_by_label(subject, ((x, place) for place, x in enumerate(labels))))


def column_preference(subject: Structure, column: str) -> Preference:
    """The preference for `COL` or `COL:min`, a column of the table that the subject came from."""
    if (measures := measures_of(subject)) is None or measures.column is None:
        raise InputError(
            "--prefer names a column of a table, but the input was not read as one; "
            "a table takes --dominance, --intervals or --margin"
        )
    preference = measured(measures.column(column))
    assert preference is not None
    return preference


def _by_label(subject: Structure, items: Iterable[tuple[Any, Any]]) -> dict[Hashable, Any]:
    values: dict[Hashable, Any] = {}
    for x, value in items:
        try:
            subject.index(x)
        except InputError:
            raise InputError(
                f"prefer names {shown(repr(x))}, which is not an element; it takes a mapping from "
                "label to number, or a list of the labels from the lowest"
            ) from None
        if x in values:
            raise InputError(f"prefer names {shown(x)} twice")
        values[x] = value
    _require_all(subject, values.keys())
    return values


def _require_all(subject: Structure, given: Set[Hashable]) -> None:
    if missing := [x for x in subject if x not in given]:
        others = f" and {counted(len(missing) - 1, 'other element')}" if len(missing) > 1 else ""
        raise InputError(f"prefer leaves out {shown(missing[0])}{others}")


def _numbers(values: dict[Hashable, Any]) -> dict[Hashable, Number]:
    given = values.values()
    if set(map(type, given)) <= {int, float} and all(value == value for value in given):
        return values
    if any(isinstance(value, np.timedelta64) for value in given):
        return _durations(values)
    return {x: _number(x, value) for x, value in values.items()}


def _durations(values: dict[Hashable, Any]) -> dict[Hashable, Number]:
    """NumPy's durations as multiples of one unit. NumPy's own conversion can overflow."""
    for x, value in values.items():
        if not isinstance(value, np.timedelta64) or np.isnat(value):
            raise InputError(
                f"prefer gives durations, so it must give one for {shown(x)}, "
                f"not {shown(repr(value))}"
            )
    units = {value.dtype: np.datetime_data(value.dtype) for value in values.values()}
    names = {name for name, _ in units.values()}
    for lengths in (_LENGTHS, _MONTHS, {"generic": 1}):
        if names <= lengths.keys():
            size = {dtype: lengths[name] * count for dtype, (name, count) in units.items()}
            common = math.gcd(*size.values())
            return {x: int(v.astype(np.int64)) * size[v.dtype] // common for x, v in values.items()}
    raise InputError(
        f"prefer gives durations in the units {', '.join(sorted(names))}, which cannot be compared "
        "exactly; convert them to one unit"
    )


def _number(x: Hashable, value: Any) -> Number:
    """One of Python's own numbers, which compare exactly with each other."""
    if isinstance(value, Decimal):
        if not value.is_nan():
            return value
    elif isinstance(value, Integral | np.bool_):
        return int(value)
    elif isinstance(value, Fraction):
        return value
    elif isinstance(value, Real) and value == value:
        if isinstance(value, np.longdouble) and float(value) != value:
            return Fraction(*value.as_integer_ratio())
        return float(value)
    raise InputError(f"prefer must give a number for {shown(x)}, not {shown(repr(value))}")
