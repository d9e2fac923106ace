"""Keeping the lines of nauty output that match."""

from collections.abc import Iterable, Iterator
from itertools import compress, islice
from typing import AnyStr

from linsemi._base.class_table import DEFAULT_CLASS, Meaning, class_named
from linsemi._native.engine.scan import MEMBER, MINIMAL_FORBIDDEN
from linsemi.census._verdicts import BLANK, Query, verdicts_of
from linsemi.errors import InputError

BLOCK_BYTES = 1 << 16  # A pipe holds so much on Linux.


def filter_lines(
    lines: Iterable[AnyStr],
    class_name: str = DEFAULT_CLASS,
    *,
    invert: bool = False,
    minimal_forbidden: bool = False,
    comparability: bool = False,
) -> Iterator[AnyStr]:
    """Keep the lines of nauty output that are in a class.

    Parameters
    ----------
    lines : iterable of str or of bytes
        Lines of digraph6, graph6 or sparse6, such as an open file. They are read a batch at a
        time. A digraph stands for its transitive closure, and blank lines are skipped.
    class_name : str
        One of `linsemi.CLASSES`, or an alias.
    invert : bool
        Keep the lines that would be dropped.
    minimal_forbidden : bool
        Keep, in the place of the members, the non-members whose proper parts are all members.
    comparability : bool
        Take the lines as comparability graphs. By default, graphs are incomparability graphs.

    Returns
    -------
    iterator of str or of bytes
        The matching lines, unchanged and in order.

    Raises
    ------
    InputError
        If a line is malformed or has a cycle. The error gives its number, and is raised after
        the matches before it have been yielded.

    Examples
    --------
    >>> list(filter_lines(["&BP?", "&B??", "Bw"], "linear"))
    ['&BP?']
    """
    if isinstance(lines, str | bytes) or not isinstance(lines, Iterable):
        raise InputError(f"expected an open file or a list of lines, not {type(lines).__name__}")
    meaning: Meaning | None = "comparability" if comparability else None
    query = Query(class_named(class_name).name, meaning, bool(minimal_forbidden))
    return _matching(iter(lines), query, invert)


def matches(blocks: Iterable[bytes], query: Query, invert: bool) -> Iterator[tuple[bytes, bytes]]:
    """Yield runs of lines, each with one byte per line: 1 if it matches and 0 if not."""
    sought = MINIMAL_FORBIDDEN if query.minimal else MEMBER
    table = bytes(
        verdict != BLANK and (verdict == sought) != bool(invert) for verdict in range(256)
    )
    answered = verdicts_of(blocks, query, two_threads=True)
    return ((run, verdicts.translate(table)) for run, verdicts in answered)


def _matching(lines: Iterator[AnyStr], query: Query, invert: bool) -> Iterator[AnyStr]:
    """Join the lines into blocks for the scan, and yield the caller's own objects that match."""
    waiting: list[AnyStr] = []  # These lines are in a block, and have no verdict yet.

    def blocks() -> Iterator[bytes]:
        block = bytearray()
        for line in lines:
            data = line.encode(errors="replace") if isinstance(line, str) else line
            if not isinstance(data, bytes) or b"\n" in data[:-1]:
                yield bytes(block)  # The lines before the bad one are still answered.
                raise InputError("expected one line, as a string or bytes")
            waiting.append(line)
            block += data.removesuffix(b"\n") + b"\n"
            if len(block) >= BLOCK_BYTES:
                yield bytes(block)
                block.clear()
        yield bytes(block)

    for _, kept in matches(blocks(), query, invert):
        yield from compress(islice(waiting, len(kept)), kept)
        del waiting[: len(kept)]
