"""Whatever is typed, a parser gives a sound value or one of its two errors."""

import random
from datetime import date
from decimal import Decimal
from functools import partial

import pytest

from core import inputs
from core.money import Currency

TODAY = date(2026, 5, 10)
PIECES = [
    *"0123456789 .,/-+()'$%\n\x00\u202e\u200b\u0301\ud800²½٣ßİǅŉ😀ОoiеE",
    *("00", "000", "1990", "9" * 30, "тыс", "млрд", "руб", "коп", "мая", "г.", "NaN", "вчера"),
]


def is_storable(text):
    return text == text.strip() != "" and b"\x00" not in text.encode()


def is_in_cents(number):
    return number > 0 and number == number.quantize(Decimal("0.01"))


PARSERS = {
    "date": (
        partial(inputs.parse_date, today=TODAY, expect="future", month_first_possible=True),
        "01/02/2026",
        lambda day: 1800 <= day.year < 2200,
    ),
    "birth date": (
        partial(inputs.parse_birth_date, today=TODAY),
        "29 февраля 1992",
        lambda born: date(1905, 5, 10) < born <= TODAY,
    ),
    "amount": (partial(inputs.parse_amount, currency=Currency.BYN), "10 000,50 р", is_in_cents),
    "count": (inputs.parse_count, "12", lambda count: count > 0),
    "percent": (inputs.parse_percent, "33,3%", lambda share: is_in_cents(share) and share <= 100),
    "name": (inputs.parse_name, "Дар'я Анна-Мария", lambda name: is_storable(name) and " " in name),
    "text": (partial(inputs.parse_text, max_length=50), "Упал", is_storable),
    "phone": (inputs.parse_phone, "8 029 1234567", lambda phone: phone[1:].isdecimal()),
    "personal number": (
        inputs.parse_personal_number,
        "3010190A001PB9",
        lambda number: number.check_digit_ok in (True, False) and (number.sex or not number.born),
    ),
    "iban": (inputs.parse_iban, "BY13NBRB3600900000002Z00AB00", lambda iban: len(iban) == 28),
    "unp": (inputs.parse_unp, "200988541", lambda unp: len(unp) == 9),
    "plate": (inputs.parse_plate, "1234 AB-7", is_storable),
}


def mangled(text, chance):
    for _ in range(chance.choice([1, 1, 2, 3, 8])):
        at = chance.randrange(len(text) + 1)
        piece = chance.choice(PIECES) if chance.random() < 0.9 else chr(chance.randrange(0x110000))
        text = text[:at] + piece + text[at + chance.choice([0, 1, 1, 5]) :]
    return text


@pytest.mark.parametrize("name", PARSERS)
def test_no_text_breaks_a_parser(name):
    parse, example, is_sound = PARSERS[name]
    chance = random.Random(name)
    accepted = 0
    for _ in range(3000):
        text = mangled(example, chance)
        try:
            values = [parse(text)]
        except inputs.BadInput:
            continue
        except inputs.Ambiguous as ambiguous:
            values = ambiguous.readings
        assert all(map(is_sound, values)), ascii(text)
        accepted += 1
    assert accepted > 50
