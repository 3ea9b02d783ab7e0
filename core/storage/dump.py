"""Copying a whole database out and in. It goes by the catalogue, so any revision will do.

Not pg_dump: the one that comes with the embedded server has no TLS, and refuses newer servers.
"""

from collections.abc import AsyncIterator, Awaitable, Callable, Mapping, Sequence
from contextlib import asynccontextmanager
from io import BytesIO
from typing import Any

from sqlalchemy import text
from sqlalchemy.ext.asyncio import AsyncEngine

from core.storage.schema import Db

CHUNK_BYTES = 4 * 2**20
REVISIONS = "alembic_version"

_FOR_LONG_WORK = """
    SELECT set_config('statement_timeout', '0', true),
        set_config('idle_in_transaction_session_timeout', '0', true),
        set_config('DateStyle', 'ISO', true)
"""
_COLUMNS = """
    SELECT relname, array_agg(attname::text ORDER BY attnum)
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = quote_ident(current_schema)::regnamespace AND relkind = 'r'
        AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname
"""
_COUNTERS = """
    SELECT sequencename, last_value FROM pg_sequences
    WHERE schemaname = current_schema AND last_value IS NOT NULL
"""
_FOREIGN_KEYS = """
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
        format('ALTER TABLE %s ADD CONSTRAINT %I %s',
            conrelid::regclass, conname, pg_get_constraintdef(oid))
    FROM pg_constraint
    WHERE contype = 'f' AND connamespace = quote_ident(current_schema)::regnamespace
"""


@asynccontextmanager
async def snapshot(engine: AsyncEngine) -> AsyncIterator[Db]:
    """The database as of one moment, for however long it takes. It holds up no writer."""
    options: dict[str, Any] = {"isolation_level": "REPEATABLE READ", "postgresql_readonly": True}
    async with engine.execution_options(**options).begin() as db:
        await db.execute(text(_FOR_LONG_WORK))
        yield db


async def tables(db: Db) -> dict[str, list[str]]:
    """Each with its columns."""
    return dict((await db.execute(text(_COLUMNS))).all())


async def revision(db: Db) -> str | None:
    if REVISIONS not in await tables(db):
        return None
    found: str | None = await db.scalar(text(f"SELECT version_num FROM {REVISIONS}"))
    return found


async def counters(db: Db) -> dict[str, int]:
    return dict((await db.execute(text(_COUNTERS))).all())


async def set_counters(db: Db, values: Mapping[str, int]) -> None:
    statement = text("SELECT setval(to_regclass(quote_ident(:name)), :value)")
    for name, value in values.items():
        await db.execute(statement, {"name": name, "value": value})


async def copy_out(
    db: Db, table: str, columns: Sequence[str], take: Callable[[bytes], Awaitable[None]]
) -> None:
    """Hands over COPY's text in chunks of whole rows."""
    waiting = bytearray()

    async def gather(data: bytes) -> None:
        waiting.extend(data)
        if len(waiting) >= CHUNK_BYTES and (end := waiting.rfind(b"\n") + 1):
            await take(bytes(waiting[:end]))
            del waiting[:end]

    await (await _driver(db)).copy_from_table(table, columns=columns, output=gather)
    if waiting:
        await take(bytes(waiting))


async def copy_in(db: Db, table: str, columns: Sequence[str], rows: bytes) -> None:
    await (await _driver(db)).copy_to_table(table, columns=columns, source=BytesIO(rows))


@asynccontextmanager
async def loading(db: Db) -> AsyncIterator[None]:
    """Rows may come in any order: their references are checked once, at the end."""
    await db.execute(text(_FOR_LONG_WORK))
    keys = (await db.execute(text(_FOREIGN_KEYS))).all()
    for drop, _ in keys:
        await db.exec_driver_sql(drop)
    yield
    for _, add in keys:
        await db.exec_driver_sql(add)
    await db.execute(text("ANALYZE"))


async def _driver(db: Db) -> Any:
    return (await db.get_raw_connection()).driver_connection
