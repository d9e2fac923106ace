"""The certificate of a yes or a no."""

from typing import Any

from linsemi._base.class_table import CLASSES
from linsemi._certificates.size import may_be_slow_to_count
from linsemi._verify.checker import Checker
from linsemi._verify.document import Invalid, field, flag, word
from linsemi._verify.verification import Verification
from linsemi.result import Result


def check(document: dict[str, Any], checker: Checker) -> Verification:
    claim = word(document, "class", CLASSES), checker.meaning, flag(document, "member")
    try:
        result_of(document, checker)
    except Invalid as error:
        return Verification(False, str(error), *claim)
    return Verification(True, None, *claim)


def result_of(document: dict[str, Any], checker: Checker) -> Result:
    """The result that the document proves. Raises `Invalid`."""
    class_name, member = word(document, "class", CLASSES), flag(document, "member")
    checker.elements_stated(document)
    # A wrong count is the plainest sign of a wrong input, but one that may be costly comes last.
    count_first = checker.meaning != "order" or not may_be_slow_to_count(checker.subject)
    if count_first:
        checker.pairs_stated(document)
    unwanted = "obstruction" if member else "model"
    if unwanted in document:
        raise Invalid(f'"{unwanted}" contradicts "member"')
    model = checker.model(field(document, "model"), class_name) if member else None
    found = None if member else checker.obstruction(field(document, "obstruction"), class_name)
    if not count_first:
        checker.pairs_stated(document, model)
    return Result(checker.subject, checker.meaning, class_name, model, found)
