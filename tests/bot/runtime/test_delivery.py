from datetime import timedelta

import pytest

from bot.runtime import retries
from bot.sandbox.api import endpoint
from bot.sandbox.telegram.errors import ApiError
from bot.sandbox.telegram.model import Access
from core.storage import outbox
from core.storage.outbox import Priority
from dialogs import mishaps
from tests.support.journeys import buy, reach_invoice

pytestmark = pytest.mark.usefixtures("quick_retries")


def texts(chat):
    return [seen.text for seen in chat.messages]


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr("bot.session.REQUEST_SECONDS", 1)


@pytest.mark.parametrize("trouble", ["429", "502", "500", "401", "timeout"])
async def test_a_passing_failure_is_retried_in_order(impatient, world, readers, post, trouble):
    unlucky, other = readers(2)
    faults, where = world.sandbox.faults, {"method": "sendMessage", "chat_id": unlucky.id}
    if trouble == "429":
        faults.flood(**where)
    elif trouble == "502":
        faults.bad_gateway(**where, times=3)
    elif trouble == "timeout":
        faults.hang(**where, times=1)
    else:
        faults.fail(**where, description="Unauthorized" if trouble == "401" else "Oops", times=3)

    await post([unlucky, other], "1", "2", "3")
    await world.settle()

    assert texts(unlucky) == texts(other) == ["1", "2", "3"]
    assert await world.count("outbox WHERE attempts > 0") >= 1
    assert not world.ops.messages


async def test_a_failing_chat_holds_up_no_other_and_not_for_ever(world, readers, post):
    world.expect_errors()
    unlucky, other = readers(2)
    fault = world.sandbox.faults.bad_gateway("sendMessage", times=10**6, chat_id=unlucky.id)

    await post([unlucky, other], "1", "2")
    await world.until(lambda: texts(other) == ["1", "2"])
    await world.rows("UPDATE outbox SET attempts = :n WHERE id = 1", n=retries.MESSAGE_ATTEMPTS)
    await world.until(lambda: world.ops.messages)
    fault.release()
    await world.settle()

    assert texts(unlucky) == ["2"]


async def test_a_file_that_keeps_failing_lets_the_chat_go_on_and_still_arrives(world, chat):
    await reach_invoice(chat)
    fault = world.sandbox.faults.bad_gateway("sendDocument", times=10**6)

    await chat.pay(wait=False)
    await chat.send("/help", wait=False)
    await world.until(lambda: "/policies" in chat.text)
    assert not chat.documents

    fault.release()
    await world.settle()
    assert len(chat.documents) == 1


async def test_a_file_that_is_too_large_is_not_retried(world, chat):
    world.expect_errors()
    await reach_invoice(chat)
    world.sandbox.faults.fail("sendDocument", "").error = ApiError(413, "Request Entity Too Large")

    await chat.pay()

    assert not chat.documents
    assert "TelegramEntityTooLarge" in world.ops.transcript()


async def test_a_receipt_that_cannot_be_read_does_not_repeat_the_message(
    world, readers, post, monkeypatch
):
    async def send_message(*arguments, real=endpoint.METHODS["sendmessage"]):
        return await real(*arguments) | {"chat": "in a form yet to be invented"}

    monkeypatch.setitem(endpoint.METHODS, "sendmessage", send_message)
    [chat] = readers(1)

    await post([chat], "1", "2")
    await world.settle()

    assert texts(chat) == ["1", "2"]


async def test_a_blocked_bot_troubles_nobody_and_the_policy_waits(world, chat):
    await reach_invoice(chat)
    with world.sandbox.hold_updates():
        await chat.charge(wait=False)
        await chat.block_bot(wait=False)
    await world.settle()
    assert not chat.documents
    assert "🛠" not in world.ops.transcript()

    await chat.send("/policies")

    assert "НС-0000001" in chat.transcript()


async def test_a_refusal_is_reported_once_without_the_words_it_quotes(world, readers, post, caplog):
    world.expect_errors()
    [chat] = readers(1)
    refusal = "Bad Request: can't parse entities"
    world.sandbox.faults.fail("sendMessage", f'{refusal}: Unsupported tag "Примерова"', times=10)

    await post([chat], "1")
    await world.settle()

    assert await world.rows("SELECT chat_id, error FROM outbox ORDER BY id") == [
        (chat.id, refusal),
        (world.ops.id, refusal),
    ]
    assert "Примерова" not in " ".join(caplog.messages)


async def test_a_report_that_fails_does_not_stop_delivery(world, readers, post, monkeypatch):
    world.expect_errors()
    monkeypatch.setattr(mishaps, "report_undelivered", None)
    [chat] = readers(1)
    world.sandbox.faults.fail("sendMessage", "Bad Request: message is too long")

    await post([chat], "1", "2")
    await world.settle()

    assert texts(chat) == ["2"]


async def test_overtaken_bulk_mail_does_not_put_older_words_in_a_slot(world, post):
    hold = world.sandbox.faults.hang("sendMessage", times=1)
    await post([world.ops], "first")
    await hold.reached.wait()

    await post([world.ops], "notice", priority=Priority.BULK)
    await post([world.ops], "old card", priority=Priority.BULK, slot="card")
    await post([world.ops], "new card", slot="card")
    hold.release()
    await world.settle()

    assert texts(world.ops) == ["first", "new card", "notice"]


@pytest.mark.parametrize("announce", [True, False])
async def test_the_ops_group_becomes_a_supergroup(world, chat, post, announce):
    await post([world.ops], "card", slot="card")
    await world.settle()
    group = world.ops.id
    await world.ops.upgrade_to_supergroup(announce=announce)

    await buy(chat)
    await world.restart()
    await post([world.sandbox.world.chats.by_id[group]], "card again", slot="card")
    await world.settle()

    assert await world.rows("SELECT * FROM chat_moves") == [(group, world.ops.id)]
    _, notice, card = texts(world.ops)
    assert ("НС-0000001" in notice, card) == (True, "card again")
    refused = [call.method for call in world.sandbox.failed_calls]
    assert refused.count("sendMessage") == (0 if announce else 1)


async def test_notices_wait_for_the_bot_to_be_let_back_into_the_ops_chat(world, post):
    world.sandbox.set_access(world.ops.id, Access.KICKED)
    await post([world.ops], "1", "2")
    await world.until(lambda: len(world.sandbox.failed_calls) > 2)

    world.sandbox.set_access(world.ops.id, Access.OPEN)
    await world.settle()

    assert texts(world.ops) == ["1", "2"]


async def test_a_letter_that_the_last_leader_sent_stays_sent(world, readers, post):
    await post(readers(1), "once")
    await world.settle()
    letter_id = await world.value("SELECT id FROM outbox")

    async with world.engine.begin() as db:
        await outbox.postpone(db, letter_id, timedelta(seconds=1), "a late failure")
        await outbox.give_up(db, letter_id, "a late refusal")

    assert await world.rows("SELECT attempts, error FROM outbox") == [(0, None)]
