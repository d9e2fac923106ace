"""`linsemi filter`: lines of nauty output in, the matching ones out."""

import argparse
import sys
from itertools import compress

from linsemi._base.class_table import MEANINGS, class_named
from linsemi.census._filter import BLOCK_BYTES, matches
from linsemi.census._verdicts import Query, whole_lines
from linsemi.cli._options import add_class_option
from linsemi.io._stream import opened, reader


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "file",
        nargs="?",
        default="-",
        metavar="FILE",
        help="digraph6, graph6 or sparse6 lines (default: standard input)",
    )
    add_class_option(parser)
    add(
        "--as",
        dest="meaning",
        choices=MEANINGS,
        help="what the lines mean (default: order for digraph6, otherwise incomparability)",
    )
    add(
        "--minimal-forbidden",
        action="store_true",
        help="keep instead the non-members whose proper parts are all members",
    )
    add("--invert", action="store_true", help="keep the lines that would be dropped")
    add("--count", action="store_true", help="print only the number of lines kept")


def run(args: argparse.Namespace) -> int:
    query = Query(class_named(args.class_name).name, args.meaning, args.minimal_forbidden)
    with opened(args.file) as source:
        runs = matches(whole_lines(reader(source), BLOCK_BYTES), query, args.invert)
        if args.count:
            print(sum(kept.count(1) for _, kept in runs))
            return 0
        for text, kept in runs:
            sys.stdout.buffer.write(b"\n".join([*compress(text.split(b"\n"), kept), b""]))
            sys.stdout.buffer.flush()
    return 0
