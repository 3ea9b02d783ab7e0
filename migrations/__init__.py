"""Alembic migrations, and applying them."""

import pkgutil
from importlib import import_module
from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, MetaData, func, select
from sqlalchemy.ext.asyncio import AsyncEngine

import core.storage
from core.storage.schema import metadata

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


async def upgrade(engine: AsyncEngine) -> None:
    """Copies that start together take turns, and all but the first find nothing to do."""
    async with engine.begin() as db:
        await db.execute(select(func.pg_advisory_xact_lock(_LOCK)))
        await db.run_sync(lambda sync: command.upgrade(alembic_config(sync), "head"))
