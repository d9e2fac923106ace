"""From a path or a file to text: the one place that unpacks and decodes bytes."""

import codecs
import html
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain
from pathlib import PurePath
from typing import IO, Any

from linsemi._base.activity import advance
from linsemi._text import shortened, shown
from linsemi.errors import InputError, LimitError
from linsemi.io._options import FREELY_UNPACKED, MAX_BYTES, MAX_RATIO, Source
from linsemi.io._spelling import spelled

_CHUNK = 1 << 20  # So many bytes are read at once, between checks of the limit.
GZIP = b"\x1f\x8b"
_MARKS = (
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF32_LE, "UTF-32LE"),
    (codecs.BOM_UTF32_BE, "UTF-32BE"),
    (codecs.BOM_UTF16_LE, "UTF-16LE"),
    (codecs.BOM_UTF16_BE, "UTF-16BE"),
)
# These are the first bytes of files that users may give by mistake.
_FOREIGN = {
    rb"\xd0\xcf\x11\xe0": "an old (.xls) or encrypted workbook; save it as .xlsx or CSV",
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff": "a picture",
    rb"\x93NUMPY": "a NumPy file; pass the array to Poset.from_matrix",
    rb"BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "compressed, but not with gzip; unpack it first",
    rb"version https://git-lfs": "a Git LFS pointer; fetch the data with git lfs pull",
}


@dataclass
class Content:
    """The unpacked bytes of a source, and what was learnt on the way to them."""

    data: bytes
    suffix: str
    encoding: str | None = None  # known for a file that was opened as text
    notes: list[str] = field(default_factory=list)


def name_of(source: Source) -> str:
    name = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    if name == "-":
        return "standard input"
    name = getattr(source, "name", None) if name is None else name
    return shown(name) if isinstance(name, str) else "the input"


@contextmanager
def memory_guard() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise LimitError("out of memory while reading the input") from None


def unpacked_limit(packed: int, max_bytes: int | None) -> int:
    """How far compressed data of the given size may grow."""
    return max_bytes or min(MAX_BYTES, max(FREELY_UNPACKED, MAX_RATIO * packed))


def too_large(what: str, limit: int) -> LimitError:
    option = spelled("max_bytes")
    return LimitError(f"{what} more than the limit of {limit:,} bytes; {option} raises it")


def damaged_gzip(error: Exception) -> InputError:
    return InputError(f"the gzip data is damaged or cut short: {error}")


def load(source: Source, max_bytes: int | None = None) -> Content:
    with opened(source) as file, _unreadable(source):
        data, is_text = _drain(file, lambda: max_bytes or MAX_BYTES, "the input has")
    suffix = PurePath(name_of(source).lower().removesuffix(".gz")).suffix
    content = Content(data, suffix, "UTF-8" if is_text else None)
    if data.startswith(GZIP):
        content.data = _gunzip(data, max_bytes)
        content.notes.append("gzip")
    return content


@contextmanager
def _unreadable(source: Source) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (OSError, ValueError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {name_of(source)}: {cause}") from None


@contextmanager
def opened(source: Source) -> Iterator[Any]:
    """The source as a file, which is binary unless the caller opened it as text."""
    if isinstance(source, str) and source == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        yield getattr(sys.stdin, "buffer", sys.stdin)
    elif isinstance(source, str | os.PathLike):
        with _unreadable(source):
            file = open(source, "rb")  # noqa: SIM115
        with file:
            yield file
    elif hasattr(source, "read"):
        yield source
    elif hasattr(source, "iloc"):
        raise InputError("for a DataFrame, use linsemi.io.from_table or Poset.from_matrix")
    else:
        raise InputError(f"expected a path or an open file, not {type(source).__name__}")


def _drain(
    file: IO[Any] | io.BufferedIOBase, limit: Callable[[], int], what: str
) -> tuple[bytes, bool]:
    """All that is left in a file, and whether it came as text. The limit may rise on the way."""
    kept, is_text = io.BytesIO(), False
    while chunk := file.read(_CHUNK):
        is_text = isinstance(chunk, str)
        kept.write(chunk.encode() if isinstance(chunk, str) else chunk)
        if kept.tell() > limit():
            raise too_large(what, limit())
    return kept.getvalue(), is_text


def _gunzip(data: bytes, max_bytes: int | None) -> bytes:
    import gzip
    import zlib

    packed = io.BytesIO(data)
    try:
        with gzip.GzipFile(fileobj=packed) as file:
            what = "the gzip data unpacks to"
            return _drain(file, lambda: unpacked_limit(packed.tell(), max_bytes), what)[0]
    except (OSError, EOFError, zlib.error) as error:
        raise damaged_gzip(error) from None


def decode(content: Content, encoding: str | None = None) -> str:
    """The text, with every line end as a line feed. It is not blank."""
    data = content.data
    for signature, kind in _FOREIGN.items():
        if re.match(signature, data):
            raise InputError(f"the input is {kind}")
    encoding = content.encoding or encoding or marked_encoding(data)
    try:
        text = data.decode(encoding or "UTF-8")
    except LookupError:
        raise InputError(f"there is no text encoding called {shown(encoding)}") from None
    except ValueError as error:
        if encoding or not _is_code_page(data):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(
                f"line {line} is not {encoding or 'UTF-8'} text; "
                f"name the encoding with {spelled('encoding')}"
            ) from None
        # Any code page keeps different labels different, so only their spelling is at stake.
        table = "".join(bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(256))
        text = data.decode("latin-1").translate(table)
        encoding = f"not UTF-8, so taken as Windows-1252 ({spelled('encoding')} names another)"
    if encoding and encoding.upper() != "UTF-8":
        content.notes.append(encoding)
    if "\0" in text:
        raise InputError("the input is not text: it has zero bytes")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined have a byte-order mark at the start of each part.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    if not text or text.isspace():
        raise InputError("the input is empty")
    return text


def marked_encoding(data: bytes) -> str | None:
    """What a byte-order mark, the zero bytes of UTF-16 or an XML declaration show."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, each ASCII character has a zero byte, and these all lie on one side.
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(head) // 32:
        return "UTF-16LE" if odd > even else "UTF-16BE"
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", head)
    if declared and not declared[1].upper().startswith(b"UTF"):
        return declared[1].decode()
    return None


def _is_code_page(data: bytes) -> bool:
    """Whether the bytes fit a code page, rather than being UTF-8 with a few stray ones."""
    plain = len(data.translate(None, bytes(range(128, 256))))
    valid = len(data.decode("utf-8", "ignore").encode())
    return b"\0" in data or valid - plain < (len(data) - plain) / 2


def lines_of(text: str) -> Iterator[str]:
    """The lines with their ends, without holding them all at once."""
    return chain.from_iterable(map(io.StringIO, pieces_of(text)))


def pieces_of(text: str) -> Iterator[str]:
    """Runs of whole lines. A pass over a long text reports how far it has got."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK // 16) + 1 or len(text)
        yield text[start:end]
        start = end
        if end > _CHUNK:
            advance(end, len(text))


def without_entities(text: str) -> str:
    """The text with `&amp;`, `&#233;` and the like replaced by their characters."""
    return re.sub(r"&#?\w{1,32};", lambda entity: html.unescape(entity[0]), text)


def excerpt(text: object) -> str:
    """A piece of the input, quoted for a message."""
    start = text[:80] if isinstance(text, str) else text  # A huge cell is not escaped as a whole.
    return f'"{shortened(shown(start))}"'
