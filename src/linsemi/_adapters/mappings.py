"""Dicts: of each element's successors, with pairs as keys, or of two columns."""

from collections.abc import Collection, Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np

from linsemi._adapters import edge_list, frame
from linsemi._adapters.columns import is_column_name, named_ends
from linsemi._adapters.found import Found, Wanted, doubt
from linsemi._adapters.labels import from_ends, is_finite, numbered, scalars, sort_of
from linsemi._adapters.pairs import check_weights, ends_of
from linsemi._base import storage
from linsemi._base.links import indices
from linsemi._text import shown
from linsemi.errors import InputError

_MOST_COLUMNS = 20  # A dict with more keys is taken to list successors, whatever they are called.
_DOCUMENT_KEYS = {"nodes", "vertices", "edges", "links", "arcs", "directed", "multigraph", "graph"}


def adapt(given: Mapping[Any, Any], elements: Any, wanted: Wanted) -> Found:
    if len(given) <= _MOST_COLUMNS:
        if _has_columns(given):
            return edge_list.adapt(frame.from_columns(given), elements, wanted)
        if given.keys() <= _DOCUMENT_KEYS and not given.keys().isdisjoint({"edges", "links"}):
            raise InputError(
                "the dict describes a graph by its nodes and edges; give the edges, with the "
                "nodes as elements=, or read it as JSON with linsemi.read"
            )
    if _has_pairs_as_keys(given):
        weights = [x for x in given.values() if sort_of(x) is not float or x != np.inf]
        check_weights(weights, "the value")
        if len(weights) < len(given):
            # Infinity may be a capacity, or a distance that means no edge.
            doubt("the value is inf for some pairs, which are read as edges all the same")
        return from_ends(ends_of(given, wanted), elements)
    lists = [x if type(x) is list else _successors(key, x) for key, x in given.items()]
    labels, at = numbered([*given, *chain.from_iterable(lists)], elements)
    _check_values(lists, labels, at[: len(given)], at[len(given) :])
    sources = np.repeat(at[: len(given)], indices(map(len, lists)))
    return Found(labels, storage.from_pairs(len(labels), sources, at[len(given) :]), "lists")


def _is_list(value: object) -> bool:
    return isinstance(value, Collection | Iterator) and not isinstance(value, str | bytes)


def _has_columns(given: Mapping[Any, Any]) -> bool:
    """Whether the dict is like {"source": [...], "target": [...]}, and those are not elements."""
    keys = list(given)
    ends = named_ends(keys)
    if ends is None or not all(map(frame.is_column, given.values())):
        return False
    lower, upper = (given[keys[j]] for j in ends)
    if not len(lower) or len(lower) != len(upper):
        return False
    if any(isinstance(x, str) and x in given for values in given.values() for x in values):
        return False
    if len(keys[ends[0]]) == 1:  # The keys u and v are as likely to be elements.
        doubt("the keys u and v are read as elements; if they are columns, give zip(u, v)")
        return False
    return True


def _has_pairs_as_keys(given: Mapping[Any, Any]) -> bool:
    """Whether the dict is like {(x, y): weight}, and does not list successors of such pairs."""
    if not all(isinstance(key, tuple | frozenset) and len(key) == 2 for key in given):
        return False
    if not all(map(_is_list, given.values())):
        has_weights = any(value is not None and not _is_list(value) for value in given.values())
        return has_weights or not any(given.values())
    if any(isinstance(value, Iterator) for value in given.values()):
        return False
    if any(isinstance(x, tuple | frozenset) for value in given.values() for x in value):
        return False
    if given and not any(isinstance(x, Mapping) or len(x) for x in given.values()):
        doubt("the keys of the dict are read as pairs; if they are elements, give elements=")
    return True


def _successors(key: object, value: Any) -> Collection[Any]:
    if value is None:
        return ()
    if not _is_list(value) or getattr(value, "ndim", 1) != 1:
        raise InputError(
            f"the successors of {shown(key)} must be a list, not {type(value).__name__}; "
            "if each key is below its value, give the dict's items()"
        )
    if isinstance(value, Mapping):
        for x, data in value.items():
            is_weight = sort_of(data) in (bool, int, float) and is_finite(data) and data != 0
            if not (is_weight or data is None or isinstance(data, Mapping)):
                raise InputError(
                    f"under {shown(key)}, the value of {shown(x)} is neither a dict of edge data "
                    "nor a weight other than 0; give each key just a list of its successors"
                )
        return value
    return scalars(value) if isinstance(value, np.ndarray) else list(value)


def _is_heading(key: object) -> bool:
    """`parent` and `task` may name columns, while `task 7` names an element."""
    return isinstance(key, str) and is_column_name(key) and not key.split()[-1].isdecimal()


def _check_values(lists: list[Any], labels: tuple[Any, ...], keys: Any, listed: Any) -> None:
    """If nothing that is listed is a key, the values may be something else than successors."""
    if not len(listed) or np.isin(listed, keys).any():
        return
    first, key = labels[listed[0]], labels[keys[0]]
    if isinstance(first, tuple) and not isinstance(key, tuple):
        raise InputError(
            f"{shown(first)} may be a successor with a weight; list the successors alone, "
            "or make it a key too"
        )
    if isinstance(first, tuple) and len(key) == 2:
        doubt("the keys of the dict are read as elements; if they are pairs, give its keys()")
    elif len(lists) > 1 and len(set(map(len, lists))) == 1:
        are_dicts = all(isinstance(x, Mapping) for x in lists)
        same_fields = are_dicts and len(set(listed)) == len(lists[0])
        numbers = sort_of(first) in (int, float) and sort_of(key) is not sort_of(first)
        if len(lists) == 2 and all(_is_heading(labels[i]) for i in keys):
            doubt("the keys of the dict are read as elements; if they are columns, zip the values")
        elif same_fields or numbers:
            doubt(
                "the values of the dict are read as successors; "
                "for a table of numbers, use linsemi.io.from_table"
            )
