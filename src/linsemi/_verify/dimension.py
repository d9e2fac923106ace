"""Checking a certificate of the kind "dimension". docs/certificates.md specifies it.

The upper bound is a realizer: lines whose orders intersect to the input. The lower bound is an
obstruction, or a set of incomparable pairs of which no two can be served by the same line.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from linsemi._base.class_table import Meaning
from linsemi._base.links import Indices
from linsemi._base.structure import links_of
from linsemi._certificates.size import comparable_pairs
from linsemi._lines.shapes import wrong_shape
from linsemi._text import shown
from linsemi._verify.checker import Checker
from linsemi._verify.document import Invalid, count, field, flag, lines, pair_array, word
from linsemi._verify.lines import pair_count
from linsemi._verify.model import check_lines
from linsemi._verify.verification import Verification
from linsemi.graph import Graph
from linsemi.poset import Poset
from linsemi.result import Obstruction

# An order outside the class c takes at least NEEDS_MORE[kind][c] lines of that kind.
NEEDS_MORE = {
    "linear": {"linear": 2, "two-dimensional": 3},
    "semiorder": {"semiorder": 2, "trapezoid": 3},
    "interval": {"interval": 2, "trapezoid": 3},
}


class Contents(NamedTuple):
    """What a valid certificate holds, by positions in the subject. Only `lower` is proved."""

    of: str
    lines: NDArray[np.int64]
    conflicts: Indices
    obstruction: Obstruction | None
    lower: int
    stated_lower: int


def check(document: dict[str, Any], checker: Checker) -> Verification:
    parts = read(document, checker)
    kind = "dimension" if parts.of == "linear" else f"{parts.of} dimension"
    what = "this order" if checker.meaning == "order" else "this graph's order"
    return Verification(
        True,
        meaning=checker.meaning,
        quantity=f"the {kind} of {what}",
        lower=parts.lower,
        upper=len(parts.lines),
        stated_lower=parts.stated_lower,
    )


def read(document: dict[str, Any], checker: Checker) -> Contents:
    """Check every part of the certificate, and return them. A fault raises `Invalid`."""
    subject = checker.subject
    checker.elements_stated(document)
    checker.pairs_stated(document)
    of = word(document, "of", NEEDS_MORE)
    stated, upper = count(document, "lower"), count(document, "upper")
    if stated > upper:
        raise Invalid('"lower" is more than "upper"')
    if flag(document, "exact") != (stated == upper):
        raise Invalid('"exact" contradicts the bounds')
    listed = checker.located(document)
    if len(listed) != len(subject):
        raise Invalid(f'"elements" lists {len(listed):,} of the {len(subject):,} elements')
    written = lines(document, upper, len(listed))
    realizer = written[:, np.argsort(listed)]
    if fault := check_realizer(subject, checker.meaning, of, realizer):
        raise Invalid(fault)

    lower, obstruction = min(1, len(subject)), None
    if "obstruction" in document:
        body = field(document, "obstruction")
        class_name = word(body, "class", NEEDS_MORE[of])
        obstruction = checker.obstruction(body, class_name)
        lower = NEEDS_MORE[of][class_name]
    conflicts = pair_array(document, "conflicts", len(listed))
    if len(conflicts) > upper:
        raise Invalid("there are more conflicts than lines")
    if (wrong := _without_conflict(written, conflicts, of == "linear")) is not None:
        one, other = (", ".join(shown(subject.elements[x]) for x in listed[pair]) for pair in wrong)
        if one == other:
            raise Invalid(f"({one}) is not a pair of incomparable elements, or is listed twice")
        raise Invalid(f"the pairs ({one}) and ({other}) do not conflict")
    lower = max(lower, len(conflicts))
    return Contents(of, realizer, listed[conflicts], obstruction, lower, stated)


def check_realizer(
    subject: Poset | Graph, meaning: Meaning, of: str, lines: NDArray[np.int64]
) -> str | None:
    """None if the lines have the shapes of `of` and show the subject; otherwise the reason."""
    if not len(lines):
        return "there are no lines" if len(subject) else None
    for k, line in enumerate(lines):
        if reason := wrong_shape(subject.elements, line[None], of):
            return reason.replace("line 0", f"line {k}", 1)
    if len(lines) <= 2 or not links_of(subject).sparse:
        return check_lines(subject, meaning, lines)
    return _check_by_counting(subject, meaning, lines)


def _check_by_counting(
    subject: Poset | Graph, meaning: Meaning, lines: NDArray[np.int64]
) -> str | None:
    """Check without a matrix that the lines agree with each arc or edge, and show no further pair.

    For an order, this trusts the storage's count of the comparable pairs.
    """
    links = links_of(subject)
    xs, ys = (links.generators() if meaning == "order" else links.pairs()).T
    less, more = np.ones((2, len(xs)), dtype=bool)
    for left, right in lines.transpose(0, 2, 1):
        less &= right[xs] < left[ys]
        more &= right[ys] < left[xs]
    agrees = less if meaning == "order" else (less | more) == (meaning == "comparability")
    if not agrees.all():
        i = agrees.argmin()
        x, y = shown(subject.elements[xs[i]]), shown(subject.elements[ys[i]])
        fact = f"{x} < {y}" if meaning == "order" else f"an edge between {x} and {y}"
        return f"the input has {fact}, but the model does not"
    if (found := pair_count(lines)) != (actual := comparable_pairs(subject, meaning)):
        return f"the model has {found:,} comparable pairs, but the input has {actual:,}"
    return None


def _without_conflict(
    lines: NDArray[np.int64], pairs: NDArray[np.int64], points: bool
) -> NDArray[np.int64] | None:
    """Two of the pairs that one line could serve, or twice a pair that is not incomparable.

    (a, d) and (c, b) conflict if a < b and c < d. For points, equality counts too.
    """
    for pair in pairs:
        x, y = pair
        x_below = np.logical_and.reduce(lines[:, x, 1, None] < lines[:, pairs[:, 1], 0])
        y_below = (lines[:, y, 1] < lines[:, x, 0]).all()
        own = (pairs == pair).all(axis=1)
        if x == y or y_below or x_below[own].any():
            return np.stack([pair, pair])
        x_below[own.argmax()] = True
        in_conflict = x_below | (points & (pairs[:, 1] == x))
        if not in_conflict.all():
            return np.stack([pair, pairs[in_conflict.argmin()]])
    return None
