"""The fewest elements to drop to get a member of a class.

Every class is hereditary, so this is the problem of hitting all obstructions. `exact` solves it
with the separation oracle of `oracle` and the local search of `feasible`. `blocks` is a heuristic
for large orders, and `chains` settles the class `linear`. Lower bounds are certified by `packing`.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.activity import Progress, working
from linsemi._base.class_table import DEFAULT_CLASS, Meaning, class_named
from linsemi._base.links import Indices, indices
from linsemi._base.structure import links_of, part_of
from linsemi._recognition.certify import certify
from linsemi._recognition.classes.orientation import order_of
from linsemi._search.anytime import DEFAULT_TIME_LIMIT, Clock, Steps
from linsemi._search.arcs import Arcs
from linsemi._search.closest import closest
from linsemi._search.nearest.blocks import Blocks
from linsemi._search.nearest.chains import longest_chain
from linsemi._search.nearest.exact import Exact
from linsemi._search.nearest.feasible import FeasibleSet
from linsemi._search.nearest.oracle import MOST_MINIMAL, Flags
from linsemi._search.nearest.packing import Packing
from linsemi._search.nearest.result import Evidence, Nearest, nearest_of
from linsemi._search.prefer import preference_for
from linsemi._search.splitting import MOST_DENSE, split
from linsemi._subject import as_subject
from linsemi._text import listed, printable
from linsemi.errors import InputError, LimitError
from linsemi.graph import Graph
from linsemi.poset import Poset
from linsemi.result import Obstruction, Result

__all__ = ["Nearest", "nearest"]

_LARGE = 2500  # An order with a part of more elements is also searched in blocks.
_VERY_FEW = 12  # The blocks wait until the lower bound exceeds this.
_FEW = 200  # A part past MOST_DENSE is searched as a whole only up to this lower bound.
_GRACE = 0.25  # A first answer may take so many seconds under any limit.
_TO_FINISH = 2e-4  # So many seconds for each element are set aside to build and check the answer.


def nearest(
    subject: OrderOrGraph,
    class_name: str = DEFAULT_CLASS,
    *,
    keep: Iterable[Hashable] = (),
    comparability: bool = False,
    prefer: Any = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
) -> Nearest:
    """Drop the fewest elements from an order or a graph, so that a member of the class remains.

    The problem is NP-hard in general, so the result has bounds, which may not meet.

    Parameters
    ----------
    subject : OrderOrGraph
        The order or the graph.
    class_name : str
        One of `CLASSES`, or an alias of one.
    keep : iterable of labels
        The elements that must stay. A string that is itself a label names that one element.
    comparability : bool
        Whether a graph is a comparability graph, and not an incomparability graph.
    prefer : mapping, sequence, str or False, optional
        Chooses the model of the rest, as in `recognize`. It has no say in what is dropped.
    time_limit : float or None
        After so many seconds, or on Ctrl-C, the best answer so far is returned. None is no limit.
        A search that finishes gives the same answer in every run.
    progress : callable, optional
        It is called as `progress(lower, upper)`, with the bounds on the number to drop.

    Returns
    -------
    Nearest
        The dropped elements, a checked model of the rest, and a lower bound.

    Raises
    ------
    InputError
        If an argument is wrong, or the elements to keep are no member by themselves. In that case
        the error has their `obstruction`.
    LimitError
        If a graph has no order and more than 20,000 vertices.

    Notes
    -----
    Two limits bound the memory, and a search that reaches one may end early with open bounds.

    - A part of more than 20,000 elements is searched in blocks. It is searched as a whole too if
      those show at most 200 disjoint obstructions.
    - With 100,000 known obstructions in a part, the best answer so far stands.

    Examples
    --------
    >>> found = nearest([("a", "b"), ("c", "d")], "interval", keep=["a", "b", "c"])
    >>> found.dropped, found.optimal
    (('d',), True)
    >>> found.obstructions["d"].explain()
    ['a < b and c < d form a 2+2, which an interval order cannot have.']

    References
    ----------
    E. Moreno-Centeno and R. M. Karp, The implicit hitting set approach to solve combinatorial
    optimization problems with an application to multigenome alignment, Operations Research 61,
    2013.
    """
    clock = Clock(time_limit, progress)
    name = class_named(class_name).name
    structure, meaning = as_subject(subject, comparability)
    preference = preference_for(structure, name, prefer)
    fixed = _flags(structure, keep)

    def answer(kept: Indices, minimal: bool = False) -> Result:
        part = structure if len(kept) == len(structure) else part_of(structure, kept)
        return certify(part, name, comparability=comparability, minimal=minimal)

    def positions(found: Obstruction) -> Indices:
        """The positions of the obstruction, or if it is small, of a minimal one within it."""
        inside = indices(map(structure.index, found.elements))
        if len(inside) <= MOST_MINIMAL and (smaller := answer(inside, True).obstruction):
            return indices(map(structure.index, smaller.elements))
        return inside

    rest = answer(indices(np.arange(len(structure))))
    feasible, lower, evidence = FeasibleSet(np.ones(len(structure), dtype=bool)), 0, Evidence()
    if rest.obstruction is not None:
        clash = answer(indices(np.flatnonzero(fixed))).obstruction
        if clash is not None:
            found = positions(clash)
            raise _cannot_keep(answer(found, minimal=len(found) <= MOST_MINIMAL))
        feasible, lower, evidence = _search(structure, meaning, name, fixed, clock)
        if not evidence.packings and not evidence.antichains:
            evidence = Evidence([Packing([(tuple(positions(rest.obstruction).tolist()), 1)])])
        rest = answer(indices(np.flatnonzero(feasible.present)))
        if not rest:
            raise AssertionError("linsemi kept an obstruction, please report this")
    result = nearest_of(
        structure,
        closest(rest, preference),
        np.flatnonzero(fixed).tolist(),
        feasible,
        lower,
        evidence,
        clock.interrupted,
    )
    clock.report(result.lower_bound, len(result.dropped))
    return result


def _flags(subject: Poset | Graph, keep: Iterable[Hashable]) -> Flags:
    if not isinstance(keep, Iterable):
        raise InputError(f"keep must list elements, not be {type(keep).__name__}")
    if isinstance(keep, str) and keep in subject:
        keep = [keep]
    flags = np.zeros(len(subject), dtype=bool)
    flags[indices(subject.index(x) for x in keep)] = True
    return flags


def _cannot_keep(result: Result) -> InputError:
    assert result.obstruction is not None
    names = (printable(result.subject.name_of(x)) for x in result.obstruction.elements)
    error = InputError(
        f"the elements to keep are not {class_named(result.class_name).member(result.meaning)} "
        f"by themselves: they hold the obstruction {listed(names, MOST_MINIMAL)}"
    )
    error.obstruction = result.obstruction  # type: ignore[attr-defined]
    return error


def _search(
    subject: Poset | Graph, meaning: Meaning, class_name: str, keep: Flags, clock: Clock
) -> tuple[FeasibleSet, int, Evidence]:
    """The best feasible set in a non-member, a lower bound, and the evidence for that."""
    n = len(subject)
    if (order := order_of(subject, meaning)) is not None:
        links = links_of(order)
    elif n > MOST_DENSE:
        raise LimitError(
            f"this graph has no order, and such a graph is searched up to {MOST_DENSE:,} "
            f"vertices, not {n:,}"
        )
    else:
        links = links_of(subject) if meaning == "comparability" else links_of(subject).complement()
    if order is not None and class_name == "linear":
        feasible, antichains = longest_chain(Arcs(links), keep)
        return feasible, len(feasible.reasons), Evidence(antichains=antichains)

    # The classes with one line are not closed under parallel composition.
    parallel = len(class_named(class_name).lines) != 1
    parts = split(links, order is not None, parallel).parts
    exact = Exact(links, parts, order is not None, class_name, keep)
    searches: list[Blocks | Exact] = [exact]
    if order is not None and len(parts[-1]) > _LARGE:
        searches.append(Blocks(Arcs(links), class_name, keep))

    def bounds() -> tuple[int, int]:
        lowers, uppers = zip(*(search.bounds() for search in searches), strict=True)
        return max(1, *lowers), min(uppers)

    def first_steps() -> Steps:
        steps = exact.first_steps()
        blocks = searches[-1]
        if isinstance(blocks, Blocks):
            for _ in steps:  # An order that is close to a member needs no blocks.
                yield
                if exact.bounds()[0] > _VERY_FEW:
                    yield from blocks.steps()
                    break
        if len(parts[-1]) <= MOST_DENSE or bounds()[0] <= _FEW:
            yield from steps

    until = clock.limit - min(clock.limit / 3, n * _TO_FINISH)
    # If a part is too large to decide, the best so far stands.
    with working("elements to drop"), suppress(LimitError):
        clock.run(first_steps(), max(until, clock.elapsed() + _GRACE), bounds)
        clock.run(exact.further_steps(), until, bounds)
    best = min(searches, key=lambda search: search.bounds()[1])
    fixed = set(np.flatnonzero(keep).tolist())
    evidence = max((Evidence(s.packings()) for s in searches), key=lambda e: e.bound(fixed))
    return best.feasible_set(), bounds()[0], evidence
