"""Connections for busy loops. The pool's checkout and its transaction cost more than a query."""

from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from sqlalchemy.ext.asyncio import AsyncEngine

from core.storage.driver import as_sqlalchemy, ready_driver
from core.storage.schema import Db

# Enough for intake, a few workers and delivery, and few enough to leave the pool to the others.
KEPT = 5


class Lines:
    """An exception ends the connection that it interrupts, and so undoes its transaction."""

    def __init__(self, engine: AsyncEngine) -> None:
        self.engine = engine.execution_options(isolation_level="AUTOCOMMIT")
        self._idle: list[Db] = []
        self._room = 0

    @asynccontextmanager
    async def kept(self) -> AsyncIterator[None]:
        """Outside this block a connection goes back to the pool after each use."""
        self._room = KEPT
        try:
            yield
        finally:
            self._room = 0
            while self._idle:
                await self._idle.pop().close()

    def transaction(self) -> AbstractAsyncContextManager[Db]:
        return self._use(in_transaction=True)

    def autocommit(self) -> AbstractAsyncContextManager[Db]:
        """For work that writes with one statement at most."""
        return self._use(in_transaction=False)

    @asynccontextmanager
    async def _use(self, *, in_transaction: bool) -> AsyncIterator[Db]:
        db = await self._take()
        try:
            if in_transaction:
                transaction = ready_driver(db).transaction(isolation="read_committed")
                await as_sqlalchemy(db, "BEGIN", transaction.start)
            yield db
            if in_transaction:
                await as_sqlalchemy(db, "COMMIT", transaction.commit)
        except BaseException:
            await _end(db)
            raise
        if len(self._idle) < self._room:
            self._idle.append(db)
        else:
            await db.close()

    async def _take(self) -> Db:
        while self._idle:
            if ready_driver(db := self._idle.pop()):
                return db
            await _end(db)
        db = await self.engine.connect()
        # It sends nothing. Without it, a lost connection would be silently replaced midway.
        await db.begin()
        return db


async def _end(db: Db) -> None:
    await db.invalidate()
    await db.close()
