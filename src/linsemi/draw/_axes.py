"""The functions that take and return matplotlib axes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._subject import as_graph, as_poset
from linsemi.draw._answers import halves
from linsemi.draw._lettering import require_matplotlib
from linsemi.draw._panels import MOST_ELEMENTS, Painter
from linsemi.draw._scene import Panel
from linsemi.draw._sheet import annotated, sheet_of
from linsemi.errors import InputError, LimitError
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.result import Obstruction, Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def hasse(
    order: OrderOrGraph | Model,
    ax: Axes | None = None,
    *,
    labels: bool = True,
    highlight: Iterable[Hashable] = (),
) -> Axes:
    """Draw the Hasse diagram of an order.

    The layout is that of Sugiyama's layered method, by Graphviz's dot unless the diagram is large.

    Parameters
    ----------
    order : OrderOrGraph or Model
        The order. That of a model is drawn in the colours that `model` uses.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure of the right size is made.
    labels : bool
        Whether to write the names. Above 150 elements they are always left out.
    highlight : iterable of labels
        The suborder on these elements stands out. Above 5,000 elements, only their neighbourhood
        is drawn.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If `order` is not an order, or lacks a highlighted element.
    LimitError
        If there are more than 5,000 elements, and none is highlighted.
    MissingDependencyError
        If matplotlib is not installed.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from linsemi import draw
    >>> ax = draw.hasse([("a", "b"), ("a", "c")], Figure().subplots(), highlight=["a"])
    >>> sorted(text.get_text() for text in ax.texts)
    ['a', 'b', 'c']

    References
    ----------
    K. Sugiyama, S. Tagawa and M. Toda, "Methods for visual understanding of hierarchical system
    structures", IEEE Transactions on Systems, Man, and Cybernetics 11(2), 1981.
    """
    part = order.order() if isinstance(order, Model) else as_poset(_drawable(order))
    return _on(ax, _diagram(part, order, labels, highlight))


def graph(
    graph: OrderOrGraph | Model,
    ax: Axes | None = None,
    *,
    labels: bool = True,
    highlight: Iterable[Hashable] = (),
) -> Axes:
    """Draw an undirected graph.

    The layout comes from stress majorization, by Graphviz's neato. A large graph is a circle.

    Parameters
    ----------
    graph : OrderOrGraph or Model
        The graph. For a model, it is the intersection graph, in the colours that `model` uses.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure of the right size is made.
    labels : bool
        Whether to write the names. Above 150 vertices they are always left out.
    highlight : iterable of labels
        The subgraph on these vertices stands out. Above 5,000 vertices, only their neighbourhood
        is drawn.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If `graph` is not an undirected graph, or lacks a highlighted vertex.
    LimitError
        If there are more than 5,000 vertices, and none is highlighted.
    MissingDependencyError
        If matplotlib is not installed.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from linsemi import draw
    >>> ax = draw.graph([(1, 2), (2, 3), (3, 1)], Figure().subplots())
    >>> sorted(text.get_text() for text in ax.texts)
    ['1', '2', '3']

    References
    ----------
    E. R. Gansner, Y. Koren and S. North, "Graph drawing by stress majorization", Graph Drawing
    2004, Lecture Notes in Computer Science 3383.
    """
    part = graph.graph() if isinstance(graph, Model) else as_graph(_drawable(graph))
    return _on(ax, _diagram(part, graph, labels, highlight))


def model(model: Model, ax: Axes | None = None) -> Axes:
    """Draw the shapes of a model: its points, intervals, segments, triangles or trapezoids.

    The shapes are moved so that no two merely touch. They represent the same order, but their
    coordinates differ from those of the model.

    Parameters
    ----------
    model : Model
        The model, such as `recognize(order).model`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure of the right size is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If `model` is not a `Model`.
    MissingDependencyError
        If matplotlib is not installed.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from linsemi import draw, generators, recognize
    >>> ax = draw.model(recognize(generators.chevron()).model, Figure().subplots())
    >>> sorted(text.get_text() for text in ax.texts)
    ['a', 'b', 'c', 'd', 'e', 'f']
    """
    if not isinstance(model, Model):
        raise InputError(f"expected a Model, such as result.model, not {type(model).__name__}")
    return _on(ax, _painter().model(model))


def result(result: Result, axes: Sequence[Axes] | None = None) -> tuple[Axes, ...]:
    """Draw the whole input of a result, and its model or its obstruction.

    Parameters
    ----------
    result : Result
        What `recognize` returned.
    axes : two matplotlib.axes.Axes, optional
        Where to draw the input and the reason. By default, a new figure is made.

    Returns
    -------
    tuple of matplotlib.axes.Axes
        The axes of the input and of the reason, or just one if the two pictures are the same.

    Raises
    ------
    InputError
        If `result` is not a `Result`, or `axes` are not two axes.
    MissingDependencyError
        If matplotlib is not installed.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from linsemi import draw, generators, recognize
    >>> axes = Figure().subplots(1, 2)
    >>> len(draw.result(recognize(generators.crown(3)), axes))
    2
    """
    if not isinstance(result, Result):
        raise InputError(f"expected a Result of recognize, not {type(result).__name__}")
    panels = halves(_painter(), result)
    if axes is None:
        return _on_new_figure(panels[::-1], result.verdict())[::-1]  # The reason comes first.
    if not hasattr(axes, "__len__") or len(axes) != 2:
        raise InputError("expected two axes, such as those of pyplot.subplots(1, 2)")
    used = tuple(_on(ax, panel, title=True) for ax, panel in zip(axes, panels, strict=False))
    axes[1].set_axis_off()
    return used


def _drawable(given: Any) -> Any:
    if isinstance(given, Result | Obstruction):
        raise InputError("use draw.result for a Result; an Obstruction has .order and .graph")
    return given


def _diagram(part: Poset | Graph, given: Any, labels: bool, highlight: Iterable[Hashable]) -> Panel:
    if not isinstance(highlight, Iterable):
        raise InputError(f"highlight must list elements, not be {type(highlight).__name__}")
    chosen = [part.elements[part.index(x)] for x in highlight]  # This refuses what is no element.
    if len(part) > MOST_ELEMENTS:
        if chosen:
            return _painter().around(part, chosen, labels=labels)
        raise LimitError(
            f"cannot draw all of {len(part):,} elements; the limit is {MOST_ELEMENTS:,}. "
            "Highlight some to see their neighbourhood, or let draw.save make a summary"
        )
    if isinstance(given, Model) and not chosen:
        return _painter().coloured(part, given, labels=labels)
    return _painter().structure(part, chosen, labels=labels)


def _painter() -> Painter:
    require_matplotlib()
    from linsemi.draw._matplotlib import can_show

    return Painter(can_show)


def _on(ax: Axes | None, panel: Panel, title: bool = False) -> Axes:
    from matplotlib.axes import Axes

    from linsemi.draw._matplotlib import paint

    if ax is None:
        return _on_new_figure([panel], None)[0]
    if not isinstance(ax, Axes):
        raise InputError(f"expected matplotlib axes, not {type(ax).__name__}")
    return paint(annotated(panel, title=title), ax)


def _on_new_figure(panels: list[Panel], heading: str | None) -> tuple[Axes, ...]:
    from matplotlib import pyplot

    from linsemi.draw._matplotlib import new_axes

    return tuple(new_axes(sheet_of(panels, heading), pyplot.figure())[: len(panels)])
