"""Checking the proofs of "no", one step at a time. Each check returns the proof that it read."""

from collections.abc import Callable, Sequence
from itertools import combinations, pairwise, product
from typing import TypeAlias

from linsemi._base.class_table import Meaning, is_inside
from linsemi._base.structure import Pair, labels_at, links_of
from linsemi._text import shown
from linsemi._verify.document import Invalid, array, field, pair, pairs, positions, word
from linsemi._verify.facts import Facts
from linsemi.graph import Graph
from linsemi.poset import Poset
from linsemi.proof import (
    ForcingProof,
    OddCycleProof,
    OrientationProof,
    Pattern,
    PatternProof,
    Proof,
    Rule,
    Side,
    Step,
)

_Places: TypeAlias = tuple[int, int]

# Each entry has the lengths of the two chains, and the largest class for which it is sound.
_PATTERNS: dict[Pattern, tuple[int, int, str]] = {
    "1+1": (1, 1, "linear"),
    "2+2": (2, 2, "interval"),
    "3+1": (3, 1, "semiorder"),
}
_RULES: dict[Rule, tuple[int, int, str]] = {
    "2+1": (2, 1, "order"),
    "2+2": (2, 2, "linear-interval"),
    "3+1": (3, 1, "linear-semiorder"),
    "non-separating": (2, 1, "two-dimensional"),
}
_SIDES: tuple[Side, ...] = ("graph", "complement")


def _pattern(proof: object, order: Poset, class_name: str) -> PatternProof:
    pattern = word(proof, "pattern", _PATTERNS)
    first, second, sound_for = _PATTERNS[pattern]
    _require_inside(class_name, sound_for, f"a {pattern}")
    with Facts(order) as facts:
        return PatternProof(pattern, labels_at(order, _two_chains(proof, facts, first, second, "")))


def _forcing(proof: object, order: Poset, class_name: str) -> ForcingProof:
    chains, starts = [], []
    with Facts(order) as facts:
        for c, chain in enumerate(array(field(proof, "chains"), '"chains"', 2), 1):
            steps: list[Step] = []
            links: list[_Places] = []
            for s, written in enumerate(array(chain, f"chain {c}"), 1):
                place = f"chain {c}, step {s}: "
                try:
                    given, forced, step = _step(written, facts, class_name, place)
                    if links and given != links[-1]:
                        raise Invalid("it does not start from the pair that the step before forces")
                except Invalid as error:
                    raise Invalid(f"{place}{error}") from None
                links += given, forced
                steps.append(step)
            if not links or links[-1] != links[0][::-1]:
                raise Invalid(f"chain {c} does not lead from a pair to its reverse")
            chains.append(tuple(steps))
            starts.append(links[0])
    if starts[0] != starts[1][::-1]:
        raise Invalid("chain 2 does not start where chain 1 ends")
    return ForcingProof((chains[0], chains[1]))


def _step(step: object, facts: Facts, class_name: str, place: str) -> tuple[_Places, _Places, Step]:
    order = facts.order
    rule = word(step, "rule", _RULES)
    first, second, sound_for = _RULES[rule]
    _require_inside(class_name, sound_for, f"the {rule} rule")
    witness = _two_chains(step, facts, first, second, place)
    one, other = witness[:first], witness[first:]
    given, forced = (pair(field(step, key), f'"{key}"', len(order)) for key in ("given", "forced"))
    if rule == "2+1":
        (x, y), (w,) = one, other
        follows = (given, forced) in (((y, w), (x, w)), ((w, x), (w, y)))
    else:
        follows = any(
            {given, forced} <= set(product(a, b)) for a, b in ((one, other), (other, one))
        )
    if not follows:
        raise Invalid(f"the {rule} rule does not force this pair from the given one")
    named = labels_at(order, witness)
    return given, forced, Step(_labelled(order, given), _labelled(order, forced), rule, named)


def _two_chains(parent: object, facts: Facts, first: int, second: int, place: str) -> Sequence[int]:
    """The witness, which must be two chains of these lengths with nothing comparable between."""
    witness = positions(field(parent, "witness"), '"witness"', first + second, len(facts.order))

    def fault(*_: object) -> str:
        names = ", ".join(map(shown, labels_at(facts.order, witness)))
        return f"{names} do not form a {first}+{second}"

    if len(set(witness)) < len(witness):
        raise Invalid(fault())
    needed: list[int] = []
    for (i, x), (j, y) in combinations(enumerate(witness), 2):
        needed += (x, y, True) if (i < first) == (j < first) else (x, y, False, y, x, False)
    facts.need(needed, lambda *_: place + fault())
    return witness


def _odd_cycle(proof: object, order: Poset, class_name: str) -> OddCycleProof:
    def fault(x: int, y: int, needed: bool) -> str:
        relation = f"{shown(order.elements[x])} < {shown(order.elements[y])}"
        return f"the cycle needs the order to {'have' if needed else 'lack'} {relation}"

    _require_inside(class_name, "trapezoid", "an odd cycle")
    cycle = pairs(proof, "pairs", len(order))
    if len(cycle) % 2 == 0:
        raise Invalid("the cycle has even length")
    with Facts(order) as facts:
        for (a, d), (c, b) in pairwise((*cycle, cycle[0])):
            facts.need((a, d, False, a, b, True, c, d, True), fault)
    return OddCycleProof(tuple(_labelled(order, entry) for entry in cycle))


ABOUT_ORDERS: dict[str, Callable[[object, Poset, str], Proof]] = {
    "forcing": _forcing,
    "pattern": _pattern,
    "odd-cycle": _odd_cycle,
}


def no_orientation(
    proof: object, graph: Graph, meaning: Meaning, class_name: str
) -> OrientationProof:
    """Check a chain of edges from (a, b) to (b, a), in which each forces the next (Gallai)."""
    where = word(proof, "in", _SIDES)
    if (where == "graph") != (meaning == "comparability"):
        # Only in two dimensions must the incomparable pairs have a transitive orientation too.
        _require_inside(class_name, "two-dimensional", f"a witness in the {where}")
    adjacent = links_of(graph).has

    def joined(a: int, b: int) -> bool:
        return a != b and adjacent(a, b) == (where == "graph")

    edges = pairs(proof, "edges", len(graph))
    for number, (a, b) in enumerate(edges, 1):
        if not joined(a, b):
            raise Invalid(f"edge {number} of the proof is not in the {where}")
    for number, ((a, b), (c, d)) in enumerate(pairwise(edges), 1):
        if not ((a == c and not joined(b, d)) or (b == d and not joined(a, c))):
            raise Invalid(f"edge {number} of the proof does not force the next one")
    if not edges or edges[-1] != edges[0][::-1]:
        raise Invalid("the edges do not lead from an edge to its reverse")
    return OrientationProof(where, tuple(_labelled(graph, edge) for edge in edges))


def _labelled(part: Poset | Graph, places: _Places) -> Pair:
    return part.elements[places[0]], part.elements[places[1]]


def _require_inside(class_name: str, sound_for: str, what: str) -> None:
    if not is_inside(class_name, sound_for):
        raise Invalid(f"{what} proves nothing about the class {class_name}")
