"""Turning a certificate of any kind back into the answer that it was written from.

The checker reads the certificate and checks its parts. Only putting them together is done here,
because the checker lies below the classes `Nearest` and `Dimension`. Nothing is searched.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._base.structure import labelled_pairs, labels_at
from linsemi._certificates.writing import MEMBERSHIP
from linsemi._verify import dimension, membership, nearest
from linsemi._verify.checker import Checker
from linsemi._verify.claim import Answer, checker_for, kind_of
from linsemi._verify.document import Invalid, document_of
from linsemi.errors import CertificateError
from linsemi.result import Result

if TYPE_CHECKING:  # They are imported when needed, so that loading a yes or a no stays light.
    from linsemi._search.dimension.result import Dimension
    from linsemi._search.nearest.result import Nearest


def load_result(subject: OrderOrGraph, certificate: str | bytes | dict[str, Any] | Answer) -> Any:
    """Verify a certificate, and return the answer that it holds, without computing it again.

    Parameters
    ----------
    subject : OrderOrGraph
        The order or graph that the certificate is about.
    certificate : str, bytes, dict, Result, Nearest or Dimension
        The text from `to_json`, the dictionary of that text, or the answer itself.

    Returns
    -------
    Result, Nearest or Dimension
        The same kind of answer as that which wrote the certificate.

    Raises
    ------
    CertificateError
        If it is not a certificate, or `verify` does not accept it.

    Notes
    -----
    Two claims are taken as stated: that an obstruction is minimal, and a `lower_bound` above the
    `certified_lower_bound`. A loaded search is thus proved optimal only if its certified bound
    meets the upper one. Certificates do not record a preference or an interruption, and a
    `Nearest` has only the obstructions that were written.

    Examples
    --------
    >>> from linsemi import nearest, recognize
    >>> pairs = [("a", "b"), ("c", "d")]
    >>> load_result(pairs, recognize(pairs, "interval").to_json()).obstruction.explain()
    ['a < b and c < d form a 2+2, which an interval order cannot have.']
    >>> load_result(pairs, nearest(pairs, "interval").to_json())
    <Nearest: interval without 1 of 4 elements, optimal>
    """
    document = document_of(certificate)
    try:
        kind = kind_of(document)
        if kind not in _LOADERS:
            raise CertificateError(f"a {kind} certificate holds no yes or no; verify checks it")
        return _LOADERS[kind](document, checker_for(subject, document))
    except Invalid as error:
        raise CertificateError(f"the certificate is invalid: {error}") from None


def _nearest(document: dict[str, Any], checker: Checker) -> Nearest:
    from linsemi._search.nearest.packing import Packing
    from linsemi._search.nearest.result import Evidence, Nearest

    subject, parts = checker.subject, nearest.read(document, checker)
    model = parts.model
    kept = subject.induced(model) if len(parts.dropped) else subject
    packings = [Packing(shares, denominator) for shares, denominator in parts.packings]
    return Nearest(
        subject,
        Result(kept, checker.meaning, model.class_name, model, None),
        labels_at(subject, sorted(parts.keep)),
        labels_at(subject, sorted(parts.dropped)),
        parts.obstructions,
        max(parts.stated_lower, parts.lower),
        parts.lower,
        False,
        Evidence(packings, [antichain.tolist() for antichain in parts.antichains]),
    )


def _dimension(document: dict[str, Any], checker: Checker) -> Dimension:
    from linsemi._search.dimension.result import Dimension

    parts = dimension.read(document, checker)
    parts.lines.flags.writeable = False
    return Dimension(
        checker.subject,
        checker.meaning,
        parts.of,
        parts.lines,
        max(parts.stated_lower, parts.lower),
        parts.lower,
        tuple(labelled_pairs(checker.subject, parts.conflicts)),
        parts.obstruction,
        interrupted=False,
    )


_LOADERS = {MEMBERSHIP: membership.result_of, "nearest": _nearest, "dimension": _dimension}
