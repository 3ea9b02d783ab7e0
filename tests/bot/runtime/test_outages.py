import asyncio
from contextlib import AsyncExitStack, suppress

import pytest
from sqlalchemy.exc import DBAPIError

import migrations
from bot.postgres import EmbeddedPostgres
from bot.runtime import presence
from bot.runtime.loops import cancel_all, forever
from core.storage.database import create_engine, is_outage
from tests.support.journeys import reach_invoice
from tests.support.process import data_folder
from tests.support.world import World


@pytest.fixture(autouse=True)
def quick_heartbeat(monkeypatch):
    monkeypatch.setattr(presence, "HEARTBEAT_SECONDS", 0.02)


async def test_a_postgres_restart_loses_and_repeats_nothing(caplog):
    with data_folder() as folder:
        server = EmbeddedPostgres(folder / "live" / "postgres", durable=False)
        await asyncio.to_thread(server.start)
        async with World(server.url(), folder) as world, AsyncExitStack() as cleanup:
            cleanup.push_async_callback(asyncio.to_thread, server.stop)
            cleanup.push_async_callback(world.stop)
            await migrations.upgrade(world.engine)
            await world.start()
            await reach_invoice(payer := world.client())
            hold = world.sandbox.faults.hang("sendMessage", times=1)
            await (other := world.client()).send("/start", wait=False)
            await hold.reached.wait()

            await asyncio.to_thread(server.stop)
            hold.release()
            await payer.charge(wait=False)
            await world.until(lambda: caplog.text.count("The line to the database is") > 1)
            await asyncio.to_thread(server.start)
            await world.settle()

            assert len(other.messages) == len(payer.documents) == await world.count("ledger") == 1
            assert "ERROR" not in caplog.text


async def test_a_missing_socket_is_an_outage_and_a_missing_file_is_not(tmp_path):
    with pytest.raises(OSError) as raised:
        await create_engine(f"postgresql:///name?host={tmp_path}").connect()

    assert is_outage(raised.value)
    assert not is_outage(FileNotFoundError())


async def test_one_copy_polls_and_another_takes_over(world, chat):
    async with world.another_copy():
        await chat.send("/start")
        await world.stop()

        await chat.send("/help")

    assert "/policies" in chat.text
    assert [call.method for call in world.sandbox.calls].count("sendMessage") == 2
    assert not world.sandbox.failed_calls


async def test_a_stop_gives_every_connection_back_with_no_lock_and_no_listener(world, chat):
    await chat.send("/start")
    await world.stop()

    assert world.engine.pool.checkedout() == 0
    async with AsyncExitStack() as taken:
        for _ in range(world.engine.pool.checkedin()):
            db = await taken.enter_async_context(world.engine.connect())
            assert not (await db.exec_driver_sql("SELECT pg_listening_channels()")).all()
    assert await world.count("pg_locks WHERE locktype = 'advisory'") == 0


async def test_a_stop_waits_for_a_message_on_its_way_and_does_not_repeat_it(world, readers, post):
    [chat] = readers(1)
    hold = world.sandbox.faults.hang("sendMessage", seconds=0.1, times=1)
    await post([chat], "1", "2")
    await hold.reached.wait()

    await world.restart()

    assert [seen.text for seen in chat.messages] == ["1", "2"]


async def test_a_stop_in_the_middle_of_an_update_leaves_it_for_the_next_start(world, chat, stalled):
    await chat.send("/start")

    async with stalled([chat]):
        await chat.send("/help", wait=False)
        await world.until(lambda: world.count("pg_stat_activity WHERE wait_event_type = 'Lock'"))
        await world.stop()
    await world.start()

    assert "/policies" in chat.text
    assert await world.count("updates WHERE error IS NOT NULL") == 0


@pytest.mark.parametrize("instead", [None, RuntimeError])
async def test_a_loop_stops_although_a_library_hides_the_cancellation(instead):
    steps = []

    async def step():
        steps.append(True)
        if len(steps) > 1:
            raise asyncio.CancelledError
        with suppress(asyncio.CancelledError):
            await asyncio.Event().wait()
        if instead:
            raise instead

    loop = asyncio.create_task(forever("A loop", step))
    await asyncio.sleep(0)
    await cancel_all([loop])

    assert len(steps) == 1


@pytest.mark.parametrize(
    ("condition", "passing"),
    [
        ("admin_shutdown", True),
        ("disk_full", True),
        ("query_canceled", False),
        ("data_exception", False),
    ],
)
async def test_which_errors_of_the_server_are_waited_out(stopped_world, condition, passing):
    with pytest.raises(DBAPIError) as raised:
        await stopped_world.rows(f"DO $$ BEGIN RAISE {condition}; END $$")

    assert is_outage(raised.value) == passing
