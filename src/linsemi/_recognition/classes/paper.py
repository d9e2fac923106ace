"""The paper's method behind the common interface."""

from linsemi import paper
from linsemi._lines.ends import Line
from linsemi._native.engine import core as _core
from linsemi._recognition.classes.forcing import forcing_proof
from linsemi.model import Model
from linsemi.poset import Poset
from linsemi.proof import Proof


class PaperMethod:
    """The `Decision` for the class `linear-semiorder`, by `linsemi.paper`."""

    def __init__(self, order: Poset) -> None:
        self._order = order
        self.member = paper.is_member(order)

    def lines(self) -> list[Line]:
        model = paper.solve(self._order)
        assert isinstance(model, Model)
        return list(model.lines)

    def proof(self) -> Proof:
        chains, index = paper.solve(self._order), self._order.index
        assert not isinstance(chains, Model)
        positions = [[(index(x), index(w)) for x, w in chain] for chain in chains]
        return forcing_proof(self._order, positions, _core.Rules.linear_semiorder)
