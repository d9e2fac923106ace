"""Arrays, SciPy's sparse matrices and square frames: which are matrices, and their entries."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters.columns import (
    MOST_COLUMNS,
    is_relation_name,
    is_weight_name,
    named_ends,
    resembles_p_values,
)
from linsemi._adapters.found import Found, Wanted, doubt
from linsemi._adapters.frame import Frame
from linsemi._adapters.labels import (
    checked,
    from_ends,
    from_integers,
    from_positions,
    is_masked,
    is_missing,
    scalars,
    sort_of,
)
from linsemi._base import storage
from linsemi._base.links import Cells, Links
from linsemi._base.memory import require_memory
from linsemi._base.structure import distinct_labels
from linsemi.errors import InputError


def entries(matrix: Any) -> Links:
    """The non-zero entries off the diagonal. A masked entry is none."""
    try:
        cells = matrix if is_masked(matrix) else np.asarray(matrix)
    except ValueError:
        raise InputError("the matrix has rows of different lengths") from None
    if cells.ndim == 0:
        raise InputError(f"expected a square matrix, not {type(matrix).__name__}")
    n = 0 if cells.shape == (0,) else side(cells.shape)
    if is_masked(cells):
        cells = _unmasked(cells)
    if cells.flags.f_contiguous and not cells.flags.c_contiguous:
        return entries(cells.T).transposed()
    if cells.dtype.kind == "b":
        return storage.from_cells(n, cells.__getitem__)

    if cells.dtype.kind == "f" and resembles_p_values(cells[:MOST_COLUMNS, :MOST_COLUMNS]):
        doubt(
            "each fraction in the matrix counts as a pair; "
            "if they are p-values, use linsemi.io.from_table with alpha="
        )

    def block(rows: slice) -> Cells:
        try:
            return non_zero(cells[rows])
        except InputError:  # A fault on the diagonal does not count.
            part = cells[rows].copy()
            np.fill_diagonal(part[:, rows], 0)
            return non_zero(part)

    return storage.from_cells(n, block)


def side(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix must be square, but its shape is {tuple(shape)}")
    return int(shape[0])


def non_zero(cells: NDArray[Any]) -> Cells:
    if cells.dtype.kind == "b":
        return cells
    if cells.dtype.kind == "O":
        cells = np.array([_sign(x) for x in cells.flat]).reshape(cells.shape)
    if cells.dtype.kind not in "iuf":
        raise InputError(f"the matrix must hold booleans or numbers, not {cells.dtype.name}")
    if not cells.min(initial=0) >= 0:
        raise InputError("the matrix has a negative or missing entry; use 0 for no and 1 for yes")
    if cells.dtype.kind == "f" and cells.max(initial=0) == math.inf:
        raise InputError(
            "the matrix has an infinite entry; if that means no edge, give numpy.isfinite(matrix)"
        )
    return cells.astype(np.bool_)


def _sign(cell: Any) -> float:
    if cell is None or is_missing(cell):
        return math.nan
    if sort_of(cell) not in (bool, int, float):
        raise InputError(f"the matrix must hold booleans or numbers, not {type(cell).__name__}")
    return math.inf if cell == math.inf else int(cell > 0) - int(cell < 0)


def _unmasked(matrix: Any) -> NDArray[Any]:
    """SciPy's graph routines mask what is no edge, and take a 0 for an edge of length 0."""
    masked, zero = np.array(matrix.mask), np.array((matrix == 0).filled(False))
    for cells in masked, zero:
        np.fill_diagonal(cells, False)
    if masked.any() and zero.any():
        raise InputError(
            "the matrix has both masked entries and zeros; "
            "give matrix.filled(0) if neither is an edge, or ~matrix.mask if the zeros are"
        )
    return np.asarray(matrix.filled(0))


def is_matrix(array: NDArray[Any], wanted: Wanted) -> bool:
    """Whether the array is square, and not rather two pairs or three pairs with weights."""
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        return False
    if array.dtype.kind == "b" or len(array) not in (2, 3):
        return True
    if array.dtype.kind not in "iuf":
        return False
    if len(array) == 3:
        if len(set(array.diagonal().tolist())) > 1 and array.max() > 1:
            if wanted.expects_pairs:
                return False
            doubt("a 3 by 3 array is read as a matrix; if its rows are edges, give array[:, :2]")
        return True
    if wanted.expects_pairs:
        return False
    # As pairs, most matrices would have a loop or name the same two elements twice.
    (a, b), (c, d) = array.tolist()
    if a == b or c == d or {a, b} == {c, d} or array.dtype.kind == "f":
        return True
    doubt(
        "a 2 by 2 array is read as two pairs; "
        "Poset(array) says so, and Poset.from_matrix(array) says otherwise"
    )
    return False


def from_matrix(array: NDArray[Any]) -> Found:
    links = entries(array)
    return Found(tuple(range(links.n)), links, "matrix")


