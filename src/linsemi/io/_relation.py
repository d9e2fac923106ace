"""What every reader produces, and the step from there to an order or a graph."""

import re
import unicodedata
from array import array
from collections.abc import Container, Hashable, Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from linsemi._base import storage
from linsemi._base.links import Indices, Links
from linsemi._base.measures import Measures
from linsemi._base.structure import closed, wrap
from linsemi._text import counted, listed, plain, printable
from linsemi.errors import CycleError, InputError
from linsemi.graph import Graph
from linsemi.io._condense import condensed
from linsemi.io._doubts import remedies_of
from linsemi.io._options import Options, check_size
from linsemi.io._source import excerpt
from linsemi.io._spelling import spelled
from linsemi.poset import Poset

_SEARCHED = 100  # The note's examples are sought in so many pairs.
_LONGEST_CYCLE = 200  # An error spells out so many elements of a cycle.


@dataclass
class Relation:
    """Elements and the pairs as written, with notes on how they were found."""

    elements: tuple[Hashable, ...]
    links: Links
    notes: list[str]
    directed: bool = True
    stated: bool = True  # whether the file itself says that it is directed, or that it is not
    self_pairs: int = 0
    names: dict[Hashable, str] = field(default_factory=dict)
    closed: bool = False  # whether the pairs are known to be an order already
    measures: Measures | None = None  # the numbers, if the input is a table
    warnings: list[str] = field(default_factory=list)  # doubts about a reading that is possible
    first: list[tuple[int, int]] = field(default_factory=list)  # the first pairs, if they are known


def relation_of_pairs(
    elements: tuple[Hashable, ...], sources: Indices, targets: Indices, notes: list[str]
) -> Relation:
    proper = sources != targets
    relation = Relation(elements, storage.from_pairs(len(elements), sources, targets), notes)
    relation.self_pairs = len(proper) - int(np.count_nonzero(proper))
    top = np.flatnonzero(proper[:_SEARCHED])
    relation.first = list(
        dict.fromkeys(zip(sources[top].tolist(), targets[top].tolist(), strict=True))
    )
    return relation


class Positions(dict[Hashable, int]):
    """Numbers labels in order of first mention, up to a limit."""

    def __init__(self, max_elements: int) -> None:
        self._max_elements = max_elements

    def __missing__(self, label: Hashable) -> int:
        check_size(len(self) + 1, self._max_elements)
        self[label] = position = len(self)
        return position


class Collector:
    """Gathers labelled pairs one at a time."""

    def __init__(self, max_elements: int) -> None:
        self.positions = Positions(max_elements)
        self.sources, self.targets = array("i"), array("i")
        self.names: dict[Hashable, str] = {}
        self.warnings: list[str] = []

    def declare(self, labels: Iterable[Hashable]) -> None:
        for label in labels:
            self.positions[label]  # Looking it up numbers it.

    def add(self, source: Hashable, target: Hashable) -> None:
        self.sources.append(self.positions[source])
        self.targets.append(self.positions[target])

    def doubt_undeclared(self, declared: Container[Hashable], noun: str = "node") -> None:
        """A link to something that was never declared adds an element, but is often a slip."""
        undeclared = [excerpt(x) for x in self.positions if x not in declared]
        if undeclared:
            taken = "it is an element" if len(undeclared) == 1 else "they are elements"
            self.warnings.append(
                f"links end at {listed(undeclared, 3)}, for which the file declares no {noun}; "
                f"{taken} all the same"
            )

    def relation(self, notes: list[str], directed: bool = True, stated: bool = True) -> Relation:
        sources, targets = (np.asarray(x, np.int32) for x in (self.sources, self.targets))
        relation = relation_of_pairs(tuple(self.positions), sources, targets, notes)
        return replace(
            relation, directed=directed, stated=stated, names=self.names, warnings=self.warnings
        )

    def relation_of_kinds(self, notes: list[str], kinds: set[bool], options: Options) -> Relation:
        """The relation of a format in which each edge says whether it is directed, in `kinds`."""
        return self.relation(notes, is_directed(kinds, options), bool(kinds))


def is_directed(kinds: set[bool], options: Options) -> bool:
    if len(kinds) > 1 and options.directed is not False:
        raise InputError(
            "the input has both directed and undirected edges; "
            f"{spelled('directed', False)} ignores the directions"
        )
    return kinds != {False}


def build(relation: Relation, options: Options) -> Poset | Graph:
    """The order or graph that the options ask for. Completes the relation's notes."""
    directed = relation.directed if options.directed is None else options.directed
    if directed and not relation.directed and relation.stated:
        raise InputError(
            "the input is an undirected graph, so it cannot be read as an order; "
            f"use {spelled('directed', False)}"
        )
    subject = _order(relation, options) if directed else _graph(relation, options)
    if relation.self_pairs:
        relation.notes.append(f"{counted(relation.self_pairs, 'self-pair')} ignored")
    relation.notes += _lookalikes(relation.elements)
    relation.notes += _examples(relation, subject)
    if not relation.elements:
        relation.warnings.append("the input has no elements, so any answer is about nothing")
    return subject


