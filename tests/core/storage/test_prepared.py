"""A statement that goes straight to the driver behaves as one that SQLAlchemy runs."""

import asyncio
from datetime import UTC, datetime

import pytest
from sqlalchemy import bindparam, func, select, text
from sqlalchemy.exc import DBAPIError, IntegrityError

from core.parties import Vehicle
from core.storage import clients, tasks
from core.storage.database import is_outage
from core.storage.prepared import Prepared
from core.storage.records import Records
from core.storage.schema import NotFound, savepoint

NOW = datetime(2027, 1, 11, tzinfo=UTC)
CLIENTS = Records(clients.table, clients.Client)


@pytest.fixture
async def db(engine):
    """With its transaction begun, so that the driver takes the statements."""
    async with engine.connect() as db:
        await db.execute(text("SELECT 1"))
        yield db


async def test_both_ways_give_the_same_record(engine):
    profile = clients.Profile(vehicle=Vehicle(model='Ўсё "тут"', plate="1234 AB-7", seats=5))
    async with engine.begin() as db:
        await clients.register(db, 1, "Тест", "ru", NOW)
        await clients.save_profile(db, 1, profile)
        task = await tasks.add(db, kind=tasks.Kind.RATE, subject_id=0, opened_at=NOW)

    async with engine.connect() as db:
        by_sqlalchemy, by_driver = await clients.get(db, 1), await clients.get(db, 1)

    assert by_sqlalchemy == by_driver == clients.Client(1, "Тест", "ru", profile, {}, NOW)
    assert task.kind is tasks.Kind.RATE and task.alarm is None


async def test_the_first_statement_is_rolled_back_like_the_rest(engine):
    async with engine.connect() as db:
        for client_id in (1, 2):
            await clients.register(db, client_id, "Тест", "ru", NOW)

    async with engine.connect() as db:
        assert await CLIENTS.all(db) == []


async def test_a_mistake_is_no_outage_and_quotes_no_value(db):
    values = {"id": 1, "nickname": "Примерова", "language": "ru", "joined_at": NOW}
    await CLIENTS.add(db, **values)

    with pytest.raises(IntegrityError) as raised:
        async with savepoint(db):
            await CLIENTS.add(db, **values)
    assert not is_outage(raised.value) and "Примерова" not in str(raised.value)
    with pytest.raises(DBAPIError) as raised:
        await CLIENTS.get(db, 2**70)
    assert not is_outage(raised.value)
    with pytest.raises(TypeError, match="nick"):
        await CLIENTS.change(db, 1, nick="misspelt")
    with pytest.raises(NotFound):
        await CLIENTS.change(db, 2, nickname="nobody")


async def test_a_lost_connection_is_an_outage(db):
    with pytest.raises(DBAPIError) as raised:
        await Prepared(select(func.pg_terminate_backend(func.pg_backend_pid()))).run(db, {})

    assert is_outage(raised.value)


async def test_a_deadlock_is_an_outage(engine, db):
    lock = Prepared(select(func.pg_advisory_xact_lock(bindparam("key", 0))))
    async with engine.connect() as other:
        for side, key in ((db, 1), (other, 2)):
            await side.execute(text("SET LOCAL deadlock_timeout = 10"))
            await lock.run(side, {"key": key})

        outcomes = await asyncio.gather(
            lock.run(db, {"key": 2}), lock.run(other, {"key": 1}), return_exceptions=True
        )

    [error] = filter(None, outcomes)
    assert is_outage(error)


async def test_a_cancelled_statement_gives_up_its_connection(db):
    waiting = asyncio.create_task(Prepared(select(func.pg_sleep(60))).run(db, {}))
    await asyncio.sleep(0)
    waiting.cancel()

    with pytest.raises(asyncio.CancelledError):
        await waiting
    assert db.invalidated
