"""Labels and numbers as text that is safe to print."""

import unicodedata
from collections.abc import Iterable

# These are Unicode's bidirectional controls, which change the order in which text is shown.
_REORDERING = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def printable(text: str) -> str:
    r"""Spell out the characters that would steer a terminal or break a line.

    >>> print(printable("red\x1b[31m"))
    red\x1b[31m
    """
    if text.isprintable():
        return text
    return "".join(ascii(c)[1:-1] if _steers(c) else c for c in text)


def _steers(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") or character in _REORDERING


def plain(label: object) -> str:
    """A label as text, the same under every hash seed."""
    return label if isinstance(label, str) else _stable_repr(label, str(label))


def _stable_repr(label: object, default: str) -> str:
    if isinstance(label, frozenset):
        return "{" + ", ".join(sorted(_stable_repr(x, repr(x)) for x in label)) + "}"
    if type(label) is tuple:
        parts = [_stable_repr(x, repr(x)) for x in label]
        return "(" + ", ".join(parts) + ("," if len(parts) == 1 else "") + ")"
    return default


def shown(label: object) -> str:
    """A label as it appears in messages."""
    return printable(plain(label))


def shortened(text: str) -> str:
    """A piece of the input, cut so that a message still fits on about two lines."""
    return text if len(text) <= 60 else f"{text[:57]}..."


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun, such as `1 element` or `1,200 elements`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(texts: Iterable[str], most: int = 12) -> str:
    """A list with commas, cut after `most` items."""
    items = list(texts)
    if len(items) <= most:
        return ", ".join(items)
    return f"{', '.join(items[:most])} and {len(items) - most:,} more"
