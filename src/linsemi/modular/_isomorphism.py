"""Canonical labelling and isomorphism in terms of labels. `_canonical.py` has the method."""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base import storage
from linsemi._base.activity import working
from linsemi._base.class_table import class_named
from linsemi._base.links import Indices, Links, indices
from linsemi._base.memory import require_memory
from linsemi._base.structure import Structure, labels_at, links_of
from linsemi._recognition.certify import certify
from linsemi._subject import as_structure, as_subject
from linsemi._text import listed, printable
from linsemi.errors import InputError
from linsemi.graph import Graph
from linsemi.modular._canonical import graph_sequence, order_sequence
from linsemi.poset import Poset
from linsemi.result import Obstruction, Result, forbidden_part

_CLASS = "linear-interval"
# Minimising takes a recognition for each element, which an error should not keep anyone waiting
# for. Up to this many elements, it takes well under a second.
_MINIMISED_UP_TO = 200
# The most matrices of bits that labelling holds at once, as measured and rounded up.
_MATRICES = 12
_GRAPH_TO_NAUTY = "--to graph6 | nauty-labelg -q"
# These flags choose the invariant "adjacencies". Without it, nauty can take minutes for a digraph
# of some dozens of vertices.
_ORDER_TO_NAUTY = "--to digraph6 | nauty-labelg -q -i13 -I0:99"


class OutsideClassError(InputError):
    """The theorem does not cover the input, since that contains `obstruction`."""

    obstruction: Obstruction


def canonical_labelling(
    subject: OrderOrGraph, *, comparability: bool = False
) -> tuple[Hashable, ...]:
    """The labels of a linear-interval order, or of the graph of one, in a canonical sequence.

    Two orders, or two graphs of the same kind, are isomorphic exactly when their matrices in these
    sequences are equal. This covers all the smaller classes, such as linear-semiorders, interval
    graphs and permutation graphs. The sequence is canonical within one release of linsemi: do not
    store it to compare it with that of another.

    Parameters
    ----------
    subject : OrderOrGraph
        The order or graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    tuple
        Each label once.

    Raises
    ------
    InputError
        If the subject is outside the class. The error's attribute `obstruction` shows why. It is
        minimal, unless the one first found has more than 200 elements.
    LimitError
        If the work, which takes about 1.5 n² bytes for n elements, cannot fit in memory.

    Notes
    -----
    The elements of an order are sorted by colour refinement, and ties are broken by the
    ranking of a model. A graph is labelled along its modular decomposition.

    References
    ----------
    C. Berkholz, P. Bonsma and M. Grohe, "Tight lower and upper bounds for the complexity of
    canonical colour refinement", Theory of Computing Systems 60, 2017.

    Examples
    --------
    >>> canonical_labelling([("b", "d"), ("a", "c"), ("b", "c")])
    ('b', 'a', 'd', 'c')
    """
    result = certify(subject, _CLASS, comparability=comparability, minimal=False)
    if not result:
        raise _outside(result, "the input is not", "it")
    return labels_at(result.subject, _sequence(result))


def isomorphism(
    first: OrderOrGraph, second: OrderOrGraph, *, comparability: bool = False
) -> dict[Hashable, Hashable] | None:
    """An isomorphism between two orders or two graphs, or None if there is none.

    At least one of the two must be a linear-interval order, or the graph of one. The method is that
    of `canonical_labelling`. A map is checked against both inputs before it is returned.

    Parameters
    ----------
    first, second : OrderOrGraph
        Two orders, or two graphs.
    comparability : bool, default False
        Take graphs as comparability graphs, and not as incomparability graphs.

    Returns
    -------
    dict or None
        For each label of `first`, its image in `second`. Two empty inputs give an empty dict, so
        test the answer with `is None`.

    Raises
    ------
    InputError
        If one is an order and the other a graph, or if both are outside the class. In that case,
        the error's attribute `obstruction` shows why `first` is.
    LimitError
        If the work, which takes about 1.5 n² bytes for n elements, cannot fit in memory.

    Examples
    --------
    >>> isomorphism([("a", "b"), ("b", "c")], [(2, 3), (1, 2)])
    {'a': 1, 'b': 2, 'c': 3}
    >>> print(isomorphism([("a", "b"), ("a", "c")], [(1, 3), (2, 3)]))
    None
    """
    source, target = _of_one_kind(first, second, comparability)
    results = [
        certify(subject, _CLASS, comparability=comparability, minimal=False)
        for subject in (source, target)
    ]
    if not any(results):
        raise _outside(results[0], "neither input is", "the first")
    if not all(results) or len(source) != len(target):
        return None
    # Send the i-th of one sequence to the i-th of the other. If any map fits, this one does.
    image = _sequence(results[1])[np.argsort(_sequence(results[0]))]
    assert np.array_equal(np.sort(image), np.arange(len(target))), "the map is no bijection"
    if not _as_matrix(target).part(image).equals(_as_matrix(source)):
        return None
    return dict(zip(source.elements, labels_at(target, image), strict=True))


