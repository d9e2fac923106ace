"""The options of reading, and the limits."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from numbers import Integral, Real
from typing import IO, Any, TypeAlias

import numpy as np

from linsemi.errors import InputError, LimitError
from linsemi.io._format_table import TABLE
from linsemi.io._spelling import spelled

MAX_ELEMENTS = 5_000_000
MAX_BYTES = 1_000_000_000
MAX_DEPTH = 200  # Nesting stays well within the 1,000 frames that Python allows a recursion.
# Against decompression bombs, data may grow past so many bytes only by the factor MAX_RATIO.
FREELY_UNPACKED = 50_000_000
MAX_RATIO = 100

GRID_FORMATS = ("csv", "tsv", "xlsx", "pairs", "matrix")
FORMATS = (*GRID_FORMATS, "typed", *TABLE)

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
Columns: TypeAlias = str | int | Sequence[str | int | float]

RULES = ("dominance", "intervals", "margin")  # Each of these orders the rows of a table.
_SWITCHES = ("directed", "reverse", "condense", "header", "comments")
_COLUMNS = ("columns", "dominance", "intervals", "margin")
_TYPES = (
    (_SWITCHES, (bool, np.bool_), "True or False"),
    (_COLUMNS, (Integral, Iterable), "a string or list of columns"),
    (("format", "list_separator", "delimiter", "decimal", "encoding"), (str,), "a string"),
    (("missing",), (str,), '"drop"'),
    (("alpha",), (Real, Decimal), "a number"),
    (("labels", "sheet"), (str, Integral), "a name or a number"),
    (("skip_rows",), (Integral,), "a whole number"),
    (("max_elements", "max_bytes"), (Real,), "a number"),
)


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keywords of `linsemi.read`, which describes them."""

    format: str | None = None
    directed: bool | None = None
    reverse: bool = False
    condense: bool = False
    columns: Columns | None = None
    list_separator: str | None = None
    dominance: Columns | Mapping[str, str] | None = None
    intervals: Columns | None = None
    margin: Columns | None = None
    alpha: float | None = None
    labels: str | int | None = None
    missing: str | None = None
    header: bool | None = None
    comments: bool | None = None
    skip_rows: int | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    max_elements: int = MAX_ELEMENTS
    max_bytes: int | None = None

    def __post_init__(self) -> None:
        for names, types, wanted in _TYPES:
            for name in names:
                object.__setattr__(self, name, _checked(name, getattr(self, name), types, wanted))
        if self.format not in (None, *FORMATS):
            raise InputError(
                f"there is no format {self.format!r}; choose from {', '.join(FORMATS)}"
            )
        if self.decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark must be . or , and not {self.decimal!r}")
        if self.missing not in (None, "drop"):
            raise InputError(f"{spelled('missing')} takes only drop, not {self.missing!r}")
        if self.alpha is not None and not 0 < float(self.alpha) < 1:
            raise InputError(f"{spelled('alpha')} must lie between 0 and 1, as 0.05 does")
        for name, least in (("max_elements", 0), ("max_bytes", 1), ("skip_rows", 0)):
            value = getattr(self, name)
            if value is not None and not value >= least:
                raise InputError(f"{self.given(name)[0]} must be at least {least}")

    def given(self, *names: str) -> list[str]:
        """Those of the named options that are set, as a message spells them."""
        return [spelled(name) for name in names if getattr(self, name) is not None]

    def refuse(self, kind: str, *names: str) -> None:
        """Raise an error if one of the named options, which this input cannot use, is set."""
        if given := self.given(*names):
            raise InputError(f"{given[0]} does not apply to {kind} input")

    def keywords(self) -> dict[str, Any]:
        """The options that differ from their defaults."""
        values = ((field, getattr(self, field.name)) for field in fields(self))
        given = {field.name: value for field, value in values if value != field.default}
        # One chooses columns before one turns them round, so a message reads better this way.
        return dict(sorted(given.items(), key=lambda item: item[0] == "reverse"))

    @property
    def separator(self) -> str:
        """What separates the items of a list. Empty if there are no lists."""
        given = self.list_separator or ""
        return {"space": " ", "tab": "\t"}.get(given, given)

    @property
    def table_rules(self) -> list[str]:
        return self.given(*RULES)


def any_rule() -> str:
    """The three rules for tables, as a message lists them."""
    return "{}, {} or {}".format(*map(spelled, RULES))


def _checked(name: str, value: object, types: tuple[type, ...], wanted: str) -> object:
    """The value of an option, in the plain type that the readers expect."""
    if value is None:
        return MAX_ELEMENTS if name == "max_elements" else None
    is_bit = name in _SWITCHES and isinstance(value, int) and value in (0, 1)
    if name == "dominance" and isinstance(value, Mapping):
        return value
    is_unordered = isinstance(value, set | frozenset) and name != "dominance"
    if (
        not (isinstance(value, types) or is_bit)
        or isinstance(value, Mapping | bytes)
        or is_unordered
    ):
        raise InputError(f"{name}= must be {wanted}, not {type(value).__name__}")
    if name in _SWITCHES:
        return bool(value)
    if isinstance(value, Integral):
        return str(int(value)) if name in _COLUMNS else int(value)
    return tuple(value) if isinstance(value, Iterable) and not isinstance(value, str) else value


def check_size(n: int, max_elements: int) -> None:
    if n > max_elements:
        raise LimitError(
            f"the input has at least {n:,} elements, but the limit is {max_elements:,}; "
            f"{spelled('max_elements')} raises it"
        )
