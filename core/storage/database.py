"""Connecting to PostgreSQL, and telling an outage from a mistake of ours."""

from typing import Any

import asyncpg
from pydantic_core import from_json, to_json
from sqlalchemy import Dialect, event, make_url
from sqlalchemy.exc import DBAPIError, DisconnectionError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

POOL_SIZE = 16
CONNECT_TIMEOUT_SECONDS = 5
# For each connection. The usual hundred is less than the bot has.
KEPT_STATEMENTS = 500

# So that the server soon frees the locks of a copy whose machine has vanished.
_KEEPALIVES = (
    "SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3"
)
# Connection lost, deadlock or serialisation failure, out of resources, server shutting down.
# Not 57014: a statement that ran out of time would do so for ever.
_PASSING_SQLSTATES = ("08", "40", "53", "57P")


class Unreachable(ConnectionError):
    """No connection could be made. The message quotes no password."""


def create_engine(url: str) -> AsyncEngine:
    """Takes the URL as hosting providers print it: `postgres://…?sslmode=require` will do."""
    address = make_url(url)
    if address.get_backend_name() not in ("postgres", "postgresql"):
        raise ValueError("it must start with postgresql://")
    query = {"ssl" if key == "sslmode" else key: value for key, value in address.query.items()}
    engine = create_async_engine(
        address.set(drivername="postgresql+asyncpg", query=query),
        pool_size=POOL_SIZE,
        max_overflow=4,
        # The connection used last has its statements prepared.
        pool_use_lifo=True,
        hide_parameters=True,
        json_serializer=lambda value: to_json(value).decode(),
        json_deserializer=from_json,
        connect_args={
            "timeout": CONNECT_TIMEOUT_SECONDS,
            "statement_cache_size": KEPT_STATEMENTS,
            "prepared_statement_cache_size": KEPT_STATEMENTS,
        },
    )
    event.listen(engine.sync_engine, "do_connect", _connect)
    event.listen(engine.sync_engine, "checkout", _refuse_closed)
    return engine


def is_outage(error: BaseException) -> bool:
    """Whether the same work may well succeed a little later."""
    if isinstance(error, DBAPIError):
        causes = (error.orig, error.orig and error.orig.__cause__)
        return error.connection_invalidated or any(map(_is_passing, causes))
    passing = ConnectionError | TimeoutError | PoolTimeout | asyncpg.InterfaceError
    return isinstance(error, passing) or _is_passing(error)


def _is_passing(error: BaseException | None) -> bool:
    # The driver is confused when the server says goodbye between two statements.
    confused = isinstance(error, asyncpg.InternalClientError)
    return confused or str(getattr(error, "sqlstate", "")).startswith(_PASSING_SQLSTATES)


def _connect(dialect: Dialect, _record: object, args: Any, options: Any) -> Any:
    """A missing socket, an unknown host and a refused password are all one kind of trouble."""
    try:
        connection: Any = dialect.connect(*args, **options)
        connection.run_async(_set_keepalives)
    except Exception as error:
        raise Unreachable(str(error).partition("\n")[0] or "no answer") from error
    return connection


async def _set_keepalives(driver: Any) -> None:
    try:
        await driver.execute(_KEEPALIVES)
    except BaseException:
        # The pool does not hold it yet. Left to the garbage collector, it could crash the loop.
        driver.terminate()
        raise


def _refuse_closed(connection: Any, *_: object) -> None:
    if connection.driver_connection.is_closed():
        raise DisconnectionError
