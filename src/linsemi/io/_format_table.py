"""The formats that have a syntax of their own, each with its module in `_formats`."""

from typing import NamedTuple


class Format(NamedTuple):
    module: str
    suffixes: tuple[str, ...] = ()  # names that settle the format when no test claims the text


# The formats are asked to claim a text in this order.
TABLE = {
    "dot": Format("dot", (".dot", ".gv")),
    "gml": Format("gml", (".gml",)),
    "mermaid": Format("mermaid"),
    "gexf": Format("gexf"),
    "graphml": Format("graphml", (".graphml",)),
    "mtx": Format("matrix_market"),
    "pajek": Format("pajek"),
    "obo": Format("obo"),
    "preflib": Format("preflib"),
    "cxt": Format("burmeister"),
    "psplib": Format("psplib"),
    "alb": Format("alb"),
    "dimacs": Format("dimacs", (".gr", ".col", ".clq", ".dimacs")),
    "pace": Format("dimacs"),
    "json": Format("node_link", (".json",)),
    "graph6": Format("nauty", (".g6",)),
    "sparse6": Format("nauty", (".s6",)),
    "digraph6": Format("nauty", (".d6",)),
}
SUFFIXES = {suffix: name for name, entry in TABLE.items() for suffix in entry.suffixes}
