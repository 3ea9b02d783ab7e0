"""A kept connection carries nothing over from one use to the next."""

import asyncio
from contextlib import AsyncExitStack, suppress
from datetime import UTC, datetime

import pytest
from sqlalchemy import func, select, text
from sqlalchemy.exc import DBAPIError, PendingRollbackError

from core.storage import clients
from core.storage.database import is_outage
from core.storage.driver import ready_driver
from core.storage.lines import KEPT, Lines
from core.storage.schema import batches

NOW = datetime(2027, 1, 11, tzinfo=UTC)
IDS = select(clients.table.c.id).order_by(clients.table.c.id)
PID = select(func.pg_backend_pid())


@pytest.fixture
async def lines(engine):
    async with (lines := Lines(engine)).kept():
        yield lines


async def register(db, client_id):
    await clients.register(db, client_id, "Тест", "ru", NOW)


async def stored(engine):
    async with engine.connect() as db:
        return list(await db.scalars(IDS))


async def terminate(engine, pid):
    async with engine.connect() as db:
        assert await db.scalar(select(func.pg_terminate_backend(pid, 10_000)))


async def test_a_transaction_shows_nothing_before_it_ends(engine, lines):
    async with lines.transaction() as db:
        await register(db, 1)
        await db.execute(text("UPDATE clients SET id = 2"))
        assert [row["id"] async for batch in batches(db, IDS) for row in batch] == [2]
        assert await stored(engine) == []

    async with lines.autocommit() as again:
        await register(again, 3)
        assert again is db and await stored(engine) == [2, 3]


@pytest.mark.parametrize("error", [ValueError, asyncio.CancelledError])
async def test_an_exception_undoes_the_transaction(engine, lines, error):
    with pytest.raises(error):
        async with lines.transaction() as db:
            await register(db, 1)
            raise error

    async with lines.transaction() as db:
        await register(db, 2)
    assert await stored(engine) == [2]


async def test_a_connection_lost_midway_is_not_replaced(engine, lines):
    with pytest.raises(DBAPIError) as raised:
        async with lines.transaction() as db:
            await register(db, 1)
            await terminate(engine, await db.scalar(PID))
            with suppress(DBAPIError):
                await register(db, 2)
            with suppress(PendingRollbackError):
                await register(db, 3)

    assert is_outage(raised.value)
    assert await stored(engine) == []


async def test_a_connection_lost_while_idle_is_replaced(engine, lines):
    async with lines.autocommit() as db:
        pid = await db.scalar(PID)
    lost = asyncio.Event()
    ready_driver(db).add_termination_listener(lambda _: lost.set())
    await terminate(engine, pid)
    await asyncio.wait_for(lost.wait(), 60)

    async with lines.transaction() as db:
        await register(db, 1)
    assert await stored(engine) == [1]


async def test_the_pool_gets_its_connections_back_as_it_gave_them(engine):
    async with (lines := Lines(engine)).kept():
        async with AsyncExitStack() as stack:
            for _ in range(KEPT + 2):
                await stack.enter_async_context(lines.transaction())
        assert engine.pool.checkedout() == KEPT
    async with lines.transaction():
        pass
    assert engine.pool.checkedout() == 0

    async with engine.connect() as db:
        await register(db, 1)
    assert await stored(engine) == []
