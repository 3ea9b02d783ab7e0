"""`python -m migrations "Add claims"` drafts a migration from what changed in the tables."""

import asyncio
import sys
import tempfile
from pathlib import Path

from alembic import command
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from bot.postgres import EmbeddedPostgres
from core.storage.database import create_engine
from migrations import alembic_config, upgrade


def draft(connection: Connection, message: str) -> None:
    config = alembic_config(connection)
    number = int(ScriptDirectory.from_config(config).get_current_head() or 0) + 1
    command.revision(config, message, autogenerate=True, rev_id=f"{number:04d}")


async def compare_with_migrated(url: str, message: str) -> None:
    engine = create_engine(url)
    await upgrade(engine)
    async with engine.connect() as db:
        await db.run_sync(draft, message)
    await engine.dispose()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        server = EmbeddedPostgres(Path(folder), durable=False)
        server.start()
        try:
            asyncio.run(compare_with_migrated(server.url(), sys.argv[1]))
        finally:
            server.stop()
