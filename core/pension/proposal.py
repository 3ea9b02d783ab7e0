"""What a change asks for, and what it comes to before anything is priced (14, 29, 42, 52, 53)."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Self

from pydantic import model_validator

from core.dates import age_on
from core.explain import Reason
from core.money import Currency
from core.pension.codes import ChangeRefusal, PriceRefusal
from core.pension.contract import Contract
from core.pension.eligibility import ADULT_AGE, condition_refusals, foreign_risk_refusals
from core.pension.kinds import (
    TO_PENSION_AGE,
    Condition,
    Loading,
    PensionAge,
    Plan,
    Rate,
    Risk,
    Sex,
    Variant,
)
from core.pension.periods import birthday
from core.pension.request import Wishes
from core.pension.tariffs import Tariffs
from core.pension.terms import ExchangeRate, Terms
from core.validation import Day

COPIED = ("variant", "plan", "currency", "yield_percent", "loading", "sex", "born")
NOT_TERMS = {"official_rates", "conditions"}


class Change(Wishes):
    """Amounts are in the new currency. With neither a limit nor a premium, the limit is kept."""

    variant: Variant | None = None
    plan: Plan | None = None
    currency: Currency | None = None
    official_rates: Mapping[Currency, ExchangeRate] = {}  # roubles for a unit, on the day
    yield_percent: Rate | None = None
    pension_age: PensionAge | None = None
    sex: Sex | None = None
    born: Day | None = None
    loading: Loading | None = None
    conditions: frozenset[Condition] = frozenset()  # a new declaration, where one is needed

    @model_validator(mode="after")
    def _leaves_one_to_compute(self) -> Self:
        if self.limit is not None and self.premium is not None:
            raise ValueError("limit: give it or premium, not both")
        return self

    def refusals(self, contract: Contract) -> Iterator[Reason]:
        old = contract.terms
        asked = self.model_dump(exclude_none=True, exclude=NOT_TERMS)
        if all(getattr(old, name) == value for name, value in asked.items()):
            yield Reason("51", ChangeRefusal.NOTHING_CHANGES)
        variant = self.variant or old.variant
        if variant is not old.variant:
            allowed = variants_to_change_to(contract)
            if since := contract.disabled_on or contract.barred_on:
                clause = "14" if contract.disabled_on else "54"
                yield Reason(clause, ChangeRefusal.VARIANT_FIXED, {"since": since})
            elif variant not in allowed:
                code = ChangeRefusal.VARIANT_NOT_ALLOWED
                yield Reason("14", code, {"variant": variant, "allowed": allowed})
        yield from foreign_risk_refusals(variant, self.risk_limits)
        if contract.disabled_on and Risk.DISABILITY in self.risk_limits:
            yield Reason("10.4", ChangeRefusal.NO_SUCH_COVER)
        yield from condition_refusals(variant, self.conditions)
        if self.born and (age := age_on(self.born, old.start)) < ADULT_AGE:
            yield Reason("5", PriceRefusal.UNDER_AGE, {"age": age, "limit": ADULT_AGE})
        if self.pension_age and variant not in TO_PENSION_AGE:
            yield Reason("42", ChangeRefusal.NOT_TIED_TO_PENSION_AGE, {"variant": variant})
        if self.currency and self.currency is not old.currency:
            for currency in (old.currency, self.currency):
                if currency not in self._roubles:
                    yield Reason("29", ChangeRefusal.RATE_MISSING, {"currency": currency})

    def applied_to(self, old: Terms, tariffs: Tariffs) -> dict[str, object]:
        """The fields of the terms that change, other than limits and premiums."""
        fields: dict[str, object] = {}
        if self.currency and self.currency is not old.currency:
            offer = tariffs.offer(self.currency)
            fields["exchange_rate"] = self._roubles[old.currency] / self._roubles[self.currency]
            fields["yield_percent"] = offer.yield_percent
            fields["load_percent"] = offer.load_percent
        if old.variant in TO_PENSION_AGE and (self.pension_age or self.sex or self.born):
            other_sex = self.sex if self.sex is not old.sex else None
            usual = tariffs.pension_age.of(other_sex) if other_sex else old.pension_age
            fields["matures_on"] = birthday(self.born or old.born, self.pension_age or usual)
        return fields | self.model_dump(include=set(COPIED), exclude_none=True)

    @property
    def _roubles(self) -> Mapping[Currency, Decimal]:
        return {**self.official_rates, Currency.BYN: Decimal(1)}


def variants_to_change_to(contract: Contract) -> tuple[Variant, ...]:
    present = contract.terms.variant
    if present not in TO_PENSION_AGE or contract.disabled_on or contract.barred_on:
        return ()
    return tuple(variant for variant in TO_PENSION_AGE if variant is not present)
