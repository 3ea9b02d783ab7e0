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
async def open_database(settings: Settings, url: str) -> AsyncIterator[AsyncEngine]:
    name = f"{PREFIX}DATABASE_URL"
    try:
        engine = create_engine(url)
    except (ArgumentError, ValueError):
        raise CannotStart(f"{name} must look like postgresql://user:password@host/name.") from None
    try:
        try:
            await migrations.upgrade(engine)
            async with engine.begin() as db:
                mode = await facts.establish(db, "mode", settings.mode)
        except (Unreachable, DBAPIError) as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            raise CannotStart(f"{name}: cannot use the database: {cause}") from None
        except CommandError:
            raise CannotStart(f"{name}: a newer polisbot has upgraded this database.") from None
        if mode != settings.mode:
            raise CannotStart(
                f"{name}: this database holds {mode} data, and {PREFIX}BOT_TOKEN puts the bot "
                f"in {settings.mode} mode. Give each mode its own database."
            )
        yield engine
    finally:
        await engine.dispose()
