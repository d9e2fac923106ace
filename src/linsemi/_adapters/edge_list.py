"""A frame with a pair in each row. `columns.py` has the policy, which files share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters import columns as policy
from linsemi._adapters.columns import SAMPLED_ROWS, Ends, Sample, name_key, named_ends
from linsemi._adapters.found import Found, Wanted, doubt
from linsemi._adapters.frame import Column, Frame
from linsemi._adapters.labels import from_ends, from_integers, scalars, sort_of
from linsemi._adapters.pairs import check_weights
from linsemi._text import listed, shown
from linsemi.errors import InputError

_MEASURES = {"low", "high", "lo", "hi", "min", "max", "start", "end", "score", "mean", "error"}
_TRY_TABLE = "linsemi.io.from_table says what else the table could be"


def adapt(frame: Frame, elements: Any, wanted: Wanted) -> Found:
    """A row that lacks one end declares the other as an element."""
    if not (frame.names or frame.length):
        return from_ends([], elements)
    if frame.with_index and not named_ends(frame.names) and named_ends(frame.with_index().names):
        frame = frame.with_index()
    frame = frame.cached()
    sample = frame.sample()
    ends = _ends(frame, sample)
    lower, upper = (labels_in(frame.column(j), frame.names[j]) for j in ends)
    if ends != named_ends(frame.names):
        _refuse_table(frame, ends, lower, upper)
    found = _pairs(_without_total(lower, upper, frame, ends), upper, elements)
    texts = [set(sample.column(j)) - {""} for j in ends]
    if _sorts(lower).isdisjoint(_sorts(upper)) and texts[0] & texts[1]:
        doubt(
            f"columns {_titles(frame, ends)} differ in type, so the "
            f"{shown(min(texts[0] & texts[1]))} in one is not the element in the other"
        )
    _check_sample(frame, sample, ends, wanted)
    is_pair = ~(lower.missing | upper.missing)
    others = [j for j in range(len(frame.names)) if j not in ends]
    for j in others:
        _check_weights(frame, j, is_pair)
    if any(_is_undirected(frame, j, is_pair, wanted) for j in others):
        return found.with_direction(False)
    return found


def _ends(frame: Frame, sample: Sample) -> Ends:
    """The two columns of the pairs. If nothing singles out two, the frame is refused."""
    names = frame.names
    places = (1, 2) if len(names) > 2 and name_key(names[0]) in policy.ROW_NUMBERS else (0, 1)
    ends, is_overruled = policy.ends_of(sample, places)
    is_known = ends in (named_ends(names), policy.ends_besides_data(names)) or len(names) == 2
    if len(names) < 2 or not (is_known or sample.linked(ends) >= 0.5):
        raise InputError(
            f"of the columns {listed(map(shown, names))}, no two are called source and target; for "
            f"pairs give just those two, and for a matrix label the rows like the columns; "
            f"{_TRY_TABLE}"
        )
    if is_overruled:
        doubt(
            f"the names and the places of the columns disagree, and {_titles(frame, ends)} are "
            "taken for the lower and the upper element; call them source and target to settle it"
        )
    return ends


def labels_in(column: Column, name: object) -> Column:
    """Integers that became floats for the sake of a missing value are integers again."""
    values, missing = column.values, column.missing
    if values.dtype.kind in "OU":
        blank = np.zeros(len(values), dtype=np.bool_)
        blank[~missing] = np.fromiter(
            (isinstance(x, str) and not x for x in values[~missing]), bool
        )
        return Column(values, missing | blank)
    if values.dtype.kind == "f":
        whole = np.where(missing, 0, values)
        if np.isfinite(whole).all() and (whole == np.floor(whole)).all():
            if float(np.abs(whole).max(initial=0)) >= 2.0 ** (np.finfo(whole.dtype).nmant + 1):
                raise InputError(
                    f"column {shown(name)} has floats that are too large to tell labels apart; "
                    "load it as text, or as integers that can be missing"
                )
            return Column(whole.astype(np.int64), missing)
    return column


def _sample(column: Column) -> list[Any]:
    return scalars(column.values[np.flatnonzero(~column.missing)[:SAMPLED_ROWS]])


def _sorts(column: Column) -> set[type]:
    return set(map(sort_of, _sample(column)))


def _titles(frame: Frame, columns: Ends) -> str:
    return " and ".join(shown(frame.names[j]) for j in columns)


def _refuse_table(frame: Frame, ends: Ends, *columns: Column) -> None:
    """Two columns can also be names and scores, or the ends of intervals."""
    lower, upper = map(_sorts, columns)
    measured = any(x in (float, bool) or hasattr(x, "isoformat") for x in lower | upper)
    measured |= any(column.values.dtype.kind in "mM" for column in columns)
    unlike = lower and upper and lower.isdisjoint(upper)
    advice = f"if they are pairs, call them source and target; {_TRY_TABLE}"
    if measured or unlike or (not frame.numbered and lower == {int}):
        raise InputError(f"columns {_titles(frame, ends)} look like a table; {advice}")
    if lower == {int} and any(name_key(frame.names[j]) in _MEASURES for j in ends):
        doubt(f"columns {_titles(frame, ends)} are read as pairs of labels; {advice}")
    elif frame.with_index and not frame.numbered:
        doubt(f"the index is ignored, and {_titles(frame, ends)} are read as pairs; {advice}")


def _without_total(lower: Column, upper: Column, frame: Frame, ends: Ends) -> Column:
    """A last row such as `Total,,3` declares no element."""
    if not frame.length or not upper.missing[-1] or name_key(lower.values[-1]) not in policy.TOTALS:
        return lower
    if all(frame.column(j).missing[-1] for j in range(max(ends) + 1, len(frame.names))):
        return lower
    return Column(lower.values, np.append(lower.missing[:-1], True))


def _pairs(lower: Column, upper: Column, elements: Any) -> Found:
    kinds = {lower.values.dtype.kind, upper.values.dtype.kind}
    integers = kinds <= {"i", "u"} and np.result_type(lower.values, upper.values).kind != "f"
    pairs = np.column_stack([x.values if integers else _objects(x.values) for x in (lower, upper)])
    if lower.missing.any() or upper.missing.any():
        pairs[lower.missing, 0] = pairs[lower.missing, 1]
        pairs[upper.missing, 1] = pairs[upper.missing, 0]
        pairs = pairs[~(lower.missing & upper.missing)]
    if integers:
        return from_integers(pairs, elements)
    return from_ends(pairs.ravel().tolist(), elements)


def _objects(values: NDArray[Any]) -> NDArray[Any]:
    return values if values.dtype.kind == "O" else np.fromiter(scalars(values), dtype=object)


def _check_sample(frame: Frame, sample: Sample, ends: Ends, wanted: Wanted) -> None:
    """Warn of the things that would be doubts in a file with these columns."""
    where = f"column {shown(frame.names[ends[1]])}"
    if policy.are_measures(sample, ends):
        doubt(f"columns {_titles(frame, ends)} are read as labels, not as intervals; {_TRY_TABLE}")
    j = policy.column_of_elements(sample, ends)
    if j is not None:
        doubt(f"column {shown(frame.names[j])} is ignored, although it holds labels of elements")
    is_turned = policy.lists_lower_elements(sample.name(ends[1])) and not wanted.graph
    if is_turned and ends != named_ends(frame.names):
        doubt(f"{where} names what comes first, but is read as the upper element; {_TRY_TABLE}")
    owners = set(sample.column(ends[0]))
    for label in sorted(set(sample.column(ends[1])) - owners):
        if any(policy.is_list_of(label, mark, owners) for mark in ",;| "):
            doubt(f"{shown(label)} in {where} is read as one label, not as a list; {_TRY_TABLE}")
            return


def _check_weights(frame: Frame, j: int, is_pair: NDArray[np.bool_]) -> None:
    """Every row is an edge, although a weight or a truth value may say that it is none."""
    name, column = frame.names[j], frame.column(j)
    is_weight = policy.is_weight_name(name)
    if policy.says_undirected(name, ["true"]) or not (is_weight or _sorts(column) == {bool}):
        return
    present = column.values[is_pair & ~column.missing]
    if present.dtype.kind in "biuf":  # Among numbers, only these can be at fault.
        present = present[(present == 0) | ~np.isfinite(present)]
    lacking = [np.nan] if is_weight and (is_pair & column.missing).any() else []
    check_weights([*present.tolist(), *lacking], f"column {shown(name)}")


def _is_undirected(frame: Frame, j: int, is_pair: NDArray[np.bool_], wanted: Wanted) -> bool:
    """Whether column j says that the edges have no direction."""
    name, column = frame.names[j], frame.column(j)
    said = policy.says_undirected(name, map(str, column.values[is_pair]))
    if len(said) > 1 and not wanted.graph:
        raise InputError(
            f"column {shown(name)} calls only some edges undirected; Graph(...) makes all so"
        )
    return True in said
