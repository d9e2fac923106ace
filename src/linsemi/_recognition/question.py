"""From the decision for one input and one class to a checked model or an obstruction.

An obstruction starts as the elements that the proof of "no" mentions. It is made minimal by
trying once to do without each of them, which costs at most one decision for each.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from linsemi._base.activity import Progress, advance, checked_progress, working
from linsemi._base.class_table import Meaning
from linsemi._base.links import indices
from linsemi._base.structure import names_of, part_of
from linsemi._lines.ends import Line
from linsemi._recognition.classes.decision import Decision
from linsemi._recognition.classes.orientation import order_of, orientation_proof
from linsemi._recognition.minimality import is_minimal_cycle, odd_ones_first
from linsemi._verify import check_model
from linsemi.graph import Graph
from linsemi.model import Model, model_of_lines, model_of_order
from linsemi.poset import Poset
from linsemi.proof import ForcingProof, OddCycleProof, OrientationProof, PatternProof, Proof
from linsemi.result import Obstruction, Result, forbidden_part

_SHAPELESS = 12  # For up to this many elements, trying each is quicker than looking at the shape.


@dataclass(frozen=True)
class Question:
    """Whether `subject` is in a class, with the decider and the options for answering that."""

    subject: Poset | Graph
    meaning: Meaning
    class_name: str
    decide: Callable[[Poset], Decision]
    minimal: bool
    progress: Progress | None
    # Whether a model on lines is only the start of a search, which checks its own result.
    provisional: bool = False

    def __post_init__(self) -> None:
        checked_progress(self.progress)

    def answer(self, order: Poset | None) -> Result:
        """The result, given an order that has the subject as its graph, if there is one."""
        with working(f"deciding {len(self.subject):,} elements"):
            outcome = self._settle(self.subject, order)
        if isinstance(outcome, Obstruction):
            return self._no(outcome)
        if self.class_name != "order":
            with working("building the model"):
                return self.yes(outcome.lines())
        assert order is not None
        model = model_of_order(order)
        return self._checked(model) if order is not self.subject else self._result(model, None)

    def yes(self, lines: list[Line]) -> Result:
        """The result for a member with these lines. They are checked, unless `provisional`."""
        elements, names = self.subject.elements, names_of(self.subject)
        model = model_of_lines(elements, np.stack(lines), self.class_name, names)
        return self._result(model, None) if self.provisional else self._checked(model)

    def _checked(self, model: Model) -> Result:
        require_right(self.subject, self.meaning, model)
        return self._result(model, None)

    def _result(self, model: Model | None, obstruction: Obstruction | None) -> Result:
        return Result(self.subject, self.meaning, self.class_name, model, obstruction)

    def no_within(self, part: Poset | Graph) -> Result:
        """The result, given a part of the subject that is known to be outside the class."""
        outcome = self._settle(part, order_of(part, self.meaning))
        assert isinstance(outcome, Obstruction)
        return self._no(outcome)

    def _no(self, found: Obstruction) -> Result:
        if self.minimal:
            with working("minimising (--no-minimal skips it)"):
                found = self._minimised(found)
        return self._result(None, found)

    def _settle(self, part: Poset | Graph, order: Poset | None) -> Decision | Obstruction:
        """The decision for a member, or else the obstruction that its proof mentions."""
        proof: Proof
        if order is None:
            assert isinstance(part, Graph)
            proof = orientation_proof(part, self.meaning)
        elif (decision := self.decide(order)).member:
            return decision
        else:
            proof = decision.proof()
        mentioned = set(_mentioned(proof))
        kept = indices(compress(range(len(part)), map(mentioned.__contains__, part.elements)))
        graph = part_of(part, kept) if isinstance(part, Graph) else None
        suborder = None if order is None else part_of(order, kept)
        return Obstruction(self.class_name, suborder, graph, proof, minimal=False)

    def _minimised(self, found: Obstruction) -> Obstruction:
        """Try once to do without each element. One that is needed stays needed in every part."""
        total, untried = len(found.elements), self._untried(found, set(found.elements))
        done = self._reported(0, total - len(untried), total)
        while untried:
            part = forbidden_part(found)
            dropped = part.index(untried.pop())
            rest = part_of(part, indices(np.delete(np.arange(len(part)), dropped)))
            outcome = self._settle(rest, order_of(rest, self.meaning))
            if isinstance(outcome, Obstruction):
                found, untried = outcome, self._untried(outcome, set(untried))
            done = self._reported(done, total - len(untried), total)
        return replace(found, minimal=True)

    def _reported(self, before: int, done: int, total: int) -> int:
        """Report each count after `before` up to `done`, and return `done`."""
        report = checked_progress(self.progress)
        for count in range(before + 1, done + 1):
            report(count, total)
        advance(done, total)
        return done

    def _untried(self, found: Obstruction, among: set[Hashable]) -> list[Hashable]:
        """The elements that may not be needed. The one to try first is listed last."""
        part = forbidden_part(found)
        if len(part) <= _SHAPELESS:
            return [x for x in reversed(part.elements) if x in among]
        if is_minimal_cycle(part, self.meaning, self.class_name):
            return []
        return [x for x in reversed(odd_ones_first(part)) if x in among]


def require_right(subject: Poset | Graph, meaning: Meaning, model: Model) -> None:
    """Check a model that linsemi built. A fault is a bug, and raises `AssertionError`."""
    with working("checking the model"):
        fault = check_model(subject, meaning, model)
    if fault is not None:
        raise AssertionError(f"linsemi built a wrong model, please report this: {fault}")


def _mentioned(proof: Proof) -> Iterable[Hashable]:
    match proof:
        case ForcingProof(chains):
            return (x for chain in chains for step in chain for x in step.witness)
        case PatternProof(_, witness):
            return witness
        case OddCycleProof(pairs) | OrientationProof(_, pairs):
            return (x for pair in pairs for x in pair)
