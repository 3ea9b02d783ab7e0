"""Contracts of every line of business, each with the terms that it was sold on."""

from dataclasses import asdict, dataclass
from datetime import date, datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import Boolean, Column, Date, Index, Sequence, Table, Text, insert, select, update
from sqlalchemy.dialects.postgresql import JSONB

from core.storage import names
from core.storage.schema import (
    Code,
    Db,
    Moment,
    fetch_all,
    fetch_first,
    fetch_one,
    metadata,
    reference,
    serial_id,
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


async def next_number(db: Db, series: str) -> str:
    """Steps over any that an imported contract has."""
    while True:
        number = f"{series}-{await db.scalar(select(numbers.next_value())):07d}"
        if await db.scalar(select(table.c.id).where(table.c.number == number)) is None:
            return number


async def add(db: Db, contract: NewContract) -> Contract:
    values = asdict(contract) | {"search_name": names.searchable(contract.holder_name)}
    return await fetch_one(db, Contract, insert(table).values(values).returning(table))


async def get(db: Db, contract_id: int, *, lock: bool = False) -> Contract:
    query = select(table).where(table.c.id == contract_id)
    return await fetch_one(db, Contract, query.with_for_update(key_share=True) if lock else query)


async def held_by(db: Db, client_id: int, line: Line) -> list[Contract]:
    query = select(table).where(table.c.client_id == client_id, table.c.line == line)
    return await fetch_all(db, Contract, query.order_by(table.c.id.desc()))


async def by_number(db: Db, number: str) -> Contract | None:
    return await fetch_first(db, Contract, select(table).where(table.c.number == number))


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
    statement = update(table).where(table.c.id == contract_id).values(review_on=today, **values)
    return await fetch_one(db, Contract, statement.returning(table))


async def review_on(db: Db, contract_id: int, day: date | None) -> None:
    await db.execute(update(table).where(table.c.id == contract_id).values(review_on=day))


async def due_for_review(db: Db, today: date, most: int) -> list[Contract]:
    query = select(table).where(table.c.review_on <= today).order_by(table.c.review_on).limit(most)
    return await fetch_all(db, Contract, query.with_for_update(key_share=True, skip_locked=True))
