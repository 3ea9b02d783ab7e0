"""Connecting to PostgreSQL, and telling an outage from a mistake of ours."""

import asyncpg
from sqlalchemy import make_url
from sqlalchemy.exc import DBAPIError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

POOL_SIZE = 16
CONNECT_TIMEOUT_SECONDS = 5

# Connection lost, deadlock or serialisation failure, out of resources, server shutting down.
_PASSING_SQLSTATE_CLASSES = ("08", "40", "53", "57")


def create_engine(url: str) -> AsyncEngine:
    """Takes the URL as hosting providers print it: `postgres://…?sslmode=require` will do."""
    address = make_url(url)
    if address.get_backend_name() not in ("postgres", "postgresql"):
        raise ValueError("it must start with postgresql://")
    query = {"ssl" if key == "sslmode" else key: value for key, value in address.query.items()}
    return create_async_engine(
        address.set(drivername="postgresql+asyncpg", query=query),
        pool_size=POOL_SIZE,
        max_overflow=4,
        # The connection used last has its statements prepared.
        pool_use_lifo=True,
        hide_parameters=True,
        connect_args={"timeout": CONNECT_TIMEOUT_SECONDS},
    )


def is_outage(error: BaseException) -> bool:
    """Whether the same work may well succeed a little later."""
    if isinstance(error, DBAPIError):
        return error.connection_invalidated or _has_passing_state(error.orig)
    passing = ConnectionError | TimeoutError | PoolTimeout | asyncpg.InterfaceError
    return isinstance(error, passing) or _has_passing_state(error)


def _has_passing_state(error: BaseException | None) -> bool:
    return str(getattr(error, "sqlstate", "")).startswith(_PASSING_SQLSTATE_CLASSES)
