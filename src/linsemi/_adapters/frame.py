"""Named columns: the one form in which pandas, polars, records and arrays are seen here.

Neither library is imported. A data frame is known by its class or by its methods.
"""

import dataclasses
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Sized
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters.columns import MOST_COLUMNS, SAMPLED_ROWS, Sample
from linsemi._adapters.found import is_from
from linsemi._adapters.labels import is_missing
from linsemi._text import shown
from linsemi.errors import InputError


@dataclass(frozen=True)
class Column:
    """Values at their full precision. Where one is `missing`, the array holds anything."""

    values: NDArray[Any]
    missing: NDArray[np.bool_]
    levels: tuple[Any, ...] | None = None  # the values of an ordered category, from the lowest
    zoned: bool = False  # whether an array of dates is in UTC rather than in no time zone

    @classmethod
    def of(cls, values: Sequence[Any] | NDArray[Any]) -> "Column":
        if not isinstance(values, np.ndarray) or values.ndim != 1:
            values = np.fromiter(values, dtype=object, count=len(values))
        missing, values = np.ma.getmaskarray(values), np.asarray(values)
        if values.dtype.kind in "fmM":
            return cls(values, missing | (values != values))
        if values.dtype.kind == "O" and not set(map(type, values)) <= {str, int}:
            missing = missing | [x is None or is_missing(x) for x in values]
        return cls(values, missing)

    def first(self, count: int) -> "Column":
        return replace(self, values=self.values[:count], missing=self.missing[:count])

    def texts(self) -> list[str]:
        """The values as a CSV file would have them, with 7 for a label that became 7.0."""
        texts = list(map(_text, self.values))
        if self.values.dtype.kind == "f":
            texts = [text.removesuffix(".0") for text in texts]
        return ["" if gone else text for text, gone in zip(texts, self.missing, strict=True)]


def _text(value: object) -> str:
    # `str` refuses an integer with thousands of digits.
    return str(Decimal(value) if type(value) is int else value).strip()


@dataclass(frozen=True)
class Frame:
    """A table whose column j is converted when `column(j)` asks for it."""

    names: Sequence[Hashable]
    length: int
    column: Callable[[int], Column]
    index: Callable[[], list[Any]] | None = None  # the labels of the rows, in pandas
    numbered: bool = True  # whether there are no such labels but row numbers
    # If pandas has a named index, this gives the frame with that index as its first columns.
    with_index: "Callable[[], Frame] | None" = None

    def cached(self) -> "Frame":
        """The same frame, which converts each column only once."""
        return replace(self, column=cache(self.column))

    def sample(self) -> Sample:
        width = min(len(self.names), MOST_COLUMNS)
        columns = [self.column(j).first(SAMPLED_ROWS).texts() for j in range(width)]
        return Sample(list(map(str, self.names)), list(zip(*columns, strict=True)))


def data_frame(given: object) -> Frame | None:
    """The columns, if the object is a DataFrame of pandas or polars."""
    if hasattr(type(given), "iloc") and hasattr(type(given), "columns"):
        return _from_pandas(given)
    return _from_polars(given) if is_from(given, "polars", "DataFrame") else None


def table_of(given: Any) -> Frame:
    """The columns of any object that has rows and columns."""
    if frame := data_frame(given):
        return frame
    if isinstance(given, np.ndarray):
        return from_array(given)
    if isinstance(given, Mapping):
        return from_columns(given)
    if isinstance(given, Sequence | Iterator) and not isinstance(given, str | bytes):
        rows = list(given)
        if not rows or fields_of(rows[0]) is not None:
            return from_rows(rows)
        if all(map(is_column, rows)):
            widths = set(map(len, rows))
            if len(widths) > 1:
                raise InputError(f"the rows differ in length, from {min(widths)} to {max(widths)}")
            rows = list(map(list, rows))
            return Frame([""] * max(widths), len(rows), lambda j: Column.of([x[j] for x in rows]))
    raise InputError(
        "expected a pandas DataFrame or a polars one, records, a dict of columns or an array, "
        f"not {type(given).__name__}; to load a file, use linsemi.read"
    )


def _from_pandas(frame: Any) -> Frame:
    numbered = frame.index.name is None and (frame.index.dtype.kind in "iu" or not len(frame))
    is_named = any(name is not None for name in frame.index.names)
    return Frame(
        list(frame.columns),
        len(frame),
        lambda j: _pandas_column(frame.iloc[:, j]),
        frame.index.tolist,
        numbered,
        (lambda: _from_pandas(frame.reset_index(allow_duplicates=True))) if is_named else None,
    )


