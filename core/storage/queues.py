"""How the queues stand. Each figure reads only rows that are waiting or have failed."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from sqlalchemy import Column, ColumnElement, Select, func, literal, select, union_all

from core.storage import failures, jobs, outbox, updates
from core.storage.schema import Db, fetch_all


@dataclass(frozen=True, slots=True)
class Queue:
    name: str
    depth: int
    age: timedelta


def _queue(
    name: str, since: Column[Any], *conditions: ColumnElement[bool]
) -> Select[str, int, Any]:
    age = func.greatest(func.now() - func.min(since), timedelta())
    return select(literal(name).label("name"), func.count().label("depth"), age.label("age")).where(
        *conditions
    )


_update, _letter = updates.table.c, outbox.table.c
_unhandled, _unsent = _update.handled_at.is_(None), _letter.done_at.is_(None)
_QUEUES = union_all(
    _queue("updates", _update.due_at, _unhandled, _update.due_at <= func.now()),
    _queue("slowed_updates", _update.received_at, _unhandled, _update.due_at > func.now()),
    _queue("failed_updates", _update.handled_at, failures.UPDATE_FAILED),
    _queue("messages", _letter.queued_at, _unsent, _letter.priority < outbox.Priority.BULK),
    _queue("bulk_messages", _letter.queued_at, _unsent, _letter.priority == outbox.Priority.BULK),
    _queue("failed_messages", _letter.done_at, failures.MESSAGE_FAILED),
    _queue("jobs", jobs.table.c.run_at),
)


async def measure(db: Db) -> list[Queue]:
    return await fetch_all(db, Queue, _QUEUES)
