import asyncio
import gc
import logging

from bot.logs import DiscreetFormatter
from bot.runtime import workers
from tests.support.journeys import HOLDER, PERSONAL_NUMBER, buy


def written(caplog):
    return "\n".join(map(DiscreetFormatter().format, caplog.records))


async def test_failures_leave_no_token_and_nothing_personal(world, chat, caplog, monkeypatch):
    async def fail(context, update):
        try:
            await context.db.exec_driver_sql(f"SELECT '{update.message.text}'::int")
        except Exception as error:
            raise ValueError(world.sandbox.token) from error

    world.expect_errors()
    for method in ("getUpdates", "sendInvoice"):
        world.sandbox.faults.bad_gateway(method)
    await buy(chat)
    world.sandbox.push_update({"message": {"text": HOLDER}})
    monkeypatch.setattr(workers, "dispatch", fail)
    await chat.send(PERSONAL_NUMBER)

    errors = await world.rows("SELECT error FROM updates UNION SELECT error FROM outbox")
    kept = written(caplog) + str(errors)
    assert all(clue in kept for clue in ("Polling", "tried again", "malformed", "ValueError"))
    for secret in (world.sandbox.token, world.sandbox.provider_token, HOLDER, PERSONAL_NUMBER):
        assert secret not in kept


async def test_a_forgotten_task_does_not_quote_its_error(caplog):
    async def fail(words):
        raise ValueError(words)

    await asyncio.wait([asyncio.create_task(fail(HOLDER))])
    gc.collect()

    assert [record.levelno for record in caplog.records] == [logging.ERROR]
    assert "ValueError" in written(caplog)
    assert HOLDER not in written(caplog)
