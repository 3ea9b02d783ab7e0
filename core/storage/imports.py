"""What each imported contract was loaded from, so that a file can be loaded again."""

import re
from collections.abc import Collection, Iterable
from typing import TypeAlias

from sqlalchemy import BigInteger, Column, ForeignKey, Table, func, select, text
from sqlalchemy.dialects.postgresql import JSONB

from core.storage import contracts
from core.storage.bulk import one_of
from core.storage.schema import Db, metadata

# A checksum of each cell, by its column: enough to name what differs, and no copy of the data.
Marks: TypeAlias = dict[str, int]

# More numbers than a running bot can issue between our reading the sequence and setting it.
NUMBERS_SKIPPED = 100

table = Table(
    "imports",
    metadata,
    Column("contract_id", BigInteger, ForeignKey("contracts.id"), primary_key=True),
    Column("marks", JSONB, nullable=False),
)


async def take_turn(db: Db, *, wait: bool) -> bool:
    """One import at a time, until its commit. False if one is running and `wait` is off."""
    lock = func.pg_advisory_xact_lock if wait else func.pg_try_advisory_xact_lock
    return await db.scalar(select(lock(func.hashtextextended("import", 0)))) is not False


async def marks_of(db: Db, contract_ids: Collection[int]) -> dict[int, Marks]:
    rows = await db.execute(select(table).where(one_of(table.c.contract_id, contract_ids)))
    return {row.contract_id: row.marks for row in rows}


async def reserve_numbers(db: Db, numbers: Iterable[str], series: Iterable[str]) -> None:
    """Move the bot's own numbering past these. It takes effect at once, before the commit."""
    ours = re.compile(rf"(?:{'|'.join(map(re.escape, series))})-([0-9]{{7}})")
    if highest := max((int(m[1]) for m in map(ours.fullmatch, numbers) if m), default=0):
        name = contracts.numbers.name
        statement = text(f"SELECT setval('{name}', :past) FROM {name} WHERE last_value <= :highest")
        await db.execute(statement, {"past": highest + NUMBERS_SKIPPED, "highest": highest})
