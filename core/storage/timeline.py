"""What has happened to each claim, as its claimant is told."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from pydantic import BaseModel
from sqlalchemy import Column, Date, Table

from core.money import Currency, Money
from core.storage.records import Records
from core.storage.schema import Code, Db, Json, metadata, reference, serial_id


class Happening(StrEnum):
    FILED = auto()
    VERIFIED = auto()
    DOCUMENTS_ADDED = auto()
    MORE_ASKED = auto()
    COMPLETE = auto()
    ADVANCE_APPROVED = auto()
    APPROVED = auto()
    PAID = auto()
    REFUSED = auto()


class Details(BaseModel, frozen=True):
    words: str | None = None
    clause: str | None = None
    evidence: tuple[str, ...] = ()
    # Of a request for more: only the uploads after this one answer it.
    after_upload: int = 0
    roubles: Decimal | None = None
    # In place of roubles, where none are paid or their rate is not known yet.
    owed: Money | None = None
    penalty: Decimal | None = None
    penalty_currency: Currency = Currency.BYN


table = Table(
    "timeline",
    metadata,
    serial_id(),
    reference("claim_id", "claims"),
    Column("happening", Code(Happening), nullable=False),
    Column("day", Date, nullable=False),
    Column("details", Json(Details), nullable=False),
)


@dataclass(frozen=True, slots=True)
class Milestone:
    id: int
    claim_id: int
    happening: Happening
    day: date
    details: Details


_records = Records(table, Milestone)


async def add(
    db: Db, claim_id: int, happening: Happening, day: date, details: Details
) -> Milestone:
    return await _records.add(db, claim_id=claim_id, happening=happening, day=day, details=details)


async def of_claim(db: Db, claim_id: int) -> list[Milestone]:
    return await _records.all(db, claim_id=claim_id)
