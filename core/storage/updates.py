"""Telegram's updates, stored before they are acknowledged and handled in order within a lane."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    Column,
    Index,
    Interval,
    Table,
    Text,
    bindparam,
    exists,
    func,
    select,
    text,
    tuple_,
    update,
)
from sqlalchemy.dialects.postgresql import insert

from core.storage.prepared import Prepared
from core.storage.schema import Db, Moment, fetch_first, metadata, serial_id

# Telegram redelivers an update for a day. After a quiet week it may give the id to a new one.
REDELIVERED_WITHIN = timedelta(days=2)

# These find even a malformed update's kind. In a person's words the quotes would be escaped.
PAYMENT_MARK = '"successful_payment":'
CHECKOUT_MARK = '"pre_checkout_query":'

_WAITING = text("handled_at IS NULL")
_HANDLED = text("handled_at IS NOT NULL AND error IS NULL")

table = Table(
    "updates",
    metadata,
    serial_id(),
    Column("update_id", BigInteger, nullable=False, unique=True),
    Column("lane", BigInteger),
    Column("urgent", Boolean, nullable=False),
    # Text, because JSONB rejects a NUL or half a surrogate pair, and intake may reject nothing.
    Column("body", Text, nullable=False),
    Column("received_at", Moment, nullable=False, server_default=func.now()),
    # Later than its arrival in a flood, which so lies beyond the index range that workers read.
    Column("due_at", Moment, nullable=False, server_default=func.now()),
    Column("handled_at", Moment),
    Column("error", Text),
    Index("updates_waiting_idx", "urgent", "due_at", "id", postgresql_where=_WAITING),
    Index("updates_lane_idx", "lane", "id", postgresql_where=_WAITING),
    Index("updates_handled_idx", "handled_at", postgresql_where=_HANDLED),
    Index("updates_failed_idx", "handled_at", postgresql_where=text("error IS NOT NULL")),
)


@dataclass(frozen=True, slots=True)
class Arrival:
    update_id: int
    lane: int | None
    urgent: bool
    body: str


@dataclass(frozen=True, slots=True)
class Claimed:
    id: int
    update_id: int
    body: str
    # Whether another worker may find something to do.
    more: bool
    waited: timedelta

    @property
    def is_payment(self) -> bool:
        return PAYMENT_MARK in self.body

    @property
    def is_about_money(self) -> bool:
        return self.is_payment or CHECKOUT_MARK in self.body


_earlier, _later = table.alias("earlier"), table.alias("later")
_ARRIVING = {name: table.c[name].type for name in Arrival.__dataclass_fields__}
_STORE = Prepared(
    insert(table)
    .from_select(
        list(_ARRIVING),
        select(*(func.unnest(bindparam(f"{n}s", type_=ARRAY(t))) for n, t in _ARRIVING.items())),
    )
    .on_conflict_do_update(
        index_elements=[table.c.update_id],
        set_=dict(insert(table).excluded),
        where=table.c.handled_at < func.now() - REDELIVERED_WITHIN,
    )
    .returning(table.c.update_id)
)
_NEXT_WAITING = (
    select(func.min(_later.c.due_at))
    .where(
        _later.c.handled_at.is_(None),
        _later.c.urgent == table.c.urgent,
        _later.c.due_at <= func.now(),
        tuple_(_later.c.due_at, _later.c.id) > tuple_(table.c.due_at, table.c.id),
    )
    .scalar_subquery()
)
# A range, not an equality: only the lane's index then has this order, whatever the statistics say.
_FIRST_IN_LANE = (
    select(_earlier.c.id)
    .where(_earlier.c.handled_at.is_(None), _earlier.c.lane.between(table.c.lane, table.c.lane))
    .order_by(_earlier.c.lane, _earlier.c.id)
    .limit(1)
    .scalar_subquery()
)
_OLDEST = (
    select(table.c.id)
    .where(
        table.c.handled_at.is_(None),
        table.c.urgent == bindparam("is_urgent"),
        table.c.due_at <= func.now(),
        func.coalesce(_FIRST_IN_LANE, table.c.id) >= table.c.id,
    )
    .order_by(table.c.due_at, table.c.id)
    .limit(1)
    .with_for_update(skip_locked=True, of=table)
    .correlate(None)
    .scalar_subquery()
)
_CLAIM = Prepared(
    update(table)
    .where(table.c.id == _OLDEST)
    .values(handled_at=func.now())
    .returning(
        table.c.id,
        table.c.update_id,
        table.c.body,
        _NEXT_WAITING.correlate(table).is_not(None).label("more"),
        (func.now() - table.c.due_at).label("waited"),
    )
)
_PUT_OFF = (
    update(table)
    .where(table.c.update_id == bindparam("number"))
    .values(due_at=func.now() + bindparam("delay", type_=Interval))
)


async def store(db: Db, arrivals: Sequence[Arrival]) -> set[int]:
    """Returns the update ids that were not stored before."""
    columns = {f"{name}s": [getattr(each, name) for each in arrivals] for name in _ARRIVING}
    return {row["update_id"] for row in await _STORE.rows(db, columns)}


async def claim(db: Db, *, urgent: bool) -> Claimed | None:
    """Lock the oldest update that is first in its lane, which keeps the lane's others back.

    It counts as handled if the transaction commits.
    """
    return await fetch_first(db, Claimed, _CLAIM, {"is_urgent": urgent})


async def mark_failed(db: Db, claimed: Claimed, error: str) -> None:
    await db.execute(update(table).where(table.c.id == claimed.id).values(error=error))


async def put_off(db: Db, delays: Mapping[int, timedelta]) -> None:
    if delays:
        await db.execute(_PUT_OFF, [{"number": id_, "delay": by} for id_, by in delays.items()])


async def hurry(db: Db, update_id: int) -> None:
    """Take it out of its lane, so that it waits for nothing there."""
    statement = update(table).where(table.c.update_id == update_id)
    await db.execute(statement.values(lane=None, urgent=True))
    await db.execute(select(func.pg_notify("urgent_updates", "")))


async def any_waiting(db: Db, lane: int) -> bool:
    query = select(exists().where(table.c.lane == lane, table.c.handled_at.is_(None)))
    return bool(await db.scalar(query))
