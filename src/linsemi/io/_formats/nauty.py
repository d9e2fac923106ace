"""graph6, sparse6 and digraph6, as formats.txt in Brendan McKay's nauty defines them."""

import re
from collections.abc import Callable
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from linsemi._base import storage
from linsemi._base.links import Cells, Indices, Links, blocks, indices
from linsemi._base.memory import require_memory
from linsemi._base.structure import links_of
from linsemi.errors import InputError, LimitError
from linsemi.graph import Graph
from linsemi.io._formats import sextets
from linsemi.io._options import MAX_ELEMENTS, Options, check_size
from linsemi.io._relation import Relation, build, relation_of_pairs
from linsemi.io._source import lines_of
from linsemi.poset import Poset

_HEADER = re.compile(rb">>(?:graph6|sparse6|digraph6)<<")
_KINDS = {b":": "sparse6", b"&": "digraph6"}


def decode_line(line: bytes, *, max_elements: int = MAX_ELEMENTS) -> Poset | Graph:
    """The graph of a graph6 or sparse6 line, or the order of a digraph6 line, on 0..n-1.

    >>> decode_line(b"&BP?").covers()
    [(0, 1), (1, 2)]
    """
    return build(_relation(line, max_elements), Options())


def claims(text: str) -> bool:
    return bool(re.match(r"\s*>>\w+6<<", text))


def resembles(text: str, suffix: str) -> bool:
    """Whether text without nauty's header is more likely its lines than a column of labels."""
    named = suffix in (".csv", ".tsv")
    lines = list(islice(filter(None, map(str.strip, islice(lines_of(text), 1000))), 20))
    if not lines or not all(re.fullmatch(r"[&:;+]?[!-~]*", line) for line in lines):
        return False
    if re.fullmatch(r"[&:+][?-~]+|[&:]", lines[0]) or (
        len(lines) == 1 and re.match("&[^,;]*$", lines[0])
    ):
        return True
    if not all(re.fullmatch(r"[?-~]+", line) for line in lines):
        return False
    if all(is_line(line.encode()) for line in lines[:-1] or lines):
        return not named or not all(line.isalpha() for line in lines)
    # One word is a label if it looks like one, and otherwise graph6 that was cut short.
    is_word = re.fullmatch(r"[a-z_]{1,20}", lines[0]) or re.fullmatch(r"\w+\|\w+", lines[0])
    return len(lines) == 1 and not named and not is_word


def read(text: str, options: Options) -> Relation:
    first, *rest = text.split(maxsplit=1)
    if rest and _HEADER.fullmatch(first.encode()):
        first, *rest = rest[0].split(maxsplit=1)
    relation = _relation(first.encode(), options.max_elements)
    if rest:
        raise InputError(
            f"the input has more than one {relation.notes[0]} line; "
            "for many orders or graphs, use linsemi filter"
        )
    return relation


