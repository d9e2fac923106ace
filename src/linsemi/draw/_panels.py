"""One panel at a time: of an order, a graph, a model or a table, with its names and colours."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from linsemi._base.class_table import class_named
from linsemi._base.measures import Measures
from linsemi._base.structure import part_of
from linsemi._certificates.sentences import namer
from linsemi.draw import _excerpt, _lettering
from linsemi.draw._bars import with_bars
from linsemi.draw._between_lines import lies_flat, model_panel
from linsemi.draw._diagram import diagram, is_tangle
from linsemi.draw._lettering import Alphabet
from linsemi.draw._rankings import MOST_IN_COLUMN, folded_panel
from linsemi.draw._scene import PALETTE, Panel
from linsemi.draw._spread import Integers, spread
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset

MOST_ELEMENTS = 5000  # No panel shows more elements.
MOST_ROWS = 150  # A panel on a page names at most so many elements.
CLOSE_UP = 30  # An excerpt shows so many elements.
_EXTRAS = (CLOSE_UP, 22, 16, 12, 8, 5, 3, 0)  # These numbers of neighbours are tried in turn.
SAMPLED = 2000  # So many shapes stand for a model of more than `MOST_ELEMENTS`.
_SHAPES = {
    "linear": "Points on a line",
    "semiorder": "Unit intervals",
    "interval": "Intervals",
    "two-dimensional": "Segments",
    "linear-semiorder": "Triangles with equal bases",
    "linear-interval": "Triangles",
    "trapezoid": "Trapezoids",
}


@dataclass(frozen=True)
class Painter:
    """Makes panels for an output that can show the characters of `alphabet`.

    A diagram of more than `most_named` elements is a sketch.
    """

    alphabet: Alphabet
    most_named: int = MOST_ROWS

    def names(self, part: Poset | Graph | Model) -> list[str]:
        name = namer(part.order() if isinstance(part, Model) else part)
        return [self.spelled(name(x)) for x in part]

    def spelled(self, text: str) -> str:
        return _lettering.spelled(text, self.alphabet)

    def structure(
        self,
        part: Poset | Graph,
        marked: Iterable[Hashable] = (),
        *,
        dropped: Iterable[Hashable] = (),
        labels: bool = True,
        names: Sequence[str] | None = None,
    ) -> Panel:
        """Draw the whole diagram. The `marked` elements get the colours that `alone` gives them."""
        colours = {part.index(x): c for x, c in colours_for(list(dict.fromkeys(marked))).items()}
        sketch = len(part) > self.most_named
        names = names or (self.names(part) if labels and not sketch else None)
        gone = set(map(part.index, dropped))
        return diagram(part, names, colours, sketch=sketch, marked=bool(colours), dropped=gone)

    def alone(self, part: Poset | Graph) -> Panel:
        """Draw a diagram with every element in colour."""
        if len(part) > MOST_ELEMENTS:
            return self.around(part)
        sketch = len(part) > self.most_named
        names = None if sketch else self.names(part)
        return diagram(part, names, colours_of(np.arange(len(part))), sketch=sketch)

    def around(
        self,
        subject: Poset | Graph,
        marked: Sequence[Hashable] = (),
        *,
        dropped: Sequence[Hashable] = (),
        labels: bool = True,
        fits: Callable[[Panel], bool] | None = None,
    ) -> Panel:
        """Draw the largest neighbourhood of some elements that `fits`, or else these alone."""
        seeds = [subject.index(x) for x in dict.fromkeys((*marked, *dropped)[:MOST_ELEMENTS])]
        near = _excerpt.neighbourhood(subject, seeds, len(seeds) + _EXTRAS[0])
        for count in dict.fromkeys(min(len(near), len(seeds) + extra) for extra in _EXTRAS):
            part = part_of(subject, np.sort(near[:count]))
            if count > len(seeds) and is_tangle(part, excess=20):
                continue
            these, gone = ([x for x in some if x in part] for some in (marked, dropped))
            panel = self.structure(part, these, dropped=gone, labels=labels)
            panel.title = "Neighbourhood" if seeds else f"{panel.title} of a part"
            skips = "; a line may pass through others" if isinstance(part, Poset) else ""
            panel.notes.append(f"{count:,} of the {len(subject):,} elements are shown{skips}.")
            if fits is None or fits(panel):
                break
        return panel

    def coloured(
        self,
        part: Poset | Graph,
        model: Model,
        *,
        labels: bool = True,
        names: Sequence[str] | None = None,
        height: float = 0,
    ) -> Panel:
        """Draw a diagram in the colours of a model on the same elements."""
        ranks, sketch = ranks_of(model), len(part) > self.most_named
        names = names or (self.names(part) if labels and not sketch else None)
        return diagram(part, names, colours_of(ranks), sketch=sketch, height=height, ranks=ranks)

    def model(
        self,
        model: Model,
        measures: Measures | None = None,
        *,
        names: Sequence[str] | None = None,
        colours: dict[int, str] | None = None,
        alone: bool = False,
    ) -> Panel:
        """Draw the shapes of a model, as wide as a page if they are `alone` on it.

        The error bars of `measures` are drawn beside them if `holds_bars` says so.
        """
        kinds, n = class_named(model.class_name).lines, len(model)
        if not kinds:
            order = model.order()
            return self.around(order) if n > MOST_ELEMENTS else self.coloured(order, model)
        if n > MOST_ELEMENTS:
            panel = self.model(_excerpt.model_part(model, _excerpt.sample_of(model, SAMPLED)))
            panel.notes.insert(0, f"An even sample of {SAMPLED:,} of the {n:,} shapes is drawn.")
            return panel
        names = None if n > MOST_ROWS else names or self.names(model)
        colours = colours or colours_of(ranks_of(model))
        bars = measures if holds_bars(model, measures) else None
        # A table reads downwards from its best entry.
        flat = lies_flat(kinds, names) and (measures is None or not _has_column(model))
        if kinds == ("point",) and names and n > MOST_IN_COLUMN and bars is None:
            panel = folded_panel(ranks_of(model), names, colours)
        else:
            shape = 0.6 if alone and bars is None else 0
            panel = model_panel(spread(model), kinds, names, colours, flat, shape)
        panel.elements, shapes = model.elements, _SHAPES[model.class_name]
        panel.title = f"{shapes}: {'left' if flat else 'lower'} is less"
        if bars is not None:
            panel = with_bars(panel, bars, colours, self.alphabet)
            panel.title = f"Error bars, and {shapes.lower()}: lower is less"
        if names is None:
            panel.notes.append("Each colour marks one stretch of the first line.")
        return panel

    def top(self, model: Model, measures: Measures | None) -> Panel:
        """Draw a close-up of the highest elements of a model that has lines."""
        kept = _excerpt.top_of(model, CLOSE_UP)
        colours = None
        if len(model) <= MOST_ROWS:  # The whole has names too, so the colours must agree.
            in_whole = colours_of(ranks_of(model))
            colours = {k: in_whole[i] for k, i in enumerate(kept.tolist())}
        panel = self.model(_excerpt.model_part(model, kept), measures, colours=colours)
        panel.title = f"The top {len(kept)} of {len(model):,}. {panel.title}"
        return panel


def holds_bars(model: Model, measures: Measures | None) -> bool:
    """Whether there are error bars, and the model's panel has a column of names to put them by."""
    return measures is not None and measures.bars is not None and _has_column(model)


def _has_column(model: Model) -> bool:
    return (
        model.class_name not in ("semiorder", "interval", "order") and 0 < len(model) <= MOST_ROWS
    )


def ranks_of(model: Model) -> Integers:
    """Return each element's place, from 0, in the linear order of the picture."""
    if len(model.lines):
        is_ranking = class_named(model.class_name).lines[0] == "point"
        return (model.lines if is_ranking else spread(model))[0, :, 0].argsort().argsort()
    return np.array([model.index(x) for x in model.linear_order()], dtype=np.int64).argsort()


def colours_for(shown: Model | Sequence[Hashable]) -> dict[Hashable, str]:
    """Return the colour of each label, for a model's elements or for some that are marked."""
    ranks = ranks_of(shown) if isinstance(shown, Model) else np.arange(len(shown))
    return dict(zip(shown, colours_of(ranks).values(), strict=True))


def colours_of(ranks: Integers) -> dict[int, str]:
    """Colour the elements by rank: in rotation if they are few, and otherwise in bands."""
    palette, n = list(PALETTE), len(ranks)
    picks = ranks % len(palette) if n <= MOST_ROWS else ranks * len(palette) // n
    return {i: palette[pick] for i, pick in enumerate(picks.tolist())}
