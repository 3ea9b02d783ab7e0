"""An accident policy as it stands today."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum, auto

from pydantic import BaseModel

from core.accident import ChangeKind, Condition, Dues, Quote, QuoteRequest, Variant, amended
from core.accident.dues import LAPSE_CLAUSES
from core.dates import DAY
from core.money import round_half_up
from core.parties import Beneficiary, Company, Person, Policyholder, Vehicle
from core.services.addenda import Addendum, Change
from core.services.applications.recount import Recount
from core.services.transaction import Transaction
from core.storage import contracts, insured, ledger
from core.storage.contracts import Contract, Line
from core.storage.schema import NotFound


class Application(BaseModel, frozen=True):
    request: QuoteRequest
    holder: Policyholder | Company
    # In the order of `request.insured`.
    people: tuple[Person, ...] = ()
    vehicle: Vehicle | None = None
    # The event, hotel, aircraft or airfield whose unnamed seats are insured.
    venue: str | None = None
    # Named by the holder for their own death (12.1).
    beneficiaries: tuple[Beneficiary, ...] = ()

    @property
    def holder_person(self) -> Person | None:
        return self.holder.person if isinstance(self.holder, Policyholder) else None

    @property
    def number_in_doubt(self) -> bool:
        return isinstance(self.holder, Policyholder) and self.holder.number_in_doubt

    def changed(self, change: Change) -> "Application":
        amendment = change.amendment(self.people)
        staying = (p for index, p in enumerate(self.people) if index not in amendment.leaving)
        return self.model_copy(
            update={
                "request": amended(self.request, amendment),
                "people": (*staying, *change.joining),
                "holder": change.holder or self.holder,
            }
        )


class Handover(BaseModel, frozen=True):
    """The secret in a link with which a new holder takes the policy into their own chat."""

    token: str
    made_at: datetime


class Terms(BaseModel, frozen=True):
    application: Application
    quote: Quote
    rules_version: str
    addenda: tuple[Addendum, ...] = ()
    recounts: tuple[Recount, ...] = ()
    recount_billed: Recount | None = None
    renewed_by: int | None = None
    handover: Handover | None = None

    def on(self, day: date) -> "Terms":
        if not self.addenda:
            return self
        in_force = tuple(addendum for addendum in self.addenda if addendum.effective <= day)
        application, quote = self.application, self.quote
        for addendum in in_force:
            application, quote = application.changed(addendum.change), addendum.quote or quote
        changes = {"application": application, "quote": quote, "addenda": in_force}
        return self.model_copy(update=changes)


class Standing(StrEnum):
    NOT_STARTED = auto()
    IN_FORCE = auto()
    EXPIRED = auto()
    ENDED_EARLY = auto()


@dataclass(frozen=True, slots=True)
class Policy:
    """`sold` is what is stored. `terms` is that with the addenda of some day applied."""

    contract: Contract
    terms: Terms
    sold: Terms

    @classmethod
    def of(cls, contract: Contract, day: date = date.max) -> "Policy":
        if contract.line is not Line.ACCIDENT:
            raise NotFound
        sold = Terms.model_validate(contract.terms)
        return cls(contract, sold.on(day), sold)

    def on(self, day: date) -> "Policy":
        return replace(self, terms=self.sold.on(day))

    @property
    def latest(self) -> "Policy":
        """With the addenda that have yet to take effect."""
        return self.on(date.max)

    @property
    def request(self) -> QuoteRequest:
        return self.terms.application.request

    @property
    def variant(self) -> Variant:
        return self.request.variant

    @property
    def people(self) -> tuple[Person, ...]:
        return self.terms.application.people

    @property
    def is_paid_in_parts(self) -> bool:
        return len(self.sold.quote.instalments) > 1 or self.request.deferred

    @property
    def has_lapsed(self) -> bool:
        return self.contract.end_clause in LAPSE_CLAUSES

    @property
    def last_covered_day(self) -> date:
        contract = self.contract
        return contract.ended_on - DAY if contract.ended_on else contract.last_day

    def insures(self, person: Person) -> bool:
        return not self.request.rules.names_people or person in self.people

    def beneficiaries_of(self, person: Person) -> tuple[Beneficiary, ...]:
        for addendum in reversed(self.terms.addenda):
            if (
                addendum.change.kind is ChangeKind.BENEFICIARIES
                and addendum.change.person == person
            ):
                return addendum.change.beneficiaries
        application = self.sold.application
        return application.beneficiaries if person == application.holder_person else ()

    def conditions_of(self, person: Person) -> frozenset[Condition]:
        """As declared when the person was insured."""
        declared = dict(zip(self.people, self.request.insured, strict=True))
        return declared[person].conditions if person in declared else frozenset()

    def standing(self, day: date) -> Standing:
        if self.contract.ended_on and day >= self.contract.ended_on:
            return Standing.ENDED_EARLY
        if day < self.contract.start:
            return Standing.NOT_STARTED
        return Standing.IN_FORCE if day <= self.contract.last_day else Standing.EXPIRED

    def as_cover_of(self, person: Person) -> "Policy":
        """For somebody who has been taken off it, the policy ended then."""
        if self.latest.insures(person):
            return self if self.insures(person) else self.latest
        left_on = max(a.effective for a in self.sold.addenda if person in a.change.leaving)
        ended = replace(self.contract, ended_on=min(left_on, self.contract.ended_on or left_on))
        return replace(self.on(left_on - DAY), contract=ended)


async def get(tx: Transaction, contract_id: int, *, lock: bool = False) -> Policy:
    return await as_of_today(tx, await contracts.get(tx.db, contract_id, lock=lock))


async def as_of_today(tx: Transaction, contract: Contract) -> Policy:
    """A lapse counts from midnight, though the review that records it runs only by day."""
    policy = Policy.of(contract, tx.today)
    if policy.is_paid_in_parts and not (contract.ended_on or contract.awaits_payments):
        due = (await dues(tx, policy)).next
        if due and due.lapses_on <= tx.today:
            lapsed = replace(contract, ended_on=due.lapses_on, end_clause=due.clause)
            return replace(policy, contract=lapsed)
    return policy


async def note(tx: Transaction, policy: Policy, **changes: object) -> None:
    """Change the stored terms of a locked policy."""
    terms = policy.sold.model_copy(update=changes).model_dump(mode="json")
    await contracts.change(tx.db, policy.contract.id, tx.today, terms=terms)


async def dues(tx: Transaction, policy: Policy) -> Dues:
    return dues_after(policy, await ledger.of_contract(tx.db, policy.contract.id))


def dues_after(policy: Policy, entries: Iterable[ledger.Movement]) -> Dues:
    addenda = policy.sold.addenda
    paid = _premium_among(entries) - sum(a.extra_premium for a in addenda)
    paid -= sum(max(recount.difference, Decimal(0)) for recount in policy.sold.recounts)
    extended = frozenset(a.change.due for a in addenda if a.change.due)
    return Dues(policy.request, policy.latest.terms.quote.instalments, paid, extended)


async def held(tx: Transaction, client_id: int, contract_id: int) -> Policy:
    policy = await get(tx, contract_id)
    if policy.contract.client_id != client_id:
        raise NotFound
    return policy


async def all_held(tx: Transaction, client_id: int) -> list[Policy]:
    """Those that still run come first, then the newest."""
    found = await contracts.held_by(tx.db, client_id, Line.ACCIDENT)
    held = [await as_of_today(tx, contract) for contract in found]
    return sorted(held, key=lambda policy: policy.last_covered_day < tx.today)


async def linked(tx: Transaction, client_id: int) -> list[Policy]:
    """Other people's policies on which the client has linked their own cover."""
    return [
        (await as_of_today(tx, contract)).as_cover_of(cover.person)
        for cover in await insured.linked_to(tx.db, client_id)
        if (contract := await contracts.get(tx.db, cover.contract_id)).line is Line.ACCIDENT
        and contract.client_id != client_id
    ]


async def premium_paid(tx: Transaction, contract_id: int) -> Decimal:
    """In the contract's own currency."""
    return _premium_among(await ledger.of_contract(tx.db, contract_id))


def _premium_among(entries: Iterable[ledger.Movement]) -> Decimal:
    paid = (
        round_half_up(entry.amount / (entry.rate or 1))
        for entry in entries
        if entry.kind in (ledger.Kind.PREMIUM, ledger.Kind.WITHHELD)
    )
    return sum(paid, Decimal(0))
