"""Writing certificates. docs/certificates.md is the specification."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from linsemi._base.class_table import Meaning
from linsemi._base.memory import require_memory
from linsemi._base.structure import links_of
from linsemi._certificates.labels import Labels
from linsemi._certificates.size import MODERATE, size_of
from linsemi.graph import Graph
from linsemi.poset import Poset
from linsemi.proof import ForcingProof, OddCycleProof, PatternProof, Proof

FORMAT = "linsemi-certificate"
LATEST_VERSION = 2
MEMBERSHIP = "membership"  # the kind of a certificate that names none

_ROW_BYTES = 200  # This is the memory allowed for a pair of numbers and its text.


class ModelParts(Protocol):
    """What is written of a `Model`."""

    @property
    def elements(self) -> tuple[Hashable, ...]: ...
    @property
    def lines(self) -> NDArray[np.int64]: ...
    def order(self) -> Poset: ...


class ObstructionParts(Protocol):
    """What is written of an `Obstruction`."""

    @property
    def elements(self) -> tuple[Hashable, ...]: ...
    @property
    def order(self) -> Poset | None: ...
    @property
    def proof(self) -> Proof: ...
    @property
    def minimal(self) -> bool: ...


class Writer:
    """Writes the pieces of a certificate about one order or graph, as JSON values."""

    def __init__(self, subject: Poset | Graph, meaning: Meaning) -> None:
        self._subject, self._meaning = subject, meaning
        self._labels = Labels(subject)

    def membership(
        self, class_name: str, model: ModelParts | None, obstruction: ObstructionParts | None
    ) -> dict[str, Any]:
        """The whole certificate of a yes or a no, in the lowest version that can hold it."""
        size = size_of(self._subject, self._meaning, None if model is None else model.lines)
        document: dict[str, Any] = {
            "format": FORMAT,
            "version": 1 if "comparable_pairs" in size else 2,
            "class": class_name,
            "as": self._meaning,
            "size": size,
            "member": model is not None,
        }
        if model is not None:
            document["model"] = self.model(model)
        if obstruction is not None:
            document["obstruction"] = self.obstruction(obstruction)
        return document

    def head(self, kind: str) -> dict[str, Any]:
        """The keys with which a certificate of any other kind starts."""
        size = size_of(self._subject, self._meaning)
        return {"format": FORMAT, "version": 2, "kind": kind, "as": self._meaning, "size": size}

    def labels(self, elements: Iterable[Hashable]) -> list[Any]:
        return self._labels.written(elements)

    def model(self, model: ModelParts) -> dict[str, Any]:
        """A model of the subject or of a part of it."""
        n = len(model.elements)
        require_memory(_ROW_BYTES * n * len(model.lines), f"the certificate of {n:,} elements")
        lines = [_tuples(line) for line in model.lines]
        body: dict[str, Any] = {"elements": self.labels(model.elements), "lines": lines}
        if len(model.lines) == 0:
            body["covers"] = _covers(model.order())
        return body

    def obstruction(self, obstruction: ObstructionParts) -> dict[str, Any]:
        elements = obstruction.elements
        body: dict[str, Any] = {"elements": self.labels(elements), "minimal": obstruction.minimal}
        if obstruction.order is not None:
            body["covers"] = _covers(obstruction.order)
        index = {x: i for i, x in enumerate(elements)}
        body["proof"] = _proof(obstruction.proof, index.__getitem__)
        return body


def _covers(order: Poset) -> Any:
    """Pairs whose closure is the order: its covers, unless it is so large that they are costly."""
    links = links_of(order)
    pairs = links.covers() if len(order) <= MODERATE else links.generators()
    require_memory(_ROW_BYTES * len(pairs), f"a certificate with {len(pairs):,} covers")
    return _tuples(pairs)


def _tuples(pairs: NDArray[Any]) -> list[tuple[int, int]]:
    """The rows as tuples, since the garbage collector's passes over lists treble the time."""
    return list(zip(*pairs.T.tolist(), strict=True))


def _proof(proof: Proof, index: Callable[[Hashable], int]) -> dict[str, Any]:
    def positions(elements: Iterable[Hashable]) -> list[int]:
        return [index(x) for x in elements]

    if isinstance(proof, ForcingProof):
        chains = [
            [
                {
                    "given": positions(step.given),
                    "forced": positions(step.forced),
                    "rule": step.rule,
                    "witness": positions(step.witness),
                }
                for step in chain
            ]
            for chain in proof.chains
        ]
        return {"kind": "forcing", "chains": chains}
    if isinstance(proof, PatternProof):
        return {"kind": "pattern", "pattern": proof.pattern, "witness": positions(proof.witness)}
    if isinstance(proof, OddCycleProof):
        return {"kind": "odd-cycle", "pairs": [positions(pair) for pair in proof.pairs]}
    edges = [positions(edge) for edge in proof.edges]
    return {"kind": "no-orientation", "in": proof.where, "edges": edges}
