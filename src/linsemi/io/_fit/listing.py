"""A reading as pairs, with the facts about it that several rules use."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from linsemi._adapters.columns import (
    SAMPLED_ROWS,
    Ends,
    Sample,
    is_relation_name,
    name_key,
    named_ends,
)
from linsemi._base.links import Indices
from linsemi.io._cells.coding import Records
from linsemi.io._cells.grid import Grid, column_title
from linsemi.io._cells.layout import Layout
from linsemi.io._doubts import Remedy
from linsemi.io._fit.foreign import Kind
from linsemi.io._options import Options
from linsemi.io._relation import Relation, relation_of_pairs
from linsemi.io._source import lines_of

if TYPE_CHECKING:
    from linsemi.io._tables.candidates import Candidate


class Objection(NamedTuple):
    """What a rule has against a line. The cause goes on from "line 3, ...,"."""

    number: int
    cause: str
    remedies: tuple[Remedy, ...] = ()


@dataclass
class Listing:
    """The pairs that two columns or typed lines would give, and where they came from."""

    records: Records
    grid: Grid  # below the header
    options: Options
    resembles: Kind | None  # another kind of text that the file has the marks of
    layout: Layout
    runs_on: bool = False  # whether lists run on to the end of their rows
    is_typed: bool = False

    @property
    def header(self) -> list[str]:
        return self.layout.header

    @property
    def columns(self) -> Ends:
        return self.layout.columns

    @property
    def labels(self) -> list[str]:
        return self.records.labels

    @property
    def top(self) -> int:
        """The number of the first line that has a pair, or else of the first line of all."""
        return int(self.records.number[np.argmax(self.records.paired())])

    @cached_property
    def label_lines(self) -> str:
        """The labels, each on a line, so that one search covers them all."""
        return "\n".join([*self.labels, ""])

    @cached_property
    def codes(self) -> dict[str, int]:
        return {label: i for i, label in enumerate(self.labels)}

    @cached_property
    def pairs(self) -> tuple[Indices, Indices]:
        """The lower and the upper ends, without self-pairs."""
        proper = self.records.paired() & (self.records.lower != self.records.upper)
        return self.records.lower[proper], self.records.upper[proper]

    @cached_property
    def first_pairs(self) -> list[tuple[str, str]]:
        lower, upper = (ends[:SAMPLED_ROWS].tolist() for ends in self.pairs)
        return [(self.labels[i], self.labels[j]) for i, j in zip(lower, upper, strict=True)]

    @cached_property
    def table(self) -> Sample:
        """The first rows, with all their columns."""
        return self.grid.sample(self.header)

    @cached_property
    def uses(self) -> NDArray[np.int64]:
        """How often each label is a lower end (row 0) and an upper end. Label -1 is neither."""
        return np.array([np.bincount(x, minlength=len(self.labels) + 1) for x in self.pairs])

    @cached_property
    def in_pairs(self) -> NDArray[np.bool_]:
        """For each label, whether some pair has it."""
        found: NDArray[np.bool_] = self.uses[0] + self.uses[1] > 0
        return found

    @cached_property
    def linked(self) -> float:
        """The share of the pairs that have a label which stands on both sides."""
        both = (self.uses[0] > 0) & (self.uses[1] > 0)
        for sign in re.findall(r"\n([^\w\n]+)(?=\n)", "\n" + self.label_lines):
            both[self.codes.get(sign, -1)] = False  # A `=` or `{` links any two lines of code.
        lower, upper = self.pairs
        return float(np.count_nonzero(both[lower] | both[upper])) / max(len(lower), 1)

    @property
    def is_mostly_linked(self) -> bool:
        """Whether half of the pairs are linked. Hardly any other text has that."""
        return self.linked >= 0.5

    @cached_property
    def is_declared(self) -> bool:
        """Whether a header such as `source,target` says that these columns are pairs."""
        return set(named_ends(self.header) or ()) == set(self.columns)

    @cached_property
    def is_named_a_pair(self) -> bool:
        """Whether the header at least suggests pairs, as `task,needs` and `node1,node2` do."""
        lower, upper = map(self.table.name, self.columns)
        is_alike = name_key(lower)[:-1] == name_key(upper)[:-1]
        return bool(self.header) and (self.is_declared or is_alike or is_relation_name(upper))

    @property
    def is_chosen(self) -> bool:
        """Whether the user says that these columns are pairs."""
        return bool(self.options.columns) or self.options.format == "pairs"

    @cached_property
    def is_spaced_like_prose(self) -> bool:
        """Whether the cells are set apart as in any text: by spaces, or by a mark and a space."""
        delimiter = self.grid.delimiter
        if self.is_typed or self.options.delimiter or not delimiter:
            return False
        if delimiter in " :":
            return not self.is_named_a_pair
        line = self.line(self.top)
        return not self.header and (delimiter + " " in line or "\t\t" in line)

    @cached_property
    def alternative(self) -> "Candidate | None":
        """The likeliest reading of the table that uses a column which this one ignores."""
        if self.options.columns or self.runs_on or self.is_typed or self.table.width < 3:
            return None
        if (
            self.table.width == 3
            and self.is_mostly_linked
            and self.table.holds_names(self.columns[1])
        ):
            return None  # It is a plain edge list with a weight, and not worth the search.
        from linsemi.io._tables.candidates import candidates

        for found in candidates(self.layout.grid, self.options):
            if found.is_likely and not set(found.columns) <= set(self.columns):
                return found
        return None

    def title(self, column: int) -> str:
        return column_title(column, self.header)

    def is_quoted(self, label: str) -> bool:
        return '"' + label.replace('"', '""') + '"' in self.grid.text

    def matching(self, pattern: str) -> Iterator[str]:
        """The first labels in which the regular expression is found."""
        text, start, search = self.label_lines, 0, re.compile(pattern, re.MULTILINE).search
        for _ in range(10 * SAMPLED_ROWS):
            if not (found := search(text, start)):
                return
            start = text.index("\n", found.end())
            yield text[text.rfind("\n", 0, found.end()) + 1 : start]

    def about(self, label: str, cause: str, *remedies: Remedy) -> Objection:
        """An objection to the first line that has this label."""
        code = self.labels.index(label) if label in self.labels else 0
        return Objection(self.records.first_number(code), cause, remedies)

    def line(self, number: int) -> str:
        if not self.grid.delimiter:
            rows = [*self.layout.grid.titles, *self.layout.grid.rows_numbered([number])]
            return ", ".join(dict(rows)[number])
        return next(islice(lines_of(self.grid.text), number - 1, None)).strip()

    def relation(self, notes: list[str], doubts: list[str]) -> Relation:
        records, paired = self.records, self.records.paired()
        ends = records.lower[paired], records.upper[paired]
        relation = relation_of_pairs(tuple(self.labels), *ends, notes)
        relation.warnings = doubts
        return relation
