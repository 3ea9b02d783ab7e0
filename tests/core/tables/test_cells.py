from datetime import date
from decimal import Decimal

import pytest

from core.tables import CellError, day, number, percent, text


@pytest.mark.parametrize(
    "written", ["1234,5", "1234.50", "1 234,500", "1,234.5", "1.234,5", "1'234.5", "1.2345E+03"]
)
def test_spellings_of_a_number(written):
    assert number(written) == Decimal("1234.5")


@pytest.mark.parametrize(
    ("parse", "cell", "value"),
    [
        (number, "0,125", "0.125"),
        (number, "−5", "-5"),
        (number, "1,5E-05", "0.000015"),
        (number, "1.234.567", "1234567"),
        (number, Decimal("1.234"), "1.234"),
        (percent, "1,125 %", "1.125"),
    ],
)
def test_other_numbers(parse, cell, value):
    assert parse(cell) == Decimal(value)


@pytest.mark.parametrize(
    "cell",
    [
        *("25.12.1985", "25/12/1985", "12/25/1985", "1985-12-25", "1985/12/25", "19851225"),
        *("25.12.1985 0:00:00", "1985-12-25T10:30:00", "25.12.1985г.", "31406", Decimal(31406)),
        *("25 декабря 1985 года", "25 снежня 1985", "25-Dec-1985", "December 25, 1985"),
    ],
)
def test_spellings_of_a_date(cell):
    assert day(cell) == date(1985, 12, 25)


def test_the_same_day_and_month_need_no_order():
    assert day("05/05/1990") == date(1990, 5, 5)


@pytest.mark.parametrize(
    ("parse", "cell", "fault"),
    [
        (number, "1,234", "ambiguous_number"),
        (number, "12.500", "ambiguous_number"),
        *((number, cell, "not_a_number") for cell in ("NaN", "1 23", "1,2,3", "5%", "1_000")),
        (number, "3,75291E+11", "not_a_number"),
        (number, date(2027, 5, 1), "not_a_number"),
        (day, "01/02/1990", "ambiguous_date"),
        (day, "01.02.90", "two_digit_year"),
        *((day, cell, "not_a_date") for cell in ("30.02.1990", "12.25.1985", "1990", "1.2.199")),
        (day, "1 смарта 1990", "not_a_date"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_named(parse, cell, fault):
    with pytest.raises(CellError) as error:
        parse(cell)
    assert error.value.fault == fault


def test_a_long_number_keeps_its_digits_as_text():
    assert text(Decimal("3.75291234567E+11")) == "375291234567"
