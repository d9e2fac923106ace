"""Ontologies in the OBO flat file format, 1.2 and 1.4. A live term is below what it `is_a`.

Definitions say the same in other words: an intersection is below each of its classes, and a union
is above each of its own. Nothing further is inferred, as a reasoner would.
"""

import re
from collections.abc import Iterator
from itertools import chain

from linsemi._text import counted
from linsemi.errors import InputError
from linsemi.io._options import Options
from linsemi.io._relation import Collector, Relation
from linsemi.io._source import excerpt, lines_of

_STANZA = re.compile(r"\[(\w++)\]\s*+(?:!.*)?")
# A modifier is name="value" in braces, which tells it from the braces of a chemical name.
_MODIFIER = re.compile(r"(?<!\\)\{\s*+[\w:/.#-]++\s*+=")
_ESCAPES = {"n": " ", "t": " ", "W": " "}
_LINKS = ("is_a", "union_of", "equivalent_to")  # The value of each is another term.
_KEPT = frozenset(
    ["id", "name", "is_obsolete", "alt_id", "relationship", "intersection_of", *_LINKS]
)

_Term = dict[str, list[str]]  # A term has a list of values for each tag that we keep.


def claims(text: str) -> bool:
    header = r"(?:\s++|![^\n]*+|[\w-]++:(?:\\\n|[^\n])*+)*+"
    start = rf"\s*+format-version: *1\.\d|{header}\[(?:Term|Typedef|Instance)\]\s*+[\w!-]"
    return bool(re.match(start, text))


def read(text: str, options: Options) -> Relation:
    found = Collector(options.max_elements)
    terms = list(_terms(text))  # Stanzas with the same id add up.
    obsolete = {x for x, term in terms if "true" in map(str.lower, term.get("is_obsolete", ()))}
    live = [(x, term) for x, term in terms if x not in obsolete]
    found.declare(x for x, _ in live)
    declared = set(found.positions)
    merged = {old: x for x, term in live for old in term.get("alt_id", ()) if old not in declared}
    others = dropped = conditional = equivalent = 0
    for x, term in live:
        if "name" in term:
            found.names[x] = term["name"][-1]
        others += len(term.get("relationship", ()))
        conditional += len(term.get("condition", ()))
        for tag in _LINKS:
            for written in term.get(tag, ()):
                other = merged.get(written, written)
                if tag == "equivalent_to":
                    equivalent += other in declared and other != x
                elif other in obsolete:
                    dropped += 1
                elif tag == "is_a":
                    found.add(x, other)
                else:
                    found.add(other, x)
    found.doubt_undeclared(declared, "term")
    if dropped:
        found.warnings.append(f"{counted(dropped, 'link')} to obsolete terms left out")
    if equivalent:
        how_many = counted(equivalent, "equivalent_to line")
        found.warnings.append(f"{how_many} left out, so equivalent terms are different elements")
    if conditional:
        how_many = counted(conditional, "is_a line")
        found.warnings.append(f"{how_many} with a condition (gci_relation) taken as always true")
    left_out = ((len(obsolete), "obsolete term"), (others, "other relationship"))
    notes = [f"{counted(count, what)} left out" for count, what in left_out if count]
    return found.relation(["OBO", "terms below their is_a parents", *notes])


def _terms(text: str) -> Iterator[tuple[str, _Term]]:
    term: _Term | None = None
    start = 0
    for line, row in chain(_rows(text), [(0, "[End]")]):
        if row[0] == "[" and (stanza := _STANZA.fullmatch(row)):
            if term is not None:
                ids = set(term.get("id", ())) - {""}
                if len(ids) != 1:
                    raise InputError(
                        f"the term on line {start} must have one id, but has {len(ids)}"
                    )
                yield ids.pop(), term
            term, start = {} if stanza[1].lower() == "term" else None, line
            continue
        tag, colon, value = row.partition(":")
        tag = tag.rstrip()
        if not colon or " " in tag:
            raise InputError(f"line {line} is neither a stanza nor a tag of OBO: {excerpt(row)}")
        if term is not None and tag in _KEPT:
            _keep(term, tag, value, line)


def _keep(term: _Term, tag: str, written: str, line: int) -> None:
    value = _plain(written)
    if tag == "intersection_of":  # It has either a class, or a relation and a class.
        tag = "relationship" if len(value.split()) > 1 else "is_a"
    if tag == "relationship" and value.startswith("is_a "):
        tag, value = "is_a", value[4:].lstrip()
    if tag in _LINKS:
        if len(value.split()) != 1:
            raise InputError(f"line {line} has {tag} {excerpt(value)}, which is not an id")
        if "gci_relation" in written:
            term.setdefault("condition", []).append(value)
    term.setdefault(tag, []).append(value)


def _rows(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank or comments. A backslash at the end joins one to the next."""
    pieces: list[str] = []
    for line, row in enumerate(map(str.strip, chain(lines_of(text), [""])), 1):
        if not pieces and (not row or row[0] == "!"):
            continue
        if row.endswith("\\") and (len(row) - len(row.rstrip("\\"))) % 2:
            pieces.append(row[:-1])
        elif not pieces:
            yield line, row
        else:
            if joined := "".join([*pieces, row]).strip():
                yield line - len(pieces), joined
            pieces = []


def _plain(value: str) -> str:
    """The value without its comment, its trailing modifiers and its escapes."""
    if "{" in value and (modifier := _MODIFIER.search(value)):
        value = value[: modifier.start()]
    if "\\" not in value:
        return value.partition("!")[0].strip()
    return re.sub(r"\\(.)|!.*", lambda part: _ESCAPES.get(part[1], part[1] or ""), value).strip()