def _examples(relation: Relation, subject: Poset | Graph) -> list[str]:
    """A note with the first two pairs as they were understood."""
    links, is_order = relation.links, isinstance(subject, Poset)
    pairs = relation.first
    if not pairs:
        filled = np.ones(links.n, bool)
        filled[links.empty_rows()] = False
        rows = np.flatnonzero(filled)[:3].tolist()
        pairs = [(i, j) for i in rows for j in links.row(i)[:2]]
    distinct = {pair if is_order else frozenset(pair): pair for pair in reversed(pairs)}
    sign = " < " if is_order else " -- "
    texts = [
        sign.join(_brief(subject.name_of(subject.elements[i])) for i in pair)
        for pair in sorted(distinct.values(), key=pairs.index)[:2]
    ]
    return [f"first {', '.join(texts)}"] if texts else []


def _brief(name: str) -> str:
    """The name, in quotes unless it is clear where it starts and ends."""
    return name if re.fullmatch(r"\w[\w.+/-]{0,59}", name) else excerpt(name)


def _lookalikes(elements: Iterable[Hashable]) -> list[str]:
    """A note on the first two labels that may be one label typed in two ways."""
    labels = [label for label in elements if isinstance(label, str)]
    # All labels are folded at once, as one text. Case, a final `.0` and outer dots do not count.
    written = "\0".join([*labels, ""])
    folded = unicodedata.normalize("NFKC", written).casefold().replace(".0\0", "\0")
    if any(
        c in folded and (folded[0] == c or c + "\0" in folded or "\0" + c in folded) for c in ". "
    ):
        folded = "\0".join(key.strip(". ") for key in folded.split("\0"))
    if folded == written:
        return []
    keys = folded.split("\0")[:-1]
    if len(keys) != len(labels) or len(set(keys)) == len(keys):
        return []
    seen: dict[str, str] = {}
    for key, label in zip(keys, labels, strict=True):
        if (len(label) > 2 or label.isdecimal()) and seen.setdefault(key, label) != label:
            both = f"{excerpt(seen[key])} and {excerpt(label)}"
            return [f"{both} are different elements".replace("\xa0", "\\xa0")]
    return []


def _graph(relation: Relation, options: Options) -> Graph:
    if options.reverse or options.condense:
        option = spelled("reverse" if options.reverse else "condense", True)
        raise InputError(f"{option} is for orders, but this is an undirected graph")
    if relation.directed and relation.stated:
        relation.notes.append("directions ignored")
    graph = wrap(Graph, relation.elements, relation.links.symmetric(), _names(relation))
    vertices = counted(len(graph), "vertex", "vertices")
    relation.notes.append(f"{vertices}, {counted(graph.edge_count, 'edge')}")
    return graph


def _order(relation: Relation, options: Options) -> Poset:
    if options.reverse:
        relation.links = relation.links.transposed()
        relation.first = [(j, i) for i, j in relation.first]
        relation.notes.append("reversed")
    if options.condense and not relation.closed:
        relation.elements, relation.links, note = condensed(
            relation.elements, relation.links, relation.names
        )
        relation.notes.append(note)
        relation.first = []
    names = _names(relation)
    try:
        links = relation.links if relation.closed else closed(relation.elements, relation.links)
    except CycleError as error:
        steps = [printable(names.get(x, plain(x))) for x in error.cycle[:_LONGEST_CYCLE]]
        more = len(error.cycle) - len(steps)
        path = " < ".join([*steps, f"({more:,} more)", steps[0]] if more else [*steps, steps[0]])
        message = f"not an order: it has the cycle {path}"
        if relation.warnings:  # One of them is likely to be the true cause.
            cycle = CycleError(error.cycle, f"{message}; besides, {relation.warnings[0]}")
            cycle.advice = remedies_of(relation.warnings)
        else:
            merging = spelled("condense", True)
            cycle = CycleError(error.cycle, f"{message} ({merging} merges cycles)")
            cycle.advice = ({"condense": True},)
        raise cycle from None
    order = wrap(Poset, relation.elements, links, names, relation.measures)
    sizes = [counted(len(order), "element")]
    if not relation.closed or links.count_is_cheap():
        sizes.append(counted(relation.links.count(), "pair"))
    relation.notes.append(", ".join(sizes))
    return order


def _names(relation: Relation) -> dict[Hashable, str]:
    return {x: name for x, name in relation.names.items() if name and name != plain(x)}
