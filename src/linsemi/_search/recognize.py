"""The public `recognize`: the answer of the recognisers, then the model closest to a preference."""

from __future__ import annotations

from typing import Any

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.activity import Progress
from linsemi._base.class_table import DEFAULT_CLASS, class_named
from linsemi._base.structure import measures_of
from linsemi._recognition.certify import certify
from linsemi._subject import as_subject
from linsemi.result import Result

__all__ = ["recognize"]


def recognize(
    subject: OrderOrGraph,
    class_name: str = DEFAULT_CLASS,
    *,
    method: str = "fast",
    comparability: bool = False,
    minimal: bool = True,
    progress: Progress | None = None,
    prefer: Any = None,
) -> Result:
    """Decide whether an order or a graph is in a class, with a model or an obstruction.

    Parameters
    ----------
    subject : OrderOrGraph
        The order or the graph. A graph is in a class if an order of the class has this graph.
    class_name : str
        One of `CLASSES`, or an alias of one.
    method : {"fast", "paper"}
        With `"paper"`, Takaoka's own algorithm is run. It is much slower, and decides only the
        class `linear-semiorder`.
    comparability : bool
        Whether a graph is a comparability graph, and not an incomparability graph.
    minimal : bool
        Whether to make an obstruction minimal, which can take one recognition for each of its
        elements.
    progress : callable, optional
        It is called as `progress(done, total)` while an obstruction is made minimal.
    prefer : mapping, sequence, str or False, optional
        Asks for the model whose ranking has the fewest inversions against a mapping from label to
        number (larger is later), a sequence of all labels from the lowest, or a named column of
        the table that the order was read from. An order from a table prefers the table's own
        measure, unless this is False. With the class `order`, an explicit preference chooses the
        linear extension that `model.linear_order()` gives.

    Returns
    -------
    Result
        It is true for a member, and then has a checked `model`. Otherwise it has an `obstruction`.

    Raises
    ------
    InputError
        If the subject is no order or graph, an option is wrong, or a preference is given for a
        class whose models have no ranking.
    LimitError
        If the input is too large for the memory.

    Notes
    -----
    A pandas Series counts as a mapping. A preference must have each label once, and no NaN. Its
    numbers are compared exactly, NumPy's long doubles and durations too. Durations may not be mixed
    with plain numbers, nor months and years with units of a fixed length.

    Examples
    --------
    >>> recognize([("a", "b"), ("c", "d")])
    <Result: linear-semiorder on 4 elements: yes>
    >>> recognize([("a", "b"), ("c", "d")], prefer=["c", "d", "a", "b"]).model.linear_order()
    ('c', 'd', 'a', 'b')
    >>> recognize([("a", "b"), ("c", "d")], "interval").obstruction.explain()
    ['a < b and c < d form a 2+2, which an interval order cannot have.']

    References
    ----------
    A. Takaoka, Linear-semiorders and their incomparability graphs, arXiv:1907.07845, 2019.
    """
    name = class_named(class_name).name
    structure, _ = as_subject(subject, comparability)

    def answer(provisional: bool = False) -> Result:
        return certify(
            structure,
            name,
            method=method,
            comparability=comparability,
            minimal=minimal,
            progress=progress,
            provisional=provisional,
        )

    if prefer is False or (prefer is None and measures_of(structure) is None):
        return answer()
    from linsemi._search.closest import closest
    from linsemi._search.prefer import preference_for

    # The preference is checked first, so that a wrong one wastes no recognition.
    preference = preference_for(structure, name, prefer)
    return closest(answer(provisional=preference is not None), preference)
