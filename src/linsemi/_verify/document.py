"""Reading a certificate without trusting any part of it."""

import json
from collections.abc import Collection, Sequence
from itertools import chain
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from linsemi._certificates.labels import label_key
from linsemi._certificates.writing import FORMAT, LATEST_VERSION, Writer
from linsemi._text import printable, shortened
from linsemi.errors import CertificateError
from linsemi.result import Result

_Word = TypeVar("_Word", bound=str)


class Invalid(Exception):
    """The certificate does not prove its claim. The message says why."""


def document_of(given: object) -> dict[str, Any]:
    """The JSON object of a certificate, of a version that this release reads."""
    if isinstance(given, Result):
        writer = Writer(given.subject, given.meaning)
        return writer.membership(given.class_name, given.model, given.obstruction)
    if callable(to_json := getattr(given, "to_json", None)):  # It is the answer of a search.
        given = to_json()
    if isinstance(given, str | bytes):
        try:
            given = json.loads(given, object_pairs_hook=_without_repeats)
        except RecursionError:
            raise CertificateError("not a certificate: the JSON is nested too deeply") from None
        except ValueError as error:
            raise CertificateError(f"not a certificate: unreadable JSON ({error})") from None
    if not isinstance(given, dict) or not _is(given.get("format"), [FORMAT]):
        raise CertificateError(f'not a certificate: "format" is not "{FORMAT}"')
    version = given.get("version")
    if type(version) is not int or version < 1:
        raise CertificateError('not a certificate: "version" is not a positive integer')
    if version > LATEST_VERSION:
        raise CertificateError(
            f"the certificate has version {brief(version)}, but this release reads versions up "
            f"to {LATEST_VERSION}; upgrade linsemi"
        )
    return given


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # Readers differ on which of two equal keys counts, so such a text has no single meaning.
    fields = dict(pairs)
    if len(fields) != len(pairs):
        raise ValueError("an object has the same key twice")
    return fields


def _is(value: object, words: Collection[str]) -> bool:
    return isinstance(value, str) and value in words


def _text(value: object) -> str | None:
    try:
        return label_key(value)
    except (TypeError, ValueError, RecursionError):
        return None


def brief(value: object) -> str:
    """Any value as a short text."""
    return shortened(printable(_text(value) or "(unprintable)"))


def field(parent: object, key: str) -> Any:
    """The value under a key, which must be there."""
    if not isinstance(parent, dict) or key not in parent:
        raise Invalid(f'"{key}" is missing')
    return parent[key]


def word(parent: object, key: str, words: Collection[_Word]) -> _Word:
    """The value under a key, which must be one of the `words`."""
    value: _Word = field(parent, key)
    if not _is(value, words):
        raise Invalid(f'"{key}" is {brief(value)}, not one of {", ".join(words)}')
    return value


def flag(parent: object, key: str) -> bool:
    value = field(parent, key)
    if not isinstance(value, bool):
        raise Invalid(f'"{key}" is neither true nor false')
    return value


def count(parent: object, key: str) -> int:
    value = field(parent, key)
    if type(value) is not int or value < 0:
        raise Invalid(f'"{key}" is {brief(value)}, not a count')
    return value


def array(value: object, what: str, length: int | None = None) -> Sequence[Any]:
    """The value, which must be a list, and of the `length` if one is given. `what` names it."""
    if not isinstance(value, list | tuple):
        raise Invalid(f"{what} is not a list")
    if length is not None and len(value) != length:
        raise Invalid(f"{what} has length {len(value):,}, not {length:,}")
    return value


def positions(value: object, what: str, length: int, n: int) -> Sequence[int]:
    """A list of `length` positions among n elements."""
    found = array(value, what, length)
    for i in found:
        if type(i) is not int or not 0 <= i < n:
            raise Invalid(f"{what} holds {brief(i)}, which is not the position of an element")
    return found


def pair(value: object, what: str, n: int) -> tuple[int, int]:
    i, j = positions(value, what, 2, n)
    return i, j


def pairs(parent: object, key: str, n: int) -> list[tuple[int, int]]:
    found = pair_array(parent, key, n)
    return list(zip(*found.T.tolist(), strict=True))


def pair_array(parent: object, key: str, n: int) -> NDArray[np.int64]:
    """The pairs of positions under a key, of shape (m, 2)."""
    entries = array(field(parent, key), f'"{key}"')
    found = _integer_pairs(entries)
    if found is None or ((found < 0) | (found >= n)).any():
        checked = [pair(entry, f'an entry of "{key}"', n) for entry in entries]
        return np.array(checked, dtype=np.int64)
    return found


def lines(parent: object, how_many: int | None, n: int) -> NDArray[np.int64]:
    """The coordinates under "lines", of shape (lines, n, 2). Their shapes are not checked."""
    given = array(field(parent, "lines"), '"lines"', how_many)
    found = [_line(array(line, "a line", n)) for line in given]
    return np.array(found, dtype=np.int64).reshape(len(given), n, 2)


def _line(intervals: Sequence[Any]) -> NDArray[np.int64]:
    if (found := _integer_pairs(intervals)) is not None:
        return found
    for end in chain.from_iterable(array(entry, "an interval", 2) for entry in intervals):
        if type(end) is not int or not -(2**63) <= end < 2**63:
            raise Invalid(f"the coordinate {brief(end)} is not a 64-bit integer")
    return np.array(intervals, dtype=np.int64)


def _integer_pairs(entries: Sequence[Any]) -> NDArray[np.int64] | None:
    """The entries as an array, without a loop in Python. None if they need a closer look."""
    if set(map(type, entries)) - {list, tuple} or set(map(len, entries)) - {2}:
        return None
    numbers = list(chain.from_iterable(entries))
    if set(map(type, numbers)) - {int}:
        return None
    try:
        return np.array(numbers, dtype=np.int64).reshape(-1, 2)
    except OverflowError:
        return None
