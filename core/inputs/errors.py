"""Why an answer was not taken. Neither error quotes the text, which may be personal data."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto


class Problem(StrEnum):
    EMPTY = auto()
    TOO_LONG = auto()

    NOT_A_DATE = auto()
    NO_SUCH_DATE = auto()
    YEAR_MISSING = auto()
    BORN_IN_FUTURE = auto()
    TOO_OLD = auto()

    NOT_A_NUMBER = auto()
    OTHER_CURRENCY = auto()
    ZERO = auto()
    NEGATIVE = auto()
    TOO_MANY_DECIMALS = auto()
    TOO_LARGE = auto()
    NOT_WHOLE = auto()

    NAME_ONE_WORD = auto()
    NAME_INITIALS = auto()
    NAME_DIGITS = auto()
    NAME_SYMBOLS = auto()
    NAME_MIXED_ALPHABETS = auto()

    NOT_A_PHONE = auto()
    NOT_A_PERSONAL_NUMBER = auto()
    NOT_AN_IBAN = auto()
    CARD_NUMBER = auto()
    NOT_A_UNP = auto()
    WRONG_CHECK_DIGITS = auto()
    NOT_A_PLATE = auto()


class BadInput(Exception):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem


class Ambiguous(Exception):
    """The text has several readings, the likeliest first, and only its author can choose."""

    def __init__(self, readings: Iterable[date | Decimal]) -> None:
        super().__init__()
        self.readings = tuple(readings)
