"""The reminders that have been sent, so that none is sent twice."""

from sqlalchemy import BigInteger, Column, ForeignKey, Table, Text
from sqlalchemy.dialects.postgresql import insert

from core.storage.schema import Db, metadata

table = Table(
    "reminders",
    metadata,
    Column("contract_id", BigInteger, ForeignKey("contracts.id"), primary_key=True),
    Column("key", Text, primary_key=True),
)


async def is_first(db: Db, contract_id: int, key: str) -> bool:
    statement = insert(table).values(contract_id=contract_id, key=key).on_conflict_do_nothing()
    return await db.scalar(statement.returning(table.c.key)) is not None
