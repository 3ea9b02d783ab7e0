"""One set of a contract's terms: as it was sold, or as an amendment left it."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.dates import add_months, age_on
from core.money import Currency, Money
from core.pension.kinds import NOTHING, Cause, Loading, Plan, Rate, Risk, Sex, Variant
from core.pension.periods import Periods
from core.validation import Amount, Day, Frozen, Positive, Whole

Index = Annotated[Whole, Field(ge=0)]
Month = Annotated[Whole, Field(ge=0, le=3600)]  # of insurance, counted from 0
ExchangeRate = Annotated[Positive, Field(le=10**6)]


class Accrual(Frozen):
    """All that the account needs to know of a contract."""

    start: Day  # the contract's, in every amendment too
    first_month: Month = 0  # the first that these premiums pay for
    matures_on: Day
    plan: Plan
    currency: Currency = Currency.BYN
    yield_percent: Rate
    load_percent: Rate

    @model_validator(mode="after")
    def _has_a_term(self) -> Self:
        if not self.start < self.matures_on <= add_months(self.start, 1200):
            raise ValueError("matures_on: must be after the start, by 100 years at most")
        return self

    @property
    def periods(self) -> Periods:
        return Periods(self.start, self.first_month, self.plan, self.matures_on)

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency)


class RiskCover(Frozen):
    limit: Amount
    premium: Amount  # its part of each payment


class Holidays(Frozen):
    """The months just before the terms' `first_month` (37)."""

    months: Annotated[Whole, Field(ge=1, le=12)]
    premium: Amount  # for death and disability in those months, paid at once


class Terms(Accrual):
    cause: Cause = Cause.SALE
    agreed_on: Day
    since: Day  # when these limits and this yield take over
    entries_before: Index = 0  # so many of the account's entries belong to earlier terms
    exchange_rate: ExchangeRate = Decimal(1)  # this currency for a unit of the previous terms'
    variant: Variant
    sex: Sex
    born: Day
    loading: Loading = Decimal(1)
    limit: Amount = NOTHING  # what is paid at maturity
    savings_premium: Amount = NOTHING
    risks: Mapping[Risk, RiskCover] = {}
    holidays: Holidays | None = None

    @property
    def risk_premium(self) -> Decimal:
        return sum((cover.premium for cover in self.risks.values()), NOTHING)

    @property
    def premium(self) -> Decimal:
        """One payment."""
        return self.savings_premium + self.risk_premium

    @property
    def payments(self) -> int:
        return self.periods.payments if self.premium else 0

    @property
    def holiday_premium(self) -> Decimal:
        return self.holidays.premium if self.holidays else NOTHING

    @property
    def total_premium(self) -> Decimal:
        return self.holiday_premium + self.premium * self.payments

    @property
    def total_sum(self) -> Decimal:
        """The sum insured (19)."""
        return sum((cover.limit for cover in self.risks.values()), self.limit)

    @property
    def death_limit(self) -> Decimal | None:
        return cover.limit if (cover := self.risks.get(Risk.DEATH)) else None

    @property
    def disability_limit(self) -> Decimal | None:
        return cover.limit if (cover := self.risks.get(Risk.DISABILITY)) else None

    @property
    def pension_age(self) -> int:
        return age_on(self.born, self.matures_on)

    @property
    def opening_month(self) -> int:
        """The first month of these terms, holidays included."""
        return self.first_month - (self.holidays.months if self.holidays else 0)

    @property
    def opening_day(self) -> date:
        return add_months(self.start, self.opening_month)
