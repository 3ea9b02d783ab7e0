"""Reaching the database that the settings name, and bringing it up to date."""

import logging
import threading
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

from alembic.util import CommandError
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine

import migrations
from bot.errors import CannotStart
from bot.postgres import EmbeddedPostgres, PostgresError
from bot.settings import PREFIX, Settings
from core.storage import facts
from core.storage.database import Unreachable, create_engine

log = logging.getLogger(__name__)

WATCH_SECONDS = 2

_URL = f"{PREFIX}DATABASE_URL"


@contextmanager
def database_url(settings: Settings) -> Iterator[str]:
    if settings.database_url:
        yield settings.database_url.get_secret_value()
        return
    server = EmbeddedPostgres(settings.home / "postgres")
    try:
        server.start()
    except PostgresError as error:
        raise CannotStart(str(error)) from None
    stopping = threading.Event()
    watcher = threading.Thread(target=_keep_running, args=(server, stopping))
    watcher.start()
    try:
        yield server.url()
    finally:
        stopping.set()
        watcher.join()
        server.stop()


def _keep_running(server: EmbeddedPostgres, stopping: threading.Event) -> None:
    """Nobody else would start an embedded server that was killed."""
    while not stopping.wait(WATCH_SECONDS):
        try:
            server.start()
        except PostgresError as error:
            log.error("%s", error)


@asynccontextmanager
async def open_database(
    settings: Settings, url: str, *, migrate: bool = True
) -> AsyncIterator[AsyncEngine]:
    try:
        engine = create_engine(url)
    except (ArgumentError, ValueError):
        raise CannotStart(f"{_URL} must look like postgresql://user:password@host/name.") from None
    try:
        try:
            async with engine.connect():
                pass
            if migrate:
                await _bring_up_to_date(settings, engine)
        except (Unreachable, DBAPIError) as error:
            raise CannotStart(unusable_database(error)) from None
        yield engine
    finally:
        await engine.dispose()


def unusable_database(error: Exception) -> str:
    cause = str(getattr(error, "orig", error)).partition("\n")[0]
    return f"{_URL}: cannot use the database: {cause}"


async def _bring_up_to_date(settings: Settings, engine: AsyncEngine) -> None:
    try:
        await migrations.upgrade(engine)
    except CommandError:
        raise CannotStart(f"{_URL}: a newer polisbot has upgraded this database.") from None
    async with engine.begin() as db:
        mode = await facts.establish(db, "mode", settings.mode)
    if mode != settings.mode:
        raise CannotStart(
            f"{_URL}: this database holds {mode} data, and {PREFIX}BOT_TOKEN puts the bot "
            f"in {settings.mode} mode. Give each mode its own database."
        )
