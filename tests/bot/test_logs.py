import asyncio
import gc
import io
import json
import logging
import sys
import warnings

import pytest

from bot.logs import configure_logging
from bot.runtime import workers
from dialogs.dispatch import dispatch
from tests.support import claiming
from tests.support.files import small_photo
from tests.support.journeys import CHILD, HOLDER, PERSONAL_NUMBER, buy


@pytest.fixture
def logged(monkeypatch):
    """Starts logging as `polisbot run` does, and returns the stream that it goes to."""

    def start(style="auto", is_terminal=False):
        stream = io.StringIO()
        stream.isatty = lambda: is_terminal
        monkeypatch.setattr(logging.root, "handlers", [])
        monkeypatch.setattr(sys, "excepthook", sys.excepthook)
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stderr", stream)
            configure_logging(style)
        return stream

    yield start
    logging.captureWarnings(False)
    for name in ("bot", "core", "dialogs"):
        logging.getLogger(name).setLevel(logging.NOTSET)


async def test_a_purchase_and_a_claim_with_failures_leave_no_token_and_nothing_personal(
    world, logged, monkeypatch
):
    async def fail(context, update):
        monkeypatch.setattr(workers, "dispatch", dispatch)
        try:
            await context.db.exec_driver_sql(f"SELECT '{update.message.text}'::int")
        except Exception as error:
            raise ValueError(world.sandbox.token) from error

    log, chat, faults = logged(), world.client(first_name="Анечка"), world.sandbox.faults
    for method in ("getUpdates", "sendInvoice", "download"):
        faults.bad_gateway(method)
    await buy(chat, others=[(CHILD, "02.09.2016")], me=False)
    world.sandbox.push_update({"message": {"text": HOLDER}})
    await world.settle()
    await world.move(days=5)
    await claiming.reach_documents(chat)
    await chat.send_photo(small_photo(), caption="Рентген")
    await chat.press("Оставить")
    monkeypatch.setattr(workers, "dispatch", fail)
    await chat.send(claiming.IBAN)
    failed_id = world.sandbox.last_update["update_id"]
    await claiming.send_claim(chat)
    faults.fail("sendMessage", f"Bad Request: can't parse entities: {CHILD}", chat_id=chat.id)
    await chat.send("/help")

    assert await world.count("claims") == 1
    entries = [json.loads(line) for line in log.getvalue().splitlines()]
    [failure] = [entry for entry in entries if entry.get("update_id") == failed_id]
    assert (failure["level"], failure["error"].split()[0]) == ("ERROR", "ValueError")
    assert "caused by" in failure["trace"]
    errors = await world.rows("SELECT error FROM updates UNION SELECT error FROM outbox")
    kept = str([entries, errors])
    for clue in ("Polling", "Job", "tried again", "malformed", "cannot be sent"):
        assert clue in kept
    tokens = (world.sandbox.token, world.sandbox.provider_token, "<token>")
    words = ("Пример", "Анечка", "велосипед", "Рентген", PERSONAL_NUMBER, claiming.IBAN)
    for secret in (*tokens, *words, "02.09.2016", chat.user.phone[1:], str(chat.id)):
        assert secret not in kept


@pytest.mark.parametrize("style", ["json", "text"])
async def test_libraries_quote_nothing(logged, style):
    async def fail(words):
        raise ValueError(words)

    log, token = logged(style), "123456:" + "a" * 35
    await asyncio.wait([asyncio.create_task(fail("Primerova"))])
    gc.collect()
    logging.getLogger("aiohttp").warning("GET /bot%s/getMe", token)
    logging.getLogger("py.warnings").warning(
        warnings.formatwarning("Unexpected value:\n  Primerova", UserWarning, "main.py", 1)
    )

    assert all(clue in log.getvalue() for clue in ("ValueError", "/bot<token>/", "Unexpected"))
    assert "Primerova" not in log.getvalue()


@pytest.mark.parametrize(
    ("style", "is_terminal", "is_json"),
    [("auto", True, False), ("auto", False, True), ("json", True, True), ("text", False, False)],
)
def test_a_terminal_gets_plain_lines(logged, style, is_terminal, is_json):
    log = logged(style, is_terminal)

    logging.getLogger("bot").info("All is well")

    assert log.getvalue().endswith('"All is well"}\n' if is_json else " INFO    All is well\n")
