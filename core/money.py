"""Amounts of money and how they round."""

from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from enum import StrEnum

CENT = Decimal("0.01")


class Currency(StrEnum):
    BYN = "BYN"
    USD = "USD"
    EUR = "EUR"


def round_half_up(amount: Decimal) -> Decimal:
    return amount.quantize(CENT, ROUND_HALF_UP)


def round_down(amount: Decimal) -> Decimal:
    return amount.quantize(CENT, ROUND_DOWN)


@dataclass(frozen=True, slots=True)
class Money:
    amount: Decimal
    currency: Currency

    @classmethod
    def from_minor_units(cls, units: int, currency: Currency) -> "Money":
        return cls(units * CENT, currency)

    @property
    def minor_units(self) -> int:
        return int(round_half_up(self.amount) / CENT)

    def in_byn(self, rate: Decimal) -> "Money":
        """Convert at `rate` roubles for one unit of this currency."""
        return Money(round_half_up(self.amount * rate), Currency.BYN)
