"""What a payout needs to know of a contract: its sums, and what it has paid so far."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.accident.injuries import Injury
from core.accident.kinds import Cover, Event, Holder, Rider, Variant
from core.accident.request import QuoteRequest
from core.accident.sums import sum_per_person
from core.accident.term import Term
from core.accident.variants import VARIANTS, VariantRules
from core.money import Currency, Money
from core.validation import Amount, Count, Day, Frozen, Whole

RIDER_EVENTS = {  # 7.3.1 to 7.3.3
    Cover.DISABILITY: (Event.DISABILITY,),
    Cover.DEATH: (Event.DEATH,),
    Cover.DISABILITY_AND_DEATH: (Event.DISABILITY, Event.DEATH),
}

# An index into the insured people; where nobody is named, any number that tells people apart.
Person = Annotated[Whole, Field(ge=0)]


class Contract(Frozen):
    variant: Variant
    holder: Holder
    currency: Currency = Currency.BYN
    sum_per_person: Amount | None = None
    lump_sum: Amount | None = None  # a vehicle's total, instead of `sum_per_person` (5.6.2)
    riders: Mapping[Rider, Amount] = {}  # per person or lump, as the main sum is
    headcount: Count = 1  # people or seats
    start: Day | None = None  # this and the term matter only to article 109
    term: Term | None = None

    @classmethod
    def sold_as(cls, request: QuoteRequest) -> Self:
        per_person = sum_per_person(request)
        return cls(
            variant=request.variant,
            holder=request.holder,
            currency=request.currency,
            sum_per_person=per_person,
            lump_sum=request.sum if per_person is None else None,
            riders=request.riders,
            headcount=request.headcount,
            start=request.start,
            term=request.term,
        )

    @model_validator(mode="after")
    def _sums_fit_the_variant(self) -> Self:
        if (self.sum_per_person is None) == (self.lump_sum is None):
            raise ValueError("sum_per_person: give either it or lump_sum")
        if self.lump_sum is not None and self.variant is not Variant.MOTOR:
            raise ValueError("lump_sum: only for the motor variant")
        if foreign := [rider for rider in self.riders if rider not in self.rules.riders]:
            raise ValueError(f"riders: {self.variant} cannot have {', '.join(foreign)}")
        return self

    @property
    def rules(self) -> VariantRules:
        return VARIANTS[self.variant]

    @property
    def sums(self) -> Mapping[Cover, Decimal]:
        main = self.lump_sum if self.sum_per_person is None else self.sum_per_person
        riders = {Cover(rider): self.riders[rider] for rider in Rider if rider in self.riders}
        return {Cover.MAIN: main or Decimal(0), **riders}

    def total(self, cover: Cover) -> Decimal:
        return self.sums[cover] * (self.headcount if self.lump_sum is None else 1)

    def covers_for(self, event: Event) -> tuple[Cover, ...]:
        return tuple(
            cover
            for cover in self.sums
            if event in (self.rules.events if cover is Cover.MAIN else RIDER_EVENTS[cover])
        )

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency)


class Payment(Frozen):
    """An earlier benefit from one cover, before any premium was withheld from it."""

    cover: Cover
    amount: Amount
    person: Person = 0
    # The claim at hand assesses the same harm again, or completes this advance (17.7, 17.10).
    same_harm: bool = False
    event: Event | None = None
    accident_on: Day | None = None
    injuries: tuple[Injury, ...] = ()
