"""Checking a whole certificate, of any kind, against an order or a graph."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Protocol

from linsemi._base.class_table import MEANINGS
from linsemi._certificates.writing import MEMBERSHIP
from linsemi._subject import OrderOrGraph, as_structure
from linsemi._verify import dimension, membership, nearest
from linsemi._verify.checker import Checker
from linsemi._verify.document import Invalid, document_of, word
from linsemi._verify.verification import Verification

# Each kind of certificate has a function that checks it, and may raise `Invalid`.
KINDS: dict[str, Callable[[dict[str, Any], Checker], Verification]] = {
    MEMBERSHIP: membership.check,
    "nearest": nearest.check,
    "dimension": dimension.check,
}


class Answer(Protocol):
    """A `Result`, a `Nearest` or a `Dimension`."""

    def to_json(self) -> str: ...


def verify(
    subject: OrderOrGraph, certificate: str | bytes | dict[str, Any] | Answer
) -> Verification:
    """Check a certificate against an order or a graph, without running a recogniser.

    The certificate says how a graph is meant. For "no", the proof is checked, but not whether the
    obstruction is minimal.

    Parameters
    ----------
    subject : OrderOrGraph
        The order or graph that the certificate is about.
    certificate : str, bytes, dict, Result, Nearest or Dimension
        The text from `to_json`, the dictionary of that text, or the answer itself.

    Returns
    -------
    Verification
        True if the certificate is valid. Valid does not mean "yes": `claim` says what was proved.

    Raises
    ------
    CertificateError
        If it is not a certificate, or is of a later version than this release knows.

    Examples
    --------
    >>> from linsemi import recognize
    >>> pairs = [("a", "b"), ("c", "d")]
    >>> certificate = recognize(pairs, "interval").to_json()
    >>> verification = verify(pairs, certificate)
    >>> verification.valid, verification.claim
    (True, 'this order is not an interval order')
    >>> verify([("a", "b"), ("c", "e")], certificate).reason
    'the input has no element "d"'
    """
    document = document_of(certificate)
    kind = MEMBERSHIP
    try:
        kind = kind_of(document)
        return replace(KINDS[kind](document, checker_for(subject, document)), kind=kind)
    except Invalid as error:
        return Verification(False, str(error), kind=kind)


def kind_of(document: dict[str, Any]) -> str:
    """The kind of a certificate. Version 1 has only that of a yes or a no."""
    if document["version"] == 1 or "kind" not in document:
        return MEMBERSHIP
    return word(document, "kind", KINDS)


def checker_for(subject: OrderOrGraph, document: dict[str, Any]) -> Checker:
    """A checker for the subject, which is read as the certificate says that it is meant."""
    meaning = word(document, "as", MEANINGS)
    return Checker(as_structure(subject, meaning != "order"), meaning)
