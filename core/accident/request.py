"""What a client asks for. A contract keeps it as the terms that it was sold on."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Self

from pydantic import model_validator

from core.accident.kinds import (
    Condition,
    Cover,
    Form,
    Holder,
    MotorSystem,
    Option,
    Plan,
    Rider,
    Variant,
)
from core.accident.term import Term
from core.accident.variants import VARIANTS, VariantRules
from core.money import Currency, Money
from core.validation import Amount, Count, Day, Frozen


class Insured(Frozen):
    born: Day
    conditions: frozenset[Condition] = frozenset()


class QuoteRequest(Frozen):
    variant: Variant
    holder: Holder
    paid_on: Day
    start: Day
    term: Term
    currency: Currency
    sum: Amount
    insured: tuple[Insured, ...] = ()
    seats: Count | None = None
    motor_system: MotorSystem | None = None
    riders: Mapping[Rider, Amount] = {}
    coefficients: frozenset[str] = frozenset()
    plan: Plan = Plan.SINGLE
    form: Form = Form.ELECTRONIC
    holder_born: Day | None = None
    holder_conditions: frozenset[Condition] = frozenset()
    renews: Day | None = None  # the last day of the contract that this one follows
    deferred: bool = False  # a renewal whose first payment comes after its start (7.9)

    @model_validator(mode="after")
    def _fits_the_variant(self) -> Self:
        if self.rules.names_people and self.seats:
            raise ValueError(f"seats: {self.variant} names its people; give insured instead")
        if not self.rules.names_people and self.insured:
            raise ValueError(f"insured: {self.variant} names no people; give seats instead")
        if not self.rules.names_people and not self.seats:
            raise ValueError("seats: missing")
        if self.variant is Variant.MOTOR and not self.motor_system:
            raise ValueError("motor_system: missing")
        if self.variant is not Variant.MOTOR and self.motor_system:
            raise ValueError("motor_system: only for the motor variant")
        if self.deferred and not self.renews:
            raise ValueError("deferred: only for a renewal; give renews")
        return self

    @property
    def rules(self) -> VariantRules:
        return VARIANTS[self.variant]

    @property
    def last_day(self) -> date:
        return self.term.last_day(self.start)

    @property
    def is_whole_years(self) -> bool:
        years = self.term.full_months(self.start) // 12
        return years > 0 and self.last_day == Term(years=years).last_day(self.start)

    @property
    def headcount(self) -> int:
        return self.seats or len(self.insured)

    @property
    def units(self) -> int:
        """How many times the contract holds each entered sum (5.5, 5.6)."""
        is_total = self.rules.shared_sum or self.motor_system is MotorSystem.LUMP_SUM
        return 1 if is_total else self.headcount

    @property
    def sums(self) -> Mapping[Cover, Decimal]:
        riders = {Cover(rider): self.riders[rider] for rider in Rider if rider in self.riders}
        return {Cover.MAIN: self.sum, **riders}

    @property
    def options(self) -> frozenset[Option]:
        return frozenset(option for option in Option if option in self.coefficients)

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency)
