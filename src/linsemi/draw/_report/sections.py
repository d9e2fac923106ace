"""What the report of a recognition says, and in which order: the reason, the input, the rest."""

from collections.abc import Iterator
from html import escape

from linsemi._base.class_table import CLASSES, is_inside
from linsemi._base.structure import links_of, measures_of
from linsemi._recognition.classify import class_rows, classify_from
from linsemi._search.distance import distance_sentence
from linsemi._text import counted
from linsemi.draw._answers import input_panel, no_panels
from linsemi.draw._diagram import is_tangle
from linsemi.draw._panels import MOST_ELEMENTS
from linsemi.draw._report import searches
from linsemi.draw._report.figures import INPUT, Figures
from linsemi.draw._report.tables import head, numbers_table
from linsemi.draw._table import bars_beside
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.result import Obstruction, Result

_MOST_MINIMISED = 200  # In a larger input, the obstructions for other classes are left as found.
_MOST_STEPS = 500  # So many lines of a proof are shown.
_MOST_IN_WINDOW = 45  # So many rows can be read without zooming.


def size(subject: Poset | Graph) -> str:
    if isinstance(subject, Graph):
        vertices = counted(len(subject), "vertex", "vertices")
        return f"It has {vertices} and {counted(subject.edge_count, 'edge')}."
    elements = counted(len(subject), "element")
    if not links_of(subject).count_is_cheap():
        return f"It has {elements}."
    return f"It has {elements} and {counted(subject.pair_count, 'comparable pair')}."


def summary(result: Result) -> str:
    if result.obstruction is not None:
        found = len(result.obstruction.elements)
        why = (
            f"The reason lies in the {found:,} coloured ones, which are outside the class already."
        )
        if result.obstruction.minimal:
            why += " Without any one of them, the others are inside it."
    elif result.class_name == "order":
        why = "Every order is in this class." if result.meaning == "order" else "Here is one."
    else:
        why = "In the model, x is below y exactly when the shape of x is wholly before that of y."
        if result.meaning != "order":
            meet = "meet" if result.meaning == "incomparability" else "do not meet"
            why += f" Two vertices are joined exactly when their shapes {meet}."
    return f"{size(result.subject)} {why} {escape(distance_sentence(result) or '')}".rstrip()


def sections(result: Result, figures: Figures) -> Iterator[str]:
    if result.model is not None:
        yield from _yes(result, result.model, figures)
    if result.obstruction is not None:
        yield from _no(result, result.obstruction, figures)
    yield from _classes(result)


def _yes(result: Result, model: Model, figures: Figures) -> Iterator[str]:
    subject, painter, measures = result.subject, figures.zoomed, measures_of(result.subject)
    reason = [painter.model(model, measures)]
    if len(model) > _MOST_IN_WINDOW and len(model.lines):
        reason.insert(0, painter.top(model, measures))
    bars = bars_beside(painter, subject, model)
    diagram = []
    if _has_diagram(subject) and (len(model.lines) or isinstance(subject, Graph)):
        diagram = [painter.coloured(subject, model, height=min(reason[0].height, 400))]
    if len(reason) == 1:  # A model that needs no close-up leaves room for the diagram.
        yield figures.pictures(*reason, *bars, *diagram)
    else:
        yield figures.pictures(*reason, *bars)
        if diagram:
            yield INPUT + figures.pictures(*diagram)
    yield from numbers_table(result, figures)


def _no(result: Result, found: Obstruction, figures: Figures) -> Iterator[str]:
    subject, opening = result.subject, no_panels(figures.on_page, result.subject, found)
    yield figures.pictures(*opening)
    steps = found.explain()
    yield '<h2 id="steps" data-link="Proof">The proof, step by step</h2>\n<ol id="proof">'
    for sentence in steps[:_MOST_STEPS]:
        kind = "step" if sentence.startswith("  ") else "claim"
        yield f'<li class="{kind}">{escape(sentence.strip())}</li>'
    yield "</ol>"
    if len(steps) > _MOST_STEPS:
        more = counted(len(steps) - _MOST_STEPS, "more line")
        yield f"<p>The proof has {more}. The certificate has all of it.</p>"
    yield from numbers_table(result, figures)
    is_shown = any(
        len(panel.elements) == len(subject) and any(node.lines for node in panel.nodes.values())
        for panel in opening
    )
    if _has_diagram(subject) and not is_shown:
        yield INPUT
        yield figures.pictures(input_panel(figures.zoomed, subject, found.elements))
    yield from searches.after_no(result, figures)


def _has_diagram(subject: Poset | Graph) -> bool:
    """Whether to draw the input: not if it is huge, or a tangle that error bars show better."""
    measures = measures_of(subject)
    has_bars = measures is not None and measures.bars is not None
    return len(subject) <= MOST_ELEMENTS and not (has_bars and is_tangle(subject))


def _classes(result: Result) -> Iterator[str]:
    if len(result.subject) <= MOST_ELEMENTS:
        rows = list(class_rows(classify_from(result, len(result.subject) <= _MOST_MINIMISED)))
    else:
        rows = [_implied(result, name) for name in CLASSES]
    yield '<h2 id="all" data-link="Classes">All classes</h2>\n<table id="classes">'
    yield head(["class", "member", "why"])
    for name, answer, why in rows:
        asked = ' class="asked"' if name == result.class_name else ""
        yield (
            f'<tr{asked}><th scope="row">{name}</th><td class="{answer}">{answer}</td>'
            f"<td>{escape(why)}</td></tr>"
        )
    yield "</table>"


def _implied(result: Result, name: str) -> tuple[str, str, str]:
    """Return a row of the table of classes, from the inclusions between classes alone."""
    answer = "yes" if result else "no"
    if name == result.class_name:
        return name, answer, "shown above"
    # A yes holds for every larger class, and a no for every smaller one.
    smaller, larger = (result.class_name, name) if result else (name, result.class_name)
    if is_inside(smaller, larger):
        return name, answer, f"follows from {result.class_name}"
    if name == "order" and result.meaning == "order":
        return name, "yes", "every order is"
    return name, "open", "not decided at this size; ask linsemi classify"
