"""A program that turns DOT on standard input into JSON. Its argument is the most nodes to list."""

import json
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any


def _limit_memory(size: int) -> None:
    """`{a b ...} -> {c d ...}` can ask for billions of edges in a small file."""
    # The platform may have no such limit, or a lower one may be set already.
    with suppress(ImportError, ValueError, OSError):
        import resource

        limit = 400_000_000 + 100 * size
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def _walk(item: Any, following: Callable[[Any, Any], Any], graph: Any) -> Iterator[Any]:
    with suppress(StopIteration):
        while item is not None:
            yield item
            item = following(graph, item)


def _text(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")


def main() -> None:
    from pygraphviz import graphviz

    data = sys.stdin.buffer.read()
    _limit_memory(len(data))
    with tempfile.TemporaryFile() as file:
        file.write(data)
        file.seek(0)
        graph = graphviz.agread(file, None)
    size = graphviz.agnnodes(graph)
    listed = 0 < size <= int(sys.argv[1])
    nodes = list(_walk(graphviz.agfstnode(graph), graphviz.agnxtnode, graph)) if listed else []
    position = {graphviz.agnameof(node): i for i, node in enumerate(nodes)}
    tails, heads, disguised, invisible = [], [], 0, False
    styled = b"dir" in data.replace(b"rankdir", b"") or b"invis" in data
    for i, node in enumerate(nodes):
        for edge in _walk(graphviz.agfstout(graph, node), graphviz.agnxtout, graph):
            tails.append(i)
            heads.append(position[graphviz.agnameof(graphviz.aghead(edge))])
            if styled:
                turned = _text(graphviz.agget(edge, b"dir")) not in ("", "forward")
                hidden = "invis" in _text(graphviz.agget(edge, b"style"))
                disguised, invisible = disguised + (turned or hidden), invisible or hidden

    def values(key: bytes) -> dict[int, str]:
        """The attribute's value for each node that has it, by the node's position."""
        found = (graphviz.agget(node, key) for node in nodes) if key in data else ()
        return {i: _text(value) for i, value in enumerate(found) if value}

    name = _text(graphviz.agnameof(graph))
    result = {
        "name": "" if name.startswith("%") else name,
        "size": size,
        "directed": bool(graphviz.agisdirected(graph)),
        "nodes": list(map(_text, position)),
        "guarded": values(b"guarded"),
        "labels": values(b"label"),
        "shapes": values(b"shape"),
        "tails": tails,
        "heads": heads,
        "disguised": disguised,
        "invisible": invisible,
    }
    sys.stdout.buffer.write(json.dumps(result, ensure_ascii=False).encode())
    sys.stdout.flush()
    os._exit(0)  # Freeing a large graph takes as long as reading it.


if __name__ == "__main__":
    main()
