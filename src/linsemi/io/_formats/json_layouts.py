"""Where a JSON document keeps its nodes and its links."""

import json
from collections import Counter
from itertools import chain
from typing import Any, NamedTuple, TypeGuard

from linsemi.errors import InputError
from linsemi.io._formats import json_nodes
from linsemi.io._source import excerpt

_PLAIN_ENDS = (("source", "target"), ("from", "to"), ("Source", "Target"), ("src", "dst"))
# The last two pairs do not show that an object is a link, since a node may have v or parent too.
ENDS = (*_PLAIN_ENDS, ("v", "w"), ("parent", "child"))


class Parts(NamedTuple):
    nodes: list[Any] | None  # It is None if the nodes are not listed.
    links: list[Any]
    directed: bool | None = None  # what the document says
    # In NetworkX's files, "directed" on a link or "parent" on a node is mere data.
    free_fields: bool = False


def parts_of(document: Any, text: str) -> Parts:
    if isinstance(document, list):
        return _array(document)
    if not isinstance(document, dict):
        raise InputError("the JSON must be an object with nodes and links, or an array of links")
    if document.get("format") == "linsemi-certificate":
        raise InputError("this is a certificate, not an order or a graph")
    document = _unwrapped(document)
    if document.get("hyperedges"):
        raise InputError("the JSON has hyperedges, which are not pairs")
    arrays = [document[key] for key in ("links", "edges") if isinstance(document.get(key), list)]
    if len(arrays) > 1 and all(arrays) and arrays[0] != arrays[1]:
        raise InputError('the JSON has both "links" and "edges", and they differ')
    nodes = document.get("nodes", document.get("vertices"))
    if isinstance(nodes, dict):
        nodes = _keyed(nodes)
    if not isinstance(nodes, list | None):
        raise InputError('"nodes" must be an array')
    if arrays:
        links = max(arrays, key=len)
    elif nodes is not None and isinstance(document.get("adjacency"), list):
        return Parts(nodes, _adjacency(nodes, document["adjacency"]), _stated(document), True)
    elif nodes and json_nodes.parent_key(nodes):
        links = []
    elif nodes is None and (parts := _without_nodes(document, text)):
        return parts
    else:
        inner = next(filter(_are_objects, document.values()), None)
        raise InputError(json_nodes.why_unlinked(nodes or inner or _keyed(document)))
    return Parts(nodes, links, _stated(document), bool(arrays) and "multigraph" in document)


def _unwrapped(document: dict[str, Any]) -> dict[str, Any]:
    """The document with its nodes and links at the top, where a key such as "graph" held them."""
    if {"nodes", "links", "edges"}.isdisjoint(document):
        if _are_objects(graphs := document.get("graphs")):
            if len(graphs) > 1:
                raise InputError(f"the JSON has {len(graphs):,} graphs; give one at a time")
            return document | dict(graphs[0])
        if _are_objects(document.get("elements")) and (split := _cytoscape(document["elements"])):
            return document | {"nodes": split.nodes, "edges": split.links}
    for wrapper in ("graph", "elements", "data"):
        inner = document.get(wrapper)
        if not isinstance(inner, dict) or "nodes" in document:
            continue
        if "nodes" in inner or ("edges" in inner and {"links", "edges"}.isdisjoint(document)):
            document = document | inner
    return document


def _are_objects(items: Any) -> TypeGuard[list[dict[str, Any]]]:
    return isinstance(items, list) and bool(items) and all(isinstance(x, dict) for x in items)


def _keyed(nodes: dict[str, Any]) -> list[dict[str, Any]]:
    return [(x if isinstance(x, dict) else {}) | {"id": key} for key, x in nodes.items()]


def _array(items: list[Any]) -> Parts:
    square = len(items) > 1 and all(isinstance(x, list) and len(x) == len(items) for x in items)
    if square and all(cell in (0, 1) for row in items for cell in row):
        raise InputError("the JSON is a matrix, not links; save it as CSV or use Poset.from_matrix")
    if _are_objects(items):
        if split := _cytoscape(items):
            return split
        has_ends = all(any(x in item and y in item for x, y in ENDS) for item in items)
        if not has_ends and json_nodes.parent_key(items):
            return Parts(items, [])
        keys = {key for item in items for key in json_nodes.fields_of(item)}
        if keys.isdisjoint(chain(*ENDS)) and None not in map(json_nodes.label_of, items):
            raise InputError(json_nodes.why_unlinked(items))
    return Parts(None, items)


def _cytoscape(items: list[dict[str, Any]]) -> Parts | None:
    """Nodes and edges in one array, each with its fields under `data`."""
    if not all(isinstance(item.get("data"), dict) for item in items):
        return None
    nodes: list[Any] = []
    links: list[Any] = []
    for item in items:
        has_ends = any(x in item or x in item["data"] for ends in _PLAIN_ENDS for x in ends)
        group = item.get("group")
        if group == "edges" or (group != "nodes" and has_ends):
            links.append(item)
        else:
            nodes.append(item)
    is_graph = (links or "group" in items[0]) and all("id" in node["data"] for node in nodes)
    return Parts(nodes, links) if is_graph else None


def _adjacency(nodes: list[Any], lists: list[Any]) -> list[Any]:
    """The links in what NetworkX's `adjacency_data` writes."""
    if len(nodes) != len(lists) or not all(isinstance(x, list) for x in lists):
        raise InputError('"adjacency" must have one array for each node')
    return [[node, other] for node, others in zip(nodes, lists, strict=True) for other in others]


def _without_nodes(document: dict[str, Any], text: str) -> Parts | None:
    """An object whose keys are the nodes, or which has them in its one array of objects."""
    values = document.values()
    if values and all(
        isinstance(x, list) and all(isinstance(y, str | int) for y in x) for x in values
    ):
        pairs = [[x, str(y)] for x, above in document.items() for y in above]  # Keys are text.
        parts = Parts(list(dict.fromkeys([*document, *(y for _, y in pairs)])), pairs)
    elif _are_objects(list(values)) and json_nodes.parent_key(nodes := _keyed(document)):
        parts = Parts(nodes, [])
    else:
        arrays = [x for x in values if _are_objects(x)]
        if len(arrays) != 1 or not (key := json_nodes.parent_key(arrays[0])):
            return None
        is_root = document.get(key) is arrays[0] and json_nodes.label_of(document) is not None
        return Parts([document] if is_root else arrays[0], [])
    # Of a key that is there twice, JSON parsers keep the last value alone.
    keys = Counter(key for key, _ in json.loads(text, object_pairs_hook=list))
    if len(keys) < keys.total():
        raise InputError(
            f"the JSON has the key {excerpt(keys.most_common(1)[0][0])} more than once"
        )
    return parts


def _stated(document: dict[str, Any]) -> bool | None:
    directed, settings = document.get("directed"), document.get("options")
    if directed is None and isinstance(settings, dict):
        directed = False if settings.get("type") == "undirected" else settings.get("directed")
    if directed not in (True, False, None):
        raise InputError(f'"directed" must be true or false, not {excerpt(directed)}')
    return directed if directed is None else bool(directed)
