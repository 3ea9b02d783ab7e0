"""Phone numbers: Belarusian unless they carry another country's code."""

import re
from contextlib import suppress

import phonenumbers

from core.inputs.errors import BadInput, Problem
from core.inputs.text import tidy

# Telegram's contacts come without the plus. Anything shorter is a local number with a slip in it.
INTERNATIONAL_WITHOUT_PLUS = re.compile("(?!80)[0-9]{11,}")


def parse_phone(text: str) -> str:
    typed = re.sub("[ ().-]", "", tidy(text))
    if not re.fullmatch(r"\+?[0-9]+", typed):
        raise BadInput(Problem.NOT_A_PHONE)
    spellings = [typed, f"+{typed}"] if INTERNATIONAL_WITHOUT_PLUS.fullmatch(typed) else [typed]
    for spelling in spellings:
        with suppress(phonenumbers.NumberParseException):
            number = phonenumbers.parse(spelling, "BY")
            if phonenumbers.is_valid_number(number):
                return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    raise BadInput(Problem.NOT_A_PHONE)
