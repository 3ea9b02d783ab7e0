"""Frequent statements: SQLAlchemy compiles each once, and asyncpg runs it with nothing between.

That takes a quarter of the CPU time of `db.execute`, in the same transaction.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import asyncpg
from sqlalchemy import Dialect, Select, TypeDecorator, UpdateBase
from sqlalchemy.ext.asyncio import AsyncConnection

from core.storage.driver import as_sqlalchemy, ready_driver

Params = Mapping[str, Any]
Statement = Select[*tuple[Any, ...]] | UpdateBase


class Prepared:
    """The statement takes plain values by name, and has no `in_`: use `any_` and an array."""

    def __init__(self, statement: Statement) -> None:
        self.statement = statement
        # The names of the parameters decide which columns an insert or an update sets.
        self._compiled: dict[tuple[str, ...], _Compiled] = {}

    async def rows(self, db: AsyncConnection, params: Params) -> Sequence[Mapping[Any, Any]]:
        if (driver := ready_driver(db)) is None:
            result = await db.execute(self.statement, params)
            return result.mappings().all() if result.returns_rows else []
        compiled = self._compiled_for(db, params)
        arguments = compiled.arguments(params)
        records = await as_sqlalchemy(db, compiled.sql, driver.fetch, compiled.sql, *arguments)
        return [compiled.read(record) for record in records]

    async def value(self, db: AsyncConnection, params: Params | None = None) -> Any:
        """The first column of the first row, or None."""
        rows = await self.rows(db, params or {})
        return next(iter(rows[0].values())) if rows else None

    async def run(self, db: AsyncConnection, params: Params) -> None:
        await self.rows(db, params)

    async def run_for_each(self, db: AsyncConnection, each: Sequence[Params]) -> None:
        if not each:
            return
        if (driver := ready_driver(db)) is None:
            await db.execute(self.statement, each)
            return
        compiled = self._compiled_for(db, each[0])
        arguments = [compiled.arguments(params) for params in each]
        await as_sqlalchemy(db, compiled.sql, driver.executemany, compiled.sql, arguments)

    def _compiled_for(self, db: AsyncConnection, params: Params) -> "_Compiled":
        if (names := tuple(params)) not in self._compiled:
            self._compiled[names] = _Compiled(self.statement, db.dialect, names)
        return self._compiled[names]


class _Compiled:
    def __init__(self, statement: Statement, dialect: Dialect, names: Sequence[str]) -> None:
        compiled: Any = statement.compile(dialect=dialect, column_keys=list(names))
        if unknown := set(names) - compiled.binds.keys():
            raise TypeError(f"No such parameter or column: {', '.join(sorted(unknown))}")
        self.sql: str = compiled.string
        self._dialect = dialect
        self._constants = compiled.construct_params(dict.fromkeys(names))
        self._writers = [
            (name, compiled.binds[name].type.dialect_impl(dialect).bind_processor(dialect))
            for name in compiled.positiontup
        ]
        self._readers = [
            (str(name), column.type.process_result_value)
            for name, column in statement.exported_columns.items()
            if isinstance(column.type, TypeDecorator)
            and type(column.type).process_result_value is not TypeDecorator.process_result_value
        ]

    def arguments(self, params: Params) -> list[Any]:
        values = {**self._constants, **params}
        return [write(values[name]) if write else values[name] for name, write in self._writers]

    def read(self, record: asyncpg.Record) -> dict[str, Any]:
        row = dict(record.items())
        for name, read in self._readers:
            row[name] = read(row[name], self._dialect)
        return row
