"""A life contract as its policy states it."""

from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.dates import DAY, whole_months
from core.life.contract import Contract, Part, Terms
from core.life.kinds import Cover, MainEvents
from core.life.tariffs import Tariffs
from core.money import Currency, round_half_up
from core.pension import Plan
from core.pension.kinds import NOTHING
from core.pension.periods import PERIOD_MONTHS, Periods
from core.validation import Amount, Day, Frozen


class PolicyPart(Frozen):
    limit: Annotated[Amount, Field(gt=0)]
    premium: Amount | None = None  # the limit × the book's tariff, unless it is given


class Policy(Frozen):
    born: Day
    start: Day
    matures_on: Day
    plan: Plan
    currency: Currency = Currency.BYN
    events: MainEvents = MainEvents.SURVIVAL_AND_DEATH
    covers: Mapping[Cover, PolicyPart]
    paid_through: Day | None = None  # by premiums that will not be listed as payments
    disabled_on: Day | None = None
    balance: Amount | None = None
    balance_on: Day | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not Periods(self.start, 0, self.plan, self.matures_on).payments:
            raise ValueError("matures_on: must be at least one period after the start")
        if Cover.MAIN not in self.covers:
            raise ValueError(f"covers: no entry for {Cover.MAIN}")
        if (self.balance is None) != (self.balance_on is None):
            raise ValueError("balance: give both it and balance_on, or neither")
        return self


def existing_contract(policy: Policy, tariffs: Tariffs) -> Contract:
    """Raises `Refused` where a premium is left to a tariff that the book lacks."""
    terms = Terms(
        **policy.model_dump(include={"born", "start", "matures_on", "plan", "currency", "events"}),
        agreed_on=policy.start - DAY,
        since=policy.start,
        covers={
            cover: Part(limit=part.limit, premium=part.premium or NOTHING)
            for cover, part in policy.covers.items()
        },
    )
    covers = dict(terms.covers)
    for cover, part in policy.covers.items():
        if part.premium is None:
            tariff = tariffs.of(cover, terms, disabled=False).result
            covers[cover] = Part(limit=part.limit, premium=round_half_up(part.limit * tariff / 100))
    terms = terms.model_copy(update={"covers": covers, "first_month": _months_paid(policy)})
    kept = policy.model_dump(include={"disabled_on", "balance", "balance_on"})
    return Contract(history=(terms,), **kept)


def _months_paid(policy: Policy) -> int:
    if not policy.paid_through or policy.paid_through < policy.start:
        return 0
    if policy.plan is Plan.SINGLE or policy.paid_through + DAY >= policy.matures_on:
        return whole_months(policy.start, policy.matures_on) + 1
    months = whole_months(policy.start, policy.paid_through + DAY)
    return months - months % PERIOD_MONTHS[policy.plan]
