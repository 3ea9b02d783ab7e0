"""The bot in this process with its HTTP server, set up as for Telegram."""

import socket
from contextlib import AsyncExitStack, asynccontextmanager
from unittest.mock import patch

import aiohttp
from prometheus_client.parser import text_string_to_metric_families

from bot.app import started
from bot.settings import Settings
from tests.support.process import live_settings

SECRET = "a-sample-secret"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def webhook_at(port):
    return {"webhook_url": f"http://127.0.0.1:{port}/telegram", "webhook_secret": SECRET}


@asynccontextmanager
async def served(world, **changes):
    """Yields an HTTP client for this copy, once it is ready."""
    usual = {"data_dir": world.settings.data_dir, "http_port": 0, "pacing": False}
    settings = Settings(**live_settings(world.sandbox) | usual | changes)
    settings.require_live_essentials()
    async with AsyncExitStack() as running:
        with patch("bot.app.system_clock", world.sandbox.now):
            greeting = await running.enter_async_context(started(settings, world.book, world.url))
        url = next(word for word in greeting.split() if word.startswith("http://"))
        async with aiohttp.ClientSession(url.removesuffix("/healthz")) as http:
            assert await status(http, "/readyz") == 200
            yield http


async def status(http, path, **headers):
    async with http.get(path, headers=headers) as response:
        return response.status


async def metrics(http):
    """Keyed by a sample's name, less the prefix, and its labels' values: `queue_depth jobs`."""
    async with http.get("/metrics", raise_for_status=True) as response:
        families = text_string_to_metric_families(await response.text())
    return {
        " ".join([sample.name.removeprefix("polisbot_"), *sample.labels.values()]): sample.value
        for family in families
        for sample in family.samples
    }
