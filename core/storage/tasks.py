"""Work for staff. Each task has one card in the ops chat and one line in the queue."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum
from functools import cache
from typing import Any

from sqlalchemy import (
    BigInteger,
    Column,
    Date,
    Index,
    Table,
    Text,
    bindparam,
    func,
    select,
    text,
    update,
)
from sqlalchemy.dialects.postgresql import insert

from core.storage.prepared import Prepared
from core.storage.records import Records
from core.storage.schema import (
    Code,
    Db,
    Moment,
    fetch_all,
    fetch_first,
    metadata,
    reference,
    serial_id,
)


class Kind(StrEnum):
    REFUND = "refund"
    RATE = "rate"
    CLAIM = "claim"
    QUESTION = "question"
    REQUEST = "request"
    TRANSFER = "transfer"
    PREMIUM_RETURN = "premium_return"
    SAVINGS_PAYOUT = "savings_payout"


class Alarm(StrEnum):
    SOON = "soon"
    MISSED = "missed"


_OPEN = text("closed_at IS NULL")

table = Table(
    "tasks",
    metadata,
    serial_id(),
    Column("kind", Code(Kind), nullable=False),
    Column("subject_id", BigInteger, nullable=False),
    Column("cause", Text),
    reference("client_id", "clients", nullable=True),
    reference("assignee_id", "clients", nullable=True, index=False),
    Column("due_on", Date),
    Column("alarm", Code(Alarm)),
    Column("opened_at", Moment, nullable=False),
    Column("closed_at", Moment),
    Index("tasks_subject_idx", "kind", "subject_id"),
    Index("tasks_open_key", "kind", "subject_id", unique=True, postgresql_where=_OPEN),
    Index("tasks_due_idx", "due_on", "id", postgresql_where=_OPEN),
)

_is_open = table.c.closed_at.is_(None)


@dataclass(frozen=True, slots=True)
class Task:
    id: int
    kind: Kind
    subject_id: int
    cause: str | None
    client_id: int | None
    assignee_id: int | None
    due_on: date | None
    alarm: Alarm | None
    opened_at: datetime
    closed_at: datetime | None

    @property
    def is_open(self) -> bool:
        return self.closed_at is None


_records = Records(table, Task)
_ADD = Prepared(insert(table).on_conflict_do_nothing().returning(table))
_OPEN_OF_KIND = Prepared(select(table).where(_is_open, table.c.kind == bindparam("kind")))
_LATEST = Prepared(
    select(table)
    .where(table.c.kind == bindparam("kind"), table.c.subject_id == bindparam("subject_id"))
    .order_by(table.c.id.desc())
    .limit(1)
)


async def add(db: Db, **values: Any) -> Task | None:
    """None if the subject has an open task of this kind already."""
    return await fetch_first(db, Task, _ADD, values)


async def get(db: Db, task_id: int, *, lock: bool = False) -> Task:
    return await _records.get(db, task_id, lock=lock)


async def latest_for(db: Db, kind: Kind, subject_id: int) -> Task | None:
    return await fetch_first(db, Task, _LATEST, {"kind": kind, "subject_id": subject_id})


async def change(db: Db, task_id: int, **values: Any) -> Task:
    return await _records.change(db, task_id, **values)


async def queue(db: Db, *, skip: int, most: int) -> list[Task]:
    query = select(table).where(_is_open).order_by(table.c.due_on, table.c.id)
    return await fetch_all(db, Task, query.offset(skip).limit(most))


async def count_open(db: Db) -> int:
    return await db.scalar(select(func.count()).select_from(table).where(_is_open)) or 0


async def open_of_kind(db: Db, kind: Kind) -> list[Task]:
    return await fetch_all(db, Task, _OPEN_OF_KIND, {"kind": kind})


async def raise_alarm(db: Db, alarm: Alarm, due_by: date) -> list[Task]:
    """Mark the open tasks due by that day which have not had this alarm, or a graver one."""
    return await fetch_all(db, Task, _raising(alarm), {"due_by": due_by})


@cache
def _raising(alarm: Alarm) -> Prepared:
    unmarked = table.c.alarm.is_(None)
    milder = unmarked if alarm is Alarm.SOON else unmarked | (table.c.alarm == Alarm.SOON)
    due = update(table).where(_is_open, table.c.due_on <= bindparam("due_by"), milder)
    return Prepared(due.values(alarm=alarm).returning(table))
