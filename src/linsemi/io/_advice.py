"""Advice: other readings of an input, offered only after they were tried and left no doubt.

After an error or a warning, the search starts from the remedies that it names and from what else
the table could be (`_tables/candidates.py`). A trial that ends in another doubt goes on with that
doubt's remedies, depth first, so that the user needs one step where the reader needed several.

The time is bounded. All trials run on the start of the input, and only the best is confirmed on
the whole of it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from linsemi.errors import InputError, LimitError, LinsemiError
from linsemi.graph import Graph
from linsemi.io._cells.grid import Grid
from linsemi.io._doubts import Remedy, remedies_of
from linsemi.io._options import RULES, Options
from linsemi.io._relation import Relation, build
from linsemi.io._spelling import spelled_call
from linsemi.poset import Poset

# Sizes are in characters. A table is read at some five million of them a second.
START_SIZE = 100_000
_LARGEST_CONFIRMED = 10_000_000
_MOST_TRIALS = 30
_MOST_CONFIRMATIONS = 3
_MOST_STEPS = 4  # So many remedies may be applied, one upon another.
_MOST_OFFERED = 3
# A candidate says anew what the columns mean, so it takes these options away.
_NO_MEANING = dict.fromkeys(("columns", "list_separator", "alpha", *RULES))


class Readable(Protocol):
    """An input that can be read again with other options: text, a workbook or a frame."""

    @property
    def size(self) -> int:
        """About how many characters it has."""

    def start(self) -> "Readable":
        """Its first rows, of about `START_SIZE` characters."""

    def grid(self, options: Options) -> Grid | None:
        """Its rows and columns, if it has any."""

    def relation(self, options: Options) -> Relation: ...


class Reading(NamedTuple):
    """What was read, how it was understood, what is in doubt, and what would settle that."""

    subject: Poset | Graph
    note: str
    warnings: list[str]
    advice: tuple[dict[str, Any], ...] = ()


def advised_reading(source: Readable, options: Options) -> Reading:
    """Read the input. An error or a doubt gets advice, in its text and as data."""
    try:
        relation = source.relation(options)
        subject = build(relation, options)
    except LimitError:
        raise
    except InputError as error:
        error.advice, words = _advice(source, options, error.advice)
        error.args = (f"{error}{words}",)
        raise
    note, warnings = "; ".join(relation.notes), relation.warnings
    if not warnings:
        return Reading(subject, note, [])
    advice, words = _advice(source, options, remedies_of(warnings))
    return Reading(subject, note, [*map(str, warnings[:-1]), warnings[-1] + words], advice)


def _advice(
    source: Readable, options: Options, remedies: Sequence[Remedy]
) -> tuple[tuple[dict[str, Any], ...], str]:
    """The keywords of readings without a doubt, and the end of a message that offers them."""
    is_long = source.size > START_SIZE
    start = source.start() if is_long else source
    likely, possible = _candidates(start, options)
    search = _Search(start, _MOST_TRIALS, [options])
    if options.columns or options.table_rules or options.alpha:
        # The user has said what the table means, and that comes first.
        search.explore(options, remedies)
        if not search.found:
            search.explore(options, likely)
        likely = []
    else:
        search.explore(options, [*likely, *remedies])
        if not search.found:
            search.explore(options, possible)
    if is_long:
        best = search.found[:1] or [_changed(options, change) for change in likely[:1]]
        if best and source.size > _LARGEST_CONFIRMED:
            return (), f"; by its first rows, it may be: {spelled_call(best[0].keywords())}"
        search = _Search(source, _MOST_CONFIRMATIONS, [options])
        for changed in best:
            search.settle(changed)
    advice = tuple(found.keywords() for found in search.found)
    words = ""
    if likely and (failure := search.failure_of(_changed(options, likely[0]))):
        words = f"; with {spelled_call(failure.options.keywords())}: {failure.doubt}"
    if advice:
        words += "; try: " + "; or: ".join(map(spelled_call, advice))
    return advice, words


def _candidates(source: Readable, options: Options) -> tuple[list[Remedy], list[Remedy]]:
    """The changes that lead to the likely readings of the table, and to the merely possible."""
    # Most input needs no advice, and the readers of tables are slow to import.
    from linsemi.io._tables.candidates import candidates

    try:
        grid = source.grid(options)
        found = candidates(grid, options) if grid and grid.head else []
    except InputError:
        return [], []
    likely = [_NO_MEANING | x.keywords for x in found if x.is_likely]
    return likely, [_NO_MEANING | x.keywords for x in found if not x.is_likely]


def _changed(options: Options, change: Remedy) -> Options:
    keywords = options.keywords() | change
    return Options(**{name: value for name, value in keywords.items() if value is not None})


class _Failure(NamedTuple):
    options: Options
    doubt: str


@dataclass
class _Search:
    """A depth-first search through options. `found` has those that gave different subjects."""

    source: Readable
    trials_left: int
    tried: list[Options]
    found: list[Options] = field(default_factory=list)
    subjects: list[Poset | Graph] = field(default_factory=list)
    failures: list[tuple[Options, _Failure]] = field(default_factory=list)

    def explore(self, options: Options, changes: Iterable[Remedy]) -> None:
        """Each change gives at most one piece of advice."""
        for change in changes:
            if len(self.found) < _MOST_OFFERED:
                self.settle(_changed(options, change))

    def settle(self, options: Options, steps: int = _MOST_STEPS) -> bool:
        """Whether these options, or remedies on top of them, read the input without a doubt."""
        if options in self.tried or not self.trials_left or not steps:
            return False
        self.tried.append(options)
        self.trials_left -= 1
        try:
            relation = self.source.relation(options)
            subject = build(relation, options)
            doubts, remedies = relation.warnings, remedies_of(relation.warnings)
        except LinsemiError as error:
            doubts, remedies = [str(error)], getattr(error, "advice", ())
        if not doubts:
            if subject not in self.subjects:
                self.subjects.append(subject)
                self.found.append(options)
            return True
        # Merging cycles would make an order of any wrong guess.
        remedies = tuple(x for x in remedies if "condense" not in x)
        changes = [_changed(options, remedy) for remedy in remedies]
        if any(self.settle(changed, steps - 1) for changed in changes):
            return True
        # If a remedy has led on to another doubt, that is the one which no option settles.
        failure = _Failure(options, doubts[0])
        further = (x for x in map(self.failure_of, changes) if x and x.doubt not in doubts)
        self.failures.append((options, next(further, failure)))
        return False

    def failure_of(self, options: Options) -> _Failure | None:
        """Why these options are no advice, if they were tried."""
        return next((failure for tried, failure in self.failures if tried == options), None)
