"""The report's table of numbers: a table's rows in its own terms, or else the model's."""

from collections.abc import Iterable, Iterator
from html import escape

from linsemi._base.sorting import sorted_positions
from linsemi._base.structure import labels_at
from linsemi._search.standings.rows import ModelLine, Standings, model_lines, table_of
from linsemi._search.standings.text import bar_texts, criterion_texts, value_texts
from linsemi._text import printable
from linsemi.draw._bars import Axis
from linsemi.draw._panels import MOST_ELEMENTS, colours_for
from linsemi.draw._report.figures import Figures
from linsemi.draw._scene import COLOURS
from linsemi.draw._table import allowed_ranks
from linsemi.result import Result

_Columns = list[tuple[str, list[str]]]  # Each title is plain text, and its cells are HTML.

_TOP_ROWS = 500  # So many rows of a huge input are shown.
_CAVEAT = (
    "These numbers explain the order, but they are not measurements, and other numbers can "
    "explain it as well."
)


def numbers_table(result: Result, figures: Figures) -> Iterator[str]:
    model, n = result.model, len(result.subject)
    model = model if model is not None and len(model.lines) else None
    most = n if n <= MOST_ELEMENTS else _TOP_ROWS
    table = table_of(result, most) if n else None
    if table is not None:
        labels, columns = table.labels, _measured(table)
        yield '<h2 id="numbers" data-link="Entries">The entries, the best first</h2>'
        yield "<p>The allowed ranks are the best and the worst that an entry has in any ranking "
        yield "that agrees with the order.</p>"
        if model is not None:
            numbers, rule = _modelled(table.model_lines())
            columns += [(f"model's {title}", cells) for title, cells in numbers]
            yield f"<p>In the model, {rule}. {_CAVEAT}</p>"
    elif n and model is not None:
        top = sorted_positions(model.lines[0, :, 0])[::-1][:most]
        labels, (columns, rule) = labels_at(model, top), _modelled(model_lines(model, top))
        is_scored = model.class_name == "linear-semiorder"
        title = "Ranking and scores" if is_scored else "The model in numbers"
        yield f'<h2 id="numbers" data-link="Numbers">{title}</h2>'
        yield f"<p>{rule}. {_CAVEAT}</p>"
    else:
        return
    colours = {} if result.obstruction is None else colours_for(result.obstruction.elements)
    if result.model is not None and n <= MOST_ELEMENTS:
        colours = colours_for(result.model)
    yield '<div class="scroll" tabindex="0"><table id="model">'
    yield head(["element", *(title for title, _ in columns)])
    rows = zip(labels, figures.numbers(labels), figures.names(labels), strict=True)
    for k, (x, number, name) in enumerate(rows):
        swatch = f'<i style="background: {COLOURS[colours[x]]}"></i>' if x in colours else ""
        cells = "".join(f"<td>{cells[k]}</td>" for _, cells in columns)
        yield f'<tr data-element="{number}"><th scope="row">{swatch}{name}</th>{cells}</tr>'
    yield "</table></div>"
    if most < n:
        yield f'<p class="hint">These are the top {most:,} of {n:,}.</p>'


def _measured(table: Standings) -> _Columns:
    texts, measures = [], table.measures
    if table.values is not None:
        texts.append((table.values.title or "preference", value_texts(table, table.values)))
    texts += [(title, criterion_texts(table, title)) for title in table.criteria()]
    columns = [(title, list(map(escape, cells))) for title, cells in texts]
    if measures.bars is not None:
        axis, bars = Axis.of(measures, table.labels), table.column(measures.bars).at(table.rows)
        shares = [100 * axis.share(end) for bar in bars for end in bar]
        cells = map(_bar, shares[::2], shares[1::2], *bar_texts(table, measures.bars))
        columns.append(("error bar", list(cells)))
    return [*columns, ("allowed ranks", allowed_ranks(table.best, table.worst))]


def _bar(left: float, right: float, low: str, high: str) -> str:
    text = escape(f"{low} to {high}")
    return (
        f'<span class="bar" role="img" title="{text}" aria-label="{text}">'
        f'<b style="left: {left:.2f}%; width: {right - left:.2f}%"></b></span>'
    )


def _modelled(lines: list[ModelLine]) -> tuple[_Columns, str]:
    """Return the model's numbers as columns, and the sentence that says how to read them."""
    kinds = [line.shape for line in lines]
    columns, rules = {}, []
    for k, (kind, left, right, rank) in enumerate(lines):
        which = ("first ", "second ")[k] if kinds.count(kind) == 2 else ""
        if rank is not None:
            columns[f"{which}rank"] = rank
            rules.append(f"y is ahead of x in the {which}ranking (1 is the top)")
        elif kind == "unit":
            columns["score"] = left
            gap = f'<b id="threshold">{int(right[0]) - int(left[0])}</b>'
            rules.append(f"the score of y exceeds that of x by more than the threshold, {gap}")
        else:
            columns |= {f"{which}start": left, f"{which}end": right}
            rules.append(f"the {which}interval of y starts after that of x ends")
    cells = [(title, list(map(str, values))) for title, values in columns.items()]
    return cells, f"x is below y exactly when {', and '.join(rules)}"


def head(titles: Iterable[str]) -> str:
    cells = (f'<th scope="col">{escape(printable(title))}</th>' for title in titles)
    return f"<tr>{''.join(cells)}</tr>"
