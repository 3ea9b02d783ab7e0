"""The schedule of premiums, and how much of it the payments so far have met (30, 31, 37)."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from core.dates import DAY
from core.pension.contract import Contract, Entries, EntryKind
from core.pension.kinds import NOTHING
from core.pension.terms import Terms
from core.validation import Frozen


class Instalment(Frozen):
    due: date  # the eve of the period that it pays for
    last_day: date  # of that period
    amount: Decimal
    savings: Decimal
    risk: Decimal


class RiskShare:
    """Money meets the instalments in order, and within each the risk part first."""

    def __init__(self, terms: Terms) -> None:
        self._holidays, self._total = terms.holiday_premium, terms.total_premium
        self._premium, self._risk = terms.premium, terms.risk_premium

    def within(self, paid: Decimal) -> Decimal:
        if not self._risk or paid <= self._holidays:
            return min(paid, self._holidays)
        whole, part = divmod(min(paid, self._total) - self._holidays, self._premium)
        return self._holidays + whole * self._risk + min(part, self._risk)


@dataclass(frozen=True, slots=True)
class Progress:
    """How far the money paid under one set of terms goes."""

    terms: Terms
    paid: Decimal

    @classmethod
    def under(cls, terms: Terms, entries: Entries) -> "Progress":
        premiums = (entry.amount for entry in entries if entry.kind is not EntryKind.BONUS)
        return cls(terms, sum(premiums, NOTHING))

    @classmethod
    def of(cls, contract: Contract, entries: Entries) -> "Progress":
        *_, latest = contract.entries_by_terms(entries)
        return cls.under(*latest)

    @property
    def owed(self) -> Decimal:
        """Until maturity."""
        return max(self.terms.total_premium - self.paid, NOTHING)

    @property
    def risk_paid(self) -> Decimal:
        return RiskShare(self.terms).within(self.paid)

    @property
    def risk_owed(self) -> Decimal:
        terms = self.terms
        return terms.holiday_premium + terms.risk_premium * terms.payments - self.risk_paid

    @property
    def regular_payments(self) -> int:
        """Those met in full, not counting the one for holidays."""
        return self._whole_and_part()[0]

    @property
    def first_unpaid_month(self) -> int:
        if self.paid < self.terms.holiday_premium:
            return self.terms.opening_month
        return self.terms.periods.month_of(self.regular_payments)

    def unpaid(self) -> Iterator[Instalment]:
        """What is left of each instalment."""
        terms, periods = self.terms, self.terms.periods
        if (left := terms.holiday_premium - self.paid) > 0:
            yield _instalment(terms.opening_day - DAY, periods.first_day() - DAY, left, NOTHING)
        whole, part = self._whole_and_part()
        for period in range(whole, terms.payments):
            due, last_day = periods.paid_through(period), periods.paid_through(period + 1)
            yield _instalment(due, last_day, terms.premium - part, terms.savings_premium)
            part = NOTHING

    def _whole_and_part(self) -> tuple[int, Decimal]:
        regular = max(self.paid - self.terms.holiday_premium, NOTHING)
        if regular >= self.terms.premium * (payments := self.terms.payments):
            return payments, NOTHING
        whole, part = divmod(regular, self.terms.premium)
        return int(whole), part


def schedule(contract: Contract, entries: Entries = ()) -> tuple[Instalment, ...]:
    """All that is still to be paid."""
    return tuple(Progress.of(contract, entries).unpaid())


def _instalment(due: date, last_day: date, amount: Decimal, savings: Decimal) -> Instalment:
    savings = min(savings, amount)
    return Instalment(
        due=due, last_day=last_day, amount=amount, savings=savings, risk=amount - savings
    )
