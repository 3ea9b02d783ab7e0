from types import SimpleNamespace

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from bot.sandbox.loopback import is_loopback_url
from tests.bot.sandbox.bots import nothing, until
from tests.support.chat import Chat


@pytest.fixture
async def hook():
    hook = SimpleNamespace(accepted=[], refused=[], refusing=set(), secrets=set())

    async def receive(request):
        text = (await request.json())["message"]["text"]
        hook.secrets.add(request.headers.get("X-Telegram-Bot-Api-Secret-Token"))
        (hook.refused if text in hook.refusing else hook.accepted).append(text)
        return web.Response(status=500 if text in hook.refusing else 200)

    async with RawTestServer(receive) as server:
        hook.url = str(server.make_url("/hook"))
        yield hook


async def test_a_failure_is_retried_and_blocks_only_its_chat(sandbox, api, user, hook):
    hook.refusing.add("first")
    await api.ok("setWebhook", url=hook.url, secret_token="s3cret")
    await user.send("first")
    await user.send("second")
    await Chat(sandbox, nothing).send("other")
    await until(lambda: len(hook.refused) >= 2 and hook.accepted)
    assert hook.accepted == ["other"]
    hook.refusing.clear()
    await until(lambda: not sandbox.pending_updates)
    assert hook.accepted == ["other", "first", "second"]
    assert hook.secrets == {"s3cret"}


async def test_polling_and_a_webhook_exclude_each_other(api, user, hook):
    await api.ok("setWebhook", url=hook.url)
    assert (await api.call("getUpdates"))["error_code"] == 409
    await api.ok("deleteWebhook")
    await user.send("a")
    assert len(await api.ok("getUpdates")) == 1
    assert hook.accepted == []


async def test_a_bad_webhook_is_refused(api, hook):
    assert "loopback" in await api.error("setWebhook", url=hook.url.replace("http", "ftp"))
    assert "secret" in await api.error("setWebhook", url=hook.url, secret_token="a b")


@pytest.mark.parametrize(
    ("url", "allowed"),
    [
        ("http://localhost:80/a", True),
        ("http://[::1]/a", True),
        ("https://bot.example/a", False),
        ("http://127.0.0.1@bot.example/", False),
        ("http://127.0.0.1.bot.example/", False),
        ("http://[", False),
    ],
)
def test_which_addresses_are_loopback(url, allowed):
    assert is_loopback_url(url) is allowed
