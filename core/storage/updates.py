"""Telegram's updates, stored before they are acknowledged and handled in order within a lane."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import timedelta

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Index,
    Table,
    Text,
    bindparam,
    delete,
    exists,
    func,
    select,
    text,
    update,
)
from sqlalchemy.dialects.postgresql import insert

from core.storage.schema import Db, Moment, fetch_first, metadata, serial_id

# Telegram redelivers an update for a day. After a quiet week it may give the id to a new one.
REDELIVERED_WITHIN = timedelta(days=2)

_WAITING = text("handled_at IS NULL")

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
    Column("handled_at", Moment),
    Column("error", Text),
    Index("updates_waiting_idx", "urgent", "id", postgresql_where=_WAITING),
    Index("updates_lane_idx", "lane", "id", postgresql_where=_WAITING),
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


_earlier, _later = table.alias("earlier"), table.alias("later")
_STORE = (
    insert(table)
    .on_conflict_do_update(
        index_elements=[table.c.update_id],
        set_=dict(insert(table).excluded),
        where=table.c.handled_at < func.now() - REDELIVERED_WITHIN,
    )
    .returning(table.c.update_id)
)
_NEXT_WAITING = (
    select(func.min(_later.c.id))
    .where(
        _later.c.handled_at.is_(None), _later.c.urgent == table.c.urgent, _later.c.id > table.c.id
    )
    .scalar_subquery()
)
_CLAIM = (
    select(table.c.id, table.c.update_id, table.c.body, _NEXT_WAITING.is_not(None).label("more"))
    .where(
        table.c.handled_at.is_(None),
        table.c.urgent == bindparam("urgent"),
        ~exists().where(
            _earlier.c.lane == table.c.lane,
            _earlier.c.handled_at.is_(None),
            _earlier.c.id < table.c.id,
        ),
    )
    .order_by(table.c.id)
    .limit(1)
    .with_for_update(skip_locked=True, of=table)
)
_FINISH = (
    update(table)
    .where(table.c.id == bindparam("row"))
    .values(handled_at=func.now(), error=bindparam("failure"))
)


async def store(db: Db, arrivals: Sequence[Arrival]) -> set[int]:
    """Returns the update ids that were not stored before."""
    return set(await db.scalars(_STORE, [asdict(arrival) for arrival in arrivals]))


async def claim(db: Db, *, urgent: bool) -> Claimed | None:
    """Lock the oldest update that is first in its lane. The lock keeps the lane's others back."""
    return await fetch_first(db, Claimed, _CLAIM, {"urgent": urgent})


async def finish(db: Db, claimed: Claimed, error: str | None = None) -> None:
    await db.execute(_FINISH, {"row": claimed.id, "failure": error})


async def any_waiting(db: Db, lane: int) -> bool:
    query = select(exists().where(table.c.lane == lane, table.c.handled_at.is_(None)))
    return bool(await db.scalar(query))


async def prune(db: Db, age: timedelta) -> None:
    await db.execute(
        delete(table).where(table.c.handled_at < func.now() - age, table.c.error.is_(None))
    )
