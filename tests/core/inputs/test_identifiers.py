from datetime import date

import pytest
from stdnum import iban

from core.inputs import (
    BadInput,
    Problem,
    Sex,
    parse_iban,
    parse_personal_number,
    parse_phone,
    parse_plate,
    parse_unp,
)

IBAN = "BY13NBRB3600900000002Z00AB00"


def iban_of(account):
    return f"BY{iban.calc_check_digits(f'BY00{account}')}{account}"


@pytest.mark.parametrize(
    ("parse", "text", "expected"),
    [
        *(
            (parse_phone, text, "+375291234567")
            for text in (
                *("+375 (29) 123-45-67", "8 029 123 45 67", "80291234567", "375291234567"),
                *("(29) 123-45-67", "029 1234567", "\u202a+375 29 123‑45‑67\u202c"),
            )
        ),
        (parse_phone, "8 017 222-33-44", "+375172223344"),
        (parse_phone, "+48 512 345 678", "+48512345678"),
        (parse_phone, "79123456789", "+79123456789"),
        (parse_iban, IBAN, IBAN),
        (parse_iban, "IBAN: by13 nbrb 3600 9000 0000 2z00 ab00", IBAN),
        (parse_iban, "ВУ13 NВRВ 36ОО 9ООО 0000 2Z00 АВ0O", IBAN),
        (parse_iban, iban_of("TEST3014OO00000000000001"), iban_of("TEST3014OO00000000000001")),
        (parse_iban, iban_of("DEMO" + "3" * 20).replace("O", "0"), iban_of("DEMO" + "3" * 20)),
        (parse_unp, "УНП 200 988 541", "200988541"),
        (parse_unp, "2ОО988541", "200988541"),
        (parse_unp, "ма1953684", "MA1953684"),
        (parse_plate, "1234 ав-7", "1234 AB-7"),
        (parse_plate, "1234ab0", "1234 AB-0"),
        (parse_plate, "ав 1234 5", "AB 1234-5"),
        (parse_plate, "е001аа7", "E001 AA-7"),
        (parse_plate, "wx  12345", "WX 12345"),
        (parse_plate, "12-34 мин", "12-34 МИН"),
    ],
)
def test_identifiers(parse, text, expected):
    assert parse(text) == expected


@pytest.mark.parametrize(
    ("parse", "text", "problem"),
    [
        *(
            (parse_phone, text, Problem.NOT_A_PHONE)
            for text in (
                "1234567",
                "+37529123456",
                "802912345678",
                "8029CALLNOW",
                "2912345678",
                "+",
            )
        ),
        (parse_iban, "4111 1111 1111 1111", Problem.CARD_NUMBER),
        (parse_iban, IBAN[:-1], Problem.NOT_AN_IBAN),
        (parse_iban, "DE89370400440532013000", Problem.NOT_AN_IBAN),
        (parse_iban, IBAN.replace("3600", "6300"), Problem.WRONG_CHECK_DIGITS),
        (parse_unp, "20098854", Problem.NOT_A_UNP),
        (parse_unp, "200988542", Problem.WRONG_CHECK_DIGITS),
        (parse_plate, "не помню", Problem.NOT_A_PLATE),
        (parse_plate, "<1234>", Problem.NOT_A_PLATE),
        (parse_plate, "7", Problem.NOT_A_PLATE),
        (parse_personal_number, "MP1234567", Problem.NOT_A_PERSONAL_NUMBER),
        (parse_personal_number, "3010190A001PB", Problem.NOT_A_PERSONAL_NUMBER),
        (parse_personal_number, "3010190Ж001PB9", Problem.NOT_A_PERSONAL_NUMBER),
    ],
)
def test_bad_identifiers(parse, text, problem):
    with pytest.raises(BadInput) as caught:
        parse(text)
    assert caught.value.problem is problem


@pytest.mark.parametrize(
    ("text", "value", "check_digit_ok", "born", "sex"),
    [
        ("3010190A001PB9", "3010190A001PB9", True, date(1990, 1, 1), Sex.MALE),
        ("4 О1О19o а ОО1 рв 6", "4010190A001PB6", True, date(1990, 1, 1), Sex.FEMALE),
        ("7000000A001PB4", "7000000A001PB4", True, None, None),
        ("3010190A001PB8", "3010190A001PB8", False, date(1990, 1, 1), Sex.MALE),
        ("6290216A001PB0", "6290216A001PB0", False, date(2016, 2, 29), Sex.FEMALE),
        ("5310215A001PB0", "5310215A001PB0", False, None, Sex.MALE),
    ],
)
def test_personal_numbers(text, value, check_digit_ok, born, sex):
    number = parse_personal_number(text)
    assert (number.value, number.check_digit_ok) == (value, check_digit_ok)
    assert (number.born, number.sex) == (born, sex)
    assert value not in repr(number)
