"""The nodes of a graph in JSON: what identifies them, and the parents that they may list."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import Any, cast

from linsemi._text import plain
from linsemi.errors import InputError
from linsemi.io._relation import Collector
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled

_IDS = ("id", "key", "v")
_KEYS = (*_IDS, "name", "label")  # A link may refer to a node by any of these.
_NAMES = ("label", "name", "title")
# Keys are compared with these in lower case, and without _ and -.
_PARENTS = frozenset(
    [
        *("parent", "parents", "parentid", "parentids", "predecessors", "prerequisites"),
        *("dependson", "dependencies", "deps", "requires", "needs"),
    ]
)

_Ids = list[Hashable]


def fields_of(item: Any) -> dict[str, Any]:
    """A node or link as one object. Cytoscape and graphology keep its fields a level down."""
    if not isinstance(item, dict):
        return {"id": item}
    inner = item.get("data", item.get("attributes"))
    return inner | item if isinstance(inner, dict) else item


def label_of(value: Any) -> Hashable:
    if isinstance(value, str):
        return value
    if isinstance(value, list):  # NetworkX writes a tuple as a list.
        return tuple(map(label_of, value))
    if isinstance(value, dict):  # D3 replaces each end by its node.
        return next((label_of(value[key]) for key in _KEYS if key in value), None)
    if isinstance(value, float):
        if math.isnan(value):
            return None
        return int(value) if value.is_integer() else value
    if isinstance(value, bool):  # As a label, True would equal 1.
        return str(value).lower()
    return cast(Hashable, value)


def declare(nodes: list[Any], ends: _Ids, found: Collector, notes: list[str]) -> _Ids:
    """Declares the nodes, and returns the ends of the links as their labels."""
    columns, labels = _declare(nodes, found)
    used = dict.fromkeys(ends)
    for way, references in _ways(columns, len(nodes)):
        label_at = dict(zip(references, labels, strict=True))
        if len(label_at) == len(nodes) and used.keys() <= label_at.keys():
            notes.append(f"links refer to each node's {way}")
            return [label_at[end] for end in ends]
    known = max((used.keys() & ids for _, ids in _ways(columns, len(nodes))), key=len)
    stray = next((end for end in used if end not in known), "")
    raise InputError(f"a link ends at {excerpt(stray)}, but there is no such node")


def parent_key(nodes: list[Any]) -> str | None:
    """The key under which the nodes list their parents, if they do."""
    objects = list(map(fields_of, nodes))
    keys = dict.fromkeys(key for node in objects for key in node)
    named = [x for x in keys if x.lower().replace("_", "").replace("-", "") in _PARENTS]
    filled = [key for key in named if any(_parents(node, key) for node in objects)]
    if len(filled) > 1:
        raise InputError(
            f"the nodes have both {excerpt(filled[0])} and {excerpt(filled[1])}, "
            "which may be different orders; keep one"
        )
    return next(iter(filled or named), None)


def why_unlinked(nodes: list[Any]) -> str:
    """The refusal of a document that has neither links nor a known key for parents."""
    objects = list(map(fields_of, nodes))
    ids = {str(node[key]) for node in objects for key in _KEYS if key in node}
    references: dict[str, list[Any]] = defaultdict(list)
    for node in objects:
        for key in node:
            references[key] += _parents(node, key)
    for key, values in references.items():
        is_nested = any(isinstance(x, dict) and key in x for x in values)
        are_known = values and all(str(label_of(x)) in ids for x in values)
        if key not in _KEYS and (is_nested or are_known):
            return (
                f"the nodes name others under {excerpt(key)}, which may be below or above them; "
                f'rename it "parents", and if they are above, use {spelled("reverse", True)} too'
            )
    return 'the JSON has no array called "links" or "edges", and no lists of parents'


def add_parents(nodes: list[Any], key: str, found: Collector) -> None:
    """A parent is below the node that lists it."""
    nodes = _unnested(nodes, key, found)
    columns, labels = _declare(nodes, found)
    if not columns:
        raise InputError(f"the nodes have {excerpt(key)}, but not each has its own id or name")
    pairs: list[tuple[Hashable, Hashable]] = []
    known = {x for ids in columns.values() for x in ids}
    for label, node in zip(labels, map(fields_of, nodes), strict=True):
        inner = node["children"] if isinstance(node.get("children"), list) else []
        if any(isinstance(x, dict) and label_of(x) not in found.positions for x in inner):
            raise InputError(
                f"the node {excerpt(label)} has nodes within it; list all in one array"
            )
        for parent in _parents(node, key):
            if isinstance(parent, list) or (reference := label_of(parent)) is None:
                raise InputError(f"the node {excerpt(label)} has {excerpt(parent)} as a parent")
            if isinstance(parent, str) and "," in parent and parent not in known:
                # One text lists several parents, as in "a, b".
                pairs += [(x, label) for x in map(str.strip, parent.split(",")) if x]
            else:
                pairs.append((reference, label))
    used = {parent for parent, _ in pairs}
    ways = (ids for way, ids in _ways(columns, len(nodes)) if way != "position")
    references = max(ways, key=lambda ids: len(used.intersection(ids)))
    if used and used.isdisjoint(references):
        raise InputError(f"{excerpt(key)} has {excerpt(pairs[0][0])}, but names none of the nodes")
    label_at = dict(zip(map(_other_type, references), labels, strict=True))
    label_at.update(zip(references, labels, strict=True))
    for parent, label in pairs:
        found.add(label_at.get(parent, parent), label)
    found.doubt_undeclared(set(labels))


def _unnested(nodes: list[Any], key: str, found: Collector) -> list[Any]:
    """The nodes of a tree, in which parents are written out with their own parents, as one list.

    A node that is written out several times has the parents of all its copies.
    """
    copies = list(map(fields_of, nodes))
    for node in copies:  # The list grows meanwhile.
        copies += [x for x in _parents(node, key) if isinstance(x, dict)]
    if not any(key in node for node in copies[len(nodes) :]):
        return nodes
    merged: dict[Hashable, dict[str, Any]] = {}
    differing = []
    for node in copies:
        if (label := label_of(node)) is None:
            raise InputError(f"the nodes have {excerpt(key)}, but not each has its own id or name")
        first = merged.setdefault(label, node | {key: []})
        known, parents = set(map(label_of, first[key])), _parents(node, key)
        if known and parents and known != set(map(label_of, parents)):
            differing.append(label)
        first[key] += [x for x in parents if label_of(x) not in known]
    if differing:
        found.warnings.append(
            f"the copies of {excerpt(differing[0])} differ in {excerpt(key)}, "
            "but are read as one element"
        )
    return list(merged.values())


def _parents(node: dict[str, Any], key: str) -> list[Any]:
    value = node.get(key)
    return [x for x in (value if isinstance(value, list) else [value]) if x not in (None, "", {})]


def _declare(nodes: list[Any], found: Collector) -> tuple[dict[str, _Ids], _Ids]:
    """The values of each key that tells all nodes apart, and the labels."""
    fields = list(map(fields_of, nodes))
    keys = [key for key in _KEYS if all(node.get(key) is not None for node in fields)]
    if all(isinstance(node, dict) and "key" in node and "id" not in node for node in nodes):
        # In graphology's files, the key comes before an attribute that is called id.
        keys.sort(key=lambda key: key != "key")
    columns = {key: [label_of(node[key]) for node in fields] for key in keys}
    distinct = {key: ids for key, ids in columns.items() if len(set(ids)) == len(nodes)}
    if keys and keys[0] in ("id", "key") and keys[0] not in distinct:
        key = keys[0]
        repeated = next(x for i, x in enumerate(columns[key]) if found.positions[x] != i)
        raise InputError(f"two nodes have the {key} {excerpt(repeated)}")
    labels: _Ids = next(iter(distinct.values())) if distinct else list(range(len(nodes)))
    found.declare(labels)
    for key in reversed(_NAMES):
        for label, node in zip(labels, fields, strict=True):
            if key in node and isinstance(node[key], str | int | float):
                found.names[label] = plain(node[key])
    return distinct, labels


def _ways(columns: dict[str, _Ids], n: int) -> Iterator[tuple[str, _Ids]]:
    """Each way in which links may refer to nodes, the likeliest first."""
    for key, ids in columns.items():
        yield key, ids
        if key in _IDS:
            yield key, list(map(_other_type, ids))
    yield "position", list(range(n))
    for key, ids in columns.items():
        if key not in _IDS:
            yield key, list(map(_other_type, ids))
    yield "position", list(map(str, range(n)))


def _other_type(label: Hashable) -> Hashable:
    """7 for "7" and "7" for 7: nodes and links do not always agree in this."""
    if isinstance(label, str) and label.isdecimal() and len(label) < 19:  # It fits in 64 bits.
        return int(label)
    return str(label) if isinstance(label, int) else label
