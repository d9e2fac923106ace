"""Panels of linear orders as columns of names: several side by side, or one that is long."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from linsemi.draw import _lettering
from linsemi.draw._between_lines import SAMPLE, is_sampled, row_height
from linsemi.draw._scene import MARGIN, SKETCH_SIZE, Node, Panel, Path, Text
from linsemi.draw._spread import Integers

MOST_IN_COLUMN = 50  # A longer linear order that has the page to itself is folded into columns.
_WIDEST = 1100.0  # If the panel would be wider, the later columns have numbers for names.


def rankings_panel(
    places: Integers, names: Sequence[str] | None, colours: Mapping[int, str]
) -> Panel:
    """Draw linear orders side by side, with a path through the places of each element.

    `places[k][i]` is the place of element i in order k, from 0 at the bottom. Two elements are
    comparable exactly when their paths never cross.
    """
    count, n = places.shape
    pitch = SKETCH_SIZE / n if names is None else min(16, row_height(n))
    gap = float(np.clip(n * pitch / 8, 45, 150))
    columns: list[Sequence[str]] = [names or []] * count
    panel = Panel(0, n * pitch + 2 * MARGIN + 14)
    if names is None:
        gap = max(gap, 1.4 * SKETCH_SIZE / count)
        panel.notes.append(f"{SAMPLE} elements are in colour, and the others in faint grey.")
    elif count * (_lettering.column_width(names) + gap) > _WIDEST and count > 1:
        numbers = [str(n - place) for place in places[0].tolist()]
        columns = [[f"{x}  ({k})" for x, k in zip(names, numbers, strict=True)]]
        columns += [numbers] * (count - 1)
        panel.notes.append("The numbers stand for the names in the first order.")
    if names:
        taken = sum(_lettering.column_width(texts) for texts in columns)
        gap = max(30, min(gap, (_WIDEST - taken) / count))
    style = "link" if n <= 60 else "thin link"
    heights, left = (MARGIN + (places + 0.5) * pitch).tolist(), MARGIN + 6
    for k, texts in enumerate(columns):
        right = left + (_lettering.column_width(texts) + 9 if texts else 0)
        panel.texts.append(Text(((left + right) / 2, panel.height - 7), f"{k + 1}", colour="slate"))
        for i, text in enumerate(texts):
            y = heights[k][i]
            panel.texts.append(Text((left + 6, y), text, "left", element=i))
            panel.nodes[k * n + i] = Node(i, (left, y), (4.5, 4.5), (), "dot", colours[i])
            end = left + 9 + _lettering.width(text)
            if k + 1 < count and end < right:
                panel.paths.append(Path(((end, y), (right, y)), style, colours[i], i))
        if not texts:
            panel.paths.append(Path(((left, MARGIN), (left, MARGIN + SKETCH_SIZE)), "rail", "ink"))
        if k + 1 < count:
            for i in range(n):
                step = ((right, heights[k][i]), (right + gap, heights[k + 1][i]))
                if names or is_sampled(places[0, i], n):
                    panel.paths.append(Path(step, style, colours[i], i))
                else:
                    panel.paths.insert(0, Path(step, "ghost", "mist", i))
        panel.width, left = right + MARGIN + 6, right + gap
    return panel


def folded_panel(places: Integers, names: Sequence[str], colours: Mapping[int, str]) -> Panel:
    """Draw one linear order from its top, in as many columns as make the panel about square."""
    n, pitch = len(names), row_height(MOST_IN_COLUMN)
    column = _lettering.column_width(names) + 40
    rows = math.ceil(n / max(1, round(math.sqrt(n * pitch / column))))
    panel = Panel(column * math.ceil(n / rows), rows * pitch + 2 * MARGIN)
    for i, place in enumerate(places.tolist()):
        k, row = divmod(n - 1 - place, rows)
        x, y = (k + 1) * column - 20, panel.height - MARGIN - (row + 0.5) * pitch
        panel.texts.append(Text((x - 6, y), names[i], "right", element=i))
        panel.nodes[i] = Node(i, (x, y), (4.5, 4.5), (), "dot", colours[i])
        panel.paths.append(Path(((x, y - pitch / 2), (x, y + pitch / 2)), "rail", "ink"))
    panel.notes.append("The line goes on from the foot of each column to the head of the next.")
    return panel
