"""What `verify`, `backup` and `restore` share: an installation as it is, and its troubles."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from asyncpg import PostgresError
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine

from bot.commands.terminal import announced_database
from bot.databases import unusable_database
from bot.errors import CannotStart
from bot.settings import PREFIX, Settings
from core.storage import dump, facts, holdings
from core.storage.schema import Db
from core.storage.vault import VaultError

_NOTHING_HERE = (
    "There is no {mode} installation here. "
    f"Check {PREFIX}DATA_DIR, {PREFIX}DATABASE_URL and {PREFIX}BOT_TOKEN."
)


@asynccontextmanager
async def untouched_database(settings: Settings) -> AsyncIterator[AsyncEngine]:
    async with announced_database(settings, migrate=False) as engine:
        try:
            yield engine
        except VaultError as error:
            raise CannotStart(f"{PREFIX}DOCUMENTS_URL or {PREFIX}DATA_DIR: {error}.") from None
        except (DBAPIError, PostgresError) as error:
            raise CannotStart(unusable_database(error)) from None


@asynccontextmanager
async def existing_database(settings: Settings) -> AsyncIterator[AsyncEngine]:
    """A mistyped folder must not pass for a sound installation that has no clients."""
    nothing_here = CannotStart(_NOTHING_HERE.format(mode=settings.mode))
    if not (settings.database_url or (settings.home / "postgres").exists()):
        raise nothing_here
    async with untouched_database(settings) as engine:
        async with engine.connect() as db:
            if not await dump.revision(db) or await facts.find(db, "mode") != settings.mode:
                raise nothing_here
        yield engine


async def describe_holdings(db: Db) -> str:
    return ", ".join(f"{name} {count}" for name, count in (await holdings.count(db)).items())
