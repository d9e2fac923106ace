"""The separation oracle of `nearest`: an obstruction in a subset, or the answer that it has none.

Small obstructions give far better lower bounds than large ones, and are cheaper to find. So a
compiled sampler first looks among 64 elements at a time that lie close together. Only if it finds
nothing is the whole subset recognised. A subset is an array with a flag for each element.
"""

from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from linsemi._base.links import Links, indices
from linsemi._base.structure import part_of
from linsemi._lines.preference import inversions_at, levels_of
from linsemi._native.engine import scan as _scan
from linsemi._native.searches import nearest as _nearest
from linsemi._native.searches import rank as _rank
from linsemi._recognition.certify import certify, is_member
from linsemi._search.splitting import MOST_DENSE, numbered

Flags: TypeAlias = NDArray[np.bool_]

MOST_MINIMAL = _nearest.MOST  # Obstructions of up to so many elements are made minimal.
_TRIES = 6  # The smallest of so many random minimal obstructions is taken.
_LARGE = 400  # In a subset of more elements, a random third is tried before the whole.
_MOST_CLOSE = 4_000_000  # The sampler is told of at most so many close pairs, to bound its memory.
_BEST_WIDTH = 0.8  # On random error bars, insertion does best when it starts at this quantile.
_NO_PAIRS = np.zeros((0, 2), dtype=np.int32)


class SeparationOracle:
    """Finds obstructions to a class in subsets of one order or graph.

    `links` is an order if `directed`, and otherwise a comparability graph. Obstructions are lists
    of positions, and an empty list means that none was found.
    """

    def __init__(self, links: Links, directed: bool, class_name: str) -> None:
        self.n, self._links, self._directed = links.n, links, directed
        self._class_name = class_name
        self._subject = numbered(links, directed)
        self._sampler = self._sampler_for(links) if self.n <= MOST_DENSE else None
        self._random = np.random.default_rng(0)

    def _sampler_for(self, links: Links) -> _nearest.Sampler:
        """Elements count as close if an arc joins them, or the sparser of graph and complement."""
        if self._directed:
            close = links.generators()
        else:
            sparser = links if 2 * links.count() < links.n**2 else links.complement()
            close = sparser.pairs() if sparser.count() <= _MOST_CLOSE else _NO_PAIRS
        wanted = _scan.Class[self._class_name.replace("-", "_")].value
        close = indices(close[:: len(close) // _MOST_CLOSE + 1])
        return _nearest.Sampler(links.bits(), self._directed, wanted, close)

    def around(self, x: int, present: Flags) -> list[int]:
        """An obstruction among x and the present elements close to it. It may miss one."""
        return [] if self._sampler is None else self._sampler.around(x, present, 1)

    def is_member(self, present: Flags) -> bool:
        """Whether the present elements form a member. This is quicker than `obstruction`."""
        part = numbered(self._links.part(indices(np.flatnonzero(present))), self._directed)
        return is_member(part, self._class_name, comparability=not self._directed)

    def obstruction(self, present: Flags) -> list[int]:
        """An obstruction among the present elements, or nothing if they form a member."""
        elements = indices(np.flatnonzero(present))
        if self._sampler is not None and len(elements) > MOST_MINIMAL:
            for x in self._random.choice(elements, 1 + len(elements) // 64).tolist():
                if found := self._sampler.around(x, present, _TRIES):
                    return found
        # Deciding is quadratic at least, so a random third costs little beside the whole.
        if len(elements) > _LARGE and self._sampler is not None:
            sample = np.zeros_like(present)
            sample[elements[self._random.random(len(elements)) < 1 / 3]] = True
            if found := self.obstruction(sample):
                return found
        return self.decide(present)

    def decide(self, present: Flags) -> list[int]:
        """An obstruction from recognising all present elements, for when sampling has failed."""
        elements = indices(np.flatnonzero(present))
        if self._sampler is not None and len(elements) <= MOST_MINIMAL:
            return self._sampler.within(elements.tolist(), _TRIES)
        part, comparability = part_of(self._subject, elements), not self._directed
        if len(part) <= _LARGE and is_member(part, self._class_name, comparability=comparability):
            return []
        result = certify(part, self._class_name, comparability=comparability, minimal=False)
        if result.obstruction is None:
            return []
        return self._shrunk(cast(list[int], list(result.obstruction.elements)))

    def _shrunk(self, found: list[int]) -> list[int]:
        """A minimal obstruction within the given one, unless that is too large for the sampler."""
        if len(found) > MOST_MINIMAL:
            return found
        if self._sampler is not None:
            return self._sampler.within(found, _TRIES)
        sampler = self._sampler_for(self._links.part(indices(found)))
        return [found[i] for i in sampler.within([*range(len(found))], _TRIES)]

    def conflict_estimates(self) -> list[float]:
        """For each element, a number that is high if it is likely to be in many obstructions.

        This is a degree heuristic. It counts the comparable elements if most pairs are
        incomparable, and otherwise the incomparable ones. For the semiorder classes on a tall
        order, it measures how unusual the width of the element's interval is.
        """
        if self._sampler is None:
            return [0] * self.n
        comparable = (self._links.symmetric() if self._directed else self._links).degrees()
        is_wide = 2 * comparable.sum() < self.n**2 and self._class_name != "linear"
        guesses: NDArray[Any]
        if not is_wide and self._directed and "semiorder" in self._class_name:
            guesses = abs(_width_quantiles(self._links) - _BEST_WIDTH)
        else:
            guesses = comparable if is_wide else self.n - comparable
        return list(guesses.tolist())


def _width_quantiles(order: Links) -> NDArray[np.float64]:
    """For each element, roughly the share of those nested with it that lie inside it.

    In an interval order, y lies inside x if it has more elements below it and more above it. A 3+1
    is a narrow interval inside a wide one, so a member keeps those of similar widths.
    """
    above, below = order.degrees(), order.transposed().degrees()
    sequence = np.lexsort((above, below))
    levels = levels_of(-above[sequence])
    inside = _rank.later_and_lower(levels)
    around = inversions_at(levels) - inside
    quantiles = np.empty(order.n)
    quantiles[sequence] = (inside + 1) / (inside + around + 2)
    return quantiles
