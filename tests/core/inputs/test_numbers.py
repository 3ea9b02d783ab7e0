from decimal import Decimal

import pytest

from core.inputs import Ambiguous, BadInput, Problem, parse_amount, parse_count, parse_percent
from core.money import Currency

AMOUNTS = {
    ("10000.00", "BYN"): [
        *("10000", "10 000", "10\u00a0000", "10'000", "10 тыс", "10к", "10K", "10 тысяч рублей"),
        *("10 т.р.", "10 тыс. бел. руб.", "10000р", "BYN 10 000", "10000 рублёў", "10000."),
        *("10 000 белорусских рублей", "10000 Br", "+10000", "0,01 млн", "10,000.00", "руб. 10000"),
    ],
    ("10000.50", "BYN"): [
        *("10000,50 руб", "10 000.50", "10.000,5", "10,000.50", "10000.500"),
        "10 000 руб. 50 коп.",
    ],
    ("12.05", "BYN"): ["12 р 5 коп"],
    ("0.50", "BYN"): ["0,5", "0.500"],
    ("1500.00", "BYN"): ["1,5 тыс.", "1.5k"],
    ("1000000.00", "BYN"): ["1.000.000", "1,000,000", "1 000 000", "1 млн", "1 мільён"],
    ("1250000.00", "BYN"): ["1,250 млн"],
    ("3000.00", "USD"): [
        "$3000",
        "3000$",
        "3к$",
        "$3k",
        "3000 долларов США",
        "3000 у.е.",
        "US$3000",
    ],
    ("3000.00", "EUR"): ["€ 3 000", "3 тыс. евро", "3000 еўра", "3000 EUR"],
}


@pytest.mark.parametrize(
    ("text", "amount", "currency"), [(text, *key) for key in AMOUNTS for text in AMOUNTS[key]]
)
def test_amounts(text, amount, currency):
    assert str(parse_amount(text, Currency(currency))) == amount


@pytest.mark.parametrize(
    ("text", "readings"),
    [("10.000", "10000 10"), ("10,000 руб", "10000 10"), ("1,500 тыс", "1500000 1500")],
)
def test_a_lone_separator_before_three_digits_is_asked_back(text, readings):
    with pytest.raises(Ambiguous) as caught:
        parse_amount(text, Currency.BYN)
    assert caught.value.readings == tuple(map(Decimal, readings.split()))


BAD_AMOUNTS = {
    Problem.EMPTY: ["", "\u200b"],
    Problem.OTHER_CURRENCY: [
        "$3000",
        "10 тыс евро",
        "5000 рос. руб.",
        "500 zł",
        "$5 руб",
        "5000 ₽",
    ],
    Problem.ZERO: ["0", "0,00 руб", "0 тыс"],
    Problem.NEGATIVE: ["-5", "−10 000", "минус 5"],
    Problem.TOO_MANY_DECIMALS: ["10,5555", "10.555", "0.001", "1000.123", f"1.{'0' * 40}1"],
    Problem.TOO_LARGE: ["1000000000", "5 млрд", "9" * 90],
    Problem.TOO_LONG: ["9" * 5000],
    Problem.NOT_A_NUMBER: [
        *("NaN", "inf", "1e9", "0x10", "1_000", "много", "10 00", "1.2.3", "1.000.00", "10²"),
        *("5000-10000", "1/2", "10 кг", "10 тыс 500", ".5", "١٢٣", "1 000,000,000", "50%"),
    ],
}


@pytest.mark.parametrize(
    ("text", "problem"), [(text, key) for key in BAD_AMOUNTS for text in BAD_AMOUNTS[key]]
)
def test_bad_amounts(text, problem):
    with pytest.raises(BadInput) as caught:
        parse_amount(text, Currency.BYN)
    assert caught.value.problem is problem


@pytest.mark.parametrize(
    ("parse", "text", "expected"),
    [
        (parse_count, "5", 5),
        (parse_count, "05.", 5),
        (parse_count, "5 мест", 5),
        (parse_count, "1 200 чел.", 1200),
        (parse_percent, "50", Decimal(50)),
        (parse_percent, "100%", Decimal(100)),
        (parse_percent, "33,33 %", Decimal("33.33")),
        (parse_percent, "12.500 процента", Decimal("12.5")),
    ],
)
def test_counts_and_percentages(parse, text, expected):
    assert parse(text) == expected
    assert type(parse(text)) is type(expected)


@pytest.mark.parametrize(
    ("parse", "text", "problem"),
    [
        (parse_count, "2,5", Problem.NOT_WHOLE),
        (parse_count, "0", Problem.ZERO),
        (parse_count, "-1", Problem.NEGATIVE),
        (parse_count, "1000001", Problem.TOO_LARGE),
        (parse_count, "5 лет", Problem.NOT_A_NUMBER),
        (parse_count, "4+1", Problem.NOT_A_NUMBER),
        (parse_percent, "0%", Problem.ZERO),
        (parse_percent, "100,01", Problem.TOO_LARGE),
        (parse_percent, "33.333", Problem.TOO_MANY_DECIMALS),
        (parse_percent, "50 руб", Problem.NOT_A_NUMBER),
    ],
)
def test_bad_counts_and_percentages(parse, text, problem):
    with pytest.raises(BadInput) as caught:
        parse(text)
    assert caught.value.problem is problem
