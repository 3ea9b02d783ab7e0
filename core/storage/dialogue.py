"""What a client and staff have said to each other, under a question's task."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Column, Table, Text, select

from core.storage import tasks
from core.storage.records import Records
from core.storage.schema import Db, Moment, fetch_all, metadata, reference, serial_id

table = Table(
    "dialogue",
    metadata,
    serial_id(),
    reference("task_id", "tasks"),
    reference("author_id", "clients"),
    Column("text", Text),
    reference("document_id", "documents", nullable=True),
    Column("said_at", Moment, nullable=False),
)


@dataclass(frozen=True, slots=True)
class Remark:
    id: int
    task_id: int
    author_id: int
    text: str | None
    document_id: int | None
    said_at: datetime


_records = Records(table, Remark)


async def add(db: Db, **values: Any) -> Remark:
    return await _records.add(db, **values)


async def of_task(db: Db, task_id: int) -> list[Remark]:
    return await _records.all(db, task_id=task_id)


async def with_client(db: Db, client_id: int) -> list[Remark]:
    """Those of closed questions too."""
    query = select(table).join(tasks.table).where(tasks.table.c.client_id == client_id)
    return await fetch_all(db, Remark, query.order_by(table.c.id))
