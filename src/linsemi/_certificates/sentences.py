"""Proofs in words."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from itertools import pairwise
from typing import TypeAlias

from linsemi._base.class_table import class_named, is_inside
from linsemi._base.structure import Pair, names_of
from linsemi._text import counted, listed, printable
from linsemi.graph import Graph
from linsemi.poset import Poset
from linsemi.proof import ForcingProof, OddCycleProof, OrientationProof, PatternProof, Proof, Step

Namer: TypeAlias = Callable[[Hashable], str]

_TWO_PLUS_TWO = "in each 2+2 one chain comes wholly before the other"
_THREE_PLUS_ONE = "in each 3+1 the lone element comes before or after the whole chain"
# A class has the rules of the first of these that contains it.
_RULES = {
    "two-dimensional": "no element comes between two comparable ones to which it is incomparable",
    "linear-semiorder": f"{_TWO_PLUS_TWO}, and {_THREE_PLUS_ONE}",
    "linear-interval": _TWO_PLUS_TWO,
}


def namer(part: Poset | Graph) -> Namer:
    """Names that are safe to print and tell the elements apart, even where display names repeat."""
    # Distinct strings, or distinct integers, cannot look alike.
    distinct = not names_of(part) and set(map(type, part)) in ({str}, {int})
    bearers = Counter(() if distinct else map(part.name_of, part))

    def name(x: Hashable) -> str:
        text = part.name_of(x)
        return printable(text if bearers[text] <= 1 else f"{text} [{x!r}]")

    return name


def describe(part: Poset | Graph, most: int) -> str:
    """A suborder by its covers, or a subgraph by its edges; by its elements if that is too long."""
    name = namer(part)
    if len(part) <= 2 * most:  # An item names two elements at most.
        pairs, sign = (part.covers(), "<") if isinstance(part, Poset) else (part.edges(), "--")
        joined = {x for pair in pairs for x in pair}
        items = [f"{name(x)} {sign} {name(y)}" for x, y in pairs]
        items += [name(x) for x in part if x not in joined]
        if len(items) <= most:
            return "{" + ", ".join(items) + "}"
    return f"{counted(len(part), 'element')}: {listed(map(name, part), most)}"


def sentences(proof: Proof, class_name: str, part: Poset | Graph, order: Poset | None) -> list[str]:
    """One sentence per line. Steps of a chain are indented, and names with spaces are quoted."""
    bare = namer(part)

    @cache
    def name(x: Hashable) -> str:
        text = bare(x)
        return f'"{text}"' if " " in text and not isinstance(x, tuple | frozenset) else text

    noun = class_named(class_name).noun
    if isinstance(proof, OrientationProof):
        return list(_orientation(proof, name))
    lines = []
    if isinstance(part, Graph) and order is not None:
        covers = ", ".join(f"{name(x)} < {name(y)}" for x, y in order.covers()) or "no relations"
        lines.append(
            "All orders with the same graph are in the class or none is, so take the one with "
            f"{covers}."
        )
    if isinstance(proof, PatternProof):
        lines.append(f"{_pattern(proof.pattern, proof.witness, name)}, which {noun} cannot have.")
    elif isinstance(proof, OddCycleProof):
        lines.extend(_odd_cycle(proof, name))
    else:
        lines.extend(_forcing(proof, class_name, name))
    return lines


def _pattern(pattern: str, witness: tuple[Hashable, ...], name: Namer) -> str:
    names = [name(x) for x in witness]
    if pattern == "1+1":
        return f"{names[0]} and {names[1]} are an incomparable pair"
    cut = 2 if pattern == "2+2" else -1
    shape = "2+1" if pattern == "non-separating" else pattern
    return f"{' < '.join(names[:cut])} and {' < '.join(names[cut:])} form a {shape}"


def _forcing(proof: ForcingProof, class_name: str, name: Namer) -> Iterator[str]:
    def before(pair: Pair) -> str:
        return f"{name(pair[0])} comes before {name(pair[1])}"

    def because(step: Step) -> str:
        return f"  Since {_pattern(step.rule, step.witness, name)}, {before(step.forced)}."

    noun = class_named(class_name).noun
    rules = next(text for larger, text in _RULES.items() if is_inside(class_name, larger))
    yield f"{noun.capitalize()} has a linear extension L such that {rules}."
    for opening, chain in zip(("Suppose", "Suppose instead"), proof.chains, strict=True):
        yield f"{opening} that {before(chain[0].given)} in L."
        yield from map(because, chain)
        yield "  This contradicts the assumption."
    yield f"So there is no such L, and the order is not {noun}."


def _odd_cycle(proof: OddCycleProof, name: Namer) -> Iterator[str]:
    def missing(pair: Pair) -> str:
        return f"{name(pair[0])} < {name(pair[1])}"

    yield "A trapezoid order is the intersection of two interval orders."
    yield "Each relation that it lacks is lacking in one of the two."
    yield "An interval order with a < b and c < d has a < d or c < b."
    yield f"The order lacks {missing(proof.pairs[0])}; say that the first of the two lacks it."
    for i, ((a, d), (c, b)) in enumerate(pairwise((*proof.pairs, proof.pairs[0]))):
        this, other = ("second", "first") if i % 2 else ("first", "second")
        yield (
            f"  Since {missing((a, b))} and {missing((c, d))}, the {this} has {missing((c, b))}, "
            f"so the {other} lacks it."
        )
    yield f"So the first both has and lacks {missing(proof.pairs[0])}, a contradiction."


def _orientation(proof: OrientationProof, name: Namer) -> Iterator[str]:
    def arrow(pair: Pair) -> str:
        return f"{name(pair[0])} -> {name(pair[1])}"

    yield (
        f"Suppose that the {proof.where} has a transitive orientation. "
        f"Its reverse is one too, so assume {arrow(proof.edges[0])}."
    )
    for given, forced in pairwise(proof.edges):
        end = 1 if given[0] == forced[0] else 0
        yield (
            f"  Since {name(given[end])} and {name(forced[end])} are not joined in the "
            f"{proof.where}, {arrow(forced)}."
        )
    yield f"This contradicts the assumption, so the {proof.where} has no transitive orientation."
