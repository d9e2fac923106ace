"""The statements of a Mermaid flowchart: nodes, links, subgraphs and styles.

This is a recursive-descent parser whose tokens are the regular expressions below.
"""

import re
from functools import cache
from typing import NamedTuple, NoReturn

from linsemi.errors import InputError, LimitError
from linsemi.io._formats.numbered import line_at
from linsemi.io._options import MAX_DEPTH, check_size
from linsemi.io._source import excerpt, without_entities

# Directives and comments count as white space.
GAP = r"(?:\s++|%%\{(?:[^%]|%(?!%))*+(?<=\})%%|%%[^\n]*+)*+"
_QUOTED = r'"[^"]*+"'
_ID = r"(?:[^\s\"()\[\]{}<>|;@~=:^%-]|-(?![->.])|=(?![=>])|:(?!::)|%(?!%))++"
_STYLE = r"(?:style|classDef|linkStyle)[ \t]++\w(?:[^;\n]|;(?=[ \t]*+[\w-]++:(?!:)))*+"
_DECORATION = (
    rf"{_STYLE}|(?:class|click)[ \t]++\w(?:\"[^\"\n]*+\"|[^;\n])*+"
    r"|direction[ \t]++(?:TD|TB|BT|LR|RL)\b"
    r"|acc(?:Title|Descr)[ \t]*+:[^\n]*+|accDescr\s*+\{[^}]*+\}"
)
_SUBGRAPH = (
    rf"subgraph\b(?![ \t]*+[-=]{{2}})((?:{_QUOTED}|[^;\n\[%])*+)(?:\[((?:{_QUOTED}|[^\]])*+)\])?"
)
_NODE = (
    rf"(?P<id>{_ID})"
    rf"(?:(?P<open>[ \t]*+[\[({{]{{1,3}}+|>)(?P<text>(?:{_QUOTED}|[^\"()\[\]{{}}])*+)"
    rf"(?P<close>[\])}}]{{1,3}}+))?+(?::::{_ID})?+(?:@\{{(?P<data>(?:{_QUOTED}|[^\"}}])*+)\}})?+"
)
_LINK = (
    rf"{GAP}(?:(?P<id>[^\s\"@()\[\]{{}}|;]{{1,100}}+)@)?(?P<link>~~~++|[<ox]?(?:"
    r"--++[>ox]|---++|==++[>ox]|===++|-?\.++-[>ox]?"
    rf"|--(?:{_QUOTED}|[^\n\"-]|-(?!-))++(?:--++[>ox]|---++)"
    rf"|==(?:{_QUOTED}|[^\n\"=]|=(?!=))++(?:==++[>ox]|===++)"
    rf"|-\.(?:{_QUOTED}|[^\n\".]|\.++(?!-))++\.++-[>ox]?"
    rf")){GAP}(?:\|(?:{_QUOTED}|[^\"|])*+\|{GAP})?"
)
_END = r"[ \t]*+(?:;|(?=\n|%%)|\Z)"
_BETWEEN = rf"(?:{GAP};)*+{GAP}"
_GROUP_END = rf"end(?={_END}|[ \t]++(?:end|subgraph)\b)"
_LABEL = rf"\blabel:\s*+({_QUOTED}|'[^']*+'|[^,\n]*+)"
# The patterns are compiled on first use, since telling the format needs none of them.
_compiled = cache(re.compile)
_CLOSERS = str.maketrans("[({>", "])}]")


class Link(NamedTuple):
    sources: list[str]
    targets: list[str]
    directed: bool | None  # It is None if the link is invisible.
    at: int


