"""Single facts about an installation, fixed the first time that they are stated."""

from sqlalchemy import Column, Table, Text, select
from sqlalchemy.dialects.postgresql import insert

from core.storage import locks
from core.storage.schema import Db, metadata

table = Table(
    "facts",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)


async def find(db: Db, name: str) -> str | None:
    value: str | None = await db.scalar(select(table.c.value).where(table.c.name == name))
    return value


async def establish(db: Db, name: str, value: str) -> str:
    """Store `value` unless the fact is known already, and return what is stored."""
    statement = (
        insert(table)
        .values(name=name, value=value)
        .on_conflict_do_update(index_elements=["name"], set_={"name": name})
        .returning(table.c.value)
    )
    return str(await db.scalar(statement))


async def lock(db: Db) -> None:
    """Copies that start together take turns, until the commit, to settle a fact."""
    await locks.hold(db, "facts")