def is_line(line: bytes) -> bool:
    """Whether the line is graph6 of just the length that its size calls for."""
    try:
        n, body = sextets.size(line, "graph6")
    except InputError:
        return False
    return len(body) == sextets.length(n * (n - 1) // 2)


def _relation(line: bytes, max_elements: int) -> Relation:
    line = line.strip()
    if header := _HEADER.match(line):
        line = line[header.end() :]
    if line.startswith(b"+"):
        raise InputError("this is the older + dialect of digraph6; only nauty's & form is read")
    if line.startswith(b";"):
        raise InputError("this is incremental sparse6; rewrite it with nauty's copyg -s")
    kind = _KINDS.get(line[:1], "graph6")
    n, body = sextets.size(line if kind == "graph6" else line[1:], kind)
    check_size(n, max_elements)
    if kind == "sparse6":
        relation = relation_of_pairs(tuple(range(n)), *_sparse_edges(n, body), [kind])
        relation.directed = False
        return relation
    rows, loops = _dense_rows(n, body, kind)
    return Relation(tuple(range(n)), rows, [kind], kind == "digraph6", self_pairs=loops)


def _below_diagonal(block: slice, n: int) -> NDArray[np.bool_]:
    return np.tri(block.stop - block.start, n, block.start - 1, dtype=np.bool_)


def _dense_rows(n: int, body: NDArray[np.uint8], kind: str) -> tuple[Links, int]:
    def offset(row: int) -> int:
        return row * n if kind == "digraph6" else row * (row - 1) // 2

    if len(body) != sextets.length(offset(n)):
        fault = "truncated" if len(body) < sextets.length(offset(n)) else "too long"
        raise InputError(
            f"the {kind} line is {fault}: {n:,} vertices take {sextets.length(offset(n)):,} "
            f"characters after the size, but it has {len(body):,}"
        )
    loops = 0

    def rows(block: slice) -> NDArray[np.bool_]:
        nonlocal loops
        bits = sextets.unpack(body, offset(block.start), offset(block.stop))
        if kind == "digraph6":
            cells = bits.reshape(-1, n)
        else:
            cells = np.zeros((block.stop - block.start, n), np.bool_)
            cells[_below_diagonal(block, n)] = bits
        loops += int(cells.trace(block.start))
        return cells

    return storage.from_cells(n, rows), loops


def _sparse_edges(n: int, body: NDArray[np.uint8]) -> tuple[Indices, Indices]:
    width = max(n - 1, 0).bit_length() + 1
    items = sextets.unpack(body, 0, 6 * len(body) // width * width).reshape(-1, width)
    x = np.zeros(len(items), np.int64)
    for column in items.T[1:]:
        x = x << 1 | column
    # Each item adds its first bit to the current vertex v, then raises v to x or names an edge.
    steps = np.cumsum(items[:, 0])
    v = steps + np.maximum.accumulate(np.concatenate([[0], x - steps]))[:-1]
    edge = (x <= v) & (v < n)
    used = width * int(np.count_nonzero(np.maximum(x, v) < n))
    if 6 * len(body) - used >= 6:
        raise InputError("the sparse6 line is truncated or damaged: it ends within an edge")
    return indices(x[edge]), indices(v[edge])


def _encode_dense(n: int, cells_of: Callable[[slice], Cells], kind: str) -> bytes:
    square = kind == "digraph6"
    parts = [b"&" if square else b"", sextets.size_bytes(n)]
    left_over = np.zeros(0, np.bool_)  # These bits did not fill a character.
    for block in blocks(n):
        cells = cells_of(block)
        bits = np.append(left_over, cells if square else cells[_below_diagonal(block, n)])
        whole = len(bits) // 6 * 6
        parts.append(sextets.pack(bits[:whole]))
        left_over = bits[whole:]
    return b"".join([*parts, sextets.pack(left_over)])


def _require_room(n: int, kind: str) -> None:
    """The line is held twice while its parts are joined."""
    cells = n * n if kind == "digraph6" else n * (n - 1) // 2
    other = "write pairs" if kind == "digraph6" else "write sparse6"
    try:
        require_memory(2 * sextets.length(cells), f"{kind} of {n:,} elements")
    except LimitError as error:
        raise LimitError(f"{error}; {other} instead") from None


def _cells_of(n: int, pairs: Indices) -> Callable[[slice], Cells]:
    """Rows of the matrix of sorted pairs."""
    starts = np.searchsorted(pairs[:, 0], np.arange(n + 1))

    def cells_of(block: slice) -> Cells:
        cells = np.zeros((block.stop - block.start, n), np.bool_)
        rows, columns = pairs[starts[block.start] : starts[block.stop]].T
        cells[rows - block.start, columns] = True
        return cells

    return cells_of


def encode_graph6(graph: Graph) -> bytes:
    """The graph as a line of graph6, without a line end."""
    _require_room(len(graph), "graph6")
    return _encode_dense(len(graph), links_of(graph).cells, "graph6")


def encode_digraph6(order: Poset, *, covers: bool = True) -> bytes:
    """The line of the covers, or with `covers=False` of all comparable pairs."""
    n, links = len(order), links_of(order)
    _require_room(n, "digraph6")
    return _encode_dense(n, _cells_of(n, links.covers()) if covers else links.cells, "digraph6")


def encode_sparse6(graph: Graph) -> bytes:
    """The graph as a line of sparse6, without a line end."""
    n = len(graph)
    k = max(n - 1, 0).bit_length()
    pairs = links_of(graph).pairs()
    require_memory(len(pairs) * (k + 30), f"sparse6 of {len(pairs) // 2:,} edges")
    v, u = pairs[pairs[:, 1] < pairs[:, 0]].T.astype(np.int64)
    # An item is a bit that steps to the next vertex, and a neighbour or a vertex to jump to.
    steps = np.diff(v, prepend=0)
    jumps = np.flatnonzero(steps > 1)
    items = np.insert(u | (steps == 1).astype(np.int64) << k, jumps, v[jumps] | 1 << k)
    words = items.astype(">u4").view(np.uint8).reshape(-1, 4)
    bits = np.unpackbits(words, axis=1)[:, 31 - k :].ravel().view(np.bool_)
    current = v[-1] if len(v) else 0
    padding = np.ones(-len(bits) % 6, np.bool_)
    if n == 1 << k and current == n - 2 and len(padding) > k:
        padding[0] = False  # All ones would read as a loop at the last vertex.
    return b":" + sextets.size_bytes(n) + sextets.pack(np.append(bits, padding))
