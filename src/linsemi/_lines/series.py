"""Cutting an order in series, where all that comes before a place is below all that follows."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from linsemi._base.parts import runs


def is_series_cut(lines: NDArray[Any]) -> NDArray[np.bool_]:
    """For lines that are listed along a linear extension: whether there is a cut after each place.

    The last place is left out.
    """
    last_end = np.maximum.accumulate(lines[:, :-1, 1], axis=1)
    next_start = np.minimum.accumulate(lines[:, :0:-1, 0], axis=1)[:, ::-1]
    return np.asarray((last_end < next_start).all(axis=0))


def series_bounds(is_cut: NDArray[np.bool_], shared_size: int) -> list[int]:
    """Where pieces start and end. Neighbouring parts share one of up to `shared_size` elements."""
    ends = np.flatnonzero(np.concatenate([[True], is_cut, [True]]))
    return [0, *(ends.item(run.stop) for run in runs(np.diff(ends), shared_size))]
