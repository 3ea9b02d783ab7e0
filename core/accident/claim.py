"""A claim as staff have assessed it."""

from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.accident.contract import Payment, Person
from core.accident.injuries import Injury
from core.accident.kinds import Condition, Event
from core.validation import Amount, Count, Day, Frozen, Percent, Positive, Whole


class IncompleteClaim(ValueError):
    """The claim and its contract lack a fact that the rules need, or contradict each other."""


class Claim(Frozen):
    event: Event
    person: Person = 0
    accident_on: Day | None = None
    injuries: tuple[Injury, ...] = ()  # all from this accident, those already paid for too
    percent: Percent | None = None  # instead of `injuries`: their total
    group: Annotated[Whole, Field(ge=1, le=3)] | None = None
    conditions: frozenset[Condition] = frozenset()  # as declared when the contract was made
    occupants: Count | None = None  # of the vehicle, under the lump-sum system
    earlier: tuple[Payment, ...] = ()  # all that the contract has paid, to anybody
    advance: Annotated[Amount, Field(gt=0)] | None = None  # pay only this much for now (17.10)
    premium_owed: Amount = Decimal(0)  # the overdue parts and the next one
    premium_unpaid: Amount = Decimal(0)  # all the parts not yet paid
    exchange_rate: Annotated[Positive, Field(le=10**6)] | None = None  # on the act's day

    @model_validator(mode="after")
    def _fits_the_event(self) -> Self:
        measures = bool(self.injuries) + bool(self.percent)
        if self.event is Event.INJURY and measures != 1:
            raise ValueError("percent: an injury needs either it or injuries")
        if self.event is not Event.INJURY and measures:
            raise ValueError("percent: it and injuries are only for an injury")
        if self.event is Event.DISABILITY and not self.group:
            raise ValueError("group: missing")
        if self.event is not Event.DISABILITY and self.group:
            raise ValueError("group: only for a disability")
        return self

    @property
    def own_payments(self) -> tuple[Payment, ...]:
        return tuple(payment for payment in self.earlier if payment.person == self.person)
