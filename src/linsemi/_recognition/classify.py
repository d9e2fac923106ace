"""Deciding all classes at once.

The inclusions between the classes save most of the work: a model for one class is a model for each
larger class, and an obstruction for one class contains an obstruction for each smaller class.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.activity import Progress
from linsemi._base.class_table import CLASSES, Meaning, class_named, is_inside
from linsemi._certificates.sentences import describe
from linsemi._lines.ends import Line, ranking_by
from linsemi._recognition.classes.orientation import order_of
from linsemi._recognition.decide import decide
from linsemi._recognition.question import Question
from linsemi._subject import as_subject
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.result import Result, forbidden_part

# The cheap classes are decided first, and then those whose answer tends to settle others.
_TURNS = (
    "order",
    "linear",
    "semiorder",
    "interval",
    "linear-semiorder",
    "two-dimensional",
    "linear-interval",
    "trapezoid",
)


class Classification(Mapping[str, Result]):
    """A read-only mapping from the name of each class to its `Result`, as `classify` returns it.

    The keys are those of `CLASSES`, and an alias such as `"permutation"` finds its class too. It
    prints as a table, with the reason for each answer.

    Parameters
    ----------
    results : mapping from str to Result
        A result for each name in `CLASSES`.

    Examples
    --------
    >>> found = classify([("a", "b"), ("c", "d")])
    >>> found["permutation"].member, found["interval"].member
    (True, False)
    >>> found.most_specific
    ('two-dimensional',)
    """

    def __init__(self, results: Mapping[str, Result]) -> None:
        self._results = {name: results[name] for name in CLASSES}

    def __getitem__(self, class_name: str) -> Result:
        try:
            return self._results[class_named(class_name).name]
        except ValueError:
            raise KeyError(class_name) from None

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @property
    def most_specific(self) -> tuple[str, ...]:
        """The classes that the input is in, while it is in none of their subclasses."""
        held = [name for name, result in self.items() if result]
        return tuple(c for c in held if not any(is_inside(d, c) for d in held if d != c))

    def __repr__(self) -> str:
        rows = [("class", "member", "why"), *class_rows(self)]
        return "\n".join(f"{name:<18}{answer:<8}{why}" for name, answer, why in rows)


def class_rows(found: Classification) -> Iterator[tuple[str, str, str]]:
    """For each class: its name, yes or no, and why."""
    specific = found.most_specific
    for name, result in found.items():
        if result.obstruction is not None:
            yield name, "no", f"contains {describe(forbidden_part(result.obstruction), 12)}"
        else:
            implied = " and ".join(c for c in specific if is_inside(c, name))
            yield name, "yes", "most specific" if name in specific else f"follows from {implied}"


def classify(
    subject: OrderOrGraph,
    *,
    comparability: bool = False,
    minimal: bool = True,
    progress: Progress | None = None,
) -> Classification:
    """Decide every class for an order or a graph, each with a model or an obstruction.

    This is quicker than calling `recognize` for each class, since a model also serves the larger
    classes, and an obstruction the smaller ones.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.
    minimal : bool, default True
        Make each obstruction minimal, which can take one recognition for each of its elements.
    progress : callable, optional
        It is called as `progress(done, total)` while an obstruction is made minimal.

    Returns
    -------
    Classification
        The `Result` for each class, by name.

    Raises
    ------
    InputError
        If the subject is neither an order nor a graph, or is an order and `comparability` is true.
    CycleError
        If directed input has a cycle.
    LimitError
        If the work would not fit in the free memory.

    Examples
    --------
    >>> classify([("a", "b"), ("b", "c"), ("d", "d")]).most_specific
    ('interval', 'two-dimensional')
    """
    structure, meaning = as_subject(subject, comparability)
    return _completed({}, structure, meaning, minimal, progress)


def classify_from(known: Result, minimal: bool) -> Classification:
    """The same as `classify`, where one class is already decided."""
    return _completed({known.class_name: known}, known.subject, known.meaning, minimal, None)


def _completed(
    results: dict[str, Result],
    structure: Poset | Graph,
    meaning: Meaning,
    minimal: bool,
    progress: Progress | None,
) -> Classification:
    """Add the classes that `results` lacks, using the evidence that it has where possible."""
    order = order_of(structure, meaning)
    for name in [name for name in _TURNS if name not in results]:
        question = Question(structure, meaning, name, partial(decide, name), minimal, progress)
        models = [r.model for c, r in results.items() if r.model is not None and is_inside(c, name)]
        misses = [r.obstruction for c, r in results.items() if r.obstruction and is_inside(name, c)]
        if models and name != "order":
            results[name] = question.yes(_widened(models[0], name))
        elif misses:
            results[name] = question.no_within(forbidden_part(misses[0]))
        else:
            results[name] = question.answer(order)
    return Classification(results)


def _widened(model: Model, class_name: str) -> list[Line]:
    """The lines of a model, as those of a model for a larger class.

    A point is a unit interval, which is an interval. If a line is missing, any linear extension
    serves as that line.
    """
    lines = list(model.lines)
    if len(lines) < len(class_named(class_name).lines):
        lines.insert(0, ranking_by(lines[0][:, 0]))
    return lines
