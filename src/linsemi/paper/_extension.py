"""A given linear extension L: whether it keeps the 2+2 and 3+1 rules, and its model if so.

Both come from one topological sort of the paper's relation Q = P ∪ R1 ∪ R2, in O(n²/64). Q has a
cycle exactly when L breaks a rule, and every cycle passes through two elements that show it.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import Literal, TypeVar

import numpy as np

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base import masks
from linsemi._base.links import indices
from linsemi._base.structure import Structure, labels_at, links_of, part_of
from linsemi._subject import as_poset
from linsemi._text import shown
from linsemi.errors import InputError
from linsemi.poset import Poset

_Listed = TypeVar("_Listed", bound=Structure)


@dataclass(frozen=True)
class Violation:
    """Four elements on which a linear extension breaks a rule.

    For `2+2`, `witness` is (a, b, c, d) with a < b and c < d, and neither chain comes wholly first.
    For `3+1` it is (a, b, c, w) with a < b < c, and w comes between a and c.
    """

    rule: Literal["2+2", "3+1"]
    witness: tuple[Hashable, ...]

    def __str__(self) -> str:
        a, b, c, d = map(shown, self.witness)
        if self.rule == "2+2":
            return f"{a} < {b} and {c} < {d} form a 2+2, but neither chain comes before the other"
        return f"{a} < {b} < {c} and {d} form a 3+1, but {d} comes between {a} and {c}"


def find_violation(poset: OrderOrGraph, extension: Iterable[Hashable]) -> Violation | None:
    """Where a linear extension breaks the 2+2 or the 3+1 rule. This takes O(n²/64) steps.

    Parameters
    ----------
    poset : OrderOrGraph
        The order P.
    extension : iterable
        A linear extension L of P, from its first element.

    Returns
    -------
    Violation or None
        Four elements that break a rule, or None if L keeps both.

    Raises
    ------
    InputError
        If L is not a linear extension of P.

    Examples
    --------
    >>> print(find_violation([("a", "b"), ("c", "d")], "acbd"))
    c < d and a < b form a 2+2, but neither chain comes before the other
    """
    found = sort_q(along_extension(as_poset(poset), extension))
    return found if isinstance(found, Violation) else None


def along(subject: _Listed, ordering: Iterable[Hashable]) -> _Listed:
    """The subject with its elements in the given ordering, which must have each exactly once."""
    if not isinstance(ordering, Iterable) or isinstance(ordering, set | frozenset):
        raise InputError(f"expected the elements in order, not {type(ordering).__name__}")
    positions = indices(map(subject.index, ordering))
    times = np.bincount(positions, minlength=len(subject))
    if (times != 1).any():
        i = (times != 1).argmax()
        fault = "repeats" if times[i] else "lacks"
        raise InputError(f"the ordering {fault} the element {shown(subject.elements[i])}")
    return part_of(subject, positions)


def along_extension(poset: Poset, extension: Iterable[Hashable]) -> Poset:
    """Like `along`, for an ordering that must be a linear extension."""
    listed = along(poset, extension)
    for j, above in enumerate(links_of(listed).masks()):
        i = masks.lowest(above)
        if 0 <= i < j:
            x, y = shown(listed.elements[j]), shown(listed.elements[i])
            raise InputError(f"not a linear extension: {x} < {y}, but {y} comes first")
    return listed


def sort_q(listed: Poset) -> tuple[Hashable, ...] | Violation:
    """L_Q for the extension in which the elements are listed, or the rule that it breaks."""
    n = len(listed)
    up, down = links_of(listed).masks(), links_of(listed).transposed().masks()
    # The elements that come later than x but are not above it follow it in L - P.
    after = [((1 << n) - (2 << x)) & ~up[x] for x in range(n)]
    # A pair of R1 with the witness z is a path through node n + z; one of R2, through 2n + z.
    sources = [down[y] | after[y] << n | down[y] << 2 * n for y in range(n)] + down + after
    nodes, is_cycle = _sorted_or_cycle(sources)
    elements = [x for x in nodes if x < n]
    if not is_cycle:
        return labels_at(listed, elements)
    before = [((1 << x) - 1) & ~down[x] for x in range(n)]
    low = masks.lowest
    for x, y in permutations(elements, 2):
        xy_r1, yx_r1 = up[x] & after[y], up[y] & after[x]
        xy_r2, yx_r2 = before[x] & down[y], before[y] & down[x]
        if xy_r1 and yx_r1:
            return Violation("2+2", labels_at(listed, (x, low(xy_r1), y, low(yx_r1))))
        if xy_r2 and yx_r2:
            return Violation("2+2", labels_at(listed, (low(yx_r2), x, low(xy_r2), y)))
        if xy_r1 and yx_r2:
            return Violation("3+1", labels_at(listed, (low(yx_r2), x, low(xy_r1), y)))
    raise AssertionError("a cycle of Q holds a violation")


def _sorted_or_cycle(sources: Sequence[int]) -> tuple[list[int], bool]:
    """Sort topologically by a depth-first search. `sources[v]` is the mask of the arcs into v.

    Return the nodes, each after all of its sources, and False; or else a cycle, and True.
    """
    done: list[int] = []
    path: list[int] = []
    unseen, on_path = (1 << len(sources)) - 1, 0
    while unseen or path:
        fresh = sources[path[-1]] & unseen if path else unseen
        if fresh:
            node = masks.lowest(fresh)
            path.append(node)
            unseen ^= 1 << node
            on_path |= 1 << node
            if closing := sources[node] & on_path:
                start = max(i for i, x in enumerate(path) if closing >> x & 1)
                return path[start:][::-1], True
        else:
            done.append(path.pop())
            on_path ^= 1 << done[-1]
    return done, False
