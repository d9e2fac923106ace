"""Numbering labels in order of first mention, and keeping missing values from becoming labels."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from itertools import count
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters.found import Found, doubt
from linsemi._base import storage
from linsemi._base.links import Indices, indices
from linsemi._text import shown
from linsemi.errors import InputError

_WORTH_AN_ARRAY = 1000  # So many integers are numbered by NumPy, and fewer by a dict.
_ALWAYS_PRESENT = {int, str, tuple, frozenset}
_TIMES = (np.datetime64, np.timedelta64)
_CAN_BE_NAN = (float, np.floating, complex, *_TIMES)


def is_missing(value: object) -> bool:
    """Whether a value is NaN, or what NumPy and pandas have in its place. None can be a label."""
    if isinstance(value, _CAN_BE_NAN):
        return bool(value != value)
    if isinstance(value, Decimal):
        return value.is_nan()
    return type(value).__name__ in ("NAType", "NaTType", "MaskedConstant")


def is_finite(value: object) -> bool:
    """Whether a value is neither missing nor an infinite number."""
    if type(value) is float:
        return math.isfinite(value)
    if is_missing(value):
        return False
    return not isinstance(value, float | np.floating | Decimal) or abs(value) != math.inf


def sort_of(value: Any) -> type:
    """A value's type, with the integers of all libraries as one, and likewise floats and text."""
    return _sort_of_type(value.__class__)


@lru_cache
def _sort_of_type(kind: type) -> type:
    if issubclass(kind, bool | np.bool_):
        return bool
    if not issubclass(kind, np.timedelta64) and issubclass(kind, Real | Decimal):
        return int if issubclass(kind, Integral) else float
    return str if issubclass(kind, str) else kind


def is_masked(array: object) -> bool:
    """Whether an array has masked entries. This does not import `numpy.ma` unless it is in use."""
    return isinstance(array, np.ndarray) and hasattr(array, "mask") and np.ma.is_masked(array)


def checked(labels: Iterable[Hashable]) -> tuple[Hashable, ...]:
    """The labels as a tuple. A missing value among them raises `InputError`."""
    kept = tuple(labels)
    if not set(map(type, kept)) <= _ALWAYS_PRESENT:
        for x in kept:
            if is_missing(x):
                raise InputError(
                    f"{shown(x)} cannot be an element; leave out the pairs that have it, "
                    "and give lone elements as elements="
                )
    return kept


def by_payload(
    numbers: Sequence[int], payloads: list[Any]
) -> tuple[tuple[Hashable, ...], dict[Hashable, str]]:
    """Labels and display names, for vertices that have numbers and may carry something.

    What they carry is the label if it tells them all apart. Otherwise text is only shown.
    """
    with suppress(TypeError, InputError):
        if len(set(payloads) - {None}) == len(numbers):
            return checked(payloads), {}
    texts = zip(numbers, payloads, strict=False)
    return tuple(numbers), {i: text for i, text in texts if isinstance(text, str)}


def declared(elements: Any) -> Sequence[Hashable] | NDArray[Any]:
    """The argument `elements`. A range and an array of integers stay as they are."""
    if isinstance(elements, range | tuple | list):
        return elements
    if hasattr(elements, "columns"):
        doubt("elements= is a table, so the elements are the names of its columns")
    elif getattr(elements, "ndim", 1) != 1:
        raise InputError("elements= takes a flat list of labels, not a table or a scalar")
    if isinstance(elements, np.ndarray):
        if is_masked(elements):
            raise InputError("elements= has masked entries")
        return np.asarray(elements) if elements.dtype.kind in "iu" else scalars(elements)
    try:
        return list(iter(elements))
    except TypeError:
        raise InputError(f"elements= takes labels, not {type(elements).__name__}") from None


def scalars(values: NDArray[Any]) -> list[Any]:
    """The entries as Python's own values, except for times, which would lose their precision."""
    return list(values) if values.dtype.kind in "mM" else values.tolist()


def from_ends(ends: list[Any], elements: Sequence[Hashable] | NDArray[Any] = ()) -> Found:
    """The pairs (ends[0], ends[1]), (ends[2], ends[3]) and so on, after `elements`."""
    if len(ends) > _WORTH_AN_ARRAY and type(ends[0]) is int and set(map(type, ends)) == {int}:
        with suppress(OverflowError):
            return from_integers(np.array(ends, np.int64).reshape(-1, 2), elements)
    labels, at = numbered(ends, elements)
    return _found(labels, at.reshape(-1, 2))


def from_integers(pairs: NDArray[Any], elements: Sequence[Hashable] | NDArray[Any] = ()) -> Found:
    """The pairs in an array of integers of shape (m, 2), without a Python loop over its rows."""
    if isinstance(elements, range) and elements:
        n = len(elements)
        if elements == range(n) and (not pairs.size or 0 <= pairs.min() <= pairs.max() < n):
            return _found(tuple(elements), pairs)
        if max(abs(elements.start), abs(elements.stop)) < 2**62:
            elements = np.arange(elements.start, elements.stop, elements.step)
    if isinstance(elements, np.ndarray) and np.result_type(elements, pairs).kind in "iu":
        distinct, at = storage.numbered_integers(np.concatenate([elements, pairs.ravel()]))
        return _found(tuple(distinct.tolist()), at[len(elements) :].reshape(-1, 2))
    distinct, at = storage.numbered_integers(pairs)
    if len(elements):
        return from_positions(distinct.tolist(), at, elements)
    return _found(tuple(distinct.tolist()), at)


def from_positions(
    labels: Sequence[Hashable], pairs: Indices, elements: Sequence[Hashable] | NDArray[Any]
) -> Found:
    """The pairs that are given as positions in `labels`, after `elements`."""
    kept, moved = numbered(labels, elements)
    return _found(kept, moved[pairs])


def numbered(
    labels: Sequence[Hashable], elements: Sequence[Hashable] | NDArray[Any]
) -> tuple[tuple[Hashable, ...], Indices]:
    """The distinct labels, with `elements` first, and the position of each label among them."""
    # Looking up a new label gives it the next number.
    index: dict[Hashable, int] = defaultdict(count().__next__)
    try:
        for x in elements.tolist() if isinstance(elements, np.ndarray) else elements:
            index[x]
        at = indices(map(index.__getitem__, labels))
    except TypeError as error:
        raise InputError(f"expected pairs of hashable labels: {error}") from None
    kept = checked(index)
    if set(map(type, kept)).isdisjoint(_TIMES):
        return kept, at
    # Before NumPy 2.2, equal times in different units have different hashes.
    keys = defaultdict[Hashable, int](count().__next__)
    moved = indices(keys[_without_unit(x)] for x in kept)
    _, first = np.unique(moved, return_index=True)
    return tuple(kept[i] for i in first.tolist()), moved[at]


def _without_unit(label: Any) -> Any:
    """One of NumPy's times as Python's own, where that loses nothing."""
    if isinstance(label, _TIMES):
        with suppress(TypeError):  # Months have no fixed number of microseconds.
            microseconds = label.astype(f"{label.dtype.kind}8[us]", casting="same_kind")
            if microseconds == label:
                return microseconds.item()
    return label


def _found(labels: tuple[Hashable, ...], pairs: NDArray[Any]) -> Found:
    return Found(labels, storage.from_pairs(len(labels), pairs[:, 0], pairs[:, 1]))
