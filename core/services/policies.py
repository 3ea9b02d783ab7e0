"""An accident policy as it stands today."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto

from pydantic import BaseModel

from core.accident import Quote, QuoteRequest, Variant
from core.dates import DAY
from core.parties import Beneficiary, Person, Policyholder, Vehicle
from core.services.transaction import Transaction
from core.storage import contracts
from core.storage.contracts import Contract, Line
from core.storage.schema import NotFound


class Application(BaseModel, frozen=True):
    request: QuoteRequest
    holder: Policyholder
    # In the order of `request.insured`.
    people: tuple[Person, ...] = ()
    vehicle: Vehicle | None = None
    # Named by the holder for their own death (12.1).
    beneficiaries: tuple[Beneficiary, ...] = ()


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
