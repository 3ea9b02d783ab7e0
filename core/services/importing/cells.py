"""Parsers for the cells of an import."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from decimal import Decimal
from enum import StrEnum
from typing import TypeVar

from core import inputs, tables
from core.inputs import BadInput, Problem
from core.money import round_half_up
from core.tables import Cell, CellError, Fault, text
from core.validation import LARGEST_AMOUNT

LONGEST_TEXT = 200
LONGEST_NUMBER = 30
MOST_SEATS = 10**7

Word = TypeVar("Word", bound=StrEnum)
T = TypeVar("T")

_CAUSES = {
    Problem.TOO_LONG: "“{}” is too long",
    Problem.NAME_ONE_WORD: "“{}” is one word; give the full name",
    Problem.NAME_INITIALS: "“{}” has initials; give the full name",
    Problem.NAME_DIGITS: "“{}” has digits in it",
    Problem.NAME_SYMBOLS: "“{}” has signs that no name has",
    Problem.NAME_MIXED_ALPHABETS: "“{}” mixes Latin and Cyrillic letters in a word",
    Problem.NOT_A_PHONE: "“{}” is not one phone number like +375 29 123-45-67",
    Problem.NOT_A_PERSONAL_NUMBER: "not a personal number like 3010190A001PB9",
    Problem.NOT_A_UNP: "“{}” is not a УНП of nine characters",
    Problem.WRONG_CHECK_DIGITS: "“{}” fails its check digit",
    Problem.NOT_A_PLATE: "“{}” is not a number plate",
}
# Nearly every row has these, and the general parsers would take a third of an import's time.
_USUAL_NAME = re.compile("[А-ЯЁ][а-яё]{1,40}( [А-ЯЁ][а-яё]{1,40}){1,2}")
_USUAL_MOBILE = re.compile(r"(?:\+?375|80)((?:29[1-9]|25[5-79]|33[0-9]|44[0-9])[0-9]{6})")
_PHONE_PUNCTUATION = str.maketrans("", "", " ()-")
_WHOLE_WITH_ZEROS = re.compile(r"(\d+)[.,]0+")
_DASH = re.compile(" ?[-‐‑–—] ?")
_IDENTIFIER = re.compile(r"\w[-\w /.()]*")
# What Excel makes of a long number as it saves a CSV file.
_SHORTENED = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)


def unfit(cause: str) -> CellError:
    return CellError(Fault.UNFIT, cause)


def _as_typed(parse: Callable[[str], T]) -> Callable[[Cell], T]:
    def read(cell: Cell) -> T:
        written = _whole(cell)
        try:
            return parse(written)
        except BadInput as error:
            raise unfit(_CAUSES[error.problem].format(written[:LONGEST_TEXT])) from None

    return read


def _whole(cell: Cell) -> str:
    # An apostrophe in front is how a spreadsheet is told to keep a number as text.
    written = text(cell).removeprefix("'")
    if _SHORTENED.fullmatch(written):
        raise unfit(f"“{written}” has lost its digits; format the column as text and retype it")
    return whole[1] if (whole := _WHOLE_WITH_ZEROS.fullmatch(written)) else written


def name(cell: Cell) -> str:
    return cell if isinstance(cell, str) and _USUAL_NAME.fullmatch(cell) else _any_name(cell)


def phone(cell: Cell) -> str:
    usual = _USUAL_MOBILE.fullmatch(_whole(cell).translate(_PHONE_PUNCTUATION))
    return f"+375{usual[1]}" if usual else _any_phone(cell)


_any_name = _as_typed(inputs.parse_name)
_any_phone = _as_typed(inputs.parse_phone)
unp = _as_typed(inputs.parse_unp)
plate = _as_typed(inputs.parse_plate)
personal_number = _as_typed(lambda written: inputs.parse_personal_number(written).value)


def line(cell: Cell) -> str:
    if len(written := text(cell)) > LONGEST_TEXT:
        raise unfit(f"longer than {LONGEST_TEXT} characters")
    return written


def identifier(cell: Cell) -> str:
    """The number of a contract, an account or a payment document."""
    if not isinstance(cell, str | Decimal):
        raise unfit("Excel has made a date of it; format the column as text and retype it")
    bare = unicodedata.normalize("NFKC", _whole(cell).replace("№", "")).upper()
    written = _DASH.sub("-", " ".join(bare.split()))
    if len(written) > LONGEST_NUMBER or not _IDENTIFIER.fullmatch(written):
        raise unfit(f"a number has up to {LONGEST_NUMBER} letters, digits, spaces and - / . ( )")
    return written


def amount_or_zero(cell: Cell) -> Decimal:
    value = tables.number(cell)
    if not 0 <= value <= LARGEST_AMOUNT:
        raise unfit(f"{text(cell)} is {'negative' if value < 0 else 'too large'}")
    if (cents := round_half_up(value)) != value:
        raise unfit(f"{text(cell)} has more than two decimals")
    return abs(cents)


def amount(cell: Cell) -> Decimal:
    if not (value := amount_or_zero(cell)):
        raise unfit("must be above zero")
    return value


def percent(cell: Cell) -> Decimal:
    if not 0 <= (value := tables.percent(cell)) <= 100:
        raise unfit("must be from 0 to 100")
    return Decimal(f"{value.normalize():f}")


def rate(cell: Cell) -> Decimal:
    """No rate runs into thousands, so “3,125” is a fraction."""
    if not Decimal("0.01") <= (value := tables.percent(cell)) < 1000:
        raise unfit(f"{text(cell)} is not a rate in roubles for one unit")
    return value


def count(cell: Cell) -> int:
    if not 1 <= (value := tables.number(cell)) <= MOST_SEATS or value % 1:
        raise unfit(f"must be a whole number from 1 to {MOST_SEATS}")
    return int(value)


def one_of(spellings: Mapping[Word, str]) -> Callable[[Cell], Word]:
    """Each word's own value will do too. Its spellings are separated by commas."""
    known = {
        _letters(spelling): word
        for word, written in spellings.items()
        for spelling in (word.value, *written.split(","))
    }
    choices = ", ".join(written.partition(",")[0] for written in spellings.values())

    def read(cell: Cell) -> Word:
        if (word := known.get(_letters(text(cell)))) is None:
            raise unfit(f"“{text(cell)[:LONGEST_TEXT]}” is none of: {choices}")
        return word

    return read


def _letters(written: str) -> str:
    return re.sub(r"[^\w+$€]|_", "", written.casefold().replace("ё", "е"))
