"""Writing orders and graphs to files."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import PurePath
from typing import IO, Any

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.files import atomic_write
from linsemi._subject import as_subject
from linsemi.errors import InputError
from linsemi.graph import Graph
from linsemi.io._format_table import SUFFIXES
from linsemi.io._formats import nauty as _nauty
from linsemi.io._formats.writers import WRITERS, Network
from linsemi.io._options import Source
from linsemi.io._source import excerpt
from linsemi.poset import Poset

_NAUTY = ("graph6", "sparse6", "digraph6")
WRITTEN_FORMATS = (*WRITERS, *_NAUTY)
_NAMES = ", ".join(WRITTEN_FORMATS)
_LINES_AT_ONCE = 1 << 14


def write(
    subject: OrderOrGraph,
    target: Source,
    *,
    format: str | None = None,
    covers: bool = True,
) -> None:
    """Write an order or a graph to a path, whole or not at all, or to an open file.

    Parameters
    ----------
    subject : OrderOrGraph
        What to write.
    target : str, path or file
        Where to write it. A path that ends in `.gz` is compressed.
    format : str, optional
        One of `pairs` (also called `csv`), `tsv`, `dot`, `graphml`, `json`, `graph6`, `sparse6` and
        `digraph6`. By default it follows the path's suffix, and is `pairs` for an open file.
    covers : bool
        Whether to write the covers of an order, or else all its comparable pairs.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If the format cannot hold the subject, or if a label would not read back as it is.

    Examples
    --------
    >>> import sys
    >>> write(Poset([("a", "b")]), sys.stdout)
    source,target
    a,b
    """
    if not isinstance(format, str | None):
        raise InputError(f"the format must be a name, not {type(format).__name__}")
    if not isinstance(target, str | os.PathLike):
        if not hasattr(target, "write"):
            raise InputError(f"expected a path or an open file, not {type(target).__name__}")
        file: IO[Any] = target
        is_text = isinstance(file, io.TextIOBase) or hasattr(file, "encoding")
        for piece in pieces_of(subject, format or "pairs", covers):
            file.write(piece.decode() if is_text else piece)
        return
    name = os.fspath(target).lower()
    suffix = PurePath(name.removesuffix(".gz")).suffix
    format = format or {".csv": "csv", ".tsv": "tsv", **SUFFIXES}.get(suffix)
    if format is None:
        raise InputError(
            f"the name {excerpt(target)} does not tell the format; name one of {_NAMES}"
        )
    pieces = pieces_of(subject, format, covers)
    with atomic_write(target) as file:
        file.writelines(_gzipped(pieces) if name.endswith(".gz") else pieces)


def pieces_of(given: Any, format: str, covers: bool) -> Iterable[bytes]:
    """The content of the file. Whatever is refused is refused here, before the first piece."""
    subject = as_subject(given)[0]
    if format not in WRITTEN_FORMATS:
        raise InputError(f"the format {excerpt(format)} is not written; choose from {_NAMES}")
    if format in _NAUTY:
        return _nauty_line(subject, format, covers), b"\n"
    lines = WRITERS[format](Network(subject, covers))
    pieces = iter(lambda: "".join(islice(lines, _LINES_AT_ONCE)).encode(), b"")
    return chain([next(pieces)], pieces)


def _gzipped(pieces: Iterable[bytes]) -> Iterator[bytes]:
    import zlib

    # This writes gzip without a date, so that equal input gives equal files.
    packer = zlib.compressobj(wbits=31)
    yield from map(packer.compress, pieces)
    yield packer.flush()


def _nauty_line(subject: Poset | Graph, format: str, covers: bool) -> bytes:
    if isinstance(subject, Poset) and format == "digraph6":
        return _nauty.encode_digraph6(subject, covers=covers)
    if isinstance(subject, Poset):
        raise InputError(f"{format} holds undirected graphs; write an order as digraph6")
    if format == "digraph6":
        raise InputError("digraph6 holds orders; write an undirected graph as graph6 or sparse6")
    return (_nauty.encode_graph6 if format == "graph6" else _nauty.encode_sparse6)(subject)
