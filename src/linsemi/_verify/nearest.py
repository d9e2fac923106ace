"""Checking a certificate of the kind "nearest". docs/certificates.md specifies it.

The upper bound is a model of what remains. The lower bound adds up fractional packings of
obstructions and, for linear orders, antichains, of which all elements but one must go.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from linsemi._base.class_table import CLASSES, class_named
from linsemi._base.links import Indices, indices
from linsemi._base.structure import links_of
from linsemi._text import counted, shown
from linsemi._verify.checker import Checker
from linsemi._verify.document import Invalid, array, count, field, flag, word
from linsemi._verify.verification import Verification
from linsemi.model import Model
from linsemi.result import Obstruction

_BATCH = 1024  # Small antichains are looked up together, up to this many elements at a time.

# A packing lists obstructions with their weights, and has the denominator of those weights.
_Packing: TypeAlias = tuple[list[tuple[tuple[int, ...], int]], int]


class Contents(NamedTuple):
    """What a valid certificate holds, by positions in the subject. Only `lower` is proved."""

    keep: Indices
    dropped: Indices
    model: Model
    obstructions: dict[Hashable, Obstruction]
    packings: list[_Packing]
    antichains: list[Indices]
    lower: int
    stated_lower: int


def check(document: dict[str, Any], checker: Checker) -> Verification:
    parts = read(document, checker)
    class_name, keep = parts.model.class_name, parts.keep
    member = class_named(class_name).member(checker.meaning)
    staying = f" while {counted(len(keep), 'named element')} must stay" if len(keep) else ""
    return Verification(
        True,
        class_name=class_name,
        meaning=checker.meaning,
        quantity=f"the number of elements to drop for {member}{staying}",
        lower=parts.lower,
        upper=len(parts.dropped),
        stated_lower=parts.stated_lower,
    )


def read(document: dict[str, Any], checker: Checker) -> Contents:
    """Check every part of the certificate, and return them. A fault raises `Invalid`."""
    checker.elements_stated(document)
    checker.pairs_stated(document)
    class_name = word(document, "class", CLASSES)
    dropped, keep = checker.located(document, "dropped"), checker.located(document, "keep")
    both = np.intersect1d(dropped, keep)
    if len(both):
        raise Invalid(f"{shown(checker.subject.elements[both[0]])} has to stay, but is dropped")
    stated = count(document, "lower_bound")
    if stated > len(dropped):
        raise Invalid('"lower_bound" is more than the number dropped')
    if flag(document, "optimal") != (stated == len(dropped)):
        raise Invalid('"optimal" contradicts the bounds')
    model = checker.model(field(document, "model"), class_name, without=dropped)

    gone = set(dropped.tolist())
    obstructions = {}
    for body in array(field(document, "obstructions"), '"obstructions"'):
        [x] = checker.located({"dropped": [field(body, "dropped")]}, "dropped").tolist()
        label, obstruction = checker.subject.elements[x], checker.obstruction(body, class_name)
        if gone.intersection(_positions(obstruction, checker)) != {x}:
            raise Invalid(f"{shown(label)} is not the one dropped element in its obstruction")
        obstructions[label] = obstruction

    evidence = _Evidence(checker, class_name, keep)
    lower = sum(map(evidence.add_packing, array(field(document, "packings"), '"packings"')))
    lower += evidence.add_antichains(array(field(document, "antichains"), '"antichains"'))
    return Contents(
        keep, dropped, model, obstructions, evidence.packings, evidence.antichains, lower, stated
    )


def _positions(obstruction: Obstruction, checker: Checker) -> tuple[int, ...]:
    return tuple(map(checker.subject.index, obstruction.elements))


class _Evidence:
    """Items of evidence add up, as long as they share only elements that have to stay."""

    def __init__(self, checker: Checker, class_name: str, keep: Indices) -> None:
        self._checker, self._class_name = checker, class_name
        self._keep, self._used = set(keep.tolist()), set[int]()
        self.packings: list[_Packing] = []
        self.antichains: list[Indices] = []

    def _use(self, elements: Iterable[int]) -> None:
        for x in elements:
            if x in self._used:
                name = shown(self._checker.subject.elements[x])
                raise Invalid(f"{name} counts twice towards the lower bound")
            if x not in self._keep:
                self._used.add(x)

    def add_packing(self, body: object) -> int:
        """Check a packing, and return its bound: the total weight less the excess, rounded up.

        An element has an excess if it carries a weight of more than 1. The sum is a deliberate
        copy of that in the search, with which the checker shares no code.
        """
        if not (unit := count(body, "denominator")):
            raise Invalid('"denominator" is 0')
        shares, load = [], Counter[int]()
        for share in array(field(body, "obstructions"), '"obstructions"'):
            weight = count(share, "weight")
            elements = _positions(self._checker.obstruction(share, self._class_name), self._checker)
            shares.append((elements, weight))
            load.update({x: weight for x in elements if x not in self._keep})
        self._use(load)
        self.packings.append((shares, unit))
        total = sum(weight for _, weight in shares)
        excess = sum(max(0, carried - unit) for carried in load.values())
        return max(0, -((excess - total) // unit))

    def add_antichains(self, written: Iterable[object]) -> int:
        """Check the antichains, and return their bound: a chain has one element of each."""
        batches: list[list[Indices]] = []
        size = _BATCH
        for labels in written:
            if self._class_name != "linear":
                raise Invalid(f"an antichain proves nothing about the class {self._class_name}")
            antichain = self._checker.located({"antichains": labels}, "antichains")
            self._use(antichain.tolist())
            size += len(antichain)
            if size > _BATCH:
                batches.append([])
                size = len(antichain)
            if len(antichain):
                batches[-1].append(antichain)
                self.antichains.append(antichain)
        for batch in filter(None, batches):
            self._require_antichains(batch)
        return sum(len(antichain) - 1 for batch in batches for antichain in batch)

    def _require_antichains(self, batch: list[Indices]) -> None:
        subject, meaning = self._checker.subject, self._checker.meaning
        union = np.unique(np.concatenate(batch))
        links = links_of(subject).part(union)
        for antichain in batch:
            part, n = links.part(indices(union.searchsorted(antichain))), len(antichain)
            if part.count() != (n * (n - 1) if meaning == "incomparability" else 0):
                name = shown(subject.elements[antichain[0]])
                raise Invalid(f"the antichain of {name} has two comparable elements")
