"""A whole process: the bot against Telegram, or the same bot against the sandbox."""

import asyncio
import errno
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from functools import partial
from typing import BinaryIO

from aiohttp import web
from pydantic import SecretStr
from sqlalchemy.ext.asyncio import AsyncEngine

from bot.databases import open_database
from bot.demo import make_client
from bot.endpoints import Endpoints
from bot.errors import CannotStart
from bot.postgres import locks
from bot.runtime.loops import stop_if_cancelled
from bot.sandbox import Sandbox
from bot.sandbox.loopback import is_loopback
from bot.settings import PREFIX, Settings
from bot.sold_editions import require_sold_editions
from bot.wiring import run_bot
from core.book import Book
from core.dates import system_clock


async def serve(settings: Settings, book: Book, url: str) -> None:
    """Runs until it is cancelled."""
    async with started(settings, book, url) as greeting:
        print(greeting, flush=True)
        stop_if_cancelled()
        await asyncio.Event().wait()


@asynccontextmanager
async def started(settings: Settings, book: Book, url: str) -> AsyncIterator[str]:
    start = _live if settings.bot_token else _sandboxed
    async with open_database(settings, url) as engine:
        await require_sold_editions(book, engine)
        async with start(settings, book, engine) as greeting:
            yield greeting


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
    if not is_loopback(settings.http_host):
        raise CannotStart(
            f"{PREFIX}HTTP_HOST: the sandbox has no passwords, so it listens on loopback only."
        )
    async with AsyncExitStack() as cleanup:
        cleanup.enter_context(_sole_sandbox(settings))
        sandbox = Sandbox(settings.home / "chats", rate_limits=settings.pacing)
        cleanup.push_async_callback(sandbox.stop)
        own = settings.kept_apart()
        endpoints = Endpoints(own)
        with _explaining_address(settings):
            await sandbox.start(settings.http_host, settings.http_port, endpoints.routes())
        async with run_bot(pointed_at(sandbox, own), book, engine, sandbox.now) as running:
            sandbox.ready_made = partial(make_client, running.office)
            sandbox.on_date_moved.append(running.schedule.bell.ring)
            async with endpoints.serving(running):
                yield f"The sandbox is ready: open {sandbox.url} (Ctrl-C stops it)"


def _sole_sandbox(settings: Settings) -> BinaryIO:
    """A second one would have chats of its own, which the leading bot never reads."""
    lock = settings.home / "sandbox.lock"
    try:
        settings.home.mkdir(parents=True, exist_ok=True)
        if not locks.is_held(lock):
            return locks.hold(lock)
    except OSError as error:
        raise CannotStart(f"{PREFIX}DATA_DIR: {error.filename}: {error.strerror}.") from None
    raise CannotStart(
        f"{PREFIX}DATA_DIR: a sandbox is running from {settings.home} already. "
        "Stop it, or give this one another folder."
    )


@asynccontextmanager
async def _live(settings: Settings, book: Book, engine: AsyncEngine) -> AsyncIterator[str]:
    endpoints, application = Endpoints(settings), web.Application()
    application.add_routes(endpoints.routes())
    runner = web.AppRunner(application, access_log=None, auto_decompress=False, shutdown_timeout=2)
    await runner.setup()
    try:
        with _explaining_address(settings):
            await web.TCPSite(runner, settings.http_host, settings.http_port).start()
        async with run_bot(settings, book, engine, system_clock) as running:
            host, port = runner.addresses[0][:2]
            name = running.office.setup.bot_username
            async with endpoints.serving(running):
                yield f"@{name} is ready; its health is at http://{host}:{port}/healthz"
    finally:
        await runner.cleanup()


@contextmanager
def _explaining_address(settings: Settings) -> Iterator[None]:
    try:
        yield
    except ValueError:
        raise CannotStart(f"{PREFIX}HTTP_HOST is not a host's name or address.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CannotStart(
                f"{PREFIX}HTTP_PORT: port {settings.http_port} is taken. "
                "Set another, or 0 for any free one."
            ) from None
        raise CannotStart(f"{PREFIX}HTTP_HOST, {PREFIX}HTTP_PORT: {error}.") from None
