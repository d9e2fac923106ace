"""JSON documents, within limits of size and depth."""

import json
import re
from typing import Any

import numpy as np

from linsemi.errors import InputError, LimitError
from linsemi.io._options import MAX_DEPTH, Source
from linsemi.io._source import decode, load, memory_guard

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")


def load_json(source: Source, *, max_bytes: int | None = None) -> Any:
    """The document in a file, on standard input (`-`) or in gzip data."""
    with memory_guard():
        return parse_json(decode(load(source, max_bytes)))


def parse_json(text: str) -> Any:
    _check_depth(text)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"not valid JSON at {place}: {error.msg.removesuffix(' at')}") from None
    except ValueError:
        raise LimitError("the JSON has a number beyond the limit on digits") from None


def _check_depth(text: str) -> None:
    """Find the depth without parsing: drop the strings, and add 1 or -1 for each bracket."""
    unescaped = re.sub(rb"\\.", b"", text.encode(errors="replace"))
    marks = unescaped.translate(_STEPS, _NOT_STRUCTURE).replace(b'""', b"")
    steps = np.frombuffer(re.sub(rb'"[^"]*"?', b"", marks), np.int8)
    if steps.cumsum(dtype=np.int32).max(initial=0) > MAX_DEPTH:
        raise LimitError(f"the JSON is nested more than {MAX_DEPTH} deep, which is the limit")
