import io
import json
from contextlib import AsyncExitStack

import pytest

from bot.errors import CannotStart
from bot.runtime import presence
from bot.runtime.webhook import MAX_BODY_BYTES, SECRET_HEADER
from dialogs.kit.screen import Screen
from tests.support.journeys import buy
from tests.support.serving import SECRET, free_port, metrics, served, webhook_at


@pytest.fixture
def world(stopped_world):
    return stopped_world


@pytest.fixture
def hooked(world):
    """Telegram always calls the first port; a copy on another stands for one behind a balancer."""
    port = free_port()
    return lambda **changes: served(world, **webhook_at(port) | {"http_port": port} | changes)


def command(chat, update_id, text="/help"):
    sender = {"id": chat.id, "is_bot": False, "first_name": "Тест"}
    message = {"message_id": 1, "date": 1, "chat": {"id": chat.id, "type": "private"}}
    update = {"update_id": update_id, "message": message | {"from": sender, "text": text}}
    return json.dumps(update).encode()


async def post(http, body, secret=SECRET, path="/telegram"):
    headers = {} if secret is None else {SECRET_HEADER: secret}
    async with http.post(path, data=io.BytesIO(body), headers=headers) as response:
        return response.status


async def test_a_purchase_with_its_payment_delivered_five_times(world, chat, hooked):
    async with hooked():
        await buy(chat)
        world.sandbox.redeliver(times=4)
        await world.settle()

    assert len(chat.documents) == await world.count("ledger") == 1
    assert "getUpdates" not in {call.method for call in world.sandbox.calls}


async def test_nothing_gets_in_without_the_secret_or_past_the_cap(world, chat, hooked):
    body = command(chat, 1)
    async with hooked() as http:
        for secret in (None, "", SECRET[:-1], SECRET + "t", SECRET.upper(), "сакрэт"):
            assert await post(http, body, secret) == 403
        assert await post(http, body, path="/elsewhere") == 404
        assert await post(http, body.ljust(MAX_BODY_BYTES + 1)) == 413
        assert await world.count("updates") == 0

        await chat.send("/start")
        assert await post(http, body.ljust(MAX_BODY_BYTES)) == 200
        assert await world.count("updates") == 2
        assert (await metrics(http))["webhook_requests_total wrong_secret"] == 6


async def test_a_malformed_body_is_not_asked_for_again(world, chat, hooked):
    world.expect_errors()
    unreadable = [b"", b"{", b"\xff", b"[]", b"null", b'{"update_id": "1"}', b"[" * 100_000]
    async with hooked() as http:
        for body in unreadable:
            assert await post(http, body) == 200
        with world.sandbox.hold_updates():
            broken = {"message": {"chat": {"id": chat.id}}}
            world.sandbox.world.updates.push(broken, lane=str(chat.id))
            await chat.send("/start", wait=False)
        await world.settle()
        assert "«Стандарт»" in chat.text

        assert await post(http, command(chat, 1, "/help !").replace(b"!", b"\xff")) == 200
        await world.settle()
        assert "/policies" in chat.text
        assert (await metrics(http))["webhook_requests_total unreadable"] == len(unreadable)


async def test_200_comes_only_once_the_update_is_stored(world, chat, hooked, caplog):
    world.expect_errors()
    async with hooked():
        await world.rows("ALTER TABLE updates ADD CONSTRAINT full_up CHECK (false)")
        await chat.send("/start", wait=False)
        await world.until(lambda: caplog.text.count("was not stored") >= 2)
        assert world.sandbox.pending_updates == 1

        await world.rows("ALTER TABLE updates DROP CONSTRAINT full_up")
        await world.settle()

    assert len(chat.messages) == 1


async def test_every_copy_accepts_and_a_chat_keeps_its_order(world, readers, hooked, monkeypatch):
    async def echo(context, update):
        context.mail.send(update.message.chat.id, Screen(update.message.text))

    monkeypatch.setattr("bot.runtime.workers.dispatch", echo)
    [chat], numbers = readers(1), range(1, 13)
    async with hooked() as first, hooked(http_port=0) as second:
        for number in numbers:
            for http in (first, second) if number % 2 else (second, first):
                assert await post(http, command(chat, number, str(number))) == 200
        await world.settle()
        assert sorted([(await metrics(http))["leader"] for http in (first, second)]) == [0, 1]

    assert [int(seen.text) for seen in chat.messages] == [*numbers]


async def test_switching_modes_loses_nothing(world, hooked, monkeypatch):
    monkeypatch.setattr(presence, "HEARTBEAT_SECONDS", 0.02)
    chats = []

    async def somebody_writes():
        chats.append(world.client())
        await chats[-1].send("/start", wait=False)

    for old, new in [(lambda: served(world), hooked), (hooked, lambda: served(world))]:
        await somebody_writes()
        async with AsyncExitStack() as outgoing:
            await outgoing.enter_async_context(old())
            await world.settle()
            async with new():
                await somebody_writes()
                await outgoing.aclose()
                await somebody_writes()
                await world.settle()
                assert world.sandbox.world.webhook.is_set == (new is hooked)

    assert [len(chat.messages) for chat in chats] == [1] * 6


async def test_a_missing_secret_or_a_refused_address_stops_the_start(world, hooked):
    with pytest.raises(CannotStart, match=r"^POLISBOT_WEBHOOK_SECRET is not set"):
        async with hooked(webhook_secret=None):
            pass
    world.sandbox.faults.fail("setWebhook", "Bad Request: bad webhook: HTTPS URL must be provided")
    with pytest.raises(CannotStart, match=r"^POLISBOT_WEBHOOK_URL: .*HTTPS"):
        async with hooked():
            pass


async def test_a_bad_gateway_only_delays_the_webhook(world, chat, hooked):
    world.sandbox.faults.bad_gateway("setWebhook", times=2)
    async with hooked():
        await chat.send("/start")

    assert "«Стандарт»" in chat.text
