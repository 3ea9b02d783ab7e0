"""The parser for a column of dates."""

import re
from datetime import date
from functools import cache

from babel.dates import get_month_names

from core.dates import DAY
from core.tables.cells import Cell, text
from core.tables.problems import CellError, Fault
from core.validation import YEARS

EXCEL_EPOCH = date(1899, 12, 30)

# Five digits run from 1927 to 2173; a shorter number is more likely a year than a day.
_EXCEL_SERIAL = re.compile(r"([1-9]\d{4})([.,]\d+)?")
_TIME = r"([ t]\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)?)?"
_THREE_PARTS = re.compile(
    r"(?P<a>\d{1,4}|[^\W\d]+)(?P<mark>[-./, ]+)(?P<b>\d\d?|[^\W\d]+)[-./, ]+(?P<c>\d{1,4})"
    rf"( ?г\.?| года)?{_TIME}"
)


def day(cell: Cell) -> date:
    try:
        parsed = cell if isinstance(cell, date) else _parse(text(cell).casefold())
    except (ValueError, KeyError):
        raise CellError(Fault.NOT_A_DATE) from None
    if parsed.year not in YEARS:
        raise CellError(Fault.NOT_A_DATE)
    return parsed


def _parse(written: str) -> date:
    if serial := _EXCEL_SERIAL.fullmatch(written):
        return EXCEL_EPOCH + int(serial[1]) * DAY
    match = _THREE_PARTS.fullmatch(written)
    if not match:
        return date.fromisoformat(written if written.isdigit() else "")
    first, second, last = match.group("a", "b", "c")
    if first.isdigit() and len(first) == 4:
        return date(int(first), _month(second), int(last))
    if len(last) == 2:
        raise CellError(Fault.TWO_DIGIT_YEAR)
    if _month_is_first(first, second, match["mark"]):
        first, second = second, first
    return date(int(last), _month(second), int(first))


def _month_is_first(first: str, second: str, mark: str) -> bool:
    if not first.isdigit():
        return True
    # Nobody writes the month first with dots; with slashes and dashes an American Excel does.
    if not second.isdigit() or "." in mark:
        return False
    if int(first) != int(second) and max(int(first), int(second)) <= 12:
        raise CellError(Fault.AMBIGUOUS_DATE)
    return int(second) > 12


def _month(written: str) -> int:
    return int(written) if written.isdigit() else _month_names()[written]


@cache
def _month_names() -> dict[str, int]:
    return {
        name.casefold()[:length]: month
        for language in ("ru", "be", "en")
        for context in ("format", "stand-alone")
        for month, name in get_month_names("wide", context, language).items()
        for length in range(3, len(name) + 1)
    }
