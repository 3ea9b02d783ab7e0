import asyncio

import pytest

from bot.cli import main
from bot.runtime import workers
from bot.settings import Settings
from dialogs import mishaps
from tests.support.journeys import HOLDER, reach_invoice


@pytest.fixture
def polisbot(world, capsys, monkeypatch):
    settings = Settings(database_url=world.url)
    monkeypatch.setattr("bot.commands.failures.load_settings", lambda: settings)
    world.expect_errors()

    async def run(*arguments):
        status = await asyncio.to_thread(main, [*map(str, arguments)])
        await world.rows("NOTIFY updates")
        await world.rows("NOTIFY outbox")
        await world.settle()
        return status, "".join(capsys.readouterr())

    return run


async def fail(*_, **__):
    raise ZeroDivisionError(HOLDER)


@pytest.mark.parametrize("was_recorded", [True, False])
async def test_a_retried_payment_is_recorded_once(world, chat, polisbot, was_recorded):
    await reach_invoice(chat)
    with pytest.MonkeyPatch.context() as broken:
        broken.setattr(workers, "dispatch", fail)
        await chat.pre_checkout()
        checkout = world.sandbox.last_update["update_id"]
        if not was_recorded:
            broken.setattr(mishaps, "apologise", fail)
        await chat.charge()
        payment = world.sandbox.last_update["update_id"]
    assert await world.count("ledger") == was_recorded

    _, listing = await polisbot("failed")
    [line] = [line for line in listing.splitlines() if str(payment) in line]
    assert line.split()[3:5] == ["payment", "ZeroDivisionError"]
    assert HOLDER not in listing and str(chat.id) not in listing
    assert "older ones" in (await polisbot("failed", "--limit", 1))[1]

    assert (await polisbot("retry", "update", payment))[0] == 0
    status, said = await polisbot("retry", "update", payment, checkout)

    assert (status, said.count("not among the failed")) == (1, 2)
    assert await world.count("ledger") == await world.count("contracts") == 1
    assert await world.count("updates WHERE error IS NOT NULL") == 1


async def test_a_retried_message_leaves_the_newer_screen_alone(world, chat, polisbot):
    world.sandbox.faults.fail("sendMessage", f"Bad Request: odd: {HOLDER}", chat_id=chat.id)
    await chat.send("/start")
    await chat.send("/help")
    _, listing = await polisbot("failed")
    [line] = [line for line in listing.splitlines() if "SendMessage" in line]
    assert line.endswith("Bad Request: odd")

    assert (await polisbot("retry", "message", line.split()[0]))[0] == 0

    newer, retried = chat.messages
    assert "/policies" in newer.text and "«Стандарт»" in retried.text
    assert "No failed messages" in (await polisbot("failed"))[1]
