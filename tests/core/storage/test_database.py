"""A connection left open is closed by the garbage collector, in any thread. uvloop may crash."""

import asyncio
import itertools
import types

import asyncpg
import pytest

from core.storage.database import create_engine
from core.storage.driver import command
from core.storage.lines import Lines


@pytest.fixture
def opened(engine, monkeypatch):
    connections, connect = [], asyncpg.connect

    async def remembered(*arguments, **options):
        connections.append(await connect(*arguments, **options))
        return connections[-1]

    monkeypatch.setattr(asyncpg, "connect", remembered)
    return connections


@types.coroutine
def stopped_at(nth_wait, work):
    """Runs the coroutine, and cancels its task as it begins that wait."""
    resume, value = work.send, None
    for wait in itertools.count():
        try:
            awaited = resume(value)
        except StopIteration:
            return
        if wait == nth_wait:
            asyncio.current_task().cancel()
        try:
            resume, value = work.send, (yield awaited)
        except asyncio.CancelledError as stop:
            resume, value = work.throw, stop


async def through_the_pool(engine):
    async with engine.begin() as db:
        await command(db, "SELECT 1")


async def through_a_kept_line(engine):
    async with (lines := Lines(engine)).kept(), lines.transaction() as db:
        await command(db, "SELECT 1")


@pytest.mark.parametrize("use", [through_the_pool, through_a_kept_line])
async def test_a_stop_at_any_moment_leaves_no_connection_open(reused_database, opened, use):
    async def run(engine, nth_wait):
        await stopped_at(nth_wait, use(engine))

    for nth_wait in itertools.count():
        engine = create_engine(reused_database.url)
        await asyncio.wait([task := asyncio.create_task(run(engine, nth_wait))])
        await engine.dispose()
        assert all(connection.is_closed() for connection in opened), f"stopped at wait {nth_wait}"
        if not task.cancelled():
            break

    task.result()
    assert len(opened) > 3
