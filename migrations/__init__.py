"""Alembic migrations, and applying them."""

import pkgutil
from importlib import import_module
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, MetaData, func, select
from sqlalchemy.ext.asyncio import AsyncEngine

import core.storage
from core.storage.schema import Db, metadata

_LOCK = func.hashtextextended("polisbot migrations", 0)


def all_tables() -> MetaData:
    for module in pkgutil.iter_modules(core.storage.__path__, "core.storage."):
        import_module(module.name)
    return metadata


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    config.set_main_option("file_template", "r%%(rev)s_%%(slug)s")
    return config


def revisions() -> list[str]:
    """The newest first."""
    return [script.revision for script in ScriptDirectory(Path(__file__).parent).walk_revisions()]


async def upgrade(engine: AsyncEngine) -> None:
    async with engine.begin() as db:
        await take_turn(db)
        await upgrade_to(db, "head")


async def take_turn(db: Db) -> None:
    """Copies that start together take turns, and all but the first find nothing to do."""
    await db.execute(select(func.pg_advisory_xact_lock(_LOCK)))


async def upgrade_to(db: Db, revision: str) -> None:
    await db.run_sync(lambda sync: command.upgrade(alembic_config(sync), revision))
