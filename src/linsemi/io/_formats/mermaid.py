"""Mermaid flowcharts. An arrow a --> b means a < b, whichever way the chart is laid out."""

import re
from collections.abc import Iterable

from linsemi._text import counted
from linsemi.errors import InputError, LimitError
from linsemi.io._formats.mermaid_parser import GAP, Chart, Link
from linsemi.io._formats.numbered import line_at
from linsemi.io._options import Options
from linsemi.io._relation import Collector, Relation
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled

_FRONT = rf"(?:\s*+---[ \t]*+\n(?s:.*?)\n[ \t]*+---[ \t]*+\n)?+{GAP}"
_FLOWCHART = (
    r"(?:flowchart(?:-elk)?|graph)"
    r"(?:[ \t]++(?:TD|TB|BT|LR|RL)\b|(?:[ \t]++(?:[<>^v]|BR))?(?=[ \t]*+[;\n]))"
)
_OTHER = r"((?:sequence|class|state|er|requirement)Diagram|gitGraph|C4[A-Z][a-z]+)(?:-v2)?[ \t]*+\n"
_DIAGRAM = rf"{_FRONT}(?:({_FLOWCHART})|{_OTHER})"
_FENCE = r"(?m)^[ \t]*+```"  # Markdown allows ~~~ too, but in Mermaid that is a link.
_FREE_PAIRS = 1_000_000  # Beyond these, a chart may have one pair for each character.


def claims(text: str) -> bool:
    if start := re.match(_DIAGRAM, text):
        # The word graph or flowchart alone may be a title, or an element.
        return not (start[1] or "").isalpha() or bool(re.search(r"-->|---|==>|-\.-", text))
    return bool(re.match(r"\s*+#++ ", text) and _block_starts(text))


def read(text: str, options: Options) -> Relation:
    notes = ["Mermaid flowchart"]
    starts = _block_starts(text)
    if re.match(_DIAGRAM, text):
        starts.insert(0, 0)
    if len(starts) > 1:
        raise InputError(f"the Markdown has {len(starts):,} Mermaid diagrams; give one at a time")
    if starts:
        line = line_at(text, starts[0])
        text = "\n" * (line - 1) + re.split(_FENCE, text[starts[0] :], maxsplit=1)[0]
        if starts[0] > 0:
            notes.append(f"from the Markdown block on line {line}")
    if not (start := re.match(_FRONT + _FLOWCHART, text)):
        other = re.match(rf"{_FRONT}(\S*)", text)
        assert other
        raise InputError(f"of Mermaid's diagrams only flowcharts are read, not {excerpt(other[1])}")
    chart = Chart(text, start.end(), options.max_elements)
    found = Collector(options.max_elements)
    found.declare(x for x in chart.nodes if not chart.groups.get(x))
    found.names.update((x, name) for x, name in chart.names.items() if x in found.positions)
    drawn = [link for link in chart.links if link.directed is not None]
    if invisible := len(chart.links) - len(drawn):
        notes.append(f"{counted(invisible, 'invisible link')} left out")
    _add_links(found, chart, drawn, _FREE_PAIRS + len(text))
    first = {bool(link.directed): link for link in reversed(drawn)}
    if len(first) > 1 and options.directed is not False:
        raise InputError(
            f"line {line_at(text, first[True].at)} has a directed link and line "
            f"{line_at(text, first[False].at)} an undirected one; "
            f"{spelled('directed', False)} ignores the directions"
        )
    return found.relation_of_kinds(notes, set(first), options)


def _block_starts(text: str) -> list[int]:
    return [x.end() for x in re.finditer(_FENCE + r"[ \t]*+mermaid[ \t]*+(?=\n)", text)]


def _add_links(found: Collector, chart: Chart, links: list[Link], most: int) -> None:
    """A link at a subgraph is one at each node in it, as in DOT."""

    def positions(ends: Iterable[str]) -> list[int]:
        return [
            found.positions[x]
            for end in dict.fromkeys(ends)
            for x in chart.groups.get(end) or [end]
        ]

    at_groups = 0
    for link in links:
        sources, targets = positions(link.sources), positions(link.targets)
        if chart.groups and any(chart.groups.get(x) for x in link.sources + link.targets):
            at_groups += 1
            if not set(sources).isdisjoint(targets):
                line = line_at(chart.text, link.at)
                raise InputError(f"line {line} links a subgraph to a part of itself")
        if len(found.sources) + len(sources) * len(targets) > most:
            raise LimitError(
                f"the flowchart's links stand for more than the limit of {most:,} pairs"
            )
        for source in sources:
            found.sources.extend([source] * len(targets))
            found.targets.extend(targets)
    if at_groups:
        how_many = counted(at_groups, "link")
        found.warnings.append(f"{how_many} at a subgraph taken to hold for each node in it")
