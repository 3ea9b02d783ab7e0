from datetime import timedelta

from core.storage import pruning
from tests.support import claiming

ADD_UPDATES = """
    INSERT INTO updates (update_id, urgent, body, handled_at)
    SELECT n, false, '{}', now() - interval '1 day' * :days FROM generate_series(1, :count) n
"""


async def age(world, days):
    for table, moment in (
        ("updates", "handled_at"),
        ("outbox", "done_at"),
        ("message_slots", "filled_at"),
        ("attempts", "at"),
    ):
        await world.rows(f"UPDATE {table} SET {moment} = {moment} - interval '{days} days'")
    await world.run_schedule()


async def test_each_kind_of_row_goes_in_its_time(world, chat):
    world.expect_errors()
    await claiming.insure(world, chat)
    await claiming.claim_injury(chat)
    world.sandbox.faults.fail("sendMessage", "Bad Request: message is too long", chat_id=chat.id)
    world.sandbox.push_update({"message": {"text": "malformed"}})
    world.sandbox.push_update({"message": {"successful_payment": "malformed"}})
    await chat.send("/help")
    await world.rows("INSERT INTO lanes VALUES (1, now()), (2, now() + interval '1 hour')")
    await world.rows("INSERT INTO attempts (key, at) VALUES ('', :now)", now=world.sandbox.now())

    async def counts():
        return [await world.count(table) for table in ("updates", "outbox", "attempts")]

    before = await counts()
    await age(world, 2)
    assert await counts() == before
    assert await world.rows("SELECT lane FROM lanes") == [(2,)]

    await age(world, 2)
    assert await counts() == [2, 1, 1]
    assert await world.count("message_slots") > 1

    await age(world, 27)
    assert await counts() == [1, 0, 1]
    assert "successful_payment" in await world.value("SELECT body FROM updates")
    assert await world.value("SELECT slot FROM message_slots") == "task:1"

    await world.rows("UPDATE tasks SET closed_at = now()")
    await age(world, 30)
    assert await world.count("attempts") == await world.count("message_slots") == 0


async def test_a_backlog_goes_in_batches_and_what_waits_stays(world, monkeypatch):
    monkeypatch.setattr(pruning, "BATCH", 10)
    await world.stop()
    await world.rows(ADD_UPDATES, days=4, count=35)
    await world.rows("""
        INSERT INTO outbox (chat_id, method, params, priority, queued_at, error)
        VALUES (1, 'SendMessage', '{}', 1, now() - interval '1 year', 'Forbidden')
    """)

    async with world.engine.begin() as db:
        assert await pruning.prune(db, world.sandbox.now() + timedelta(days=365))
    assert (await world.count("updates"), await world.count("outbox")) == (25, 1)

    await world.rows("DELETE FROM outbox")
    monkeypatch.setattr(pruning, "BATCH", 5)
    await world.start()
    assert await world.count("updates") == 0


async def test_rows_that_stay_are_not_read(stopped_world, rows_read):
    world = stopped_world
    await world.rows(ADD_UPDATES, days=1, count=3000)
    for table, columns, values in (
        ("outbox", "method, params, priority, done_at", "'', '', 1, now()"),
        ("message_slots", "chat_id, slot", "n, 'screen'"),
        ("attempts", "key, at", "n, now() + interval '10 years'"),
    ):
        await world.rows(
            f"INSERT INTO {table} ({columns}) SELECT {values} FROM generate_series(1, 3000) n"
        )
    await world.rows("ANALYZE updates, outbox, message_slots, attempts")

    async with world.engine.begin() as db:
        before = await rows_read(db)
        assert not await pruning.prune(db, world.sandbox.now())
        assert await rows_read(db) - before < 50
