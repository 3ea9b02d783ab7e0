from decimal import Decimal

import pytest

from core.money import Currency, Money, round_down, round_half_up


@pytest.mark.parametrize(
    ("amount", "half_up", "down"),
    [("2.345", "2.35", "2.34"), ("2.3449", "2.34", "2.34"), ("7", "7.00", "7.00")],
)
def test_rounding(amount, half_up, down):
    assert (str(round_half_up(Decimal(amount))), str(round_down(Decimal(amount)))) == (
        half_up,
        down,
    )


@pytest.mark.parametrize(("amount", "units"), [("3.28", 328), ("0.29", 29), ("32755", 3275500)])
def test_minor_units_both_ways(amount, units):
    money = Money(Decimal(amount), Currency.BYN)
    assert money.minor_units == units
    assert Money.from_minor_units(units, Currency.BYN) == money


def test_conversion_rounds_half_up_to_the_kopeck():
    converted = Money(Decimal("10.00"), Currency.USD).in_byn(Decimal("2.5945"))
    assert converted == Money(Decimal("25.95"), Currency.BYN)
