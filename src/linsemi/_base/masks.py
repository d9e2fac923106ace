"""Sets of positions as Python integers, for searches that take one element at a time."""

from collections.abc import Iterable, Iterator
from typing import Any

from numpy.typing import NDArray


def of(positions: Iterable[int]) -> int:
    return sum(1 << i for i in set(positions))


def of_row(row: NDArray[Any]) -> int:
    """The set in one row of packed bits."""
    return int.from_bytes(row.tobytes(), "little")


def lowest(mask: int) -> int:
    """The least member, or -1 for the empty set."""
    return (mask & -mask).bit_length() - 1


def members(mask: int) -> Iterator[int]:
    while mask:
        yield lowest(mask)
        mask &= mask - 1
