import asyncio

import pytest

from bot.runtime import workers
from bot.runtime.alerts import ALERTS_AT_ONCE
from bot.wiring import WORKERS
from core.services import files
from core.storage.schema import NotFound
from dialogs.dispatch import dispatch
from dialogs.kit.screen import Screen
from tests.support.journeys import reach_invoice

WAITING_FOR_LOCKS = "pg_stat_activity WHERE wait_event_type = 'Lock'"


@pytest.fixture
def handler(monkeypatch):
    return lambda replacement: monkeypatch.setattr(workers, "dispatch", replacement)


async def test_each_chat_is_handled_in_order_by_two_copies(world, handler):
    async def echo(context, update):
        await asyncio.sleep(update.update_id % 3 / 500)
        context.mail.send(update.message.chat.id, Screen(update.message.text))

    handler(echo)
    chats, numbers = [world.client() for _ in range(4)], [str(n) for n in range(12)]

    async with world.another_copy():
        for chat in chats:
            for number in numbers:
                await chat.send(number, wait=False)
        await world.settle()

    assert [[seen.text for seen in chat.messages] for chat in chats] == [numbers] * 4


async def test_a_slow_chat_holds_up_only_itself(world, chat, stalled):
    await chat.send("/start")
    other = world.client()

    async with stalled([chat]):
        for _ in range(WORKERS + 2):
            await chat.send("/help", wait=False)
        await other.send("/start", wait=False)
        await world.until(lambda: other.messages)
        assert "/policies" not in chat.text
    await world.settle()

    assert "/policies" in chat.text


async def test_queries_are_answered_while_workers_downloads_and_sending_are_stuck(
    world, chat, stalled
):
    await reach_invoice(chat)
    await chat.charge(amount=500)
    invoice = await reach_invoice(chat)
    busy = [chat, *(world.client() for _ in range(WORKERS))]
    for client in busy:
        await client.send("/start")
    download = world.sandbox.faults.hang("download")
    file = world.sandbox.world.files.add("document", b"%PDF")
    async with world.bot.office.transaction() as context:
        attachment = files.Attachment(file["file_id"], None, None, None, in_album=False)
        await files.receive(context.tx, chat.id, attachment, "any", "slow", None)
    await download.reached.wait()
    world.sandbox.faults.hang("sendMessage")

    async with stalled(busy):
        for client in busy:
            await client.send("/help", wait=False)

        async def all_workers_wait():
            return await world.count(WAITING_FOR_LOCKS) >= WORKERS

        await world.until(all_workers_wait)

        assert await chat.pre_checkout(invoice, wait=False) is None
        await chat.press("English", wait=False)
        await world.ops.press(world.ops.buttons[0], wait=False)
        await world.until(lambda: chat.toast is not None and world.ops.toast)
        assert await world.count("updates WHERE handled_at IS NULL") == len(busy) + 1


@pytest.mark.parametrize("error", [TimeoutError, ConnectionResetError, FileNotFoundError])
async def test_a_handlers_own_error_is_not_taken_for_an_outage(world, chat, handler, error):
    async def fail(context, update):
        raise error("Примерова")

    world.expect_errors()
    handler(fail)
    await chat.send("/start")

    assert (await world.value("SELECT error FROM updates")).startswith(f"{error.__name__} at ")
    assert "Простите" in chat.text
    handler(dispatch)
    await chat.send("/help")
    assert "/policies" in chat.text


async def test_a_deadlock_is_tried_again_and_leaves_no_trace(world, chat, handler):
    async def deadlock_once(context, update):
        handler(dispatch)
        await dispatch(context, update)
        await context.db.exec_driver_sql("DO $$ BEGIN RAISE deadlock_detected; END $$")

    handler(deadlock_once)
    await chat.send("/start")

    assert "«Стандарт»" in chat.text
    assert await world.count("outbox") == 1


async def test_alerts_are_rationed_but_never_one_about_money(world, chat, handler):
    async def fail(context, update):
        raise ZeroDivisionError

    async def lose_the_order(context, update):
        raise NotFound

    world.expect_errors()
    await reach_invoice(chat)
    handler(fail)
    others = [world.client() for _ in range(ALERTS_AT_ONCE + 3)]
    for other in others:
        await other.send('"successful_payment":')
    assert all(other.messages for other in others)
    assert len(world.ops.messages) == ALERTS_AT_ONCE

    handler(lose_the_order)
    await chat.charge()

    assert str(world.sandbox.last_update["update_id"]) in world.ops.transcript()
    assert await world.count("ledger") == 1
