"""Rules about labels: each is one name, and not a list, a comment or a piece of syntax."""

import re

import numpy as np

from linsemi._adapters.columns import is_list_of
from linsemi.io._cells.header import shape
from linsemi.io._cells.numbers import is_number
from linsemi.io._fit.listing import Listing, Objection
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled

_SYNTAX = re.compile(
    "|".join(
        f"(?P<{kind}>{pattern})"
        for kind, pattern in {
            "operator": r"^[!-'*-/:-@\\^`|~─-╿]+$|^//",
            "assignment": r"^(?!\w+://)[^=]*=",
            "escape": r"[`\\]|[$%][({]",
            "statement": r":\s|[;,:]$",
            "directive": r"^[-+$*!@]+[^\W\d]|^\*?\.[^\W\d]",
            "tag": r"^(?:</?|>)[^\W\d]|^\[[^\W\d][\w .-]{2,}\]$",
            "sentence": r"\S\s+\S+\s+[a-z]\w*[.!?]$|[。！？]|^(?:\S+\s+){9}",
        }.items()
    )
)
_CAPTION = re.compile(r"\|[^|]*\|\s*(.+)|(.+?) ?:\s.*|(\w+)[ -]?[\[({].*[])}]")
_SHAFT = re.compile(r"\w\s+[-=.|~*<>]+$|^[-=.|~*<>]+\s+\w")
_PLACEHOLDERS = ("NULL", "null", "None", "none", "NA", "N/A", "n/a", "NaN", "nan", "-", "\\N")
_NOT_A_WORD = r"[^\w\n]"
_LONGEST = 300  # Only so many characters of a label are searched, which bounds the time.


def syntax_in(label: str) -> str | None:
    """The kind of thing that the label is, if it is not a name."""
    # An interval such as [0, 1) is balanced too.
    if sum(map(label.count, "([{")) != sum(map(label.count, ")]}")):
        return "bracket"
    found = _SYNTAX.search(label[:_LONGEST])
    return found.lastgroup if found else None


def _having(listing: Listing, mark: str) -> list[str]:
    return [x for x in listing.labels if mark in x] if mark in listing.label_lines else []


def open_quote(listing: Listing) -> Objection | None:
    delimiter = listing.grid.delimiter
    if delimiter.strip(" ") and listing.label_lines.count("\n") > len(listing.labels):
        for label in _having(listing, "\n"):
            if delimiter in label:
                return listing.about(
                    label, "starts a label of several lines: is a quote not closed?"
                )
    return None


def cut_brackets(listing: Listing) -> Objection | None:
    delimiter = listing.grid.delimiter
    if not delimiter.strip(" ") or not any(mark in listing.label_lines for mark in "([{"):
        return None
    label = next(listing.matching(r"[(\[{][^][(){}\n]*+$"), None)
    if label and re.search(re.escape(label + delimiter) + r"[^\n([{]*[])}]", listing.grid.text):
        cause = "is cut at the delimiter; quote it, or drop the brackets"
        return listing.about(label, f"has {excerpt(label)}, which {cause}")
    return None


def _possible_lists(listing: Listing) -> list[tuple[str, str]]:
    """The labels that have a mark which no lower end has, each with that mark."""
    found = []
    if listing.options.list_separator is None:
        for mark in " " if listing.is_typed else ",;| ":
            if mark not in listing.label_lines:
                continue
            if not any(mark in listing.labels[i] for i in np.flatnonzero(listing.uses[0])):
                found += [(label, mark) for label in _having(listing, mark)]
    return found


def _list_or_label(listing: Listing, label: str, mark: str) -> Objection:
    cause = f"has {excerpt(label)}, which may be one label or a list; say which with "
    cause += f"{spelled('list_separator', '')} or {spelled('list_separator', mark)}"
    return listing.about(label, cause, {"list_separator": mark}, {"list_separator": ""})


def list_of_labels(listing: Listing) -> Objection | None:
    for label, mark in _possible_lists(listing):
        if is_list_of(label, mark, listing.codes):
            return _list_or_label(listing, label, mark)
    return None


def list_with_a_label(listing: Listing) -> Objection | None:
    """Labels of several words are common, so a space counts only in `a: b c` and `a < b c`."""
    for label, mark in _possible_lists(listing):
        if listing.is_typed:
            may_be_list = is_list_of(label, mark, listing.codes)
        else:
            may_be_list = any(part.strip() in listing.codes for part in label.split(mark))
            may_be_list = may_be_list and (mark != " " or listing.grid.delimiter == ":")
        if may_be_list:
            return _list_or_label(listing, label, mark)
    return None


