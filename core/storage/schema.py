"""What every table shares: the metadata, column types, and reading rows into records."""

from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from contextlib import asynccontextmanager
from enum import StrEnum
from typing import Any, TypeVar

from pydantic import TypeAdapter
from sqlalchemy import (
    BigInteger,
    Column,
    ColumnElement,
    DateTime,
    Dialect,
    Executable,
    ForeignKey,
    Identity,
    MetaData,
    Numeric,
    RowMapping,
    Select,
    Text,
    TypeDecorator,
)
from sqlalchemy.dialects.postgresql import JSONB
from sqlalchemy.ext.asyncio import AsyncConnection

from core.storage.driver import command
from core.storage.prepared import Params, Prepared

BATCH = 1000

R = TypeVar("R")
Db = AsyncConnection
Query = Executable | Prepared

metadata = MetaData(
    naming_convention={
        "pk": "%(table_name)s_pk",
        "fk": "%(table_name)s_%(column_0_name)s_fk",
        "uq": "%(table_name)s_%(column_0_N_name)s_key",
        "ix": "%(table_name)s_%(column_0_N_name)s_idx",
    }
)

Moment = DateTime(timezone=True)
Amount = Numeric(16, 2)


def serial_id() -> Column[int]:
    return Column("id", BigInteger, Identity(), primary_key=True)


def reference(name: str, table: str, *, nullable: bool = False, index: bool = True) -> Column[int]:
    return Column(name, BigInteger, ForeignKey(f"{table}.id"), nullable=nullable, index=index)


class Code(TypeDecorator[StrEnum]):
    """An enum kept as text, so that a new member needs no migration."""

    impl = Text
    cache_ok = True

    def __init__(self, members: type[StrEnum]) -> None:
        super().__init__()
        self.members = members

    def process_result_value(self, value: str | None, dialect: Dialect) -> StrEnum | None:
        return None if value is None else self.members(value)


class Json(TypeDecorator[Any]):
    """JSON that pydantic checks against `shape` when it is read."""

    impl = JSONB(none_as_null=True)
    cache_ok = True

    def __init__(self, shape: Any) -> None:
        super().__init__()
        self.shape = shape
        self._adapter = TypeAdapter[Any](shape)

    def process_bind_param(self, value: Any, dialect: Dialect) -> Any:
        return None if value is None else self._adapter.dump_python(value, mode="json")

    def process_result_value(self, value: Any, dialect: Dialect) -> Any:
        return None if value is None else self._adapter.validate_python(value)


def starts_with(column: ColumnElement[str], prefix: str) -> ColumnElement[bool]:
    """For a column in the "C" collation. Unlike LIKE, a range uses the index when prepared."""
    return (column >= prefix) & (column < prefix + "\U0010ffff")


def values_of(record: Any) -> dict[str, Any]:
    """A dataclass as a row. Unlike `asdict`, it copies nothing."""
    return {name: getattr(record, name) for name in record.__dataclass_fields__}


@asynccontextmanager
async def savepoint(db: Db, *, outermost: bool = False) -> AsyncIterator[None]:
    """Unlike `begin_nested`, it has no statement to compile each time.

    One that lies in no other is left for the commit to release.
    """
    await command(db, "SAVEPOINT attempt")
    try:
        yield
        if not outermost:
            await command(db, "RELEASE attempt")
    except Exception:
        if not db.invalidated:
            await command(db, "ROLLBACK TO attempt")
            await command(db, "RELEASE attempt")
        raise


async def fetch_all(
    db: Db, record: Callable[..., R], query: Query, params: Params | None = None
) -> list[R]:
    return [record(**row) for row in await _rows(db, query, params)]


async def fetch_first(
    db: Db, record: Callable[..., R], query: Query, params: Params | None = None
) -> R | None:
    rows = await _rows(db, query, params)
    return record(**rows[0]) if rows else None


async def fetch_one(
    db: Db, record: Callable[..., R], query: Query, params: Params | None = None
) -> R:
    found = await fetch_first(db, record, query, params)
    if found is None:
        raise NotFound
    return found


async def _rows(db: Db, query: Query, params: Params | None) -> Sequence[Mapping[Any, Any]]:
    if isinstance(query, Prepared):
        return await query.rows(db, params or {})
    return (await db.execute(query, params)).mappings().all()


async def batches(db: Db, query: Select[Any]) -> AsyncIterator[Sequence[RowMapping]]:
    async with db.stream(query.execution_options(yield_per=BATCH)) as result:
        async for batch in result.mappings().partitions():
            yield batch


class NotFound(LookupError):
    """No such record, or it is somebody else's: callers must not tell the two apart."""
