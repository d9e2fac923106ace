"""Kinds of text that are not read, so that an error or a warning can name them."""

import re
from typing import NamedTuple


class Kind(NamedTuple):
    name: str
    is_sure: bool  # false if a list of pairs could have the same marks by chance


_HEAD = 3000  # So many characters are searched for marks.
_EXPORT = ", which is not read: export it as GraphML"
# The marks of each kind: a pattern for the start of the text, and suffixes.
_KINDS = {
    "a Python list: pass it to linsemi.Poset, or write JSON": (r"\A\s*\[\s*\([^()\n]*\)\s*,", ""),
    "SteinLib STP, which is not read: rewrite it as DIMACS": (r"\A33D32945", "stp"),
    "a Bayesian network (BIF, Hugin or DSC)": (
        r"^\s*(probability|potential) *\(|^variable .*\{",
        "bif",
    ),
    f"LEDA{_EXPORT}": (r"^LEDA\.GRAPH", "gw lgr"),
    f"UCINET DL{_EXPORT}": (r"(?i:\A\s*dl\b[\s,]+(n\w? *=|format))", "dl"),
    f"Tulip{_EXPORT}": (r"\A\s*\(tlp\b", "tlp"),
    f"Netdraw VNA{_EXPORT}": (r"(?i:^\*(node|tie) data)", "vna"),
    f"GUESS GDF{_EXPORT}": (r"(?i:^nodedef>)", "gdf"),
    f"Trivial Graph Format{_EXPORT}": (r"\A(\d+( [^\d\n].*)?\n)+#\n\d", "tgf"),
    f"LGL{_EXPORT}": (r"\A(# \S+\n+([^#\s]+( \d*\.\d+)?\n+)+){2}", "lgl"),
    "a drawn tree, which is not read: export its pairs": (r"^[│| ]*([├└]─|[+\\`|]-- )", ""),
    "a METIS or Chaco graph": ("", "metis chaco"),
    "a TSPLIB problem": (r"^(EDGE_WEIGHT_TYPE|NODE_COORD_SECTION)", "tsp sop"),
    "Tetrad's list of edges: keep only the lines with arrows": (r"\AGraph Nodes:", ""),
    "a Mermaid diagram, of which only flowcharts are read": (r"\A\s*[a-z]+Diagram\b", ""),
    "PlantUML": (r"^@start\w+", "puml plantuml"),
    "a Newick tree": (r"\A\s*\(\S*,\S*\)[\w:.]*;\s*\Z", "nwk newick"),
    "RDF": (r"^(@prefix |<http[^>\s]*> <http)", "nt ttl n3"),
    "an ARFF table": (r"(?i:^@relation )", "arff"),
    "XML or HTML": (r"\A\s*<([?!]|html)|<(\w+)[ >][\s\S]*</\2>\s*$", "xml html"),
    "TeX": (
        r"^\s*\\(documentclass|begin\{|def\\|newcommand|Provides)|^@\w+\{\S+,$",
        "tex sty cls bib",
    ),
    "source code": (
        r"\A#!/|^#include\s*[<\"]|^from [\w.]+ import |^(def|function|func|fn) \w+\("
        r"|^package [\w.]+;|^if .*; *then$|^esac$"
        r"|\) \{\n[ \t]+\S.*;$|^\S+:.*\n\t\w+ -"
        r"|\Aimport [\w.]+\n+import [\w.]+$|^\.PHONY:|^FROM \S+\n+(RUN|COPY|WORKDIR|ENV) ",
        "py pyi c h cc cpp hpp java js ts rs go rb pl pm sh bat r jl lua php cs css f f90 cmake",
    ),
    "SQL": (r"^(SELECT .*\n?\s*FROM|CREATE TABLE|INSERT INTO) ", "sql"),
    "a log": (
        r"^\[?\d{4}-\d\d-\d\d[ T][\d:.,+Z]+\]? .*\b(INFO|DEBUG|WARN|WARNING|ERROR)\b"
        r"|^[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d ",
        "log",
    ),
    "YAML, which is not read: write it as JSON": (
        r"^[\w.-]+: *\n( *- | +[\w.-]+:\s)",
        "yaml yml",
    ),
    "a file of settings": (
        r"^\[[\w .-]+\]\n+[\w.-]+ *=|\A([\w.-]+ = .+\n+){2}|\A([A-Z_]+=[^\s,;|]*\n+){2}",
        "ini cfg conf toml properties env service desktop",
    ),
}
_WEAK_MARKS = {
    "an indented outline, which is not read": r"\A\w+\n([ \t]+\w+\n){2}",
    "XML or HTML": r"\A\s*<[A-Za-z][^<\n]*>\s*<",
}


def resemblance(text: str, suffix: str) -> Kind | None:
    """The content counts before the file's name, which is only a hint."""
    head = text[:_HEAD]
    for name, (pattern, _) in _KINDS.items():
        if pattern and re.search(pattern, head, re.MULTILINE):
            return Kind(name, True)
    hints = [name for name, pattern in _WEAK_MARKS.items() if re.search(pattern, head)]
    hints += [name for name, (_, suffixes) in _KINDS.items() if suffix[1:] in suffixes.split()]
    return Kind(hints[0], False) if hints else None
