"""Whether text that can be split into pairs is meant as pairs. There is no reader of last resort.

`RULES` is the whole test. Each rule looks at the reading on its own, and returns an objection or
None. No rule sees what another found, so their order does not matter. Each comes with a text that
it stops and a near miss that it lets through, and the tests run both.

A doubt is a warning. A refusal needs evidence that the text is something else.
"""

from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import Any, NamedTuple

from linsemi.io._doubts import Doubt, refusal
from linsemi.io._fit import columns, labels, lines
from linsemi.io._fit.listing import Listing, Objection
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled

NOT_PAIRS = "this is not a list of pairs"


class Severity(IntEnum):
    REFUSES = 0  # The text is of another kind. With the option `format`, this is only a warning.
    ASKS = 1  # The text has two readings, and is refused until an option or a quote says which.
    WARNS = 2


REFUSES, ASKS, WARNS = Severity


class Rule(NamedTuple):
    objection: Callable[[Listing], Objection | None]
    severity: Severity
    stops: str
    lets_through: str
    options: Mapping[str, Any] = {}  # with which those two texts are read


_LISTS = {"list_separator": ";", "reverse": True}

# These hold for rows of cells and for typed lines.
_COMMON = (
    Rule(lines.other_kind, REFUSES, "import os\nimport sys", "import export\nexport ship"),
    Rule(lines.marks_of_another_kind, WARNS, "<a> <b>\n<c> <d>", "<a> <b>\n<b> <c>"),
    Rule(lines.stray_line, WARNS, "1 2\n2 3\nstop", "1 2\n2 3\n4"),
    Rule(lines.no_pairs, WARNS, "a\nb", "a\nb c"),
    Rule(lines.unlinked_pairs, WARNS, "Port 22\nBanner none", "a b\nc d"),
    Rule(labels.syntax_for_names, WARNS, "a b;\nc d;", "x=1 x=2\nx=3 x=4"),
    Rule(labels.closing_mark, WARNS, "a b.\nb c.", "a. b.\nb. c."),
    Rule(labels.list_with_a_label, WARNS, "a: b c\nb: d", "a: e c\nb: d\nd: a"),
)
FOR_TYPED_LINES = (
    *_COMMON,
    Rule(labels.caption, WARNS, "a -> b : uses\nb -> c", "a -> d : uses\nb -> a"),
    Rule(labels.sign_inside_a_word, WARNS, "numpy>=1.2\nscipy>=1.0", "b>=a\nc>=b"),
)
FOR_CELLS = (
    *_COMMON,
    Rule(lines.other_delimiter, REFUSES, "a,b\nb c\nc,d", "a,b\ne\nb,d"),
    Rule(lines.unsplit_lines, REFUSES, "1-2\n2-3", "1-2 2-3"),
    Rule(lines.header_or_pair, ASKS, "Uno,Dos\na,b\nb,c", "x,y\na,b\nb,c"),
    Rule(lines.counts_on_top, WARNS, "4 2\n1 2\n1 3", "4 3\n1 2\n1 3"),
    Rule(lines.elements_on_top, WARNS, "1 40\n2 70\n\n1 2", "1 4\n2 7\n1 2"),
    Rule(lines.skipped_lines, WARNS, "1,x\n2,y\n\nfrom,to\n1,2", "Plan\n\nfrom,to\n1,2"),
    Rule(labels.open_quote, ASKS, 'a,b\n"c,d\ne",f', 'a,b\n"c\ne",a'),
    Rule(labels.cut_brackets, REFUSES, "(1,2),(1,3)", '"(1,2)","(1,3)"'),
    Rule(labels.list_of_labels, ASKS, "a,\nb,a\nc,a;b", "a,\nb,a\nc,x;y"),
    Rule(labels.comment_mark, ASKS, "a,b\n#x,y", "#1,#2\n#2,#3"),
    Rule(labels.placeholder, WARNS, "a,NULL\nb,a", 'a,"NULL"\nb,a'),
    Rule(columns.table_of_numbers, REFUSES, "a,0.5\nb,0.7", "a,1\na,2\nb,1\nb,2"),
    Rule(columns.schedule, REFUSES, "job,days,needs\na,1,\nb,2,a", "job,next,days\na,b,1\nb,c,2"),
    Rule(columns.another_reading, WARNS, "e 1 2\ne 2 3", "e f 2\nf g 3"),
    Rule(columns.verb_between, REFUSES, "a uses b\nb uses c", "a b 1\nc b 2"),
    Rule(columns.ignored_elements, WARNS, "from,to,via\na,b,c\nb,c,a", "from,to,by\na,b,air"),
    Rule(columns.measures_as_labels, WARNS, "from,to\n0.1,0.3\n0.2,0.4", "from,to\n1,3\n2,4"),
    Rule(columns.names_against_places, WARNS, "after,before\nb,a", "before,after\na,b"),
    Rule(columns.predecessors_above, WARNS, "task,needs\nb,a", "task,next\na,b"),
    Rule(columns.weights_of_zero, WARNS, "from,to,weight\na,b,0", "from,to,weight\na,b,1"),
    Rule(columns.words_left_over, REFUSES, "a b c\nb c", "a b 1\nb c"),
    Rule(columns.cells_left_over, WARNS, "a b c\nb d", "a b 0.5\nb d"),
    Rule(columns.cells_beyond_the_header, WARNS, "from,to\na,b,c", "from,to,by\na,b,c"),
    Rule(columns.list_beyond_the_header, ASKS, "task,needs\na,\nb,a,c", "task,needs\na,", _LISTS),
    Rule(columns.list_without_element, ASKS, "a,\n,a", "a,\nb,a", _LISTS),
    Rule(columns.collapsed_rows, WARNS, "a,a,1,2\na,b,2,1", "a,a,1\na,b,2"),
    Rule(columns.predecessors_without_rows, WARNS, "a,\nb,a\nc,b;x", "a,\nb,a\nc,b;a", _LISTS),
)
RULES = (*FOR_CELLS, *FOR_TYPED_LINES[len(_COMMON) :])


def judge(listing: Listing) -> list[str]:
    """The warnings about this reading. A rule that refuses it raises an `InputError`."""
    if not listing.labels:
        return []
    found = []
    for rule in FOR_TYPED_LINES if listing.is_typed else FOR_CELLS:
        if objection := rule.objection(listing):
            is_forced = rule.severity is REFUSES and listing.options.format in ("pairs", "typed")
            found.append((WARNS if is_forced else rule.severity, objection))
    found.sort(key=lambda x: (x[0], x[1].number, x[1].cause))
    doubts = [Doubt(_worded(listing, x), *x.remedies) for _, x in found]
    if not found or found[0][0] is WARNS:
        return list(dict.fromkeys(doubts))
    message = doubts[0]
    remedies = [remedy for doubt in doubts for remedy in doubt.remedies]
    if found[0][0] is ASKS:
        raise refusal(message, *remedies)
    parts = [f"{NOT_PAIRS}: {message}"]
    if listing.resembles:
        parts.append(f"it looks like {listing.resembles.name}")
    if not (listing.alternative and listing.alternative.is_named):
        force = spelled("format", "typed" if listing.is_typed else "pairs")
        loss = ", but drops all columns except two" if listing.records.width.max() > 2 else ""
        parts.append(f"{force} reads it all the same{loss}")
    raise refusal("; ".join(parts), *remedies)


def _worded(listing: Listing, objection: Objection) -> str:
    line = excerpt(listing.line(objection.number))
    return f"{listing.grid.place(objection.number)}, {line}, {objection.cause}"
