"""Speaking to asyncpg directly, on one of SQLAlchemy's connections."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

import asyncpg
from sqlalchemy.exc import DBAPIError, IntegrityError
from sqlalchemy.ext.asyncio import AsyncConnection

T = TypeVar("T")


def ready_driver(db: AsyncConnection) -> Any:
    """None if it is lost, or if SQLAlchemy has yet to begin, which its first statement does."""
    if (connection := db.sync_connection) is None or connection.invalidated:
        return None
    pooled: Any = connection.connection
    driver = pooled.driver_connection
    if driver.is_closed():
        return None
    return driver if driver.is_in_transaction() or pooled.dbapi_connection.autocommit else None


async def command(db: AsyncConnection, sql: str) -> None:
    """One with no parameters and no rows."""
    if driver := ready_driver(db):
        await as_sqlalchemy(db, sql, driver.execute, sql)
    else:
        await db.exec_driver_sql(sql)


async def as_sqlalchemy(
    db: AsyncConnection, sql: str, call: Callable[..., Awaitable[T]], *arguments: Any
) -> T:
    """Calls the driver, and fails the way that `db.execute` would."""
    try:
        return await call(*arguments)
    except asyncio.CancelledError:
        # Or the rollback would wait for a server that may never answer.
        await db.invalidate()
        raise
    except Exception as error:
        if is_lost := ready_driver(db) is None:
            await db.invalidate()
        is_conflict = isinstance(error, asyncpg.IntegrityConstraintViolationError)
        kind = IntegrityError if is_conflict else DBAPIError
        raise kind(sql, None, error, connection_invalidated=is_lost) from error
