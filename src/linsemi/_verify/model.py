"""The one checker of models, which compares them with the input in the form in which that is kept.

A matrix is compared by `tiles.py`, lines by `lines.py`, and arcs or edges by `native/check`.
docs/certificates.md has the methods and their costs.
"""

import numpy as np
from numpy.typing import NDArray

from linsemi._base.class_table import Meaning
from linsemi._base.links import Indices, Links, indices
from linsemi._base.sorting import sorted_positions
from linsemi._base.structure import links_of
from linsemi._lines.shapes import wrong_shape
from linsemi._native import checker as _check
from linsemi._text import counted, shown
from linsemi._verify import tiles
from linsemi._verify.lines import pair_outside, pairs_lost
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset


def check_model(subject: Poset | Graph, meaning: Meaning, model: Model) -> str | None:
    """None if the model has the shapes of its class and shows the subject; otherwise the reason."""
    lines = model.lines
    if model.elements is not subject.elements:
        for x in model:
            if x not in subject:
                return f"the input has no element {shown(x)}"
        for x in subject:
            if x not in model:
                return f"the model lacks the element {shown(x)}"
        lines = lines[:, indices(map(model.index, subject))]
    if reason := wrong_shape(subject.elements, lines, model.class_name):
        return reason
    if model.class_name == "order":
        return check_order(subject, meaning, model.order(), "the model")
    return check_lines(subject, meaning, lines)


def check_lines(subject: Poset | Graph, meaning: Meaning, lines: NDArray[np.int64]) -> str | None:
    """None if the lines show the subject; otherwise the reason.

    The intervals are listed like the subject's elements, and none may end before it starts. Their
    shapes are not checked. More than two lines need the subject's matrix.
    """
    given, lines = links_of(subject), np.ascontiguousarray(lines)
    if given.ends is not None and len(lines) <= 2:
        return _against_lines(subject, given.ends, lines)
    if not given.sparse or len(lines) > 2:
        wrong = tiles.against_lines(given, meaning, lines)
    elif meaning == "order":
        wrong = _check.lines_against_arcs(lines, given.lists())
    else:
        wrong = _check.lines_against_edges(lines, given.lists(), meaning == "comparability")
    return _reason(subject, wrong, "the model")


def _against_lines(order: Poset | Graph, ends: Indices, lines: NDArray[np.int64]) -> str | None:
    """Compare a model with an input on lines: each of the two orders must lie within the other."""
    # Listed along the model's first line, the sweeps read their memory mostly in order.
    along = sorted_positions(lines[0, :, 0])
    given, lines = ends.take(along, axis=1).astype(np.int64), lines.take(along, axis=1)
    pair, in_input = pair_outside(lines, given), False
    if pair is None and len(given) <= 2:
        pair, in_input = pair_outside(given, lines), True
    if pair is not None:
        return _reason(order, (along.item(pair[0]), along.item(pair[1]), in_input), "the model")
    if len(given) > 2 and (lost := pairs_lost(given, lines)):
        return f"the model lacks {counted(lost, 'comparable pair')} of the input"
    return None


def check_order(subject: Poset | Graph, meaning: Meaning, order: Poset, what: str) -> str | None:
    """None if `order`, on the same elements, is the subject or has it as its graph."""
    if order.elements is not subject.elements:
        order = order.induced(subject)
    given, claimed = links_of(subject), links_of(order)
    if given.ends is not None and len(given.ends) <= 2 and claimed.sparse:
        found = _check.lines_against_arcs(given.ends.astype(np.int64), claimed.lists())
        if found is None:
            return None
        x, y, in_arcs = found  # The input and the claim have changed places in this check.
        return _reason(subject, (x, y, not in_arcs), what)
    given = given.explicit()
    if not given.sparse:
        wrong = tiles.against_order(given, meaning, claimed)
    elif meaning == "order":
        wrong = _check.order_against_arcs(_arcs(claimed), given.lists())
    else:
        comparability = meaning == "comparability"
        wrong = _check.order_against_edges(_arcs(claimed), given.lists(), comparability)
    return _reason(subject, wrong, what)


def _arcs(order: Links) -> tuple[NDArray[np.int64], Indices]:
    if order.sparse:
        return order.lists()
    covers = order.covers()
    return covers[:, 0].searchsorted(np.arange(order.n + 1)), indices(covers[:, 1])


def _reason(subject: Poset | Graph, wrong: tuple[int, int, bool] | None, what: str) -> str | None:
    if wrong is None:
        return None
    i, j, in_input = wrong
    x, y = shown(subject.elements[i]), shown(subject.elements[j])
    fact = f"{x} < {y}" if isinstance(subject, Poset) else f"an edge between {x} and {y}"
    has, lacks = ("the input", what) if in_input else (what, "the input")
    return f"{has} has {fact}, but {lacks} does not"
