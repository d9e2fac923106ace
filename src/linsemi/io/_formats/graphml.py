"""GraphML, including yEd's."""

import re

from linsemi._text import counted
from linsemi.errors import InputError
from linsemi.io._formats.xml_tags import Handler
from linsemi.io._options import Options
from linsemi.io._relation import Relation
from linsemi.io._source import excerpt

_NAME_KEYS = ("name", "label")  # A later one is preferred.


def claims(text: str) -> bool:
    """It claims any XML, so that the refusal of another kind can name its root."""
    return bool(re.match(r"(?i)\s*<(?:\?xml|!--|!doctype|(?:\w+:)?graphml\b|html\b|svg\b)", text))


def read(text: str, options: Options) -> Relation:
    handler = _GraphML(options)
    handler.parse(text)
    found = handler.found
    if not handler.defaults:
        raise InputError("the GraphML has no graph")
    found.doubt_undeclared(handler.declared)
    if unknown := set(handler.defaults) - {"directed", "undirected", ""}:
        found.warnings.append(
            f"the edgedefault {excerpt(min(unknown))} is taken to mean undirected"
        )
    if handler.drawn_backwards and options.directed is not False:
        found.warnings.append(
            f"{counted(handler.drawn_backwards, 'edge')} with the only arrowhead at the source "
            "taken as written, from source to target"
        )
    notes = ["GraphML"]
    if groups := len(handler.defaults) - 1:
        notes.append(f"{counted(groups, 'group')} kept as elements, beside their members")
    kinds = handler.kinds or {x == "directed" for x in handler.defaults[:1] if x}
    return found.relation_of_kinds(notes, kinds, options)


class _GraphML(Handler):
    """The detail of a node is its id, and that of a graph is its default direction."""

    title = "GraphML"

    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self.defaults: list[str] = []
        self.drawn_backwards = 0
        self._name_keys: dict[str, int] = {}
        self._best: dict[str, int] = {}
        self._name: tuple[str, int, int] | None = None  # the node, the preference and the depth
        self._pieces: list[str] = []

    def opened(self, tag: str, attributes: dict[str, str]) -> str:
        parent, inherited = self.open[-1]
        if tag == "edge" and parent == "graph":
            self.add_edge(attributes)
            if own := attributes.get("directed"):
                self.kinds.add(own.strip().lower() in ("true", "1"))
            elif inherited:
                self.kinds.add(inherited == "directed")
        elif tag == "node" and parent == "graph":
            return self.add_node(attributes)
        elif tag == "graph" and parent in ("graphml", "node", "edge"):
            if parent == "graphml" and self.defaults:
                raise InputError("the GraphML has several graphs; give one at a time")
            outer = self.defaults[0] if self.defaults else ""
            self.defaults.append(attributes.get("edgedefault", outer).strip().lower())
            return self.defaults[-1]
        elif tag in ("node", "edge") and all(x != "data" for x, _ in self.open):
            raise InputError(
                f"the GraphML has <{tag}> within {excerpt(parent)}, not within a graph"
            )
        elif tag == "hyperedge":
            raise InputError("the GraphML has a hyperedge, which is not a pair")
        elif tag == "locator" and parent == "graph":
            raise InputError("the GraphML keeps a graph in another file (locator)")
        elif tag == "Arrows":
            heads = [attributes.get(end, "none") != "none" for end in ("source", "target")]
            self.drawn_backwards += heads == [True, False]
        else:
            self._watch_for_name(tag, attributes)
        return ""

    def _watch_for_name(self, tag: str, attributes: dict[str, str]) -> None:
        parent, node = self.open[-1]
        if tag == "key" and (name := attributes.get("attr.name", "").lower()) in _NAME_KEYS:
            self._name_keys[attributes.get("id", "")] = _NAME_KEYS.index(name)
        elif tag == "data" and parent == "node" and attributes.get("key") in self._name_keys:
            self._name = node, self._name_keys[attributes["key"]], len(self.open)
        elif tag == "NodeLabel":
            owner = next((x for x in reversed(self.open) if x[0] in ("node", "edge")), ("", ""))
            self._name = owner[1], len(_NAME_KEYS), len(self.open)

    def data(self, text: str) -> None:
        if self._name:
            self._pieces.append(text)

    def end(self, qualified: str) -> None:
        super().end(qualified)
        if self._name and self._name[2] == len(self.open):
            node, preference, _ = self._name
            name = " ".join("".join(self._pieces).split())
            if name and preference > self._best.get(node, -1):
                self.found.names[node], self._best[node] = name, preference
            self._name, self._pieces = None, []
