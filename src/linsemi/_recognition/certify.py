"""Deciding one class for any input, with evidence or without."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.activity import Progress
from linsemi._base.class_table import DEFAULT_CLASS, class_named
from linsemi._recognition.classes.decision import Decision
from linsemi._recognition.classes.orientation import order_of
from linsemi._recognition.decide import decide
from linsemi._recognition.question import Question
from linsemi._subject import as_subject
from linsemi._text import shown
from linsemi.errors import InputError
from linsemi.poset import Poset
from linsemi.result import Result


def certify(
    subject: OrderOrGraph,
    class_name: str = DEFAULT_CLASS,
    *,
    method: str = "fast",
    comparability: bool = False,
    minimal: bool = True,
    progress: Progress | None = None,
    provisional: bool = False,
) -> Result:
    """The answer with its evidence. This is `linsemi.recognize` without the argument `prefer`.

    With `provisional`, a model on lines is returned unchecked, and the caller must check it.
    """
    name = class_named(class_name).name
    decider = _decider(name, method)
    structure, meaning = as_subject(subject, comparability)
    question = Question(structure, meaning, name, decider, minimal, progress, provisional)
    return question.answer(order_of(structure, meaning))


def is_member(
    subject: OrderOrGraph, class_name: str = DEFAULT_CLASS, *, comparability: bool = False
) -> bool:
    """Whether an order or a graph is in a class.

    This is the answer of `recognize` alone, without the cost of a model or an obstruction.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    class_name : str, default "linear-semiorder"
        One of `CLASSES`, or a name for its graphs, such as `"permutation"`.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is an order of the class, or the graph of one.

    Raises
    ------
    InputError
        If there is no such class, or if the subject is neither an order nor a graph, or is an order
        and `comparability` is true.
    CycleError
        If directed input has a cycle.
    LimitError
        If the work would not fit in the free memory.

    Examples
    --------
    >>> two_plus_two = [("a", "b"), ("c", "d")]
    >>> is_member(two_plus_two), is_member(two_plus_two, "interval")
    (True, False)
    """
    name = class_named(class_name).name
    order = order_of(*as_subject(subject, comparability))
    return order is not None and decide(name, order).member


def _decider(class_name: str, method: str) -> Callable[[Poset], Decision]:
    if not isinstance(method, str) or method not in ("fast", "paper"):
        raise InputError(f"there is no method '{shown(method)}'; choose fast or paper")
    if method == "fast":
        return partial(decide, class_name)
    if class_name != DEFAULT_CLASS:
        raise InputError(f"the paper's method decides {DEFAULT_CLASS} only, not {class_name}")
    from linsemi._recognition.classes.paper import PaperMethod

    return PaperMethod