def from_pairs_in_rows(array: NDArray[Any], elements: Any, wanted: Wanted) -> Found:
    if array.shape[1:] != (2,):
        advice = ""
        if array.ndim == 2 and (len(array) == 2 or array.shape[1] == 3):
            advice = "; for pairs, give " + ("array.T" if len(array) == 2 else "array[:, :2]")
        raise InputError(
            "an array must be a square matrix or have a pair in each row, "
            f"but its shape is {array.shape}{advice}"
        )
    if is_masked(array):
        raise InputError("the pairs have masked entries; numpy.ma.compress_rows leaves those out")
    array = np.asarray(array)
    if array.dtype.kind in "iu":
        return from_integers(array, elements)
    if array.dtype != np.float64:
        return from_ends(scalars(array.ravel()), elements)
    if not wanted.expects_pairs and (np.isfinite(array) & (array != np.floor(array))).any():
        raise InputError(
            "the array has fractions, so it may be a table, for linsemi.io.from_table; "
            "if its rows are pairs of labels, give Poset(array)"
        )
    # Equal floats have equal bits, once adding 0 has turned -0 into 0.
    distinct, at = storage.numbered_integers((array + 0.0).view(np.int64))
    return from_positions(distinct.view(np.float64).tolist(), at, elements)


def is_sparse_matrix(given: object) -> bool:
    return hasattr(given, "tocoo") and hasattr(given, "shape")


def from_sparse_matrix(matrix: Any) -> Found:
    """Repeated entries add up, and a stored zero is no pair."""
    n = side(matrix.shape)
    require_memory(50 * n, f"{n:,} elements")
    entries = matrix.tocoo()
    try:
        present = non_zero(entries.data)
    except InputError:  # A fault does not count if it is on the diagonal, or cancels out.
        entries = matrix.tocsr().tocoo()
        present = entries.row != entries.col
        present[present] = non_zero(entries.data[present])
    kept = slice(None) if present.all() else present
    links = storage.from_pairs(n, entries.row[kept], entries.col[kept])
    return Found(tuple(range(n)), links, "matrix")


def matrix_in(given: Any, frame: Frame, wanted: Wanted | None) -> Found | None:
    """The frame as a matrix, if it is one. `wanted` is None if the caller says that it is."""
    n, names = frame.length, frame.names
    if len(names) == n + 1 and n and frame.numbered:  # The labels may be in the first column.
        labels = frame.column(0).values.tolist()
        order = _matching(labels, names[1:])
        if order and _holds_numbers(frame, 1):
            return _labelled(labels, _cells(frame, [j + 1 for j in order]))
    if len(names) != n or not (wanted is None or _holds_numbers(frame, 0)):
        return None
    if frame.index is None:
        if wanted and _names_pairs(names):
            return None
        cells = _cells(frame, range(n))
        if wanted and not is_matrix(cells, wanted):
            return None
        if wanted and n > 3 and len(set(cells.diagonal().tolist())) > 2:
            doubt("a square frame is read as a matrix; for a table, use linsemi.io.from_table")
        found = from_matrix(cells)
        found.names = {i: str(x) for i, x in enumerate(names) if x != f"column_{i}"}
        return found
    labels = frame.index()
    order = _matching(labels, names)
    if order is None:
        return None
    cells = given.iloc[:, order].to_numpy()
    cells = _cells(frame, order) if cells.dtype.kind == "O" else cells
    if wanted and labels == [0, 1] and not is_matrix(cells, wanted):
        return None
    return _labelled(labels, cells)


def _names_pairs(names: Sequence[Hashable]) -> bool:
    """Whether these are the names of an edge list, which may happen to be square."""
    if named_ends(names):
        return True
    is_weighted = len(names) == 3 and is_weight_name(names[2]) and len(str(names[2])) > 1
    return is_weighted or (len(names) > 1 and all(is_relation_name(str(x)) for x in names[:2]))


def _matching(labels: list[Any], names: Sequence[Hashable]) -> list[int] | None:
    """Where each label is among the names. A file turns the names into text."""
    try:
        if set(labels) != set(names):
            labels, names = list(map(str, labels)), list(map(str, names))
    except TypeError:
        return None
    position = {name: j for j, name in enumerate(names)}
    return [position[x] for x in labels] if set(labels) == position.keys() else None


def _holds_numbers(frame: Frame, j: int) -> bool:
    if not frame.length:
        return True
    column = frame.column(j)
    return all(sort_of(x) in (bool, int, float) for x in column.values[~column.missing][:1])


def _cells(frame: Frame, order: Sequence[int]) -> NDArray[Any]:
    columns = [frame.column(j) for j in order]
    filled = [
        np.where(x.missing, np.nan, x.values) if x.missing.any() else x.values for x in columns
    ]
    return np.array(filled).T if filled else np.zeros((0, 0))


def _labelled(labels: list[Any], cells: NDArray[Any]) -> Found:
    return Found(checked(distinct_labels(labels, len(labels))), entries(cells), "matrix")
