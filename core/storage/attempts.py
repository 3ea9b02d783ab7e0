"""Tries at something that could be guessed, counted so that it cannot be."""

from datetime import datetime

from sqlalchemy import Column, Index, Table, Text, func, insert, select

from core.storage import locks
from core.storage.schema import Db, Moment, metadata, serial_id

table = Table(
    "attempts",
    metadata,
    serial_id(),
    Column("key", Text, nullable=False),
    Column("at", Moment, nullable=False, index=True),
    Index(None, "key", "at"),
)


async def spend(db: Db, key: str, *, now: datetime, since: datetime, most: int) -> bool:
    """Count a try, unless `most` have been made since then."""
    await locks.hold(db, key)
    made = await db.scalar(select(func.count()).where(table.c.key == key, table.c.at > since))
    if allowed := (made or 0) < most:
        await db.execute(insert(table).values(key=key, at=now))
    return allowed
