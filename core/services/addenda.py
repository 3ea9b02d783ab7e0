"""A change to an accident policy: as it is asked for, and as it is then written down."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core.accident import Amendment, ChangeKind, Insured, Quote, Rider
from core.money import Currency, Money
from core.parties import Beneficiary, Company, Person, Policyholder


class Change(BaseModel, frozen=True):
    """Each kind fills in its own few fields."""

    kind: ChangeKind
    sum: Decimal | None = None
    riders: dict[Rider, Decimal] = {}
    more_seats: int | None = None
    joining: tuple[Person, ...] = ()
    # In the order of `joining`.
    declared: tuple[Insured, ...] = ()
    leaving: tuple[Person, ...] = ()
    # Who is replaced, or whose beneficiaries are: the one whose consent it takes (1.6, 12.4).
    person: Person | None = None
    consented: bool = False
    beneficiaries: tuple[Beneficiary, ...] = ()
    circumstances: str | None = None
    since: date | None = None
    coefficient: str | None = None
    holder: Policyholder | Company | None = None
    holder_died: bool = False
    # Of the instalment that gets 30 more days.
    due: date | None = None

    @property
    def needs_consent(self) -> bool:
        return self.person is not None and not self.consented

    def amendment(self, people: Sequence[Person]) -> Amendment:
        leaving = set(self.leaving)
        return Amendment(
            kind=self.kind,
            sum=self.sum,
            riders=self.riders,
            more_seats=self.more_seats,
            joining=self.declared,
            leaving=frozenset(index for index, person in enumerate(people) if person in leaving),
            coefficient=self.coefficient,
            since=self.since,
        )


class Addendum(BaseModel, frozen=True):
    number: int
    change: Change
    made_on: date
    effective: date
    # The sums, rates and instalments from then on; None if it touches neither cover nor people.
    quote: Quote | None = None
    extra_premium: Decimal = Decimal(0)
    roubles_paid: Decimal = Decimal(0)
    roubles_returned: Decimal = Decimal(0)
    # Of a premium that was paid in the contract's own dollars or euros.
    foreign_returned: Money | None = None

    @property
    def returned(self) -> list[Money]:
        parts = Money(self.roubles_returned, Currency.BYN), self.foreign_returned
        return [part for part in parts if part and part.amount]
