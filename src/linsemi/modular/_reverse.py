"""Reversing an autonomous set, in an order and in a model."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base import masks, storage
from linsemi._base.class_table import is_inside
from linsemi._base.links import indices
from linsemi._base.structure import labels_at, links_of, names_of, wrap
from linsemi._recognition.certify import certify
from linsemi._subject import as_poset, as_subject
from linsemi._text import shown
from linsemi.errors import InputError
from linsemi.graph import Graph
from linsemi.model import Model, model_of_lines
from linsemi.poset import Poset


def is_autonomous(subject: OrderOrGraph, elements: Iterable[Hashable]) -> bool:
    """Whether a set is autonomous: each element outside relates to all of it in the same way.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or a graph.
    elements : iterable
        The set.

    Returns
    -------
    bool
        Whether the set is autonomous. The empty set is not.

    Examples
    --------
    >>> chain = [("a", "b"), ("b", "c")]
    >>> is_autonomous(chain, "bc"), is_autonomous(chain, "ac")
    (True, False)
    """
    subject = as_subject(subject)[0]
    return _why_not_autonomous(subject, _chosen(subject, elements)) is None


def reverse(poset: OrderOrGraph, elements: Iterable[Hashable]) -> Poset:
    """P | A: the order with the autonomous set A turned upside down.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    elements : iterable
        The set A.

    Returns
    -------
    Poset
        An order with the same comparability graph.

    Raises
    ------
    InputError
        If A is not autonomous. The message names an element that shows it.

    Examples
    --------
    >>> reverse([("a", "b"), ("b", "c")], "bc").covers()
    [('a', 'c'), ('c', 'b')]
    """
    poset = as_poset(poset)
    chosen = _autonomous(poset, elements)
    upper, lower, inside = links_of(poset).masks(), links_of(poset.dual()).masks(), _mask(chosen)
    for i in masks.members(inside):
        upper[i] = (upper[i] & ~inside) | (lower[i] & inside)
    return wrap(Poset, poset.elements, storage.from_masks(upper), names_of(poset))


def flip(model: Model, elements: Iterable[Hashable]) -> Model:
    """A model of P | A in the same class, from a model of P and an autonomous set A.

    This is the paper's construction: mirror all shapes within the region that A spans. That also
    reverses the other shapes in the region, so go on with those. It needs points and intervals of
    one length; in the other classes, the model is found anew.

    Parameters
    ----------
    model : Model
        A model of P.
    elements : iterable
        The set A.

    Returns
    -------
    Model
        A model of `reverse(model.order(), elements)`.

    Raises
    ------
    InputError
        If A is not autonomous. The message names an element that shows it.

    References
    ----------
    A. Takaoka, "Linear-semiorders and their incomparability graphs", arXiv:1907.07845, 2019.

    Examples
    --------
    >>> from linsemi import recognize
    >>> model = recognize([("a", "b"), ("b", "c")]).model
    >>> flip(model, "bc").linear_order()
    ('a', 'c', 'b')
    """
    if not isinstance(model, Model):
        raise InputError(f"expected a Model, not {type(model).__name__}")
    poset = model.order()
    if not is_inside(model.class_name, "linear-semiorder"):
        found = certify(reverse(poset, elements), model.class_name).model
        assert found is not None  # Membership is a comparability invariant.
        return found
    chosen = _autonomous(poset, elements)
    comparable = links_of(poset).symmetric().masks()
    lines = model.lines.copy()
    while True:
        inside = _mask(chosen)
        # The paper's A* leaves out the elements that are comparable to no other in A.
        chosen[chosen] = [bool(comparable[i] & inside) for i in masks.members(inside)]
        if not chosen.any():
            return model_of_lines(model.elements, lines, model.class_name, names_of(model))
        low = lines[:, chosen].min(axis=(1, 2), keepdims=True)
        high = lines[:, chosen].max(axis=(1, 2), keepdims=True)
        # Its B has all the shapes within the region that A* spans.
        within = ((low <= lines) & (lines <= high)).all(axis=(0, 2))
        lines[:, within] = low + (high - lines[:, within, ::-1])
        chosen = within & ~chosen


def _chosen(subject: Poset | Graph, elements: Iterable[Hashable]) -> NDArray[np.bool_]:
    if not isinstance(elements, Iterable):
        raise InputError(f"expected a set of elements, not {type(elements).__name__}")
    chosen = np.zeros(len(subject), dtype=np.bool_)
    chosen[indices(map(subject.index, elements))] = True
    return chosen


def _mask(chosen: NDArray[np.bool_]) -> int:
    return masks.of_row(np.packbits(chosen, bitorder="little"))


def _autonomous(poset: Poset, elements: Iterable[Hashable]) -> NDArray[np.bool_]:
    chosen = _chosen(poset, elements)
    if reason := _why_not_autonomous(poset, chosen):
        raise InputError(f"the set is not autonomous: {reason}")
    return chosen


def _why_not_autonomous(subject: Poset | Graph, chosen: NDArray[np.bool_]) -> str | None:
    if not chosen.any():
        return "it is empty"
    first, *others = np.flatnonzero(chosen).tolist()
    outside = ~_mask(chosen)
    sides = (subject, subject.dual()) if isinstance(subject, Poset) else (subject,)
    for side in sides:
        rows = links_of(side).masks()
        for i in others:
            if different := (rows[i] ^ rows[first]) & outside:
                outsider, x, y = map(shown, labels_at(subject, (masks.lowest(different), first, i)))
                return f"{outsider} tells {x} from {y}"
    return None
