"""Reading and checking the pieces that certificates of all kinds are made of."""

from typing import Any

import numpy as np

from linsemi._base import storage
from linsemi._base.class_table import Meaning, class_named
from linsemi._base.links import Cyclic, Indices, indices
from linsemi._base.structure import names_of, part_of, wrap
from linsemi._certificates.labels import Labels
from linsemi._certificates.size import comparable_pairs
from linsemi._text import shown
from linsemi._verify import proofs
from linsemi._verify.document import Invalid, array, brief, field, flag, lines, pair_array, word
from linsemi._verify.model import check_model, check_order
from linsemi.graph import Graph
from linsemi.model import Model, model_of_lines, model_of_order
from linsemi.poset import Poset
from linsemi.result import Obstruction


class Checker:
    """Checks pieces against one order or graph. Whatever is wrong raises `Invalid`."""

    def __init__(self, subject: Poset | Graph, meaning: Meaning) -> None:
        self.subject, self.meaning = subject, meaning
        self._labels = Labels(subject)

    def elements_stated(self, document: dict[str, Any]) -> None:
        """Check that the input is an order or a graph, as stated, and has the stated length."""
        if isinstance(self.subject, Poset) != (self.meaning == "order"):
            if self.meaning == "order":
                raise Invalid("the certificate is about an order, but the input is a graph")
            raise Invalid("the certificate is about a graph, but the input is an order")
        _require_size(document, "elements", len(self.subject))

    def pairs_stated(self, document: dict[str, Any], model: Model | None = None) -> None:
        """Check the number of comparable pairs, if the document states it or has to.

        A checked model of the whole subject makes counting cheap.
        """
        if document["version"] == 1 or "comparable_pairs" in document["size"]:
            known = None if model is None else model.lines
            actual = comparable_pairs(self.subject, self.meaning, known)
            _require_size(document, "comparable_pairs", actual)

    def located(self, parent: object, key: str = "elements") -> Indices:
        """The positions in the subject of the labels that are listed under a key, each once."""
        written = array(field(parent, key), f'"{key}"')
        found = self._labels.find(written)
        if None in found:
            raise Invalid(f"the input has no element {brief(written[found.index(None)])}")
        kept = indices(np.array(found))
        ordered = np.sort(kept)
        repeats = ordered[1:][ordered[1:] == ordered[:-1]]
        if len(repeats):
            raise Invalid(f"the element {shown(self.subject.elements[repeats[0]])} is listed twice")
        return kept

    def model(self, body: object, class_name: str, without: Indices | None = None) -> Model:
        """The model in `body`, of all the subject but the positions `without`, in their order."""
        listed = self.located(body)
        coordinates = lines(body, len(class_named(class_name).lines), len(listed))
        wanted, present = np.ones(len(self.subject), bool), np.zeros(len(self.subject), bool)
        present[listed] = True
        if without is not None:
            wanted[without] = False
        if (wanted != present).any():
            i = (wanted != present).argmax()
            fault = "lacks the element" if wanted[i] else "has the dropped element"
            raise Invalid(f"the model {fault} {shown(self.subject.elements[i])}")
        part = self.subject if wanted.all() else part_of(self.subject, indices(np.sort(listed)))
        place = (wanted.cumsum() - 1)[listed]
        if class_name == "order":
            arcs = place[pair_array(body, "covers", len(listed))]
            model = model_of_order(_order_of(arcs, part))
        else:
            aligned = np.empty_like(coordinates)
            aligned[:, place] = coordinates
            model = model_of_lines(part.elements, aligned, class_name, names_of(part))
        if reason := check_model(part, self.meaning, model):
            raise Invalid(reason)
        return model

    def obstruction(self, body: Any, class_name: str) -> Obstruction:
        """The obstruction in `body`. Whether it is minimal is taken as stated."""
        part = part_of(self.subject, self.located(body))
        graph, order = (part, None) if isinstance(part, Graph) else (None, part)
        minimal = flag(body, "minimal")
        written = field(body, "proof")
        kind = word(written, "kind", (*proofs.ABOUT_ORDERS, "no-orientation"))
        if kind == "no-orientation":
            if graph is None or "covers" in body:
                raise Invalid('a "no-orientation" proof is for a graph, and has no "covers"')
            edges = proofs.no_orientation(written, graph, self.meaning, class_name)
            return Obstruction(class_name, None, graph, edges, minimal)
        if order is None or "covers" in body:
            stated = _order_of(pair_array(body, "covers", len(part)), part)
            if reason := check_order(part, self.meaning, stated, "the obstruction"):
                raise Invalid(reason)
            order = stated if order is None else order
        proof = proofs.ABOUT_ORDERS[kind](written, order, class_name)
        return Obstruction(class_name, order, graph, proof, minimal)


def _require_size(document: dict[str, Any], key: str, actual: int) -> None:
    stated = field(field(document, "size"), key)
    if type(stated) is not int or stated != actual:
        raise Invalid(f'"size" gives "{key}" as {brief(stated)}, but the input has {actual}')


def _order_of(arcs: Any, part: Poset | Graph) -> Poset:
    """The order that pairs of positions generate on the elements of `part`."""
    if (arcs[:, 0] == arcs[:, 1]).any():
        raise Invalid('"covers" puts an element below itself')
    try:
        links = storage.from_pairs(len(part), arcs[:, 0], arcs[:, 1]).closed()
    except Cyclic:
        raise Invalid('"covers" has a cycle') from None
    return wrap(Poset, part.elements, links, names_of(part))
