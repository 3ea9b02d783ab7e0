import os
import re
import signal
from contextlib import suppress

import aiohttp
import pytest

from bot.postgres import EmbeddedPostgres
from tests.support.process import bot_process, data_folder, exit_status, live_settings, postgres_pid
from tests.support.world import World


@pytest.fixture
def folder():
    with data_folder() as folder:
        yield folder


def assert_stopped_cleanly(folder):
    assert not list(folder.glob("*/postgres/cluster/postmaster.pid"))
    [log] = folder.glob("*/postgres/postgres.log")
    assert log.read_text().endswith("database system is shut down\n")
    assert not re.search("Traceback|ERROR|CRITICAL", (folder / "log").read_text())


async def test_with_no_token_it_serves_the_sandbox_until_ctrl_c_however_often_pressed(folder):
    async with bot_process(folder) as bot, aiohttp.ClientSession() as http:
        page = await http.get(re.search(r"http://127\.0\.0\.1:\d+", bot.greeting)[0])
        assert (page.status, page.content_type) == (200, "text/html")

        for number in (signal.SIGINT, signal.SIGINT, signal.SIGTERM):
            bot.send_signal(number)

        assert await exit_status(bot) == 0
    assert_stopped_cleanly(folder)
    assert not (folder / "live").exists()


async def test_200_updates_outlive_kill_9_of_the_bot_and_then_of_postgres(folder):
    url = EmbeddedPostgres(folder / "live" / "postgres").url()
    async with World(url, folder) as world:
        settings = live_settings(world.sandbox) | {"pacing": False}
        chats = [world.client() for _ in range(200)]

        def answered():
            return sum(bool(chat.messages) for chat in chats)

        async with bot_process(folder, **settings) as bot:
            world.sandbox.faults.hang("sendMessage", chat_id=chats[-1].id)
            for chat in chats:
                await chat.send("/start", wait=False)
            await world.until(lambda: answered() >= 10)
            bot.kill()
        assert answered() < 200
        world.sandbox.faults.clear()

        async with bot_process(folder, **settings) as bot:
            await world.settle()
            assert answered() == 200
            assert await world.count("updates") == await world.count("outbox") == 200

            killed = postgres_pid(folder)
            os.kill(killed, signal.SIGKILL)

            def is_back():
                with suppress(ValueError, IndexError, FileNotFoundError):
                    return postgres_pid(folder) != killed

            await world.until(is_back)
            await chats[0].send("/help", wait=False)
            await world.until(lambda: "/policies" in chats[0].text)

            bot.terminate()
            assert await exit_status(bot) == 0
    assert_stopped_cleanly(folder)
    assert world.sandbox.token not in (folder / "log").read_text()