def is_isomorphic(
    first: OrderOrGraph, second: OrderOrGraph, *, comparability: bool = False
) -> bool:
    """Whether two orders, or two graphs, are the same but for their labels.

    Parameters
    ----------
    first, second : OrderOrGraph
        Two orders or two graphs. At least one must be a linear-interval order, or the graph of one.
    comparability : bool, default False
        Take graphs as comparability graphs, and not as incomparability graphs.

    Returns
    -------
    bool
        Whether `isomorphism` finds a map.

    Raises
    ------
    InputError, LimitError
        As for `isomorphism`.

    Examples
    --------
    >>> path = Graph([(1, 2), (2, 3), (3, 4)])
    >>> is_isomorphic(path, path.complement())
    True
    """
    return isomorphism(first, second, comparability=comparability) is not None


def _sequence(member: Result) -> Indices:
    """The positions of a member's elements, in the canonical sequence."""
    subject, model = member.subject, member.model
    assert model is not None
    n = len(subject)
    require_memory(_MATRICES * n * n / 8, f"labelling {n:,} elements by their matrix")
    with working(f"labelling {n:,} elements"):
        ranking = indices(np.argsort(model.lines[0, :, 0]))
        if isinstance(subject, Graph):
            return ranking[graph_sequence(_as_matrix(model.order()).part(ranking))]
        one_colour = np.zeros(n, dtype=np.int32)
        return ranking[order_sequence(_as_matrix(subject).part(ranking), one_colour)]


def _as_matrix(subject: Structure) -> Links:
    """The relation kept as a matrix, from which it is cheap to take many parts."""
    return storage.from_bits(links_of(subject).bits())


def _of_one_kind(
    first: OrderOrGraph, second: OrderOrGraph, comparability: bool
) -> list[Poset | Graph]:
    subjects = [as_subject(given, comparability)[0] for given in (first, second)]
    if isinstance(subjects[0], Graph) == isinstance(subjects[1], Graph):
        return subjects
    # A matrix of zeros is an antichain by itself, but beside a graph it is a graph without edges.
    i = 0 if isinstance(subjects[0], Poset) else 1
    if len(links_of(subjects[i]).empty_rows()) == len(subjects[i]):
        subjects[i] = as_structure((first, second)[i], prefer_graph=True)
    if isinstance(subjects[i], Poset):
        order, graph = ("first", "second") if i == 0 else ("second", "first")
        raise InputError(
            f"the {order} input is an order and the {graph} an undirected graph; "
            "give two orders or two graphs"
        )
    return subjects


def _outside(result: Result, opening: str, holder: str) -> OutsideClassError:
    """The error for a non-member, which the message calls `holder`."""
    obstruction = result.obstruction
    assert obstruction is not None
    part = forbidden_part(obstruction)
    if len(part) <= _MINIMISED_UP_TO:
        comparability = result.meaning == "comparability"
        obstruction = certify(part, _CLASS, comparability=comparability).obstruction
        assert obstruction is not None
    names = listed(printable(part.name_of(x)) for x in obstruction.elements)
    pipe = _ORDER_TO_NAUTY if result.meaning == "order" else _GRAPH_TO_NAUTY
    error = OutsideClassError(
        f"{opening} {class_named(_CLASS).member(result.meaning)}: {holder} has the obstruction "
        f"{names}. Outside this class, use nauty: two inputs are isomorphic exactly when "
        f"`linsemi convert FILE {pipe}` prints the same line for both"
    )
    error.obstruction = obstruction
    return error
