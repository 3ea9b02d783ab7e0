"""Who did what. A trigger forbids changing or deleting an entry."""

from datetime import datetime

from sqlalchemy import BigInteger, Column, Table, Text, insert
from sqlalchemy.dialects.postgresql import JSONB

from core.storage.prepared import Prepared
from core.storage.schema import Db, Moment, metadata, serial_id

table = Table(
    "audit",
    metadata,
    serial_id(),
    Column("at", Moment, nullable=False),
    Column("actor_id", BigInteger),
    Column("action", Text, nullable=False),
    Column("details", JSONB, nullable=False),
)

_ADD = Prepared(insert(table))


async def add(
    db: Db, at: datetime, actor_id: int | None, action: str, details: dict[str, int | str | None]
) -> None:
    await _ADD.run(db, {"at": at, "actor_id": actor_id, "action": action, "details": details})
