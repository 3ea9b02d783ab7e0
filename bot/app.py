"""A whole process: the bot against Telegram, or the same bot against the sandbox."""

import asyncio
import errno
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

from aiohttp import web
from pydantic import SecretStr
from sqlalchemy.ext.asyncio import AsyncEngine

from bot.databases import open_database
from bot.errors import CannotStart
from bot.sandbox import Sandbox
from bot.settings import PREFIX, Settings
from bot.wiring import run_bot
from core.book import Book
from core.dates import system_clock


async def serve(settings: Settings, book: Book, url: str, stop: asyncio.Event) -> None:
    start = _live if settings.bot_token else _sandboxed
    async with open_database(settings, url) as engine, start(settings, book, engine) as greeting:
        print(greeting, flush=True)
        await stop.wait()


def pointed_at(sandbox: Sandbox, settings: Settings) -> Settings:
    return settings.model_copy(
        update={
            "bot_token": SecretStr(sandbox.token),
            "telegram_api_url": sandbox.url,
            "rates_url": sandbox.url,
            "provider_token": SecretStr(sandbox.provider_token),
            "life_provider_token": None,
            "ops_chat_id": sandbox.ops_chat_id,
            "staff_ids": frozenset(sandbox.staff_ids),
        }
    )


@asynccontextmanager
async def _sandboxed(settings: Settings, book: Book, engine: AsyncEngine) -> AsyncIterator[str]:
    sandbox = Sandbox(settings.home / "chats", rate_limits=settings.pacing)
    with _explaining_address(settings):
        await sandbox.start(settings.http_host, settings.http_port)
    try:
        # Sandbox documents stay out of any live bucket that the settings name.
        own = settings.model_copy(update={"documents_url": None, "documents_key": None})
        async with run_bot(pointed_at(sandbox, own), book, engine, sandbox.now) as running:
            sandbox.on_date_moved.append(running.schedule.bell.ring)
            yield f"The sandbox is ready: open {sandbox.url} (Ctrl-C stops it)"
    finally:
        await sandbox.stop()


@asynccontextmanager
async def _live(settings: Settings, book: Book, engine: AsyncEngine) -> AsyncIterator[str]:
    async def alive(_request: web.Request) -> web.Response:
        return web.Response(text="ok")

    application = web.Application()
    application.router.add_get("/healthz", alive)
    runner = web.AppRunner(application, access_log=None)
    await runner.setup()
    try:
        with _explaining_address(settings):
            await web.TCPSite(runner, settings.http_host, settings.http_port).start()
        async with run_bot(settings, book, engine, system_clock) as running:
            host, port = runner.addresses[0][:2]
            name = running.office.setup.bot_username
            yield f"@{name} is ready; its health is at http://{host}:{port}/healthz"
    finally:
        await runner.cleanup()


@contextmanager
def _explaining_address(settings: Settings) -> Iterator[None]:
    try:
        yield
    except ValueError:
        raise CannotStart(
            f"{PREFIX}HTTP_HOST: the sandbox has no passwords, so it listens on loopback only."
        ) from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CannotStart(
                f"{PREFIX}HTTP_PORT: port {settings.http_port} is taken. "
                "Set another, or 0 for any free one."
            ) from None
        raise CannotStart(f"{PREFIX}HTTP_HOST, {PREFIX}HTTP_PORT: {error.strerror}.") from None
