"""Forgetting what the queues have finished with, a batch at a time."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import (
    Column,
    ColumnElement,
    any_,
    bindparam,
    delete,
    func,
    literal_column,
    select,
)

from core.storage import attempts, chats, lanes, outbox, tasks, updates
from core.storage.prepared import Prepared
from core.storage.schema import Db

BATCH = 2000

KEEP_DONE = updates.REDELIVERED_WITHIN + timedelta(days=1)
KEEP_FAILED = timedelta(days=30)
KEEP_SLOTS = timedelta(days=30)
# Twice the longest time over which attempts are counted.
KEEP_ATTEMPTS = timedelta(days=60)


def _ago(age: timedelta) -> ColumnElement[Any]:
    """Not a parameter: PostgreSQL would then plan afresh at each run, once a table is large."""
    return func.now() - literal_column(f"interval '{age.total_seconds():.0f} seconds'")


def _oldest(moment: Column[Any], before: Any, *conditions: ColumnElement[bool]) -> Prepared:
    place: ColumnElement[Any] = literal_column("ctid", type_=None)
    batch = (
        select(place)
        .where(moment < before, *conditions)
        .order_by(moment)
        .limit(bindparam("most"))
        .with_for_update(skip_locked=True)
        .correlate(None)
    )
    gone = delete(moment.table).where(place == any_(func.array(batch.scalar_subquery())))
    return Prepared(select(func.count()).select_from(gone.returning(moment).cte("gone")))


_update, _letter, _slot, _now = updates.table.c, outbox.table.c, chats.slots.c, func.now()
_open_cards = select(func.concat("task:", tasks.table.c.id)).where(
    tasks.table.c.closed_at.is_(None)
)
_STALE = (
    _oldest(_update.handled_at, _ago(KEEP_DONE), _update.error.is_(None)),
    # A failed payment may be the only trace of somebody's money, so it stays until it is retried.
    _oldest(
        _update.handled_at,
        _ago(KEEP_FAILED),
        _update.error.is_not(None),
        ~_update.body.contains(updates.PAYMENT_MARK, autoescape=True),
    ),
    _oldest(_letter.done_at, _ago(KEEP_DONE), _letter.error.is_(None)),
    _oldest(_letter.done_at, _ago(KEEP_FAILED), _letter.error.is_not(None)),
    _oldest(_slot.filled_at, _ago(KEEP_SLOTS), _slot.slot.not_in(_open_cards)),
    # Needs no index: it leaves only the chats that have written in the last minute or so.
    _oldest(lanes.table.c.rested_at, _now),
)
_OLD_ATTEMPTS = _oldest(attempts.table.c.at, bindparam("before"))


async def prune(db: Db, now: datetime) -> bool:
    """Returns whether there may be more. `now` is by the clock that attempts are counted on."""
    counts = [await statement.value(db, {"most": BATCH}) for statement in _STALE]
    counts.append(await _OLD_ATTEMPTS.value(db, {"most": BATCH, "before": now - KEEP_ATTEMPTS}))
    return BATCH in counts
