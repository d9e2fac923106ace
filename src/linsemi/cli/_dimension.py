"""`linsemi dimension`: the fewest orders of one kind whose intersection is the input."""

import argparse
from collections.abc import Iterator

from linsemi._certificates.sentences import namer
from linsemi._search.dimension import Dimension, dimension, kind_named
from linsemi.cli._columns import aligned
from linsemi.cli._input import add_input_arguments, load
from linsemi.cli._output import MOST_ROWS
from linsemi.cli._search import add_search_options, check_drawing, finish, proof_line

_MOST_COLUMNS = 12  # So many lines are printed. The certificate has them all.


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--of",
        type=kind_named,
        choices=("linear", "semiorder", "interval"),
        default="linear",
        help="the kind of orders to intersect (default: linear)",
    )
    add_search_options(parser)
    add_input_arguments(parser)


def run(args: argparse.Namespace) -> int:
    check_drawing(args)
    subject, comparability = load(args)
    found = dimension(
        subject,
        args.of,
        comparability=comparability,
        time_limit=args.time_limit,
    )
    return finish(args, found, lambda: _text(found))


def _text(found: Dimension) -> Iterator[str]:
    yield found.verdict()
    if not found.upper:
        return
    if found.lower > 1:
        yield proof_line(found.certified_lower, found.lower)
    yield "\nLines: x < y exactly when x is wholly left of y on every line."
    name, lines = namer(found.subject), found.lines[:_MOST_COLUMNS]
    rows = [["element", *(f"line {k}" for k in range(1, len(lines) + 1))]]
    for i in lines[0, :, 0].argsort(kind="stable")[:MOST_ROWS]:
        cells = (str(ends[0] if found.of == "linear" else ends) for ends in lines[:, i].tolist())
        rows.append([name(found.elements[i]), *cells])
    yield from aligned(rows)
    hidden = {"elements": len(found.elements) - MOST_ROWS, "lines": found.upper - _MOST_COLUMNS}
    more = [f"{count:,} more {what}" for what, count in hidden.items() if count > 0]
    if more:
        yield f"  and {' and '.join(more)}; --json gives them all"