def comment_mark(listing: Listing) -> Objection | None:
    if not listing.grid.delimiter or listing.options.comments is not None:
        return None
    having = _having(listing, "#")
    marked = [label for label in having if label[0] == "#"]
    # A comment cannot start in the second column, except after a space.
    can_be_told = listing.grid.delimiter != " " or len(marked) == len(listing.labels)
    if can_be_told and any(listing.uses[1, listing.codes[label]] for label in marked):
        marked = []
    for label in (marked + [label for label in having if " # " in label])[:20]:
        if not listing.is_quoted(label):
            cause = "has a # that may start a comment or belong to a label; say which with "
            cause += f"{spelled('comments', True)} or {spelled('comments', False)}"
            return listing.about(label, cause, {"comments": True}, {"comments": False})
    return None


def placeholder(listing: Listing) -> Objection | None:
    text = "\n" + listing.label_lines
    for label in _PLACEHOLDERS:
        if f"\n{label}\n" not in text or label not in listing.codes or listing.is_quoted(label):
            continue
        others = [x for pair in listing.first_pairs if label not in pair for x in pair]
        below, above = listing.uses[:, listing.codes[label]]
        is_among_numbers = len(others) > 2 and all(map(is_number, others))
        is_root = listing.is_mostly_linked and above and not below and listing.uses[0].max() == 1
        is_on_one_side = bool(below) != bool(above) and not listing.is_declared
        if is_among_numbers or is_root or is_on_one_side:
            cause = f"has {excerpt(label)}, which is taken for an element although it means none"
            return listing.about(label, cause, {"missing": "drop"})
    return None


def syntax_for_names(listing: Listing) -> Objection | None:
    """Where few pairs share an element, the labels have to look like names."""
    if listing.is_mostly_linked or listing.is_named_a_pair:
        return None
    # What both sides have, as with `x=1` and `x=2`, is how this file names things.
    lower, upper = ({syntax_in(pair[i]) for pair in listing.first_pairs} for i in (0, 1))
    usual = (lower & upper) - {"bracket", "operator", "statement"}
    for label in listing.matching(_NOT_A_WORD):
        if syntax_in(label) not in (None, *usual):
            if listing.is_quoted(label):  # Then the file quotes whatever needs it.
                return None
            return listing.about(label, f"has {excerpt(label)}, which does not look like a name")
    return None


def closing_mark(listing: Listing) -> Objection | None:
    """In `a b.` above `b c.`, the full stops keep the pairs from sharing an element."""
    lower_ends = {x for x, _ in listing.first_pairs}
    for _, label in listing.first_pairs:
        if label not in lower_ends and label.rstrip(".;,") in lower_ends and not listing.linked:
            return listing.about(label, f"has {excerpt(label)}, a label with a closing mark")
    return None


def caption(listing: Listing) -> Objection | None:
    """Languages for diagrams have arrows of their own, and hang captions on arrows and nodes."""
    for label in listing.matching(_NOT_A_WORD):
        found = _CAPTION.fullmatch(label[:_LONGEST])
        if _SHAFT.search(label[:_LONGEST]):
            cause = "may be part of an arrow that is not one of the signs"
        elif found and found[found.lastindex or 0] in listing.codes:
            cause = f"may be {excerpt(found[found.lastindex or 0])} with a caption"
        else:
            continue
        if listing.is_quoted(label):
            return None
        return listing.about(label, f"has {excerpt(label)}, which {cause}")
    return None


def sides_are_alike(listing: Listing) -> bool:
    """Whether most labels are shaped like one on the other side."""
    shapes = [(shape(x), shape(y)) for x, y in listing.first_pairs]
    shared = {x for x, _ in shapes} & {y for _, y in shapes}
    return sum((x in shared) + (y in shared) for x, y in shapes) > len(shapes)


def sign_inside_a_word(listing: Listing) -> Objection | None:
    if listing.linked or not listing.first_pairs or sides_are_alike(listing):
        return None
    if re.search(r"\w[<>]=\d|\s[<>]\w|\)[-<]+\[", listing.line(listing.top)):
        return Objection(listing.top, "has its sign inside a word; put spaces around the signs")
    return None
