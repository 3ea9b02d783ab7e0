import shutil
import subprocess
import sys
from datetime import timedelta

import pytest
from yarl import URL

from bot.sandbox import Sandbox
from tests.bot.sandbox.bots import NOON, PDF, EchoBot, nothing
from tests.support.chat import Chat, OpsChat


async def test_it_listens_only_on_loopback():
    sandbox = Sandbox()
    with pytest.raises(ValueError, match="loopback"):
        await sandbox.start("sandbox.invalid", 0)
    await sandbox.stop()


async def test_a_taken_port(sandbox):
    second = Sandbox()
    with pytest.raises(OSError, match="in use"):
        await second.start("127.0.0.1", URL(sandbox.url).port)
    await second.stop()


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Origin": "http://other.example"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
async def test_other_sites_are_refused(sandbox, http, headers):
    for path in ("/page/new-client", f"/bot{sandbox.token}/getMe"):
        async with http.post(sandbox.url + path, headers=headers) as response:
            assert response.status == 403
    assert sandbox.world.clients() == []


async def test_the_date_moves_only_forward(sandbox):
    seen = []
    sandbox.on_date_moved.append(lambda: seen.append(sandbox.now()))
    sandbox.move_date(timedelta(days=2))
    with pytest.raises(ValueError, match="forward"):
        sandbox.move_date(timedelta(days=-1))
    assert seen == [NOON + timedelta(days=2)]


async def test_everything_is_on_disk_without_a_clean_stop(tmp_path):
    first = Sandbox(tmp_path / "live", clock=lambda: NOON)
    await first.start()
    first.move_date(timedelta(days=40))
    async with EchoBot(first) as echo:
        chat = Chat(first, echo.settle)
        await chat.send("/invoice")
        await chat.pay()
        await chat.send("/phone")
        await OpsChat(first, echo.settle).upgrade_to_supergroup()
    await chat.press_data("unseen", wait=False)
    await chat.charge(wait=False)
    shutil.copytree(tmp_path / "live", tmp_path / "crashed")

    second = Sandbox(tmp_path / "crashed", clock=lambda: NOON)
    again = Chat(second, nothing, user_id=chat.id)
    assert again.transcript() == chat.transcript()
    assert (second.now(), second.pending_updates) == (NOON + timedelta(days=40), 2)
    assert OpsChat(second, nothing).id == OpsChat(first, nothing).id != second.ops_chat_id
    await first.stop()
    await second.start()
    async with EchoBot(second) as echo:
        await echo.settle()
    assert [document.content for document in again.documents] == [PDF, PDF]
    assert not second.failed_calls
    await second.stop()


def test_it_stands_apart_from_the_bot():
    script = "import sys, bot.sandbox; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"aiogram", "dialogs", "core.storage", "core.services"} & set(modules)
