"""What a client asks for."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.dates import DAY, add_months
from core.money import Currency
from core.pension.kinds import (
    TO_PENSION_AGE,
    Condition,
    Holder,
    Loading,
    Plan,
    Rate,
    Risk,
    Sex,
    Variant,
)
from core.pension.periods import birthday
from core.pension.tariffs import Tariffs
from core.pension.terms import Terms
from core.validation import Amount, Day, Frozen

SHORTEST_YEARS = 3  # 11, 39, 40

Limit = Annotated[Amount, Field(gt=0)]


class Wishes(Frozen):
    limit: Limit | None = None
    premium: Amount | None = None  # one payment, its risk parts included
    death_limit: Limit | None = None
    disability_limit: Limit | None = None

    @property
    def risk_limits(self) -> Mapping[Risk, Decimal]:
        limits = {Risk.DEATH: self.death_limit, Risk.DISABILITY: self.disability_limit}
        return {risk: limit for risk, limit in limits.items() if limit}


class Particulars(Wishes):
    """What a policy states. The yield and the load are the book's unless they are given (45)."""

    variant: Variant
    sex: Sex
    born: Day
    start: Day
    plan: Plan
    currency: Currency = Currency.BYN
    holder: Holder = Holder.INSURED
    matures_on: Day | None = None
    yield_percent: Rate | None = None
    load_percent: Rate | None = None
    loading: Loading = Decimal(1)

    @model_validator(mode="after")
    def _has_a_term(self) -> Self:
        if self.variant is Variant.CHOSEN_TERM and not self.matures_on:
            raise ValueError("matures_on: missing")
        return self

    def maturity(self, tariffs: Tariffs) -> date:
        if self.matures_on:
            return self.matures_on
        if self.variant in TO_PENSION_AGE:
            return birthday(self.born, tariffs.pension_age.of(self.sex))
        return add_months(self.start, 12 * SHORTEST_YEARS)

    def draft(self, tariffs: Tariffs) -> Terms:
        """The terms, as yet without limits or premiums."""
        yield_percent, load_percent = self.yield_percent, self.load_percent
        if yield_percent is None:
            yield_percent = tariffs.offer(self.currency).yield_percent
        if load_percent is None:
            load_percent = tariffs.offer(self.currency).load_percent
        return Terms(
            agreed_on=self.start - DAY,
            since=self.start,
            start=self.start,
            matures_on=self.maturity(tariffs),
            variant=self.variant,
            sex=self.sex,
            born=self.born,
            plan=self.plan,
            currency=self.currency,
            yield_percent=yield_percent,
            load_percent=load_percent,
            loading=self.loading,
        )


class QuoteRequest(Particulars):
    """Give the limit or the premium. A risk's limit, unless it is given, equals the pension's."""

    conditions: frozenset[Condition] = frozenset()
    paid_on: Day | None = None  # of the first premium; the start is checked against it

    @model_validator(mode="after")
    def _leaves_the_rest_to_the_rules(self) -> Self:
        if (self.limit is None) == (self.premium is None):
            raise ValueError("limit: give either it or premium")
        if self.matures_on and self.variant is not Variant.CHOSEN_TERM:
            raise ValueError(f"matures_on: only for {Variant.CHOSEN_TERM}")
        return self
