"""The ways in which a pension may be paid (73 to 75)."""

from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum, auto
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.money import Currency, Money
from core.pension.kinds import NOTHING, Rate, Sex
from core.validation import Amount, Day, Frozen, Whole


class Option(StrEnum):
    LUMP_SUM = auto()
    FIXED = auto()  # for so many years, to the heirs if need be
    LIFE = auto()
    GUARANTEED = auto()  # for life, and for so many years in any case
    FAMILY = auto()  # for life, and then for the spouse's


class Frequency(StrEnum):
    MONTHLY = auto()
    YEARLY = auto()


PAYMENTS_A_YEAR = {Frequency.MONTHLY: 12, Frequency.YEARLY: 1}
YEARS: Mapping[Option, tuple[int, ...]] = {
    Option.FIXED: (3, 5, 10, 15, 20),
    Option.GUARANTEED: (5, 10),
}
FOR_LIFE = (Option.LIFE, Option.GUARANTEED, Option.FAMILY)


class Life(Frozen):
    sex: Sex
    born: Day


class Choice(Frozen):
    option: Option = Option.FIXED
    years: Annotated[Whole, Field(ge=0, le=100)] = 0
    frequency: Frequency = Frequency.MONTHLY
    spouse: Life | None = None

    @model_validator(mode="after")
    def _fits_the_option(self) -> Self:
        if bool(self.years) != (self.option in YEARS):
            raise ValueError(f"years: {', '.join(YEARS)} need them, and no other option does")
        if bool(self.spouse) != (self.option is Option.FAMILY):
            raise ValueError(f"spouse: {Option.FAMILY} needs one, and no other option does")
        return self

    @property
    def per_year(self) -> int:
        return PAYMENTS_A_YEAR[self.frequency]

    @property
    def certain_payments(self) -> int:
        """Those that are made whoever lives to see them."""
        return 1 if self.option is Option.LUMP_SUM else self.years * self.per_year


class Pension(Choice):
    """A priced choice. Once it is signed, it is the agreement of clause 75."""

    currency: Currency
    limit: Amount  # what it was bought with
    yield_percent: Rate
    factor: Decimal  # the price of 1 a year: pension = limit ÷ factor ÷ payments a year
    pension: Amount  # one payment
    guaranteed_total: Decimal  # of the certain payments
    bonus: Amount = NOTHING  # comes on top of the first payment (94)

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency)
