"""A verdict for each line of nauty output.

The compiled scan decides runs of plain lines with up to 64 elements. Each line at which it stops
goes to the general reader and recogniser, so these alone say what is wrong with a line.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from linsemi._base.class_table import Meaning
from linsemi._native.engine import scan as _scan
from linsemi._native.engine.scan import MEMBER, MINIMAL_FORBIDDEN, OUTSIDE
from linsemi._recognition.certify import is_member
from linsemi.errors import CycleError, InputError, LimitError
from linsemi.graph import Graph
from linsemi.io._formats.nauty import decode_line
from linsemi.poset import Poset

BLANK = 255  # This is the verdict on a line that holds no order or graph.
MAX_LINE_BYTES = 1 << 28  # In digraph6, this is enough for 40,000 elements.

_BLANK_LINE = re.compile(rb"\s*(>>(graph6|sparse6|digraph6)<<\s*)?")


@dataclass(frozen=True)
class Query:
    """What is asked about each line.

    Without a `meaning`, digraphs are orders and graphs are incomparability graphs.
    """

    class_name: str
    meaning: Meaning | None = None
    minimal: bool = False  # If this is set, MINIMAL_FORBIDDEN is told from OUTSIDE.

    @property
    def takes_orders(self) -> bool:
        return self.meaning in (None, "order")

    @property
    def takes_graphs(self) -> bool:
        return self.meaning != "order"

    @property
    def comparability(self) -> bool:
        return self.meaning == "comparability"


def whole_lines(read: Callable[[int], bytes], size: int) -> Iterator[bytes]:
    """Call `read(size)` until it is exhausted, and yield blocks that end with a newline."""
    rest = bytearray()
    while data := read(size):
        end = data.rfind(b"\n") + 1
        if end > 0:
            yield b"".join([rest, memoryview(data)[:end]])
            rest.clear()
        rest += data[end:]
        if len(rest) > MAX_LINE_BYTES:
            raise LimitError(f"it is longer than {MAX_LINE_BYTES:,} bytes")
    if rest:
        yield bytes(rest + b"\n")


def verdicts_of(
    blocks: Iterable[bytes], query: Query, two_threads: bool = False
) -> Iterator[tuple[bytes, bytes]]:
    """Yield runs of lines, each with one byte of verdict per line. An error names its line."""
    wanted = _scan.Class[query.class_name.replace("-", "_")]
    number = 1
    try:
        for block in blocks:
            start = 0
            while start < len(block):
                verdicts, end = _scan.scan(
                    block,
                    start,
                    wanted,
                    orders=query.takes_orders,
                    graphs=query.takes_graphs,
                    comparability=query.comparability,
                    minimal=query.minimal,
                    two_threads=two_threads,
                )
                if not verdicts:
                    end = block.index(b"\n", start) + 1
                    verdicts = bytes([_general_verdict(block[start:end], query)])
                yield block[start:end], verdicts
                start = end
                number += len(verdicts)
    except CycleError as error:
        raise CycleError(error.cycle, f"line {number}: {CycleError(error.cycle)}") from None
    except InputError as error:
        raise type(error)(f"line {number}: {error}") from None


def _general_verdict(line: bytes, query: Query) -> int:
    if _BLANK_LINE.fullmatch(line):
        return BLANK
    subject = decode_line(line)
    if isinstance(subject, Poset) and not query.takes_orders:
        raise InputError(f"digraph6 is read as an order, but {query.meaning} graphs were asked for")
    if isinstance(subject, Graph) and not query.takes_graphs:
        raise InputError("this is an undirected graph, so it cannot be read as an order")

    def belongs(part: Poset | Graph) -> bool:
        return is_member(part, query.class_name, comparability=query.comparability)

    if belongs(subject):
        return MEMBER
    parts = (subject.induced(y for y in subject if y != x) for x in subject)
    return MINIMAL_FORBIDDEN if query.minimal and all(map(belongs, parts)) else OUTSIDE
