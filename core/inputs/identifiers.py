"""Bank accounts, taxpayer numbers and number plates, typed on any keyboard."""

import re

from stdnum import iban
from stdnum.by import unp

from core.inputs.errors import BadInput, Problem
from core.inputs.text import tidy

LOOK_ALIKES = str.maketrans("АВЕІКМНОРСТУХ", "ABEIKMHOPCTYX")

IBAN = re.compile("BY([0-9O]{2})([0-9A-Z]{4})([0-9O]{4}[0-9A-Z]{16})")
CARD = re.compile("[0-9]{15,19}")
UNP = re.compile("(?:[1-7][0-9O]|[ABCEHKM][ABCEHKMOPT])[0-9O]{7}")
SERIES = "([ABCEHIKMOPTX]{2})"
BELARUSIAN_PLATE = re.compile(f"(?:([0-9E][0-9]{{3}}){SERIES}|{SERIES}([0-9]{{4}}))([0-8])")
ANY_PLATE = re.compile("(?=.*[0-9])[0-9A-ZА-ЯЁЎ]{4,12}")


def compact(text: str, label: str = "") -> str:
    """Capitals and digits alone, with Latin letters for the Cyrillic ones that look the same."""
    return re.sub("[ .:№-]", "", tidy(text).upper()).removeprefix(label).translate(LOOK_ALIKES)


def with_zeros(digits: str) -> str:
    return digits.replace("O", "0")


def parse_iban(text: str) -> str:
    typed = compact(text, label="IBAN")
    if CARD.fullmatch(typed):
        raise BadInput(Problem.CARD_NUMBER)
    parts = IBAN.fullmatch(typed)
    if parts is None:
        raise BadInput(Problem.NOT_AN_IBAN)
    check, bank, account = parts.groups()
    mended = f"BY{with_zeros(check)}{bank.replace('0', 'O')}{with_zeros(account)}"
    # An account may hold a real letter O; in the check digits it can only be a zero.
    for number in (f"BY{with_zeros(check)}{bank}{account}", mended):
        if iban.is_valid(number):
            return number
    raise BadInput(Problem.WRONG_CHECK_DIGITS)


def parse_unp(text: str) -> str:
    typed = compact(text, label="УНП").removeprefix("UNP")
    if not UNP.fullmatch(typed):
        raise BadInput(Problem.NOT_A_UNP)
    number = with_zeros(typed) if typed[0].isdigit() else typed[:2] + with_zeros(typed[2:])
    if not unp.is_valid(number):
        raise BadInput(Problem.WRONG_CHECK_DIGITS)
    return number


def parse_plate(text: str) -> str:
    """A Belarusian plate as it is printed; a foreign, transit or old one as it was typed."""
    typed = compact(text)
    if parts := BELARUSIAN_PLATE.fullmatch(typed):
        return "{} {}-{}".format(*filter(None, parts.groups()))
    if not ANY_PLATE.fullmatch(typed):
        raise BadInput(Problem.NOT_A_PLATE)
    return tidy(text).upper()
