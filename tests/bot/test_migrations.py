import asyncio

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy.exc import DBAPIError

import migrations
from tests.support.journeys import buy
from tests.support.world import World


async def test_the_migrations_match_the_tables(stopped_world):
    def differences(connection):
        context = MigrationContext.configure(connection, opts={"compare_server_default": True})
        return compare_metadata(context, migrations.all_tables())

    async with stopped_world.engine.connect() as db:
        assert await db.run_sync(differences) == []


async def test_two_copies_start_at_once_on_an_empty_database(new_database, tmp_path):
    async with World(await new_database("template0"), tmp_path) as world:
        both_up, done = asyncio.Barrier(3), asyncio.Event()

        async def run_copy():
            async with world.another_copy():
                await both_up.wait()
                await done.wait()

        async with asyncio.TaskGroup() as copies:
            copies.create_task(run_copy())
            copies.create_task(run_copy())
            await both_up.wait()
            await buy(chat := world.client())
            done.set()

        assert len(chat.documents) == await world.count("ledger") == 1
        assert not world.sandbox.failed_calls


async def test_the_ledger_and_the_audit_cannot_be_rewritten(world, chat):
    await buy(chat)

    for table in ("ledger", "audit"):
        before = await world.rows(f"SELECT * FROM {table} ORDER BY id")
        for statement in ("UPDATE {} SET id = id + 100", "DELETE FROM {}", "TRUNCATE {} CASCADE"):
            with pytest.raises(DBAPIError, match="is append-only"):
                await world.rows(statement.format(table))
        assert await world.rows(f"SELECT * FROM {table} ORDER BY id") == before != []
