"""A table's error bars, in its own numbers: beside the names of a model, or in a panel alone."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, Context, Decimal, localcontext
from typing import Self

from linsemi._base.measures import DATE, TIME, ZONED_DATE, Measures
from linsemi.draw import _lettering
from linsemi.draw._scene import MARGIN, SKETCH_SIZE, Node, Panel, Path, Text

_ROW = 11.0
_TICK = 7.5  # This is the size of the type on the axis.
# A table's numbers may have exponents beyond those of floats and of the default context.
_WIDE = Context(60, Emin=MIN_EMIN, Emax=MAX_EMAX)
# Steps for times and dates, in seconds. Longer ones are round numbers of days.
_CLOCK = (15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400)


@dataclass(frozen=True)
class Axis:
    """An axis that runs from the least finite end of some bars to the greatest."""

    measures: Measures
    low: Decimal
    high: Decimal

    @classmethod
    def of(cls, measures: Measures, labels: Sequence[Hashable]) -> Self:
        assert measures.bars is not None
        ends = [end for x in labels for end in measures.bars[x] if end.is_finite()] or [Decimal(0)]
        return cls(measures, min(ends), max(ends))

    def share(self, value: Decimal) -> float:
        """Return how far along the axis a value is, from 0 to 1. Infinities lie at its ends."""
        if value.is_infinite():
            return float(value > 0)
        if self.low == self.high:
            return 0.5
        with localcontext(_WIDE):
            return 0.03 + 0.94 * float((value - self.low) / (self.high - self.low))

    def ticks(self, most: int) -> list[Decimal]:
        """Return round values on the axis: at least one, and at most `most`."""
        if self.low == self.high:
            return [self.low]
        with localcontext(_WIDE):
            least = (self.high - self.low) / most
            if self.measures.unit not in (TIME, DATE, ZONED_DATE) or least <= 10:
                step = _round_step(least)
            else:
                longer = [Decimal(seconds) for seconds in _CLOCK if seconds > least]
                step = longer[0] if longer else _CLOCK[-1] * _round_step(least / _CLOCK[-1])
            first = (self.low / step).to_integral_value(ROUND_CEILING)
            found = [((first + k) * step).normalize() or Decimal(0) for k in range(most)]
        return [value for value in found if value <= self.high] or [self.low]


def _round_step(least: Decimal) -> Decimal:
    """Return the first number above `least` that is 1, 2 or 5 times a power of ten."""
    power = Decimal(1).scaleb(least.adjusted())
    return next((k * power).normalize() for k in (2, 5, 10) if k * power > least)


def with_bars(
    panel: Panel, measures: Measures, colours: Mapping[int, str], alphabet: _lettering.Alphabet
) -> Panel:
    """Return a copy of the panel with error bars between its column of names and the rest."""
    names = [text for text in panel.texts if text.align == "right"]
    width = 170.0 if len(names) <= 16 else min(200 + 2.0 * len(names), 440)
    result = panel.shifted(width + 12, 0)
    result.width += width + 12
    result.texts = [*names, *(text for text in result.texts if text.align != "right")]
    rows = {text.element: text.at[1] for text in names if text.element is not None}
    left = names[0].at[0] + 6
    for i, y in rows.items():
        result.paths.insert(0, Path(((left - 3, y), (left + width + 8, y)), "grid", "mist", i))
    return _plotted(result, rows, left, width, measures, colours, alphabet)


def bars_panel(
    labels: Sequence[Hashable],
    names: Sequence[str] | None,
    ranks: Sequence[str],
    measures: Measures,
    colours: Mapping[int, str],
    alphabet: _lettering.Alphabet,
) -> Panel:
    """Draw a bar for each label, from the top, with its `ranks`. Without names it is a sketch."""
    n = len(labels)
    if names is None:
        rows = {i: MARGIN + SKETCH_SIZE * (n - i) / n for i in range(n)}
        panel = Panel(SKETCH_SIZE + 2 * MARGIN, SKETCH_SIZE + 2 * MARGIN, elements=tuple(labels))
        return _plotted(panel, rows, MARGIN, SKETCH_SIZE, measures, colours, alphabet, thin=True)
    edge, pitch = MARGIN + _lettering.column_width(names), _ROW if n > 30 else 15.0
    rank_edge = edge + max(_lettering.width(text, _TICK) for text in ["ranks", *ranks]) + 4
    panel = Panel(rank_edge + MARGIN, pitch * n + 2 * MARGIN, elements=tuple(labels))
    for i, name in enumerate(names):
        y = MARGIN + pitch * (n - i - 0.5)
        panel.texts.append(Text((edge, y), name, "right", element=i))
        panel.texts.append(Text((edge + 2, y), ranks[i], "left", "slate", _TICK))
    panel.texts.append(Text((edge + 2, pitch * n + MARGIN + 6), "ranks", "left", "slate", _TICK))
    return with_bars(panel, measures, colours, alphabet)


def _plotted(
    panel: Panel,
    rows: Mapping[int, float],
    left: float,
    width: float,
    measures: Measures,
    colours: Mapping[int, str],
    alphabet: _lettering.Alphabet,
    thin: bool = False,
) -> Panel:
    """Add the bars at the heights `rows`, and an axis under them and over them."""
    assert measures.bars is not None
    axis, bottom, top = Axis.of(measures, panel.elements), min(rows.values()), max(rows.values())

    def at(value: Decimal) -> float:
        return left + width * axis.share(value)

    for most in range(8, 0, -1):
        ticks = {at(v): _lettering.spelled(measures.text(v), alphabet) for v in axis.ticks(most)}
        if sum(_lettering.width(text, _TICK) + 10 for text in ticks.values()) <= width:
            break
    for x, text in ticks.items():
        panel.paths.insert(0, Path(((x, bottom - 6), (x, top + 6)), "grid", "mist"))
        half = _lettering.width(text, _TICK) / 2
        x = max(half, min(x, left + width + 4 - half))
        panel.texts += [
            Text((x, y), text, "center", "slate", _TICK) for y in (bottom - 12, top + 12)
        ]
    title = measures.title or "value"
    if measures.descending:
        title += ", smaller is better"
    lines = _lettering.wrapped(_lettering.spelled(title, alphabet), width, _TICK + 1)
    for k, line in enumerate(lines):
        panel.texts.append(Text((left + width / 2, bottom - 24 - 10 * k), line, size=_TICK + 1))
    dots = len(panel.elements)  # The smaller keys of `panel.nodes` belong to the model's points.
    for i in sorted(rows, key=colours.__contains__):
        y, label, colour = rows[i], panel.elements[i], colours.get(i, "slate" if thin else "mist")
        low, high = map(at, measures.bars[label])
        stands_out = i in colours and len(colours) < len(rows)
        style = "thin bar" if thin else "error bar"
        if stands_out:
            style = "bar"
        panel.paths.append(Path(((low - 0.3, y), (high + 0.3, y)), style, colour, i))
        value = None if measures.values is None else measures.values[label]
        if value is not None and value.is_finite() and (stands_out or not thin):
            size = (6.0, 6.0) if stands_out else (3.6, 3.6)
            panel.nodes[dots + i] = Node(i, (at(value), y), size, (), "dot", colour)
    below = max(0, 20 + 10 * len(lines) - bottom)
    return replace(panel.shifted(0, below), height=max(panel.height, top + 19) + below)
