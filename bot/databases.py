"""Reaching the database that the settings name, and bringing it up to date."""

from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

import asyncpg
from alembic.util import CommandError
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine

import migrations
from bot.errors import CannotStart
from bot.postgres import EmbeddedPostgres, PostgresError
from bot.settings import PREFIX, Settings
from core.storage import facts
from core.storage.database import create_engine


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
    try:
        yield server.url()
    finally:
        server.stop()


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
        except (
            OSError,
            TypeError,
            DBAPIError,
            asyncpg.PostgresError,
            asyncpg.InterfaceError,
        ) as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0] or "no answer"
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
