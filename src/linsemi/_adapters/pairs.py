"""Pairs of labels, perhaps each followed by the data of its edge."""

from collections.abc import Collection, Iterable, Mapping
from itertools import islice
from typing import Any

from linsemi._adapters.found import Wanted, doubt
from linsemi._adapters.labels import is_finite, sort_of
from linsemi._text import shortened, shown
from linsemi.errors import InputError


def ends_of(rows: Iterable[Any], wanted: Wanted, *, with_data: bool = False) -> list[Any]:
    """The two ends of each row, in one flat list. With `with_data`, anything may follow them."""
    ends: list[Any] = []
    data = []
    shapes: set[tuple[type, ...]] = set()  # the types in rows that were found to have data
    for row in rows:
        if type(row) is not tuple:
            row = _items(row, wanted)
        if len(row) == 2:
            ends += row
        elif len(row) > 2 and with_data:
            ends += row[:2]
        else:
            shape = tuple(map(type, row))
            if shape not in shapes:
                _require_data(row)
                shapes.add(shape)
            ends += row[:2]
            data.append(row[-1])
    check_weights(data, "the third item")
    return ends


def _items(row: Any, wanted: Wanted) -> tuple[Any, ...]:
    if type(row) is list:
        return tuple(row)
    if isinstance(row, set | frozenset):
        if wanted.graph and len(row) == 2:
            return tuple(row)
        advice = "; sets of two are the edges of a Graph" if len(row) == 2 else ""
        raise InputError(f"{_brief(row)} is not an ordered pair of elements{advice}")
    if not isinstance(row, str | bytes | Mapping):
        try:
            return tuple(islice(row, 20))
        except TypeError:
            pass
    raise InputError(f"expected pairs, but {_brief(row)} is not an ordered pair of elements")


def _require_data(row: tuple[Any, ...]) -> None:
    """Refuse a row that is not a pair followed by the data of its edge."""
    fault = f"{_brief(row)} is not an ordered pair of elements"
    if len(row) < 2:
        raise InputError(fault)
    if not _has_data(row):
        advice = "keep the first two if the rest is data, or use from_matrix for a matrix"
        raise InputError(f"{fault}; {advice}")


def _has_data(row: tuple[Any, ...]) -> bool:
    """Whether what follows the ends cannot be a further element, as the 3 in (1, 2, 3) can."""
    if isinstance(row[-1], Mapping):
        return len(row) <= 4  # A multigraph has a key before the data.
    if len(row) > 3 or row[2] is None:
        return len(row) == 3
    lower, upper, data = map(sort_of, row)
    return lower is upper and data is not lower and data in (bool, int, float, str)


def check_weights(weights: Collection[Any], where: str) -> None:
    """Every row is an edge. That is wrong for a matrix that was written out cell by cell."""
    examples = dict(zip(map(type, weights), weights, strict=True)).values()
    kinds = {type(x) for x in examples if sort_of(x) in (bool, int, float) or not is_finite(x)}
    distinct = {x for x in weights if type(x) in kinds}
    for x in distinct:
        if not is_finite(x):
            raise InputError(
                f"{where} is {shown(x)} for some pairs, which may mean no edge; "
                "leave out those pairs, or give the two ends alone"
            )
    if 0 in distinct:
        doubt(f"{where} is 0 or false for some pairs, which are read as edges all the same")


def _brief(row: object) -> str:
    return shortened(shown(row))
