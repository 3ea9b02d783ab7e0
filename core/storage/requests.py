"""What clients ask for that only staff can grant: an application, a change, an ending."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import Column, Table, Text, insert, select, update
from sqlalchemy.dialects.postgresql import JSONB

from core.storage.schema import (
    Code,
    Db,
    Moment,
    fetch_all,
    fetch_one,
    metadata,
    reference,
    serial_id,
)


class Status(StrEnum):
    OPEN = auto()
    # Staff have agreed, and it is the client's turn, usually to pay.
    APPROVED = auto()
    DONE = auto()
    DECLINED = auto()
    WITHDRAWN = auto()


LIVE = (Status.OPEN, Status.APPROVED)

table = Table(
    "requests",
    metadata,
    serial_id(),
    Column("kind", Text, nullable=False),
    reference("client_id", "clients"),
    reference("contract_id", "contracts", nullable=True),
    Column("details", JSONB, nullable=False),
    Column("status", Code(Status), nullable=False),
    Column("answer", Text),
    Column("sent_at", Moment, nullable=False),
    Column("decided_at", Moment),
)


@dataclass(frozen=True, slots=True)
class Request:
    id: int
    kind: str
    client_id: int
    contract_id: int | None
    details: dict[str, Any]
    status: Status
    answer: str | None
    sent_at: datetime
    decided_at: datetime | None


async def add(db: Db, **values: Any) -> Request:
    return await fetch_one(db, Request, insert(table).values(**values).returning(table))


async def get(db: Db, request_id: int, *, lock: bool = False) -> Request:
    query = select(table).where(table.c.id == request_id)
    return await fetch_one(db, Request, query.with_for_update(key_share=True) if lock else query)


async def change(db: Db, request_id: int, **values: Any) -> Request:
    statement = update(table).where(table.c.id == request_id).values(**values)
    return await fetch_one(db, Request, statement.returning(table))


async def of_client(db: Db, client_id: int) -> list[Request]:
    query = select(table).where(table.c.client_id == client_id).order_by(table.c.id.desc())
    return await fetch_all(db, Request, query)


async def has_sent_any(db: Db, client_id: int) -> bool:
    query = select(table.c.id).where(table.c.client_id == client_id).limit(1)
    return await db.scalar(query) is not None


async def live_on(db: Db, contract_id: int) -> list[Request]:
    query = select(table).where(table.c.contract_id == contract_id, table.c.status.in_(LIVE))
    return await fetch_all(db, Request, query.order_by(table.c.id))
