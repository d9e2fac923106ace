"""Numbers, dates and times in cells, exactly as written."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any, Self, TypeAlias

from linsemi._adapters.columns import MISSING, is_date
from linsemi._base.measures import DATE, TIME, ZONED_DATE, time_text
from linsemi.errors import InputError
from linsemi.io._doubts import refusal
from linsemi.io._spelling import spelled

Number: TypeAlias = Decimal | Fraction

_MOST_DIGITS = 1000  # This bounds exponents too, so that sums stay exact and small.
EXACT = Context(prec=4 * _MOST_DIGITS + 10, traps=[])

_CURRENCY = "$€£¥₹"
_NUMBER = re.compile(
    rf"(?P<sign>[-+±]?)(?P<before>[{_CURRENCY}]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)"
    rf"(?:[eE](?P<exponent>[-+]?[0-9]+))? ?(?P<after>[%{_CURRENCY}]?)"
)
_PLAIN = re.compile(r"-?[0-9]{1,99}(\.[0-9]{1,99})?")  # Most cells take this short cut.
_WRITTEN_WITH = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{other}' ][0-9]{{3}})+)(?:[{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
_TIME = re.compile(  # The days are as Python and pandas write them.
    r"(?:(-?[0-9]{1,9}) days?,? \+?|(-))?"
    r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,9})?))?"
)
# A formula without a saved result is read as this, in the style of a workbook's error values.
UNCOMPUTED = "#UNCOMPUTED!"
UNCOMPUTED_CAUSE = (
    "one of the formulas without saved results; "
    "recalculate the workbook in a spreadsheet program and save it"
)
_WORDS = {"true": "1", "false": "0", "inf": "inf", "+inf": "inf", "-inf": "-inf"}

# A cell may also hold a score with its error, or an interval.
_SIZE = rf"[{_CURRENCY}]?[.,]?\d(?:[\d.,':]*\d)?(?:[eE][-+]?\d+)?(?: ?[%{_CURRENCY}])?"
_DOWN, _UP, _BETWEEN = rf"- ?(?P<down>{_SIZE})", rf"\+ ?(?P<up>{_SIZE})", " ?[/,;]? ?"
_WITH_ERRORS = [
    *(
        re.compile(rf"(?P<score>.*?) ?(?P<open>[(\[] ?)?{error}(?(open) ?[)\]])")
        for error in (
            rf"(?:±|\+ ?/? ?-|-/\+|\$\\pm\$|\\pm) ?(?P<up>{_SIZE})",
            _UP + _BETWEEN + _DOWN,
            _DOWN + _BETWEEN + _UP,
        )
    ),
    re.compile(rf"(?P<score>.+) \((?P<up>{_SIZE})\)"),  # Without the space, 80.1(5) means ± 0.5.
    re.compile(rf"(?P<score>)[(\[] ?{_DOWN} ?(?:, |; ?|,(?=\d*\.))(?P<up>{_SIZE}) ?[)\]]"),
]
# A comma without a space separates the ends only if they have no commas of their own.
_WITH_ENDS = [
    re.compile(
        rf"(?P<score>[^(\[]*?) ?(?P<open>[(\[] ?)(?P<low>{end}){between}(?P<high>{end}) ?[)\]]"
        if is_bracketed
        else rf"(?P<score>)(?P<low>{end}){between}(?P<high>{end})"
    )
    for is_bracketed, end, between in (
        (True, rf"[-+]?(?:{_SIZE}|inf)", r"(?: ?, | ,| ?; ?| to | ?- ?| )"),
        (True, r"[-+]?(?:[\d.]+(?:[eE][-+]?\d+)?%?|inf)", ","),
        (False, r"[-+]?[\d.]+%?", r"(?: to | ?- ?|, | ?; ?)"),
    )
]
_COMPOUND = re.compile(r"[±+(\[\\;–]|\d%? ?-|to|, ")  # Each form has one of these.
_LONGEST_COMPOUND = 200  # This many characters bound the time that the patterns take.


class ValueCell(str):
    """A cell whose value a workbook or a data frame knows, so that its text is only for show."""

    value: Number
    unit: str

    def __new__(cls, text: str, value: Number, unit: str = "") -> Self:
        cell = super().__new__(cls, text)
        cell.value, cell.unit = value, unit
        return cell

    def __reduce__(self) -> tuple[Any, ...]:
        return ValueCell, (str(self), self.value, self.unit)

    def strip(self, chars: str | None = None, /) -> str:
        return self if chars is None else super().strip(chars)


def duration(seconds: Decimal) -> ValueCell:
    return ValueCell(time_text(seconds), seconds, TIME)


def plus(x: Number, y: Number) -> Number:
    """The exact sum, which is NaN for opposite infinities."""
    if isinstance(x, Decimal) and isinstance(y, Decimal):
        return EXACT.add(x, y)
    if is_finite(x) and is_finite(y):
        return Fraction(x) + Fraction(y)
    return y if is_finite(x) else x


def minus(x: Number, y: Number) -> Number:
    return plus(x, y.copy_negate() if isinstance(y, Decimal) else -y)


def is_finite(x: Number) -> bool:
    return isinstance(x, Fraction) or x.is_finite()


def as_decimal(x: Number) -> Decimal:
    """A fraction is rounded, so this is for showing and not for comparing."""
    return x if isinstance(x, Decimal) else Context(prec=17).divide(x.numerator, x.denominator)


def tidy(cell: str) -> str:
    """The cell with plain characters in place of typographic digits, signs and spaces."""
    if cell.isascii():
        return cell
    return unicodedata.normalize("NFKC", cell).replace("−", "-").replace("’", "'")


def _marks(digits: str) -> str:
    """The decimal marks with which the digits make sense."""
    return "".join(mark for mark, form in _WRITTEN_WITH.items() if form.fullmatch(digits))


def is_number(cell: str) -> bool:
    found = _NUMBER.fullmatch(tidy(cell))
    return bool(found and _marks(found["digits"]))


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that some cell, such as `0,5`, shows the table to have, unless cells disagree."""
    found = (_NUMBER.fullmatch(tidy(cell)) for cell in cells if "," in cell or "." in cell)
    shown = {_marks(number["digits"]) for number in found if number} & {".", ","}
    return shown.pop() if len(shown) == 1 else None


