"""What `nearest` returns."""

import json
from collections.abc import Container, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from linsemi._base.class_table import Meaning, class_named
from linsemi._base.display import Displayed
from linsemi._base.links import indices
from linsemi._base.structure import labels_at, part_of
from linsemi._certificates.writing import Writer
from linsemi._recognition.certify import certify
from linsemi._search.nearest.feasible import FeasibleSet
from linsemi._search.nearest.oracle import MOST_MINIMAL
from linsemi._search.nearest.packing import Packing
from linsemi._text import counted
from linsemi.graph import Graph
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.result import Obstruction, Result

_MOST_WRITTEN = 2000  # A certificate has the obstructions of at most so many dropped elements.


@dataclass(frozen=True)
class Evidence:
    """The proof of a lower bound. Its items share no element that may be dropped."""

    packings: Sequence[Packing] = ()
    antichains: Sequence[Sequence[int]] = ()

    def bound(self, keep: Container[int]) -> int:
        packed = sum(packing.bound(keep) for packing in self.packings)
        return packed + sum(len(antichain) - 1 for antichain in self.antichains)


class _Obstructions(Mapping[Hashable, Obstruction]):
    """The obstruction of each dropped element. Its proof is found only when it is asked for."""

    def __init__(
        self, subject: Poset | Graph, rest: Result, found: dict[Hashable, Sequence[int]]
    ) -> None:
        self._subject, self._rest, self._found = subject, rest, found

    def __getitem__(self, x: Hashable) -> Obstruction:
        return _proved(self._subject, self._rest, self._found[x])

    def __contains__(self, x: object) -> bool:
        return x in self._found

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)

    def __repr__(self) -> str:
        return f"<obstructions for {counted(len(self), 'dropped element')}>"


def _proved(subject: Poset | Graph, like: Result, positions: Sequence[int]) -> Obstruction:
    """The obstruction on these positions, for the class and the meaning of `like`."""
    part = part_of(subject, indices(sorted(positions)))
    comparability = like.meaning == "comparability"
    found = certify(part, like.class_name, comparability=comparability, minimal=False).obstruction
    assert found is not None
    return replace(found, minimal=len(positions) <= MOST_MINIMAL)


@dataclass(frozen=True, repr=False, eq=False)
class Nearest(Displayed):
    """The answer of `nearest`: the elements to drop, a model of the rest, and a lower bound.

    The bounds have the same names as those of a `Dimension`.

    Attributes
    ----------
    subject : Poset or Graph
        The input.
    rest : Result
        The checked "yes" for the elements that remain.
    keep : tuple
        The elements that had to stay.
    dropped : tuple
        The elements to drop, as the input lists them.
    obstructions : mapping from label to Obstruction
        For each dropped element, an obstruction that it would bring back, which is minimal if it
        has at most 64 elements. A search that was stopped early may lack some.
    lower_bound : int
        Dropping fewer cannot give a member that has the elements in `keep`.
    certified_lower_bound : int
        As much of `lower_bound` as the certificate proves. Anything more rests on the solver.
    interrupted : bool
        Whether Ctrl-C stopped the search.

    Examples
    --------
    >>> from linsemi import nearest
    >>> found = nearest([("a", "b"), ("c", "d")], "interval")
    >>> found.lower, found.upper, found.optimal, len(found.model)
    (1, 1, True, 3)
    """

    subject: Poset | Graph
    rest: Result
    keep: tuple[Hashable, ...]
    dropped: tuple[Hashable, ...]
    obstructions: Mapping[Hashable, Obstruction]
    lower_bound: int
    certified_lower_bound: int
    interrupted: bool
    _evidence: Evidence  # The constructor was released with this name, so it has to stay.

    @property
    def meaning(self) -> Meaning:
        """Whether the subject is an `order`, or an `incomparability` or `comparability` graph."""
        return self.rest.meaning

    @property
    def class_name(self) -> str:
        """The main name of the class that the rest is in."""
        return self.rest.class_name

    @property
    def model(self) -> Model:
        """The model of the rest."""
        assert self.rest.model is not None
        return self.rest.model

    @property
    def optimal(self) -> bool:
        """Whether dropping fewer is known to be impossible."""
        return self.lower_bound == len(self.dropped)

    @property
    def lower(self) -> int:
        """Another name for `lower_bound`."""
        return self.lower_bound

    @property
    def certified_lower(self) -> int:
        """Another name for `certified_lower_bound`."""
        return self.certified_lower_bound

    @property
    def upper(self) -> int:
        """The number of dropped elements."""
        return len(self.dropped)

    @property
    def exact(self) -> bool:
        """Another name for `optimal`."""
        return self.optimal

    def verdict(self) -> str:
        """The answer as a plain sentence."""
        what = "order" if self.meaning == "order" else "graph"
        member = class_named(self.class_name).member(self.meaning)
        if not self.dropped:
            return f"This {what} is {member}: nothing has to be dropped."
        fewest = "fewer will not do" if self.optimal else f"at least {self.lower_bound:,} must go"
        if self.keep:
            fewest += f" if the {len(self.keep):,} named must stay"
        share = f"{len(self.dropped):,} of its {counted(len(self.subject), 'element')}"
        return f"Without {share}, this {what} is {member}; {fewest}."

    def to_json(self) -> str:
        """The certificate, which `linsemi.verify` checks."""
        writer = Writer(self.subject, self.meaning)

        def packed(packing: Packing) -> dict[str, object]:
            weighted = [
                {"weight": weight} | writer.obstruction(_proved(self.subject, self.rest, positions))
                for positions, weight in packing.obstructions
            ]
            return {"denominator": packing.denominator, "obstructions": weighted}

        document = writer.head("nearest") | {
            "class": self.class_name,
            "keep": writer.labels(self.keep),
            "dropped": writer.labels(self.dropped),
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "model": writer.model(self.model),
            "obstructions": [
                {"dropped": writer.labels([x])[0]} | writer.obstruction(found)
                for x, found in islice(self.obstructions.items(), _MOST_WRITTEN)
            ],
            "packings": [packed(packing) for packing in self._evidence.packings],
            "antichains": [
                writer.labels(labels_at(self.subject, antichain))
                for antichain in self._evidence.antichains
            ],
        }
        return json.dumps(document)

    def __repr__(self) -> str:
        bound = "optimal" if self.optimal else f"at least {self.lower_bound:,}"
        share = f"{len(self.dropped):,} of {counted(len(self.subject), 'element')}"
        return f"<Nearest: {self.class_name} without {share}, {bound}>"


def nearest_of(
    subject: Poset | Graph,
    rest: Result,
    keep: Sequence[int],
    feasible: FeasibleSet,
    lower: int,
    evidence: Evidence,
    interrupted: bool,
) -> Nearest:
    """The result with labels, from what the search found on positions."""
    absent = np.flatnonzero(~feasible.present).tolist()
    found = {subject.elements[x]: feasible.reasons[x] for x in absent if x in feasible.reasons}
    certified = evidence.bound(set(keep))
    return Nearest(
        subject,
        rest,
        labels_at(subject, keep),
        labels_at(subject, absent),
        _Obstructions(subject, rest, found),
        max(lower, certified),
        certified,
        interrupted,
        evidence,
    )
