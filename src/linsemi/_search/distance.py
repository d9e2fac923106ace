"""One sentence on how far a model is from the preference, and why an element had to move."""

from collections.abc import Iterator

import numpy as np

from linsemi._base.links import Cells, Indices
from linsemi._base.structure import labels_at
from linsemi._certificates.sentences import namer
from linsemi._lines.preference import inversions_at
from linsemi._search.ranked import on_lines
from linsemi._text import counted, printable
from linsemi.result import Result

_MOVERS = 20  # A reason is sought for so many of the elements that moved most.
_AROUND = 300  # It is sought within so many places on each side.
_MOST_PAIRS = 2000  # So many pairs around an element are tried.


def distance_sentence(result: Result) -> str | None:
    """The sentence for a result, or None if it has no model or no preference."""
    if result.preference is None or (count := result.inversions) is None:
        return None
    what = "the preference"
    if (title := result.preference.title) is not None:
        what = f"the order by {printable(title)}"
    if count == 0:
        return f"The ranking agrees with {what} on every pair."
    how_good = "the fewest possible" if result.optimal else "the fewest found, but not proved best"
    has_rules = result.meaning == "order" and result.class_name != "order"
    reason = next(_reasons(result), None) if has_rules else None
    ending = "." if reason is None else f": {reason}."
    return f"The ranking differs from {what} on {counted(count, 'pair')}, {how_good}{ending}"


def _reasons(result: Result) -> Iterator[str]:
    """Name moved elements, each with a rule that its preferred place breaks, if there are any."""
    assert result.model is not None and result.preference is not None
    ranked = on_lines(result.model)
    levels = result.preference.levels(result.model.elements)[ranked.ranking]
    moves, n = inversions_at(levels), len(levels)
    for place in np.argsort(-moves, kind="stable")[: min(_MOVERS, np.count_nonzero(moves))]:
        start = max(0, place - _AROUND)
        near = slice(start, place + _AROUND)
        less = np.triu(ranked.right[near, None] < ranked.left[near])
        found = _broken_rule(less, levels[near], place - start, result.class_name)
        if found is None:
            continue
        wording, others = found
        labels = labels_at(result.model, ranked.ranking[near][[place - start, *others]])
        name = namer(result.subject)
        best, worst = 1 + np.sum(levels > levels[place]), np.sum(levels >= levels[place])
        move = f"moves from rank {best if n - place < best else worst:,} to {n - place:,}"
        if best <= n - place <= worst:
            move = "changes places"
        yield f"{name(labels[0])} {move}, because {wording.format(*map(name, labels))}"


def _broken_rule(
    less: Cells, levels: Indices, v: int, class_name: str
) -> tuple[str, list[int]] | None:
    """Why v cannot have its preferred place: a template, and the other elements that it names.

    In the template, v is {0} and the others follow.
    """
    lower, higher = levels < levels[v], levels > levels[v]
    forced_above = np.flatnonzero(less[v] & lower)
    if len(forced_above):
        return "the order has {0} < {1}", [forced_above[0]]
    forced_below = np.flatnonzero(less[:, v] & higher)
    if len(forced_below):
        return "the order has {1} < {0}", [forced_below[-1]]

    comparable = less | less.T
    incomparable = ~(comparable | np.eye(len(less), dtype=bool))
    # These are the pairs x < y between which the preference puts v, though it is unrelated to both.
    around = less & (incomparable[v] & lower)[:, None] & (incomparable[v] & higher)
    for x, y in np.argwhere(around)[:_MOST_PAIRS].tolist():
        if class_name == "two-dimensional":
            return "it is incomparable to both of {1} < {2}, and may not come between them", [x, y]
        if class_name == "linear-semiorder":
            thirds = np.flatnonzero(incomparable[v] & comparable[x] & comparable[y])
            if len(thirds):  # They form a 3+1.
                text = "it is incomparable to all of {1} < {2} < {3}, and may not come among them"
                return text, sorted([x, y, thirds[0]])
        partners = np.flatnonzero(comparable[v] & incomparable[x] & incomparable[y])
        if len(partners):  # They form a 2+2.
            u = partners[0]
            own = "{0} < {3}" if less[v, u] else "{3} < {0}"
            return own + " and {1} < {2} are unrelated pairs, which may not interleave", [x, y, u]
    return None
