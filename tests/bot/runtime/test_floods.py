from datetime import timedelta

import pytest

from bot.runtime import floods, workers
from bot.runtime.floods import AT_ONCE
from bot.runtime.pacing import Pacer
from core.storage import updates
from dialogs.kit.screen import Screen
from tests.support.files import small_photo
from tests.support.journeys import reach_invoice

NOTICE = "Очень много сообщений"
PUT_OFF = "updates WHERE due_at > received_at"


@pytest.fixture
async def world(stopped_world, monkeypatch):
    """Floods are limited, but answers go at once."""
    monkeypatch.setattr("bot.wiring.Pacer", lambda enabled: Pacer(enabled=False))
    stopped_world.settings.pacing = True
    await stopped_world.start()
    return stopped_world


@pytest.fixture
def echo(monkeypatch):
    async def echo(context, update):
        context.mail.send(update.message.chat.id, Screen(update.message.text or "file"))

    monkeypatch.setattr(workers, "dispatch", echo)


@pytest.fixture
def no_time_passes(monkeypatch):
    monkeypatch.setattr(floods, "INTERVAL", timedelta(hours=1))


async def flood(world, chat, count):
    with world.sandbox.hold_updates():
        for number in range(count):
            await chat.send(str(number), wait=False)
    await world.until(lambda: not world.sandbox.pending_updates)


async def skip_the_wait(world):
    await world.rows("UPDATE updates SET due_at = due_at - interval '1 year'")
    await world.rows("NOTIFY updates")
    await world.settle()


def texts(chat):
    return [seen.text for seen in chat.messages]


async def test_a_flood_is_slowed_told_once_and_delays_nobody(world, chat, echo, no_time_passes):
    await flood(world, chat, AT_ONCE + 5)
    await flood(world, chat, 5)
    await (other := world.client()).send("hello", wait=False)
    await world.until(lambda: other.messages and len(chat.messages) == AT_ONCE + 1)
    assert await world.count("updates WHERE handled_at IS NULL") == 10

    await skip_the_wait(world)

    notice, *answers = texts(chat)
    assert NOTICE in notice
    assert answers == [str(number) for number in (*range(AT_ONCE + 5), *range(5))]


async def test_a_flood_ends_by_itself_and_the_next_is_told_again(world, echo, monkeypatch):
    monkeypatch.setattr(floods, "AT_ONCE", 2)
    monkeypatch.setattr(floods, "INTERVAL", timedelta(milliseconds=50))
    chat = world.client(language="en")

    for _ in range(2):
        await flood(world, chat, 4)
        await world.settle()
        # A rested lane may be pruned at any moment, so wait for none to be tired.
        await world.until(
            lambda: world.value("SELECT count(*) = 0 FROM lanes WHERE rested_at > now()")
        )

    assert ["a lot of messages" in text for text in texts(chat)] == [True, *[False] * 4] * 2


async def test_fifty_files_quick_typing_and_repeats_are_no_flood(world, chat, echo, no_time_passes):
    with world.sandbox.hold_updates():
        await chat.send_album([small_photo()] * 10, wait=False)
        for _ in range(40):
            await chat.send_file(b"%PDF", "scan.pdf", "application/pdf", wait=False)
    await flood(world, chat, 12)
    world.sandbox.redeliver(times=5)
    await world.until(lambda: not world.sandbox.pending_updates)

    assert await world.count(PUT_OFF) == 0
    await world.settle()
    assert len(chat.messages) == 62


async def test_a_payment_passes_the_flood_and_the_answers_to_it(world, chat, monkeypatch):
    invoice = await reach_invoice(chat)
    monkeypatch.setattr(floods, "INTERVAL", timedelta(hours=1))
    stuck = world.sandbox.faults.flood("sendMessage", retry_after=3600, chat_id=chat.id)
    await chat.send("/help", wait=False)
    await stuck.reached.wait()
    await flood(world, chat, AT_ONCE + 10)

    assert await chat.pay(invoice, wait=False) is None
    await world.until(lambda: chat.documents)

    assert await world.count("ledger") == await world.count("contracts") == 1
    assert await world.count("updates WHERE handled_at IS NULL") >= 10


async def test_without_pacing_there_is_no_limit(world, chat, echo):
    world.settings.pacing = False
    await world.restart()

    await flood(world, chat, AT_ONCE + 5)

    assert await world.count(PUT_OFF) == 0


@pytest.mark.parametrize("plans", ["custom", "generic"])
async def test_claiming_reads_no_more_for_a_backlog(stopped_world, rows_read, plans):
    world = stopped_world
    await world.rows("""
        INSERT INTO updates (update_id, lane, urgent, body, due_at)
        SELECT n, CASE n WHEN 5000 THEN 2 ELSE 1 END, false, '{}',
            now() + interval '1 hour' * CASE WHEN n BETWEEN 4 AND 4999 THEN n ELSE 0 END
        FROM generate_series(1, 5000) n
    """)
    await world.rows("ANALYZE updates")

    async with world.engine.begin() as busy, world.engine.begin() as db:
        assert (await updates.claim(busy, urgent=False)).update_id == 1
        await db.exec_driver_sql(f"SET LOCAL plan_cache_mode = force_{plans}_plan")
        before = await rows_read(db)

        assert (await updates.claim(db, urgent=False)).update_id == 5000
        assert 0 < await rows_read(db) - before < 50
