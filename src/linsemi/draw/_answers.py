"""Which panels make up the picture of a yes, a no, a nearest member or a dimension.

The reason comes first, and then as much of the input as can be read on a page. Each function tries
its choices from the fullest to the barest, and takes the first that fits.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from linsemi._base.links import indices
from linsemi._base.measures import Measures
from linsemi._base.structure import measures_of, part_of
from linsemi._search.dimension.result import Dimension
from linsemi._search.distance import distance_sentence
from linsemi._search.nearest.result import Nearest
from linsemi._subject import as_subject
from linsemi._text import listed
from linsemi.draw import _excerpt
from linsemi.draw._diagram import is_tangle
from linsemi.draw._lettering import Alphabet, escaped
from linsemi.draw._panels import (
    CLOSE_UP,
    MOST_ELEMENTS,
    MOST_ROWS,
    SAMPLED,
    Painter,
    colours_for,
    colours_of,
    ranks_of,
)
from linsemi.draw._rankings import rankings_panel
from linsemi.draw._scene import Panel, Sheet
from linsemi.draw._sheet import overflow, sheet_of
from linsemi.draw._table import bars_beside, table_panels
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.result import Obstruction, Result, forbidden_part

# An obstruction and an excerpt get this share of a page: a smaller excerpt beats smaller type.
_ROOMY = 0.8
_LOOSE = 1.3  # A diagram that makes the picture outgrow the page by more than this is left out.
_MOST_LINES = 12  # So many orders of a dimension are drawn.
_MOST_LISTED = 20  # So many dropped elements are named in a note.
_WIDEST_BESIDE = 640.0  # The neighbourhood of the dropped elements may be so many points wide.
_NUMBERS = "The numbers stand for the names in the model."


def page(given: Any, alphabet: Alphabet, titles: bool = True) -> Sheet:
    """Return the static picture of anything that can be drawn."""
    has_verdict = isinstance(given, Result | Nearest | Dimension)
    heading = given.verdict() if titles and has_verdict else None
    remark = distance_sentence(given) if heading and isinstance(given, Result) else None
    panels = _panels(Painter(alphabet), given)
    return sheet_of(panels, heading, escaped(remark or "", alphabet))


def _panels(painter: Painter, given: Any) -> list[Panel]:
    if isinstance(given, Model):
        return model_panels(painter, given, None)
    if isinstance(given, Obstruction):
        return [obstruction_panel(painter, given)]
    if isinstance(given, Dimension):
        return line_panels(painter, given)
    if isinstance(given, Nearest):
        return nearest_panels(painter, given) if given.dropped else _panels(painter, given.rest)
    if not isinstance(given, Result):
        subject, _ = as_subject(given)
        if len(subject) <= MOST_ELEMENTS:
            return [painter.structure(subject)]
        return [painter.around(subject)]
    if given.model is not None:
        return yes_panels(painter, given.subject, given.model)
    assert given.obstruction is not None
    return no_panels(painter, given.subject, given.obstruction)


def halves(painter: Painter, result: Result) -> list[Panel]:
    """Draw the whole input and the reason, at any size. They are one panel if they are the same."""
    subject, model, found = result.subject, result.model, result.obstruction
    if found is not None:
        return [input_panel(painter, subject, found.elements), obstruction_panel(painter, found)]
    assert model is not None
    reason = painter.model(model, measures_of(subject))
    if model.class_name == "order" and isinstance(subject, Poset):
        return [reason]
    if len(subject) > MOST_ELEMENTS:
        return [input_panel(painter, subject), reason]
    return [painter.coloured(subject, model, height=min(reason.height, 400)), reason]


def obstruction_panel(painter: Painter, found: Obstruction) -> Panel:
    panel = painter.alone(forbidden_part(found))
    title = "A minimal obstruction" if found.minimal else "An obstruction"
    panel.title = f"{title}: {panel.title}" if len(found.elements) > MOST_ELEMENTS else title
    return panel


def input_panel(
    painter: Painter,
    subject: Poset | Graph,
    marked: Sequence[Hashable] = (),
    dropped: Sequence[Hashable] = (),
    fits: Callable[[Panel], bool] | None = None,
) -> Panel:
    """Draw the whole diagram, or a neighbourhood if the input is huge or `fits` is given."""
    if fits is None and len(subject) <= MOST_ELEMENTS:
        panel = painter.structure(subject, marked, dropped=dropped)
    else:
        panel = painter.around(subject, marked, dropped=dropped, fits=fits)
    if marked or dropped:
        panel.title += f", with the {'obstruction' if marked else 'dropped ones'} marked"
    return panel


def no_panels(painter: Painter, subject: Poset | Graph, found: Obstruction) -> list[Panel]:
    """Draw the obstruction, and beside it the error bars, the input, a part of it or a sketch."""
    alone, size = obstruction_panel(painter, found), len(found.elements)
    if bars := table_panels(painter, subject, colours_for(found.elements)):
        return [alone, *bars]

    def fits(panel: Panel) -> bool:
        return overflow([alone, panel]) <= max(_ROOMY, 1.5 * overflow([alone]))

    if len(subject) <= MOST_ROWS and not is_tangle(subject):
        whole = input_panel(painter, subject, found.elements)
        if fits(whole):
            return [alone, whole]
    if size <= MOST_ROWS - CLOSE_UP:
        near = input_panel(painter, subject, found.elements, fits=fits)
        if len(near.elements) > size:
            return [alone, near]
    if size < len(subject) <= MOST_ELEMENTS:
        return [alone, input_panel(Painter(painter.alphabet, 0), subject, found.elements)]
    if size < len(subject):
        alone.notes.append(f"The input is left out: it has {len(subject):,} elements.")
    return [alone]


def model_panels(painter: Painter, model: Model, measures: Measures | None) -> list[Panel]:
    """Draw a model. One with too many names for a page comes after a close-up of its top."""
    panels = [painter.model(model, measures)]
    if len(model) > MOST_ROWS and len(model.lines):
        panels.insert(0, painter.top(model, measures))
    return panels


def yes_panels(painter: Painter, subject: Poset | Graph, model: Model) -> list[Panel]:
    """Draw the model, any error bars, and the diagram if it can be read beside them."""
    panels, n = model_panels(painter, model, measures_of(subject)), len(subject)
    bars = bars_beside(painter, subject, model)
    panels += bars
    if n > MOST_ELEMENTS or (model.class_name == "order" and isinstance(subject, Poset)):
        return panels
    if n > MOST_ROWS and bars:
        return panels
    if n > MOST_ROWS or model.class_name == "order":
        return [*panels, painter.coloured(subject, model)]
    if not is_tangle(subject):
        height, room = min(panels[0].height, 600), _LOOSE * max(1, overflow(panels))
        both = [*panels, painter.coloured(subject, model, height=height)]
        if overflow(both) > 1 and max(map(len, painter.names(subject))) > 3:
            with_numbers, numbers = _numbered(painter, subject, model)
            diagram = painter.coloured(subject, model, names=numbers, height=height)
            diagram.notes.append(_NUMBERS)
            both = [with_numbers, *panels[1:], diagram]
        if overflow(both) <= room:
            return both
    panels[0] = painter.model(model, measures_of(subject), alone=len(panels) == 1)
    what = "Hasse diagram" if isinstance(subject, Poset) else "graph"
    panels[0].notes.append(f"The {what} is left out: it could not be read on a page.")
    return panels


def _numbered(painter: Painter, subject: Poset | Graph, model: Model) -> tuple[Panel, list[str]]:
    """Return the model's panel with a number after each name, and those numbers."""
    numbers = [str(len(model) - rank) for rank in ranks_of(model).tolist()]
    names = [f"{x}  ({k})" for x, k in zip(painter.names(model), numbers, strict=True)]
    return painter.model(model, measures_of(subject), names=names), numbers


