"""The answers given so far, and the application that they make."""

from datetime import date
from decimal import Decimal
from typing import ClassVar

from pydantic import BaseModel

from core.accident import (
    VARIANTS,
    Condition,
    Holder,
    Insured,
    MotorSystem,
    Option,
    Plan,
    QuoteRequest,
    Rider,
    Term,
    Variant,
    VariantRules,
    barred_conditions,
    start_window,
)
from core.money import Currency, Money
from core.parties import Person, Vehicle
from core.services.offers import Shelf, stand_ins
from core.services.policies import Application
from core.services.transaction import Transaction
from dialogs.people.beneficiaries import BeneficiaryAnswers
from dialogs.people.consent import ConsentAnswers


class Declared(BaseModel):
    person: Person | None  # None is the holder
    condition: Condition


class Purchase(ConsentAnswers, BeneficiaryAnswers):
    """A written application extends it, and so shares its steps."""

    form_name: ClassVar[str] = "purchase"
    holder_kind: ClassVar[Holder] = Holder.PERSON
    is_written: ClassVar[bool] = False

    variant: Variant
    currency: Currency | None = None  # None is the variant's first
    sum: Decimal | None = None
    riders: dict[Rider, Decimal] = {}
    rider_in_question: Rider = Rider.DEATH
    options: list[Option] = []
    term: Term = Term(years=1)
    start: date | None = None  # None is the earliest day, whenever the payment is made
    plan: Plan = Plan.SINGLE

    insures_holder: bool | None = None
    others: list[Person] = []
    group_settled: bool = False
    newcomer_name: str = ""
    declared: list[Declared] = []
    declaring_for: Person | None = None
    declaration_made: bool = False

    seats: int | None = None
    motor_system: MotorSystem | None = None
    vehicle_model: str | None = None
    vehicle_plate: str | None = None

    # Set for as long as this draft has an invoice out.
    order_token: str | None = None

    @property
    def rules(self) -> VariantRules:
        return VARIANTS[self.variant]

    @property
    def is_motor(self) -> bool:
        return self.variant is Variant.MOTOR

    @property
    def members(self) -> list[Person | None]:
        """The insured people, with None for the holder, whose details may yet be changed."""
        if not self.insures_holder:
            return [*self.others]
        return [None, *(person for person in self.others if not self.holder.is_same(person))]

    @property
    def people(self) -> list[Person]:
        return [member or self.holder.complete().person for member in self.members]

    @property
    def vehicle(self) -> Vehicle | None:
        if self.vehicle_model and self.vehicle_plate and self.seats:
            return Vehicle(model=self.vehicle_model, plate=self.vehicle_plate, seats=self.seats)
        return None

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency or self.rules.currencies[0])

    def shelf(self, tx: Transaction) -> Shelf:
        return Shelf(tx, self.request(tx.today))

    def insure(self, *, holder: bool, others: list[Person]) -> None:
        self.insures_holder, self.others, self.declaration_made = holder, others, False

    def choose_term(self, term: Term) -> None:
        self.term = term

    def forget_term(self) -> None:
        self.term = Term(years=1)

    def choose_riders(self, riders: dict[Rider, Decimal]) -> None:
        """One for disability bars more people (1.5), so the declaration is asked for again."""
        if barred_conditions(self.variant, riders) > barred_conditions(self.variant, self.riders):
            self.declaration_made = False
        self.riders = riders

    def request(self, today: date) -> QuoteRequest:
        """It can be priced before anybody is named."""
        main = self.money(self.sum or Decimal(0))
        return QuoteRequest(
            variant=self.variant,
            holder=self.holder_kind,
            holder_born=self.holder.born,
            holder_conditions=self._conditions(None),
            paid_on=today,
            start=self.start or start_window(self.variant, today)[0],
            term=self.term,
            currency=main.currency,
            sum=main.amount,
            riders=self.riders,
            coefficients=frozenset(self.options),
            plan=self.plan,
            insured=self.insured(today) if self.rules.names_people else (),
            seats=self.seats,
            motor_system=self.motor_system,
        )

    def insured(self, today: date) -> tuple[Insured, ...]:
        named = tuple(
            Insured(born=person.born, conditions=self._conditions(member))
            for person, member in zip(self.people, self.members, strict=True)
        )
        return named or stand_ins(1, today)

    def application(self, today: date) -> Application:
        return Application(
            request=self.request(today),
            holder=self.holder.complete(),
            people=tuple(self.people),
            vehicle=self.vehicle,
            beneficiaries=tuple(self.beneficiaries if self.insures_holder else ()),
        )

    def _conditions(self, member: Person | None) -> frozenset[Condition]:
        return frozenset(entry.condition for entry in self.declared if entry.person == member)
