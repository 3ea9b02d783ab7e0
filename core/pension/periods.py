"""A term as whole periods and days, and what money grows by over it (Rules No. 2, appendix 3)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache

from core.dates import DAY, add_months, age_on, whole_months
from core.pension.kinds import Plan

YEAR_DAYS = 365
PERIOD_MONTHS = {Plan.SINGLE: 1, Plan.MONTHLY: 1, Plan.QUARTERLY: 3, Plan.YEARLY: 12}


@dataclass(frozen=True)
class Periods:
    """They begin `first_month` months after the contract's start, and keep its day of the month."""

    start: date
    first_month: int
    plan: Plan
    end: date  # the day after the last

    @property
    def months(self) -> int:
        return PERIOD_MONTHS[self.plan]

    def month_of(self, period: int) -> int:
        return self.first_month + period * self.months

    def first_day(self, period: int = 0) -> date:
        return add_months(self.start, self.month_of(period))

    def until(self, day: date) -> tuple[int, int]:
        """Whole periods, below zero before the first, and the days beyond them."""
        whole = (whole_months(self.start, day) - self.first_month) // self.months
        return whole, (day - self.first_day(whole)).days

    @property
    def payments(self) -> int:
        return _count_payments(self.start, self.first_month, self.plan, self.end)

    def paid_through(self, payments: int) -> date:
        """The last payment also covers the days that make no whole period."""
        return (self.end if payments >= self.payments else self.first_day(payments)) - DAY


# Nearly every figure of a contract starts from it.
@lru_cache(maxsize=4096)
def _count_payments(start: date, first_month: int, plan: Plan, end: date) -> int:
    if add_months(start, first_month) >= end:
        return 0
    return 1 if plan is Plan.SINGLE else Periods(start, first_month, plan, end).until(end)[0]


def next_month(start: date, day: date) -> int:
    """The first month of insurance that begins after `day`, counted from 0."""
    return max(whole_months(start, day) + 1, 0)


def birthday(born: date, age: int) -> date:
    return add_months(born, 12 * age)


def years_between(first: date, last: date) -> Decimal:
    """A fractional age or term: whole years, and days out of 365 (27)."""
    years = age_on(first, last)
    return years + Decimal((last - birthday(first, years)).days) / YEAR_DAYS


def compound(percent: Decimal, months: int = 0, days: int = 0) -> Decimal:
    """What 1 grows to, at `percent` a year."""
    year, month, day = _growth_in_a_year_month_and_day(percent)
    years, months = divmod(months, 12)
    return year**years * month**months * day**days


# A fractional power of a Decimal is some fifty times slower than a whole one.
@lru_cache(maxsize=256)
def _growth_in_a_year_month_and_day(percent: Decimal) -> tuple[Decimal, Decimal, Decimal]:
    year = 1 + percent / 100
    return year, year ** (Decimal(1) / 12), year ** (Decimal(1) / YEAR_DAYS)
