"""Sizes and bits as nauty writes them: six bits to a printable character."""

import re

import numpy as np
from numpy.typing import NDArray

from linsemi.errors import InputError

_FOREIGN_BYTE = re.compile(rb"[^?-~]")
_BIAS = 63  # It is added to six bits to make them printable.
_LONG = 126  # One such byte starts a size of three characters, and two start a size of six.


def size(line: bytes, kind: str) -> tuple[int, NDArray[np.uint8]]:
    """The number of vertices at the start of a line, and the bytes that follow it."""
    if foreign := _FOREIGN_BYTE.search(line):
        raise InputError(f"a {kind} line cannot have the character {repr(foreign[0])[1:]}")
    if line.startswith(b"~~"):
        start, end = 2, 8
    elif line.startswith(b"~"):
        start, end = 1, 4
    else:
        start, end = 0, 1
    if len(line) < end:
        raise InputError(f"the {kind} line is truncated: it ends within its size")
    n = sum((byte - _BIAS) << (6 * k) for k, byte in enumerate(reversed(line[start:end])))
    return n, np.frombuffer(line, np.uint8)[end:]


def size_bytes(n: int) -> bytes:
    """The number of vertices in its shortest form. A form's first digit must not be a mark."""
    if n < 63:
        marks, digits = 0, 1
    elif n < 63 * 64**2:
        marks, digits = 1, 3
    else:
        marks, digits = 2, 6
    return bytes([_LONG] * marks + [(n // 64**k % 64) + _BIAS for k in reversed(range(digits))])


def length(bits: int) -> int:
    """How many characters so many bits take."""
    return (bits + 5) // 6


def unpack(body: NDArray[np.uint8], start: int, stop: int) -> NDArray[np.bool_]:
    sextets = body[start // 6 : length(stop), None] - np.uint8(_BIAS)
    bits = np.unpackbits(sextets, axis=1)[:, 2:].ravel()
    return bits[start % 6 :][: stop - start].view(np.bool_)


def pack(bits: NDArray[np.bool_]) -> bytes:
    padded = np.concatenate([bits, np.zeros(-len(bits) % 6, np.bool_)])
    return ((np.packbits(padded.reshape(-1, 6), axis=1) >> 2) + np.uint8(_BIAS)).tobytes()