def _pandas_column(series: Any) -> Column:
    missing, dtype = series.isna().to_numpy(dtype=np.bool_), series.dtype
    if isinstance(dtype, np.dtype) and dtype.kind not in "mM":
        return Column(series.to_numpy(), missing)
    if dtype.kind in "biuf" and hasattr(dtype, "numpy_dtype"):
        # This type can hold NA. NumPy would make floats of the column, and round large integers.
        column = Column.of(series.to_numpy(dtype.numpy_dtype, na_value=0))
        return Column(column.values, missing | column.missing)
    levels = tuple(dtype.categories) if getattr(dtype, "ordered", False) else None
    if levels is None and hasattr(dtype, "categories") and dtype.categories.dtype.kind == "f":
        return Column(np.asarray(series), missing)
    return Column(np.fromiter(series.tolist(), dtype=object, count=len(series)), missing, levels)


def _from_polars(frame: Any) -> Frame:
    return Frame(frame.columns, frame.height, lambda j: _polars_column(frame.to_series(j)))


def _polars_column(series: Any) -> Column:
    missing, dtype = series.is_null().to_numpy(), series.dtype
    kind = type(dtype).__name__
    if dtype.is_float() or kind in ("Datetime", "Duration"):
        column = Column.of(series.to_numpy())
        return Column(column.values, column.missing, zoned=bool(getattr(dtype, "time_zone", None)))
    if dtype.is_integer() and "128" not in kind:
        # The nulls are filled, or NumPy would make floats of the column.
        return Column(series.fill_null(0).to_numpy(), missing)
    if kind == "Boolean":
        return Column(series.fill_null(False).to_numpy(), missing)
    if kind == "Time":
        return Column(series.to_physical().fill_null(0).to_numpy().astype("m8[ns]"), missing)
    levels = tuple(dtype.categories) if kind == "Enum" else None
    return Column(np.fromiter(series.to_list(), dtype=object, count=len(series)), missing, levels)


def fields_of(row: object) -> Sequence[Any] | None:
    """The names in a dict, a named tuple, a data class or a row from a database."""
    if type(row) in (tuple, list):
        return None
    if isinstance(row, tuple):
        return getattr(row, "_fields", None)
    if dataclasses.is_dataclass(row):
        return [field.name for field in dataclasses.fields(row)]
    if isinstance(row, Mapping) or (isinstance(row, Sequence) and hasattr(row, "keys")):
        return list(row.keys())
    return None


def from_rows(rows: list[Any]) -> Frame:
    """A field that a row lacks is a missing value."""
    kinds = set(map(type, rows))
    if len(kinds) == 1 and isinstance(rows[0], tuple) and (names := fields_of(rows[0])):
        return Frame(names, len(rows), lambda j: Column.of([row[j] for row in rows]))
    if kinds != {dict}:
        rows = [_as_dict(i, row) for i, row in enumerate(rows, 1)]
    keys = list({key: None for row in rows for key in row})
    return Frame(keys, len(rows), lambda j: Column.of([row.get(keys[j]) for row in rows]))


def _as_dict(number: int, row: Any) -> dict[Any, Any]:
    if (names := fields_of(row)) is None:
        raise InputError(f"row {number} is a {type(row).__name__}, which has no named fields")
    if isinstance(row, tuple) or dataclasses.is_dataclass(row):
        return {name: getattr(row, name) for name in names}
    return {name: row[name] for name in names}


def is_column(values: object) -> bool:
    """Whether it has values in a known order: not text, a set or a dict."""
    is_list = isinstance(values, Sequence) and not isinstance(values, str | bytes)
    return is_list or (isinstance(values, Sized) and len(getattr(values, "shape", ())) == 1)


def from_columns(columns: Mapping[Any, Any]) -> Frame:
    for name, values in columns.items():
        if not is_column(values):
            raise InputError(f"column {shown(name)} is a {type(values).__name__}, not a list")
    lists = list(columns.values())
    lengths = set(map(len, lists))
    if len(lengths) > 1:
        raise InputError(f"the columns differ in length, from {min(lengths)} to {max(lengths)}")
    return Frame(list(columns), max(lengths, default=0), lambda j: Column.of(lists[j]))


def from_array(array: NDArray[Any]) -> Frame:
    """The fields of a structured array, or the unnamed columns of a plain one."""
    names = array.dtype.names
    if names and array.ndim == 1:
        return from_columns({name: array[name] for name in names})
    if array.ndim != 2:
        raise InputError(f"a table has rows and columns, but the array's shape is {array.shape}")
    array = np.asarray(array) if isinstance(array, np.matrix) else array
    return Frame([""] * array.shape[1], len(array), lambda j: Column.of(array[:, j]))
