"""Choosing the adapter for an object. What none of them knows must yield pairs."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from io import IOBase
from itertools import chain, islice
from os import PathLike
from typing import Any

import numpy as np

from linsemi._adapters import edge_list, frame, libraries, mappings, matrices
from linsemi._adapters.columns import arrow_ends, named_ends
from linsemi._adapters.found import Found, Wanted, doubt, is_from
from linsemi._adapters.labels import checked, declared, from_ends, from_positions
from linsemi._adapters.pairs import ends_of
from linsemi._base import storage
from linsemi._base.structure import Structure, distinct_labels, links_of, names_of
from linsemi.errors import InputError

# Plain collections of other libraries, which `collections.abc` does not know as such.
_COLLECTIONS = (
    ("pandas", "Series", "Index", "ExtensionArray"),
    ("polars", "Series"),
    ("sage.sets",),
    ("sympy", "FiniteSet", "Tuple"),
    ("tqdm", "tqdm"),
)


def adapt(given: Any, elements: Any, wanted: Wanted) -> Found:
    elements = declared(elements)
    if type(given) in (list, tuple, set):
        return _from_rows(given, elements, wanted)
    if type(given) is np.ndarray:
        return _from_array(given, elements, wanted)
    if isinstance(given, str | bytes | PathLike | IOBase):
        raise InputError("expected an order or a graph; to load a file, use linsemi.read")
    if table := frame.data_frame(given):
        found = matrices.matrix_in(given, table, wanted)
        return _after(elements, found) if found else edge_list.adapt(table, elements, wanted)
    if isinstance(given, Structure):
        return _after(elements, _own(given))
    if any(is_from(given, *collection) for collection in _COLLECTIONS):
        return _from_rows(given, elements, wanted)
    if found := libraries.graph_in(given):
        return _after(elements, found)
    if matrices.is_sparse_matrix(given):
        return _after(elements, matrices.from_sparse_matrix(given))
    if found := libraries.edges_in(given, elements, wanted):
        return found
    if hasattr(given, "__array__") and hasattr(given, "shape") and not hasattr(given, "columns"):
        return _from_array(np.asanyarray(given), elements, wanted)
    if isinstance(given, Mapping):
        return mappings.adapt(given, elements, wanted)
    if is_from(given, "polars", "LazyFrame"):
        raise InputError("a LazyFrame has no rows yet; collect it first")
    return _from_rows(given, elements, wanted)


def adapt_matrix(matrix: Any, labels: Iterable[Hashable] | None) -> Found:
    if table := frame.data_frame(matrix):
        found = matrices.matrix_in(matrix, table, None)
        if found is None:
            raise InputError(
                "the rows and columns of the matrix must have the same labels"
                if table.length == len(table.names)
                else f"the matrix must be square, but its shape is {tuple(matrix.shape)}"
            )
    elif matrices.is_sparse_matrix(matrix):
        found = matrices.from_sparse_matrix(matrix)
    else:
        found = matrices.from_matrix(matrix)
    if labels is None:
        return found
    return Found(checked(distinct_labels(labels, found.links.n)), found.links, "matrix")


def _after(elements: Any, found: Found) -> Found:
    """What was found, renumbered so that `elements` come first."""
    if not len(elements):
        return found
    moved = from_positions(found.elements, found.links.pairs(), elements)
    return replace(found, elements=moved.elements, links=moved.links)


def _own(given: Structure) -> Found:
    """The pairs of a `Poset` or a `Graph`."""
    links = links_of(given)
    if not hasattr(given, "covers"):
        return Found(given.elements, links, "edges", names_of(given))
    links = storage.from_pairs(links.n, *links.generators().T)
    return Found(given.elements, links, "arcs", names_of(given))


def _from_array(array: Any, elements: Any, wanted: Wanted) -> Found:
    fields = array.dtype.names
    if fields and array.ndim == 1:
        if len(fields) != 2 or named_ends(fields) or hasattr(array, "mask"):
            return edge_list.adapt(frame.from_array(array), elements, wanted)
        return _from_rows(array.tolist(), elements, wanted)
    if array.ndim == 1:
        return _from_rows(array, elements, wanted)
    if matrices.is_matrix(array, wanted):
        return _after(elements, matrices.from_matrix(array))
    return matrices.from_pairs_in_rows(array, elements, wanted)


def _from_rows(given: Iterable[Any], elements: Any, wanted: Wanted) -> Found:
    """The pairs in any rows. Rows with named fields are records, unless they are plain pairs."""
    try:
        rows = iter(given)
    except TypeError:
        kind = type(given).__name__
        raise InputError(f"expected pairs, a matrix, an order or a graph, not {kind}") from None
    first = list(islice(rows, 1))
    fields = frame.fields_of(first[0]) if first else None
    rows = chain(first, rows)
    if fields is None:
        return from_ends(ends_of(rows, wanted), elements)
    if not _yields_two(first[0]):
        return edge_list.adapt(frame.from_rows(list(rows)), elements, wanted)
    if named_ends(fields) != (1, 0):
        return from_ends(ends_of(rows, wanted), elements)
    # The names, such as (target, source), contradict the places. They win if all rows have names.
    listed = list(rows)
    if any(frame.fields_of(row) is None for row in listed):
        if not wanted.graph:
            doubt(f"not all rows have named fields, so {fields[0]} is read as below {fields[1]}")
        return from_ends(ends_of(listed, wanted), elements)
    if isinstance(first[0], tuple) and arrow_ends(fields) == (1, 0) and not wanted.graph:
        doubt(f"the fields' names overrule their places, so {fields[1]} is below {fields[0]}")
    return edge_list.adapt(frame.from_rows(listed), elements, wanted)


def _yields_two(row: object) -> bool:
    """Whether a row can be unpacked into two values. A dict would yield its keys."""
    if not isinstance(row, Iterable) or isinstance(row, Mapping):
        return False
    return len(list(islice(row, 3))) == 2
