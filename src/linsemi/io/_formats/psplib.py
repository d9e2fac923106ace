"""Projects of PSPLIB and MMLIB (.sm, .mm). A job is below its successors."""

import re

from linsemi.errors import InputError
from linsemi.io._formats.numbered import Numbered, line_at, statements, whole_number
from linsemi.io._options import Options
from linsemi.io._relation import Relation

_TABLE = re.compile(r"PRECEDENCE RELATIONS[ \t]*+:?\s*+jobnr[^\n]*+([^*]*+)")
_HEAD = 5000  # The table of precedences starts within so many characters.


def claims(text: str) -> bool:
    return bool(_TABLE.search(text, 0, _HEAD))


def read(text: str, options: Options) -> Relation:
    tables = list(_TABLE.finditer(text))
    if len(tables) != 1:
        raise InputError(
            f"PSPLIB has one table of PRECEDENCE RELATIONS, but this has {len(tables)}"
        )
    rows = list(statements(tables[0][1], first=line_at(text, tables[0].start(1))))
    jobs = re.search(r"(?m)^[ \t]*+jobs\b[^:\n]*+:[ \t]*+(\d{1,18})", text[:_HEAD])
    if jobs and int(jobs[1]) != len(rows):
        raise InputError(f"the project announces {int(jobs[1]):,} jobs, but lists {len(rows):,}")
    found = Numbered(len(rows), options)
    seen = set()
    for line, cells in rows:
        if len(cells) < 3 or whole_number(cells[2], line) != len(cells) - 3:
            raise InputError(
                f"line {line} should have a job, its modes, a count and that many successors"
            )
        job = found.position(cells[0], line)
        if job in seen:
            raise InputError(f"line {line} lists the job {job + 1} again")
        seen.add(job)
        found.link(cells[0], cells[3:], line)
    return found.relation(["PSPLIB project"])
