"""How a message names an option: as a flag in the command, and as a keyword in Python."""

import json
import shlex
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

# In the command this is what `--as` calls an undirected input. In Python it is empty.
_AS_FLAGS = ContextVar("as_flags", default="")


@contextmanager
def as_flags(undirected: str = "incomparability") -> Iterator[None]:
    """Messages that are made within this block name flags."""
    token = _AS_FLAGS.set(undirected)
    try:
        yield
    finally:
        _AS_FLAGS.reset(token)


def spelled(name: str, value: object = None) -> str:
    """An option, with its value if it has one, as it can be pasted.

    >>> spelled("list_separator", ";")
    'list_separator=";"'
    >>> with as_flags():
    ...     spelled("list_separator", ";"), spelled("header", False)
    ("--list-separator ';'", '--no-header')
    """
    if not _AS_FLAGS.get():
        if isinstance(value, str):
            return f"{name}={json.dumps(value, ensure_ascii=False)}"
        return f"{name}=" if value is None else f"{name}={value!r}"
    flag = name.replace("_", "-")
    if name == "directed":
        return f"--as {'order' if value else _AS_FLAGS.get()}"
    if value is None or value is True:
        return f"--{flag}"
    if value is False:
        return f"--no-{flag}"
    if str(value).startswith("-"):  # After a space, argparse would take it for another flag.
        return f"--{flag}={shlex.quote(str(value))}"
    if value in (",", "."):  # Without quotes, it would look like the sentence's own punctuation.
        return f"--{flag} '{value}'"
    return f"--{flag} {shlex.quote(str(value))}"


def spelled_call(keywords: Mapping[str, object]) -> str:
    """Several options, as they can be pasted."""
    joint = " " if _AS_FLAGS.get() else ", "
    return joint.join(spelled(name, value) for name, value in keywords.items())
