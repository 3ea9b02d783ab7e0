"""A life contract as the history of its terms."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.life.kinds import Cover, MainEvents
from core.money import Currency, Money
from core.pension import Plan
from core.pension.kinds import NOTHING
from core.pension.periods import Periods
from core.pension.terms import Index, Month
from core.validation import Amount, Day, Frozen


class Part(Frozen):
    limit: Amount
    premium: Amount  # its part of each payment


class Terms(Frozen):
    agreed_on: Day
    since: Day
    payments_before: Index = 0  # so many of the contract's payments belong to earlier terms
    paid_ahead: Amount = NOTHING  # part of a premium that was paid under the earlier terms
    start: Day  # the contract's, in every amendment too
    first_month: Month = 0  # the first that these premiums pay for
    matures_on: Day  # the day after the last day of cover
    born: Day
    currency: Currency
    plan: Plan
    events: MainEvents
    covers: Mapping[Cover, Part]

    @model_validator(mode="after")
    def _has_a_main_cover(self) -> Self:
        if Cover.MAIN not in self.covers:
            raise ValueError(f"covers: no entry for {Cover.MAIN}")
        return self

    @property
    def periods(self) -> Periods:
        return Periods(self.start, self.first_month, self.plan, self.matures_on)

    @property
    def premium(self) -> Decimal:
        """One payment: the main cover's part and every rider's."""
        return sum((part.premium for part in self.covers.values()), NOTHING)

    @property
    def payments(self) -> int:
        return self.periods.payments if self.premium else 0

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency)


class Contract(Frozen):
    history: Annotated[tuple[Terms, ...], Field(min_length=1)]
    disabled_on: Day | None = None  # under a disability rider; the survival tariff depends on it
    # We hold no rules for the account, so it is the insurer's figure.
    balance: Amount | None = None
    balance_on: Day | None = None

    @property
    def terms(self) -> Terms:
        """The latest, which the next premium is paid under. They may not be in force yet."""
        return self.history[-1]

    def terms_on(self, day: date) -> Terms:
        return next((t for t in reversed(self.history) if t.since <= day), self.history[0])