def nearest_panels(painter: Painter, found: Nearest) -> list[Panel]:
    """Draw the input with the dropped elements in red, and the model of the rest."""
    subject, model, dropped = found.subject, found.model, found.dropped
    rest = model_panels(painter, model, measures_of(subject))
    room, both = _LOOSE * max(1, overflow(rest)), []
    if len(subject) <= MOST_ROWS and not is_tangle(subject):
        both = [input_panel(painter, subject, dropped=dropped), *rest]
        if overflow(both) > 1 and len(model.lines) and max(map(len, painter.names(subject))) > 3:
            with_numbers, numbers = _numbered(painter, found.rest.subject, model)
            number = dict(zip(model, numbers, strict=True))
            names = list(map(number.get, subject, painter.names(subject)))
            diagram = painter.structure(subject, dropped=dropped, names=names)
            diagram.title = both[0].title
            diagram.notes.append(_NUMBERS)
            both = [diagram, with_numbers]
    if not both or overflow(both) > room:
        both = [_where_dropped(painter, found), *rest]
    names = painter.names(part_of(subject, indices(map(subject.index, dropped[:_MOST_LISTED]))))
    more = f" and {len(dropped) - _MOST_LISTED:,} more" if len(dropped) > _MOST_LISTED else ""
    both[0].notes.insert(0, f"Dropped, in red: {listed(names, _MOST_LISTED)}{more}.")
    for panel in both[1:]:
        panel.title = f"The rest. {panel.title}"
    return both


def _where_dropped(painter: Painter, found: Nearest) -> Panel:
    """Show where the dropped elements stood, when the whole diagram could not be read."""
    subject, dropped = found.subject, found.dropped
    if bars := table_panels(painter, subject, dict.fromkeys(dropped, "alarm")):
        return bars[-1]
    if len(dropped) > _MOST_LISTED and len(subject) <= MOST_ELEMENTS:
        return input_panel(Painter(painter.alphabet, 0), subject, dropped=dropped)
    shown = dropped[:_MOST_LISTED]
    return input_panel(painter, subject, dropped=shown, fits=lambda p: p.width <= _WIDEST_BESIDE)


def line_panels(painter: Painter, found: Dimension) -> list[Panel]:
    """Draw the orders that `dimension` found, in the colours of the first."""
    models, n = found.models()[:_MOST_LINES], len(found.elements)
    if not models or not n:
        return [painter.structure(found.subject)]
    notes = []
    if found.upper > _MOST_LINES:
        notes.append(f"Only {_MOST_LINES} of the {found.upper} are drawn.")
    if n > MOST_ELEMENTS:
        kept = _excerpt.sample_of(models[0], SAMPLED)
        models = [_excerpt.model_part(model, kept) for model in models]
        notes.append(f"An even sample of {len(kept):,} of the {n:,} elements is drawn.")
    names = painter.names(found.subject) if n <= MOST_ROWS else None
    colours = colours_of(ranks_of(models[0]))
    if found.of == "linear":
        panels = [rankings_panel(np.array(list(map(ranks_of, models))), names, colours)]
        panels[0].title = "x is below y exactly when it is lower in every column"
        panels[0].elements = models[0].elements
    else:
        panels = [painter.model(model, names=names, colours=colours) for model in models]
        for k, panel in enumerate(panels, 1):
            panel.title, panel.notes = f"Line {k}. {panel.title}", []
        notes.insert(0, "x is below y exactly when it is wholly left of y on every line.")
    panels[0].notes += notes
    return panels