class Chart:
    """What the text says from a position on. `groups` has the nodes of each subgraph."""

    def __init__(self, text: str, start: int, max_elements: int) -> None:
        self.text, self._at, self._max_elements = text, start, max_elements
        self.nodes: dict[str, None] = {}
        self.names: dict[str, str] = {}
        self.links: list[Link] = []
        self.groups: dict[str, list[str]] = {}
        self._link_ids: set[str] = set()
        self._open: list[tuple[str, int, list[str]]] = []  # the id, the start and what it mentions
        self._members: dict[str, list[str]] = {}
        self._home: dict[str, str] = {}
        while self._take(_BETWEEN) and self._at < len(text):
            self._statement()
        if self._open:
            raise InputError(f"the subgraph on line {line_at(text, self._open[-1][1])} has no end")
        self._fill_groups()

    def _take(self, pattern: str) -> re.Match[str] | None:
        if found := _compiled(pattern).match(self.text, self._at):
            self._at = found.end()
        return found

    def _refuse(self, cause: str) -> NoReturn:
        rest = self.text[self._at : self._at + 80].lstrip(" \t").partition("\n")[0]
        line, where = line_at(self.text, self._at), excerpt(rest) if rest else "its end"
        raise InputError(f"not valid Mermaid on line {line}, at {where}: {cause}")

    def _statement(self) -> None:
        if subgraph := self._take(_SUBGRAPH):
            if len(self._open) == MAX_DEPTH:
                raise LimitError(
                    f"subgraphs are nested more than {MAX_DEPTH} deep, which is the limit"
                )
            group = subgraph[1].partition(":::")[0].strip(' \t"')
            self.names[group] = _shown(subgraph[2] or "")
            self._open.append((group, subgraph.start(), []))
            self._take(f":::{_ID}")
        elif self._take(_GROUP_END):
            self._close_subgraph()
            return
        elif not self._take(_DECORATION):
            self._chain()
        if not self._take(_END):
            self._refuse(
                'expected a link such as -->; text with brackets or spaces goes in ["..."]'
            )

    def _close_subgraph(self) -> None:
        if not self._open:
            self._refuse("no subgraph is open for this end")
        group, _, mentioned = self._open.pop()
        members = self._members.setdefault(group, [])
        # A node belongs to the first subgraph that ends after mentioning it.
        for x in mentioned:
            if x != group and x not in self._home:
                self._home[x] = group
                members.append(x)
        if self._open:
            self._open[-1][2].append(group)

    def _chain(self) -> None:
        sources = self._nodes()
        while link := self._take(_LINK):
            tail, head = link["link"][0], link["link"][-1]
            if tail in "<ox" and head not in ">ox":
                self._at = link.start("link")
                self._refuse("Mermaid draws no head at the start alone, so turn the link round")
            both_ways = tail + head in ("<>", "oo", "xx")
            directed = None if head == "~" else head in ">ox" and not both_ways
            self._link_ids.add(link["id"])
            targets = self._nodes()
            self.links.append(Link(sources, targets, directed, link.start("link")))
            sources = targets

    def _nodes(self) -> list[str]:
        nodes: list[str] = []
        while not nodes or self._take(r"[ \t]*+&[ \t]*+"):
            if not (node := self._take(_NODE)):
                self._refuse("expected a node")
            if node["open"] and node["open"].strip().translate(_CLOSERS)[::-1] != node["close"]:
                self._at = node.start()
                self._refuse('the brackets do not match; text with brackets goes in ["..."]')
            x = node["id"]
            nodes.append(x)
            if x in self._link_ids and node["data"] is not None:  # This styles a link.
                continue
            self.nodes[x] = None
            check_size(len(self.nodes) - len(self._members), self._max_elements)
            label = node["data"] and re.search(_LABEL, node["data"])
            if text := label[1].strip("'") if label else node["text"]:
                self.names[x] = _shown(text)
            if self._open:
                self._open[-1][2].append(x)
        return nodes

    def _fill_groups(self) -> None:
        self.groups = {group: [] for group in self._members}
        for x in self.nodes:
            if self._members.get(x):
                continue
            around = x
            for _ in range(MAX_DEPTH + 1):
                if around not in self._home:
                    break
                around = self._home[around]
                self.groups[around].append(x)
            else:
                raise InputError(f"the subgraph {excerpt(around)} lies within itself, or too deep")


def _shown(text: str) -> str:
    """The text of a node on one line, without the marks of its shape, quotes and markup."""
    text = text.strip()
    if len(text) > 1 and (text[0] + text[-1] == "--" or {text[0], text[-1]} <= set("/\\")):
        text = text[1:-1].strip()
    if text.startswith('"`'):
        text = re.sub(r"[`*]", "", text)
    text = re.sub(r"(?i)<br\s*+/?>|\\n|\bfa[bklrs]?:fa-[\w-]++", " ", text.replace('"', ""))
    text = re.sub(
        r"(?i)</?(?:[abiup]|em|strong|su[bp]|small|code|span|div|font|img)\b[^<>]*+>", "", text
    )
    text = re.sub(
        r"(?<!&)#(\w{1,32});", lambda x: f"&#{x[1]};" if x[1].isdecimal() else f"&{x[1]};", text
    )
    return " ".join(without_entities(text).split())
