"""DOT, through Graphviz's own parser.

Graphviz prints its complaints and ends the process when memory runs out, so it runs in a
process of its own: dot_parser.py.
"""

import json
import os
import re
import subprocess
import sys
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

from linsemi._text import counted
from linsemi.errors import InputError, LimitError, MissingDependencyError
from linsemi.io._options import MAX_DEPTH, Options, check_size
from linsemi.io._relation import Collector, Relation
from linsemi.io._source import without_entities

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"?|/\*(?:.*?\*/|.*)|(?://|#)[^\n]*|[<{}]', re.DOTALL)
_ANGLE = re.compile("[<>]")
# This private character stands in for %, with which Graphviz starts the names that it makes up.
_PERCENT = "\U0010fffd"
# This one marks a value in angle brackets, which pygraphviz gives as if it were quoted.
_HTML = "\U0010fffc"
_INLINE = r"(?i)</?(?:[biuos]|su[bp]|font)\b[^<>]*>"
_GAP = r"(?:\s++|(?:#|//)[^\n]*+|/\*(?s:.*?)\*/)*+"
_NAME = r'(?:"(?:[^"\\]|\\.)*+"|<[^\n{]*>|[\w.-]++)?'


def claims(text: str) -> bool:
    start = rf"(?i){_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}{_NAME}{_GAP}\{{"
    return bool(re.match(start, text))


def read(text: str, options: Options) -> Relation:
    text = _marked(text).replace("%", _PERCENT)
    if find_spec("pygraphviz") is None:
        raise MissingDependencyError("reading DOT needs pygraphviz: pip install pygraphviz")
    script = Path(__file__).with_name("dot_parser.py")
    places = [x for x in sys.path if x and isinstance(x, str)]  # Import skips a Path too.
    done = subprocess.run(
        [sys.executable, "-P", "-S", str(script), str(options.max_elements)],
        input=text.encode(errors="replace"),
        capture_output=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(places)},
        check=False,
    )
    complaints = done.stderr.decode(errors="replace").replace(_PERCENT, "%")
    if re.search(r"(?m)^(out of memory|MemoryError)", complaints):
        raise LimitError("out of memory while reading DOT: its edges are far more than its text")
    # After a warning, Graphviz goes on with `1a` as the two nodes 1 and a.
    fault = re.search(r"(?m)^Error: (.*)|^Warning: (syntax ambiguity.*?) of input", complaints)
    if fault or done.returncode:
        cause = (fault[1] or fault[2]) if fault else complaints.strip().rpartition("\n")[2]
        raise InputError(f"not valid DOT: {cause[:200] or 'Graphviz could not read it'}")
    graph = json.loads(done.stdout.decode().replace(_PERCENT, "%"))
    check_size(graph["size"], options.max_elements)
    for i in map(int, graph["guarded"]):  # `writers.py` puts a backslash before a leading %.
        graph["nodes"][i] = re.sub(r"^\\%", "%", graph["nodes"][i])
    found = Collector(options.max_elements)
    found.declare(graph["nodes"])
    if len(found.positions) != graph["size"]:
        raise InputError("two nodes of the DOT graph have names that cannot be told apart")
    found.sources.extend(graph["tails"])
    found.targets.extend(graph["heads"])
    for i, label in graph["labels"].items():
        node = graph["nodes"][int(i)]
        found.names[node] = _shown(
            label, {"N": node, "G": graph["name"]}, graph["shapes"].get(i, "")
        )
    notes = ["DOT"]
    if graph["disguised"]:
        how_many = counted(graph["disguised"], "edge")
        notes.append(f"{how_many} with dir or style=invis taken as written")
        if graph["invisible"] or (graph["directed"] and options.directed is not False):
            found.warnings.append(f"{notes[-1]}, which is not how Graphviz draws them")
    return found.relation(notes, graph["directed"])


def _marked(text: str) -> str:
    """The text with its HTML values marked. Unlike Graphviz, this refuses text after the graph."""
    cuts = [0]
    depth = graphs = position = end = 0
    while token := _TOKEN.search(text, position):
        position = token.end()
        if token[0] == "<":  # An HTML string begins.
            if text[max(position - 100, 0) : position - 1].rstrip().endswith("="):
                cuts.append(position)
            open_angles = 1
            while open_angles and (angle := _ANGLE.search(text, position)):
                open_angles += 1 if angle[0] == "<" else -1
                position = angle.end()
        elif token[0] in ("{", "}"):
            graphs += depth == 0
            depth += 1 if token[0] == "{" else -1
            end = position
            if depth > MAX_DEPTH:
                raise LimitError(
                    f"the DOT is nested more than {MAX_DEPTH} deep, which is the limit"
                )
    if depth:
        raise InputError("not valid DOT: its braces do not match, so it may be cut short")
    if graphs > 1 or (graphs and _TOKEN.sub("", text[end:]).strip("; \t\n")):
        raise InputError("the DOT file goes on after its first graph; give one graph at a time")
    return _HTML.join(text[i:j] for i, j in pairwise([*cuts, len(text)]))


def _shown(label: str, escapes: dict[str, str], shape: str) -> str:
    """The text of a label as Graphviz shows it, on one line."""
    if label.startswith(_HTML):
        label = re.sub(r"<[^<>]*>", " ", re.sub(_INLINE, "", label[1:]))
        label = re.sub(r"\\([NG])", lambda escape: escapes[escape[1]], label)
    else:
        if shape in ("record", "Mrecord"):
            label = re.sub(r"(\\.)|<[^<>]*>|[{}]", lambda part: part[1] or "", label)
            fields = re.findall(r"(?:\\.|[^|])++", label)
            label = " | ".join(field for field in fields if not field.isspace())
        escapes = escapes | dict.fromkeys("nlr", " ")
        label = re.sub(r"\\(.)", lambda escape: escapes.get(escape[1], escape[1]), label)
    return " ".join(without_entities(label).split())
