"""Contracts of every line of business, each with the terms that it was sold on."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import Boolean, Column, Date, Index, Sequence, Table, Text, select, update
from sqlalchemy.dialects.postgresql import JSONB

from core.storage import names
from core.storage.prepared import Prepared
from core.storage.records import Records
from core.storage.schema import (
    Code,
    Db,
    Moment,
    fetch_all,
    metadata,
    reference,
    serial_id,
    values_of,
)


class Line(StrEnum):
    ACCIDENT = "accident"
    PENSION = "pension"
    LIFE = "life"


numbers = Sequence("contract_numbers", metadata=metadata)

table = Table(
    "contracts",
    metadata,
    serial_id(),
    Column("number", Text, nullable=False, unique=True),
    Column("line", Code(Line), nullable=False),
    reference("client_id", "clients", nullable=True),
    Column("holder_name", Text, nullable=False),
    names.search_column(),
    Column("holder_phone", Text, index=True),
    Column("start", Date, nullable=False),
    Column("last_day", Date, nullable=False),
    Column("book_version", Text, nullable=False, index=True),
    Column("terms", JSONB, nullable=False),
    Column("issued_at", Moment, nullable=False, index=True),
    # The first day without cover, where a contract ends early.
    Column("ended_on", Date),
    Column("end_clause", Text),
    # The next day on which a reminder or a lapse may be due; null if none ever will be.
    Column("review_on", Date, index=True),
    # Imported ahead of its payments: what looks like arrears may be none, so nothing lapses.
    Column("awaits_payments", Boolean, nullable=False, server_default="false"),
    Index(None, "awaits_payments", postgresql_where="awaits_payments"),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class NewContract:
    number: str
    line: Line
    client_id: int | None
    holder_name: str
    holder_phone: str | None
    start: date
    last_day: date
    book_version: str
    terms: dict[str, Any]
    issued_at: datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class Contract(NewContract):
    id: int
    search_name: str
    ended_on: date | None
    end_clause: str | None
    review_on: date | None
    awaits_payments: bool = False


_records = Records(table, Contract)
_NEXT_NUMBER = Prepared(select(numbers.next_value()))


async def next_number(db: Db, series: str) -> str:
    """Steps over any that an imported contract has."""
    while True:
        number = f"{series}-{await _NEXT_NUMBER.value(db):07d}"
        if await by_number(db, number) is None:
            return number


async def add(db: Db, contract: NewContract) -> Contract:
    values = values_of(contract) | {"search_name": names.searchable(contract.holder_name)}
    return await _records.add(db, **values)


async def get(db: Db, contract_id: int, *, lock: bool = False) -> Contract:
    return await _records.get(db, contract_id, lock=lock)


async def held_by(db: Db, client_id: int, line: Line) -> list[Contract]:
    return (await _records.all(db, client_id=client_id, line=line))[::-1]


async def by_number(db: Db, number: str) -> Contract | None:
    return await _records.find(db, number=number)


async def by_phone(db: Db, phone: str, most: int) -> list[Contract]:
    query = select(table).where(table.c.holder_phone == phone)
    return await fetch_all(db, Contract, query.order_by(table.c.id.desc()).limit(most))


async def by_holder_name(db: Db, start: str, most: int) -> list[Contract]:
    query = select(table).where(names.starts_with(table.c.search_name, start))
    return await fetch_all(db, Contract, query.order_by(table.c.search_name).limit(most))


async def end(db: Db, contract_id: int, first_uncovered_day: date, clause: str) -> None:
    statement = update(table).where(table.c.id == contract_id)
    await db.execute(statement.values(ended_on=first_uncovered_day, end_clause=clause))


async def change(db: Db, contract_id: int, today: date, **values: Any) -> Contract:
    """Whatever has changed, the contract is reviewed afresh."""
    if "holder_name" in values:
        values["search_name"] = names.searchable(values["holder_name"])
    return await _records.change(db, contract_id, review_on=today, **values)


async def review_on(db: Db, contract_id: int, day: date | None) -> None:
    await _records.write(db, contract_id, review_on=day)


async def due_for_review(db: Db, today: date, most: int) -> list[Contract]:
    return await _records.take_due(db, "review_on", today, most)
