"""What clients ask for that only staff can grant: an application, a change, an ending."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import Column, Table, Text, select
from sqlalchemy.dialects.postgresql import JSONB

from core.storage.records import Records
from core.storage.schema import (
    Code,
    Db,
    Moment,
    fetch_all,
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


_records = Records(table, Request)


async def add(db: Db, **values: Any) -> Request:
    return await _records.add(db, **values)


async def get(db: Db, request_id: int, *, lock: bool = False) -> Request:
    return await _records.get(db, request_id, lock=lock)


async def change(db: Db, request_id: int, **values: Any) -> Request:
    return await _records.change(db, request_id, **values)


async def of_client(db: Db, client_id: int) -> list[Request]:
    return (await _records.all(db, client_id=client_id))[::-1]


async def has_sent_any(db: Db, client_id: int) -> bool:
    query = select(table.c.id).where(table.c.client_id == client_id).limit(1)
    return await db.scalar(query) is not None


async def live_on(db: Db, contract_id: int) -> list[Request]:
    query = select(table).where(table.c.contract_id == contract_id, table.c.status.in_(LIVE))
    return await fetch_all(db, Request, query.order_by(table.c.id))
