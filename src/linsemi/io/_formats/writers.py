"""Orders and graphs as pairs, DOT, GraphML and JSON.

Each writer gives lines, and makes its checks before the first.
"""

import html
import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from linsemi._base.structure import links_of, names_of
from linsemi._text import plain
from linsemi.errors import InputError
from linsemi.graph import Graph
from linsemi.io._pairs import FORMULA, WRITTEN_HEADER
from linsemi.io._source import excerpt
from linsemi.poset import Poset

_CONTROL = r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"
_BARE_CELL = re.compile(r"-?[0-9.]+|\w[\w.-]*")
_PAIRS_AT_ONCE = 1 << 16
_DOT_PIECE = 2000  # So many characters stay within the 16,384 bytes of a string in Graphviz.


class Network:
    """What is written: the elements, and pairs of their positions."""

    def __init__(self, subject: Poset | Graph, covers: bool) -> None:
        self.subject, self.directed = subject, isinstance(subject, Poset)
        links = links_of(subject)
        if self.directed:
            self.pairs = links.covers() if covers else links.pairs()
        else:
            self.pairs = links.edges()

    def links(self) -> Iterator[tuple[int, int]]:
        for start in range(0, len(self.pairs), _PAIRS_AT_ONCE):
            yield from zip(*self.pairs[start : start + _PAIRS_AT_ONCE].T.tolist(), strict=True)

    def ids(self, kind: str, unfit: str) -> list[str]:
        """The labels as text. Those that would not come back as they are raise an error."""
        if set(map(type, self.subject)) <= {int}:
            return list(map(str, self.subject))
        ids = list(map(plain, self.subject))
        seen, is_unfit = set(), re.compile(unfit).search
        for text in ids:
            if is_unfit(text):
                raise InputError(f"{kind} cannot hold the label {excerpt(text)}; write json")
            key = unicodedata.normalize("NFC", text)
            if key in seen:
                raise InputError(f"two elements would both be written as {excerpt(text)}")
            seen.add(key)
        return ids

    def names(self) -> Iterator[str | None]:
        """The display name of each element that has one."""
        names = names_of(self.subject)
        for x in self.subject:
            yield re.sub(_CONTROL, " ", names[x]) if x in names and names[x] != plain(x) else None


def _pairs(network: Network, delimiter: str = ",") -> Iterator[str]:
    ids = network.ids("a list of pairs", rf"{_CONTROL}|^[\s\ufeff]|\s$|^$")
    if all(x in ids for x in WRITTEN_HEADER):
        header = [ids.index(x) for x in WRITTEN_HEADER]
        if (network.pairs == header).all(axis=1).any():
            raise InputError("the pair source, target would be taken for the header; write json")
    cells = list(map(_cell, ids))
    end = "\n" if network.directed else f"{delimiter}undirected\n"
    yield delimiter.join(WRITTEN_HEADER) + end.replace("undirected", "type")
    for i, j in network.links():
        yield f"{cells[i]}{delimiter}{cells[j]}{end}"
    lone = np.ones(len(ids), np.bool_)
    lone[network.pairs] = False
    for i in np.flatnonzero(lone).tolist():
        yield f"{cells[i]}{delimiter}{end}"


def _cell(text: str) -> str:
    if _BARE_CELL.fullmatch(text):
        return text
    guard = "'" if FORMULA.match(text) else ""
    return '"' + guard + text.replace('"', '""') + '"'


def _dot(network: Network) -> Iterator[str]:
    # DOT escapes only the quote, so it cannot have a backslash just before one.
    ids = network.ids("DOT", rf'{_CONTROL}|\\("|$)')
    # Graphviz drops a name that starts with %, so a backslash guards it.
    guarded = [f"\\{text}" if text.startswith("%") else text for text in ids]
    if guarded != ids and len(set(guarded)) < len(ids):
        raise InputError("two elements would be written as the same DOT name; write json")
    quoted = list(map(_dot_string, guarded))
    # Without a label of its own, a name would have its escapes and entities expanded.
    needs_label = re.compile(r"^%|[\\&]").search
    yield "digraph {\n  rankdir=BT;\n" if network.directed else "graph {\n"
    for text, node, name in zip(ids, quoted, network.names(), strict=True):
        if name is None and not needs_label(text):
            yield f"  {node};\n"
        else:
            label = re.sub(r"&(?=#?\w+;)", "&amp;", name or text).replace("\\", "\\\\")
            mark = ", guarded=true" if text.startswith("%") else ""
            yield f"  {node} [label={_dot_string(label)}{mark}];\n"
    sign = "->" if network.directed else "--"
    for i, j in network.links():
        yield f"  {quoted[i]} {sign} {quoted[j]};\n"
    yield "}\n"


def _dot_string(text: str) -> str:
    if len(text) <= _DOT_PIECE:
        return '"' + text.replace('"', '\\"') + '"'
    pieces = re.findall(rf"(?s)(?:\\.|.){{1,{_DOT_PIECE // 2}}}", text)
    return " + ".join(map(_dot_string, pieces))


def _graphml(network: Network) -> Iterator[str]:
    ids = list(map(html.escape, network.ids("GraphML", _CONTROL)))
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    yield '  <key id="label" for="node" attr.name="label" attr.type="string"/>\n'
    yield f'  <graph edgedefault="{"directed" if network.directed else "undirected"}">\n'
    for node, name in zip(ids, network.names(), strict=True):
        rest = f'><data key="label">{html.escape(name)}</data></node>' if name else "/>"
        yield f'    <node id="{node}"{rest}\n'
    for i, j in network.links():
        yield f'    <edge source="{ids[i]}" target="{ids[j]}"/>\n'
    yield "  </graph>\n</graphml>\n"


def _json(network: Network) -> Iterator[str]:
    ids = [str(x) if type(x) is int else json.dumps(_json_id(x)) for x in network.subject]
    if len(set(ids)) < len(ids):
        raise InputError("two elements would be written as the same id; relabel them")
    nodes = (
        f'{{"id": {x}' + (f', "label": {json.dumps(name)}}}' if name else "}")
        for x, name in zip(ids, network.names(), strict=True)
    )
    yield f'{{"directed": {json.dumps(network.directed)}, "multigraph": false, "graph": {{}}'
    yield from _json_array("nodes", nodes)
    # NetworkX looks for "edges" from version 3.6 on. Before that it looks for "links", as D3 does.
    for key in ("edges", "links"):
        edges = (f'{{"source": {ids[i]}, "target": {ids[j]}}}' for i, j in network.links())
        yield from _json_array(key, edges)
    yield "}\n"


def _json_array(key: str, items: Iterable[str]) -> Iterator[str]:
    yield f',\n "{key}": ['
    separator = "\n  "
    for item in items:
        yield separator + item
        separator = ",\n  "
    yield "]"


def _json_id(label: object) -> Any:
    if isinstance(label, tuple):
        return [_json_id(x) for x in label]
    return label if type(label) is int else plain(label)


WRITERS: dict[str, Callable[[Network], Iterator[str]]] = {
    "pairs": _pairs,
    "csv": _pairs,
    "tsv": lambda network: _pairs(network, "\t"),
    "dot": _dot,
    "graphml": _graphml,
    "json": _json,
}
