import json

import pytest

from tests.support.journeys import buy, reach_invoice

MALFORMED = [
    {"message": {"chat": 5, "date": "never"}},
    {"message": None, "callback_query": [1]},
    {"message": {"chat": {"id": 2**70}, "text": "\x00 \ud800"}},
    {"callback_query": {"id": 7, "from": {"id": "x"}, "message": {"chat": {"type": []}}}},
    {"pre_checkout_query": "?"},
]


async def test_a_payment_after_malformed_updates_is_recorded(world, chat, monkeypatch):
    world.expect_errors()
    await reach_invoice(chat)
    # The sandbox's own memory takes only well-formed Unicode.
    monkeypatch.setattr(world.sandbox.world.updates._store, "save", lambda *_: None)

    with world.sandbox.hold_updates():
        for content in MALFORMED:
            world.sandbox.push_update(content)
        world.sandbox.push_update({"message": {"chat": {"id": chat.id}}})
        world.sandbox.push_update({"a_kind_yet_to_be_invented": {}})
        await chat.charge(wait=False)
    await world.settle()

    assert len(chat.documents) == await world.count("ledger") == 1
    assert await world.count("updates WHERE error IS NOT NULL") == len(MALFORMED) + 1


@pytest.mark.parametrize("handled_first", [True, False])
async def test_an_update_delivered_five_times_has_one_effect(world, chat, handled_first):
    await chat.send("/start", wait=handled_first)
    world.sandbox.redeliver(times=4)
    await world.settle()

    assert [call.method for call in world.sandbox.calls].count("sendMessage") == 1


async def test_a_payment_delivered_again_after_a_restart_buys_one_policy(world, chat):
    await buy(chat)
    before = chat.transcript(), world.ops.transcript()
    await world.restart()

    world.sandbox.redeliver(times=4)
    await world.settle()

    assert await world.count("ledger") == 1
    assert (chat.transcript(), world.ops.transcript()) == before


async def test_a_press_is_stored_without_the_screen_that_it_quotes(world, chat):
    await reach_invoice(chat)

    presses = await world.rows("SELECT body FROM updates WHERE body LIKE '%callback_query%'")
    quoted = [json.loads(body)["callback_query"]["message"] for (body,) in presses]
    assert quoted and all(message.keys() == {"message_id", "date", "chat"} for message in quoted)


async def test_update_ids_may_restart_lower(world, chat):
    await chat.send("/start")
    first = world.sandbox.last_update["update_id"]
    await world.move(days=8)

    await chat.send("/help")

    assert world.sandbox.last_update["update_id"] < first
    assert "/policies" in chat.text


async def test_the_id_of_a_long_handled_update_may_come_back_on_a_new_one(world, chat):
    await chat.send("/start")
    await world.rows(
        "UPDATE updates SET update_id = update_id + 1, handled_at = now() - interval '8 days'"
    )

    with world.sandbox.hold_updates():
        await chat.send("/help", wait=False)
        await world.client().send("/start", wait=False)
    await world.settle()

    assert "/policies" in chat.text
    assert await world.count("updates") == 2


async def test_an_update_is_not_acknowledged_until_it_is_stored(world, chat, caplog):
    world.expect_errors()
    await world.rows("ALTER TABLE updates ADD CONSTRAINT full_up CHECK (false)")
    await chat.send("/start", wait=False)
    await world.until(lambda: caplog.text.count("Polling failed") == 2)
    assert world.sandbox.pending_updates == 1

    await world.rows("ALTER TABLE updates DROP CONSTRAINT full_up")
    await world.settle()

    assert "«Стандарт»" in chat.text


async def test_polling_outlives_a_bad_gateway_and_a_forgotten_webhook(stopped_world):
    world = stopped_world
    await world.sandbox.world.webhook.set(f"{world.sandbox.url}/nowhere", "", 1)
    world.sandbox.faults.bad_gateway("getUpdates")
    await world.start()

    await (chat := world.client()).send("/start")

    assert "«Стандарт»" in chat.text
    assert [call.status for call in world.sandbox.failed_calls] == [502, 409]
