"""What a claimant reports, and what staff make of it."""

from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import TypeAlias

from pydantic import BaseModel

from core import accident, life, pension
from core.accident import Event, Injury
from core.parties import Person

Circumstance: TypeAlias = accident.Circumstance | pension.Circumstance
ChecklistItem: TypeAlias = accident.ChecklistItem | pension.ChecklistItem


class Method(StrEnum):
    """17.9."""

    BANK = auto()
    CASH = auto()
    POST = auto()


class Payee(BaseModel, frozen=True):
    method: Method
    iban: str | None = None
    address: str | None = None
    # For a minor (17.11): who is paid for them. None means an account in the child's own name.
    guardian: str | None = None


class Report(BaseModel, frozen=True):
    claimant: str
    phone: str | None
    # As the claimant gave it: for an outsider, it may be no policy's.
    policy_number: str
    person: Person
    is_about_claimant: bool
    event: Event
    accident_on: date
    # Of the disability, the death, or the worse diagnosis.
    consequence_on: date | None = None
    account: str
    circumstances: frozenset[Circumstance] = frozenset()
    payee: Payee

    @property
    def happened_on(self) -> date:
        return self.consequence_on or self.accident_on


class Assessment(BaseModel, frozen=True):
    event: Event
    injuries: tuple[Injury, ...] = ()
    group: int | None = None
    occupants: int | None = None
    advance: Decimal | None = None
    # Under a life contract, whose benefits staff enter.
    amounts: dict[life.Cover, Decimal] = {}
    # Under a family pension.
    spouse_is_alive: bool | None = None
    # Of a disability under a pension contract (10.4, 12).
    disabled_before: bool = False
    abroad: bool = False


class Proposal(BaseModel, frozen=True):
    """An approval that waits for a second member of staff."""

    assessment: Assessment
    staff_id: int
