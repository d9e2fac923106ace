"""Results as text on standard output."""

import sys
from collections.abc import Iterator

from linsemi._base.class_table import class_named
from linsemi._base.structure import labels_at, links_of, measures_of
from linsemi._certificates.sentences import describe, namer
from linsemi._certificates.size import size_of
from linsemi._text import counted, listed
from linsemi.cli import discard_output
from linsemi.cli._columns import aligned
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.result import Obstruction, Result, forbidden_part

MOST_ROWS = 200  # A list that the certificate has too is cut after so many rows.
_SUMMARY_ROWS = 20  # A terminal gets only so many rows of a list that is longer than that.


def emit(text: str) -> None:
    """Print the text. A closed pipe does not change the exit status, which is the answer."""
    try:
        print(text, flush=True)
    except BrokenPipeError:
        discard_output()


def size_line(result: Result) -> str:
    lines = None if result.model is None else result.model.lines
    size = size_of(result.subject, result.meaning, lines)
    nouns = {"elements": "element", "comparable_pairs": "comparable pair"}
    return ", ".join(counted(size[key], noun) for key, noun in nouns.items() if key in size) + "."


def model_lines(result: Result, model: Model) -> Iterator[str]:
    """Yield the text of a "yes": the model, in the terms of the table if the input is one."""
    if not len(model):
        return
    kinds = class_named(model.class_name).lines
    if not kinds:
        yield f"The order: {_order_in_brief(model.order())}"
    if result.preference is not None:
        from linsemi._search.distance import distance_sentence

        if not kinds:
            ranking = map(namer(result.subject), model.linear_order())
            yield f"The ranking, from the lowest: {listed(ranking, on_screen(len(model)))}"
        yield from (distance_sentence(result) or "", "")
    if table := list(table_lines(result)):
        yield from table
    elif kinds:
        both = " on both lines" if len(kinds) > 1 else ""
        yield f"Model: x < y exactly when x is wholly left of y{both}."
        shown = model.lines[0, :, 0].argsort(kind="stable")[: _shown(len(model))]
        rows = [["element", *("unit interval" if kind == "unit" else kind for kind in kinds)]]
        names = map(namer(result.subject), labels_at(model, shown))
        for name, shapes in zip(names, model.lines[:, shown].swapaxes(0, 1).tolist(), strict=True):
            ends = zip(kinds, shapes, strict=True)
            rows.append([name, *(str(at[0] if kind == "point" else at) for kind, at in ends)])
        yield from aligned(rows)
        if hidden := len(model) - len(shown):
            yield f"  and {hidden:,} more; --json gives them all"


def table_lines(result: Result) -> Iterator[str]:
    """Yield the rows of a table in its own terms, or nothing if the input is no table."""
    if measures_of(result.subject) is None or not len(result.subject):
        return
    from linsemi._search.standings.rows import table_of
    from linsemi.cli._table import table_text

    if (table := table_of(result, on_screen(len(result.subject)))) is not None:
        yield from table_text(table)
    elif result.model is None:
        yield "`linsemi standings` gives each entry's best and worst rank."


def obstruction_lines(obstruction: Obstruction) -> Iterator[str]:
    part = forbidden_part(obstruction)
    what = "subgraph" if isinstance(part, Graph) else "suborder"
    title = f"{'Minimal forbidden' if obstruction.minimal else 'Forbidden'} induced {what}"
    known = f" ({obstruction.name} in the catalogue)" if obstruction.name else ""
    name = namer(part)
    names = ", ".join(map(name, part.elements[: on_screen(len(part))]))
    hidden = len(part) - on_screen(len(part))
    rest = f" and {hidden:,} more" if hidden else ""
    yield f"{title}{known}, {counted(len(part), 'element')}: {names}{rest}"
    if isinstance(part, Graph):
        pairs, sign = links_of(part).edges(), "--"
    else:
        pairs, sign = links_of(part).covers(), "<"
    for pair in pairs[: _shown(len(pairs))]:
        yield "  " + f" {sign} ".join(map(name, labels_at(part, pair)))
    if hidden := len(pairs) - _shown(len(pairs)):
        yield f"  and {hidden:,} more; --json gives the whole obstruction"


def proof_lines(obstruction: Obstruction) -> Iterator[str]:
    sentences = obstruction.explain()
    yield from sentences[: on_screen(len(sentences))]
    hidden = len(sentences) - on_screen(len(sentences))
    if hidden:
        yield f"{hidden:,} more lines follow; redirect the output to get them all."


def _shown(count: int) -> int:
    """Return how many rows to print of a list that the certificate has too."""
    return min(on_screen(count), MOST_ROWS)


def on_screen(count: int) -> int:
    """Return how many rows to print of a list that a file or a pipe gets in full."""
    return _SUMMARY_ROWS if count > MOST_ROWS and sys.stdout.isatty() else count


def _order_in_brief(order: Poset) -> str:
    if len(order) <= 2 * MOST_ROWS:
        return describe(order, MOST_ROWS)
    shown = _shown(len(order))
    names = map(namer(order), order.elements[:shown])
    return (
        f"{counted(len(order), 'element')}: {', '.join(names)} "
        f"and {len(order) - shown:,} more; --json gives it all"
    )
