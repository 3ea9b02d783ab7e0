"""The answers given so far, and the application that they make."""

from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core.accident import (
    VARIANTS,
    Condition,
    Holder,
    Insured,
    MotorSystem,
    QuoteRequest,
    Rider,
    Term,
    Variant,
    VariantRules,
    start_window,
)
from core.money import Money
from core.parties import Person, Vehicle
from core.services.offers import Shelf
from core.services.policies import Application
from core.services.transaction import Transaction
from dialogs.people.beneficiaries import BeneficiaryAnswers
from dialogs.people.consent import ConsentAnswers

FORM_NAME = "purchase"


class Declared(BaseModel):
    person: Person | None  # None is the holder
    condition: Condition


class Purchase(ConsentAnswers, BeneficiaryAnswers):
    variant: Variant
    sum: Decimal | None = None
    riders: dict[Rider, Decimal] = {}
    term: Term = Term(years=1)
    start: date | None = None  # None is the earliest day, whenever the payment is made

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

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.rules.currencies[0])

    def shelf(self, tx: Transaction) -> Shelf:
        by_seats = self.motor_system is MotorSystem.SEATS
        return Shelf(
            tx, self.variant, self.term, (self.seats if by_seats else len(self.members)) or 1
        )

    def insure(self, *, holder: bool, others: list[Person]) -> None:
        self.insures_holder, self.others, self.declaration_made = holder, others, False

    def application(self, today: date) -> Application:
        holder = self.holder.complete()
        people = [member or holder.person for member in self.members]
        request = QuoteRequest(
            variant=self.variant,
            holder=Holder.PERSON,
            holder_born=holder.born,
            holder_conditions=self._conditions(None),
            paid_on=today,
            start=self.start or start_window(self.variant, today)[0],
            term=self.term,
            currency=self.rules.currencies[0],
            sum=self.sum or Decimal(0),
            riders=self.riders,
            insured=tuple(
                Insured(born=person.born, conditions=self._conditions(member))
                for person, member in zip(people, self.members, strict=True)
            ),
            seats=self.seats,
            motor_system=self.motor_system,
        )
        return Application(
            request=request,
            holder=holder,
            people=tuple(people),
            vehicle=self._vehicle(),
            beneficiaries=tuple(self.beneficiaries if self.insures_holder else ()),
        )

    def _conditions(self, member: Person | None) -> frozenset[Condition]:
        return frozenset(entry.condition for entry in self.declared if entry.person == member)

    def _vehicle(self) -> Vehicle | None:
        if self.vehicle_model and self.vehicle_plate and self.seats:
            return Vehicle(model=self.vehicle_model, plate=self.vehicle_plate, seats=self.seats)
        return None
