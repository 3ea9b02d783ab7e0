"""An accident policy as it stands today."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from pydantic import BaseModel

from core.accident import Condition, Quote, QuoteRequest, Variant
from core.dates import DAY
from core.money import round_half_up
from core.parties import Beneficiary, Company, Person, Policyholder, Vehicle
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


class Terms(BaseModel, frozen=True):
    application: Application
    quote: Quote
    rules_version: str


class Standing(StrEnum):
    NOT_STARTED = auto()
    IN_FORCE = auto()
    EXPIRED = auto()
    ENDED_EARLY = auto()


@dataclass(frozen=True, slots=True)
class Policy:
    contract: Contract
    terms: Terms

    @classmethod
    def of(cls, contract: Contract) -> "Policy":
        if contract.line is not Line.ACCIDENT:
            raise NotFound
        return cls(contract, Terms.model_validate(contract.terms))

    @property
    def request(self) -> QuoteRequest:
        return self.terms.application.request

    @property
    def variant(self) -> Variant:
        return self.request.variant

    @property
    def last_covered_day(self) -> date:
        contract = self.contract
        return contract.ended_on - DAY if contract.ended_on else contract.last_day

    def beneficiaries_of(self, person: Person) -> tuple[Beneficiary, ...]:
        application = self.terms.application
        return application.beneficiaries if person == application.holder_person else ()

    def conditions_of(self, person: Person) -> frozenset[Condition]:
        """As declared when the contract was made."""
        declared = dict(zip(self.terms.application.people, self.request.insured, strict=True))
        return declared[person].conditions if person in declared else frozenset()

    def standing(self, day: date) -> Standing:
        if self.contract.ended_on and day >= self.contract.ended_on:
            return Standing.ENDED_EARLY
        if day < self.contract.start:
            return Standing.NOT_STARTED
        return Standing.IN_FORCE if day <= self.contract.last_day else Standing.EXPIRED


async def get(tx: Transaction, contract_id: int, *, lock: bool = False) -> Policy:
    return Policy.of(await contracts.get(tx.db, contract_id, lock=lock))


async def held(tx: Transaction, client_id: int, contract_id: int) -> Policy:
    policy = await get(tx, contract_id)
    if policy.contract.client_id != client_id:
        raise NotFound
    return policy


async def all_held(tx: Transaction, client_id: int) -> list[Policy]:
    """Those that still run come first, then the newest."""
    held = [Policy.of(c) for c in await contracts.held_by(tx.db, client_id, Line.ACCIDENT)]
    return sorted(held, key=lambda policy: policy.last_covered_day < tx.today)


async def linked(tx: Transaction, client_id: int) -> list[Policy]:
    """Other people's policies on which the client has linked their own cover."""
    covers = await insured.linked_to(tx.db, client_id)
    found = [await contracts.get(tx.db, cover.contract_id) for cover in covers]
    return [Policy.of(contract) for contract in found if contract.line is Line.ACCIDENT]


async def premium_paid(tx: Transaction, contract_id: int) -> Decimal:
    """In the contract's own currency."""
    entries = await ledger.of_contract(tx.db, contract_id)
    paid = (
        round_half_up(entry.amount / (entry.rate or 1))
        for entry in entries
        if entry.kind in (ledger.Kind.PREMIUM, ledger.Kind.WITHHELD)
    )
    return sum(paid, Decimal(0))