def parse(cell: str, mark: str | None) -> tuple[Number, str]:
    """The value and its unit. `mark` settles `1,234`. An error's text completes "the cell ..."."""
    if isinstance(cell, ValueCell):
        return cell.value, cell.unit
    plain = _PLAIN.fullmatch(cell)
    if plain and (mark == "." or not plain[1]):
        return Decimal(cell), ""
    if cell == UNCOMPUTED:
        raise InputError(f"is {UNCOMPUTED_CAUSE}")
    text = tidy(cell)
    if text.lower() in MISSING:
        raise refusal("is a missing value", {"missing": "drop"})
    if word := _WORDS.get(text.lower().replace("infinity", "inf").replace("∞", "inf")):
        return Decimal(word), ""
    found = _NUMBER.fullmatch(text)
    marks = _marks(found["digits"]) if found else ""
    if not (found and marks):
        return _moment(text)
    digits, exponent = found["digits"], found["exponent"] or "0"
    if max(len(digits), len(exponent)) > _MOST_DIGITS or abs(int(exponent)) > _MOST_DIGITS:
        raise InputError(f"is beyond the limit of {_MOST_DIGITS:,} on digits and exponents")
    if len(marks) == 1:
        mark = marks
    elif mark is None and re.search("[.,]", digits):
        cause = f"may have a decimal mark or a thousands mark; say which with {spelled('decimal')}"
        raise refusal(cause, {"decimal": ","}, {"decimal": "."})
    digits = re.sub(f"[^0-9{mark or ''}]", "", digits).replace(",", ".")
    value = Decimal(f"{found['sign'].strip('±')}{digits}e{exponent}")
    return value, found["before"] + found["after"]


def _moment(text: str) -> tuple[Decimal, str]:
    """A duration or an ISO date in seconds, and which of the two it is."""
    if time := _TIME.fullmatch(text):
        days, sign, hours, minutes, rest = time.groups("0")
        whole = 86_400 * int(days) + 3600 * int(hours) + 60 * int(minutes)
        return EXACT.multiply(EXACT.add(whole, Decimal(rest)), -1 if sign == "-" else 1), TIME
    try:
        moment = datetime.fromisoformat(re.sub(r"^(\d{4})/(\d\d)/", r"\1-\2-", text))
    except ValueError:
        if is_date(text):
            cause = "is a date whose day, month and year cannot be told apart"
            raise InputError(f"{cause}; write it as year-month-day") from None
        raise InputError("is not a number") from None
    since = moment - datetime(1970, 1, 1, tzinfo=moment.tzinfo and UTC)
    seconds = EXACT.scaleb(since // timedelta(microseconds=1), -6)
    if finer := re.search(r"[.,][0-9]{6}([0-9]{1,30})", text):  # `datetime` drops these digits.
        seconds = EXACT.add(seconds, Decimal(f"0.000000{finer[1]}"))
    return seconds, ZONED_DATE if moment.tzinfo else DATE


def is_value(cell: str) -> bool:
    """Whether the cell is a number, a date or a time."""
    try:
        parse(cell, ".")
    except InputError:
        return is_number(cell)
    return True


def errors_in(cell: str) -> tuple[str, str, str] | None:
    """The score, if there is one, and the errors down and up.

    >>> errors_in("80.1 ± 0.5"), errors_in("+5/-4"), errors_in("80.1")
    (('80.1', '0.5', '0.5'), ('', '4', '5'), None)
    """
    found = _match(_WITH_ERRORS, cell)
    if found is None:
        return None
    return found["score"], found.groupdict().get("down") or found["up"], found["up"]


def ends_in(cell: str) -> tuple[str, str, str] | None:
    """The score, if there is one, and the ends of an interval.

    >>> ends_in("[60, 62.5]"), ends_in("0.5 (0.3-0.8)"), ends_in("-2 to -1")
    (('', '60', '62.5'), ('0.5', '0.3', '0.8'), ('', '-2', '-1'))
    """
    found = _match(_WITH_ENDS, cell)
    return (found["score"], found["low"], found["high"]) if found else None


def _match(forms: list[re.Pattern[str]], cell: str) -> re.Match[str] | None:
    if len(cell) > _LONGEST_COMPOUND or not _COMPOUND.search(cell):
        return None
    text = " ".join(tidy(cell).replace("–", "-").split())
    for form in forms:
        found = form.fullmatch(text)
        if found and (not found["score"] or is_value(found["score"])):
            return found
    return None


def is_datum(cell: str) -> bool:
    """Whether the cell holds a number, a date or an interval, and so is not a heading."""
    is_compound = errors_in(cell) is not None or ends_in(cell) is not None
    return is_value(cell) or is_date(cell) or is_compound or cell == UNCOMPUTED
