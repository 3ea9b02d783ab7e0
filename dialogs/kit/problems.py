"""What was wrong with a typed answer, each with an example of a right one."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Literal

from core.inputs import BadInput, Problem, parse_birth_date, parse_date, parse_name, parse_text
from core.inputs.text import MAX_ANSWER_LENGTH
from dialogs.kit.context import Turn
from dialogs.kit.form import Doubt, Insisted
from dialogs.kit.voice import Phrase, Voice, phrase

_UNUSUAL_NAME = (Problem.NAME_DIGITS, Problem.NAME_SYMBOLS)
ADDRESS_LENGTH = 200
_POSTCODE = re.compile(r"(?<!\d)\d{6}(?!\d)")
_SOME_LETTERS = re.compile(r"[^\W\d_]{2}")

PROBLEMS: Mapping[Problem, Phrase] = {
    Problem.EMPTY: phrase("I see no text there. Please type your answer."),
    Problem.TOO_LONG: phrase("That is too long. Could you make it shorter?"),
    Problem.NOT_A_DATE: phrase("I could not read that as a date. Try it like 14.05.1988."),
    Problem.NO_SUCH_DATE: phrase("The calendar has no such day. The day goes first: 14.05.1988."),
    Problem.YEAR_MISSING: phrase("I need the year too, like 14.05.1988."),
    Problem.BORN_IN_FUTURE: phrase("That day has not come yet. Check the year: 14.05.1988."),
    Problem.TOO_OLD: phrase("That was over 120 years ago. Check the year: 14.05.1988."),
    Problem.NOT_A_NUMBER: phrase(
        "I could not read that as a number. Use digits, like 5 or 10 000."
    ),
    Problem.OTHER_CURRENCY: phrase(
        "That is another currency than the one here. Type just the number, like 10 000."
    ),
    Problem.ZERO: phrase("The number must be above zero, like 5 or 10 000."),
    Problem.NEGATIVE: phrase("The number cannot be negative. Type it without the minus, like 5."),
    Problem.TOO_MANY_DECIMALS: phrase("There are too many decimal places. Try it like 12.50."),
    Problem.TOO_LARGE: phrase("That number is too large. Is there a digit too many?"),
    Problem.NOT_WHOLE: phrase("I need a whole number, like 5."),
    Problem.NAME_ONE_WORD: phrase("I need both the surname and the name, like Sample Anna."),
    Problem.NAME_INITIALS: phrase("I need the name in full, without initials, like Sample Anna."),
    Problem.NAME_DIGITS: phrase("A name has no digits or signs. Type it like Sample Anna."),
    Problem.NAME_SYMBOLS: phrase(
        "A name can have only letters, hyphens and apostrophes, like Sample Anna-Maria."
    ),
    Problem.NAME_MIXED_ALPHABETS: phrase(
        "One word mixes Latin and Cyrillic letters. Type it in one alphabet, like Sample Anna."
    ),
    Problem.NOT_A_PHONE: phrase(
        "That is not a phone number I know. Try it like +375 29 123-45-67."
    ),
    Problem.NOT_A_PERSONAL_NUMBER: phrase(
        "That is not a personal number. It has 14 characters, like 3010190A001PB9, and is not "
        "the passport's own number."
    ),
    Problem.NOT_AN_IBAN: phrase(
        "An account number starts with BY and has 28 characters, like "
        "BY13 NBRB 3600 9000 0000 2Z00 AB00."
    ),
    Problem.CARD_NUMBER: phrase(
        "That is a card number, and I need the account's. It starts with BY, and your bank's "
        "app shows it in the card's details."
    ),
    Problem.NOT_A_UNP: phrase("A taxpayer number has 9 characters, like 799999997."),
    Problem.WRONG_CHECK_DIGITS: phrase("That number fails its check, so it must have a typo."),
    Problem.NOT_A_PLATE: phrase("I could not read that as a number plate. Try it like 1234 AB-7."),
}


def describe_problem(t: Voice, problem: Problem) -> str:
    return t(PROBLEMS[problem])


def describe_readings(t: Voice, readings: Iterable[date | Decimal]) -> dict[str, str]:
    """Each reading's label, and a spelling of it that can be read in one way only."""
    return {
        t.show(value): value.isoformat() if isinstance(value, date) else f"{value.normalize():f}"
        for value in readings
    }


def read_name(turn: Turn, text: str) -> str:
    """Odd characters are most often a slip, but nobody is turned away for their name."""
    if isinstance(text, Insisted):
        return str(text)
    try:
        return parse_name(text)
    except BadInput as error:
        if error.problem not in _UNUSUAL_NAME or not _SOME_LETTERS.search(text):
            raise
        as_typed = parse_text(" ".join(text.split()), max_length=MAX_ANSWER_LENGTH)
        raise Doubt(describe_problem(turn.t, error.problem), as_typed) from None


def read_address(turn: Turn, text: str) -> str:
    """One that money is posted to."""
    address = " ".join(parse_text(text, max_length=ADDRESS_LENGTH).split())
    if isinstance(text, Insisted) or (_POSTCODE.search(address) and _SOME_LETTERS.search(address)):
        return address
    doubt = turn.t("A postal transfer needs a six-digit postcode, a town, a street and a house.")
    raise Doubt(doubt, address)


def read_date(turn: Turn, text: str, expect: Literal["past", "future"]) -> date:
    return parse_date(text, today=turn.today, expect=expect, month_first_possible=_is_english(turn))


def read_birth_date(turn: Turn, text: str) -> date:
    return parse_birth_date(text, today=turn.today, month_first_possible=_is_english(turn))


def _is_english(turn: Turn) -> bool:
    return turn.t.language == "en"
