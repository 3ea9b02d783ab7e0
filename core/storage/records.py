"""The plain reads and writes of one table, whose rows are one kind of record."""

from collections.abc import Callable, Hashable
from datetime import date
from typing import Any, Generic, TypeVar

from sqlalchemy import Table, bindparam, insert, select, update

from core.storage.prepared import Prepared
from core.storage.schema import Db, fetch_all, fetch_first, fetch_one

R = TypeVar("R")


class Records(Generic[R]):
    """A row is found by the values that its columns equal, so None finds nothing."""

    def __init__(self, table: Table, record: Callable[..., R]) -> None:
        self._table, self._record = table, record
        self._add = Prepared(insert(table).returning(table))
        by_id = update(table).where(table.c.id == bindparam("row"))
        self._change = Prepared(by_id.returning(table))
        self._write = Prepared(by_id)
        self._queries: dict[Hashable, Prepared] = {}

    async def add(self, db: Db, /, **values: Any) -> R:
        return await fetch_one(db, self._record, self._add, values)

    async def change(self, db: Db, row_id: int, /, **values: Any) -> R:
        return await fetch_one(db, self._record, self._change, {"row": row_id, **values})

    async def write(self, db: Db, row_id: int, /, **values: Any) -> None:
        """Like `change`, but it reads nothing back, and a missing row is no error."""
        await self._write.run(db, {"row": row_id, **values})

    async def get(self, db: Db, row_id: int, /, *, lock: bool = False) -> R:
        return await fetch_one(db, self._record, self._query(("id",), (), lock), {"id": row_id})

    async def find(self, db: Db, /, *, lock: bool = False, **equal: Any) -> R | None:
        """By columns that are unique."""
        return await fetch_first(db, self._record, self._query(tuple(equal), (), lock), equal)

    async def all(self, db: Db, /, *order: str, **equal: Any) -> list[R]:
        """In the order of the columns named, or else of adding."""
        query = self._query(tuple(equal), order or ("id",), False)
        return await fetch_all(db, self._record, query, equal)

    async def take_due(self, db: Db, column: str, day: date, most: int) -> list[R]:
        """Those with the oldest dates up to `day`, locked. Rows that others hold are passed by."""
        if column not in self._queries:
            due_on = self._table.c[column]
            query = select(self._table).where(due_on <= bindparam("day")).order_by(due_on)
            self._queries[column] = Prepared(
                query.limit(bindparam("most")).with_for_update(key_share=True, skip_locked=True)
            )
        return await fetch_all(db, self._record, self._queries[column], {"day": day, "most": most})

    def _query(self, equal: tuple[str, ...], order: tuple[str, ...], lock: bool) -> Prepared:
        if (key := (equal, order, lock)) not in self._queries:
            column = self._table.c
            query = (
                select(self._table)
                .where(*(column[name] == bindparam(name) for name in equal))
                .order_by(*(column[name] for name in order))
            )
            self._queries[key] = Prepared(query.with_for_update(key_share=True) if lock else query)
        return self._queries[key]
