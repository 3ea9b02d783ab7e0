import asyncio

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy.exc import DBAPIError

import migrations
from core.money import Currency, Money
from core.storage import payouts, premium_returns
from core.storage.database import create_engine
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


OLD_ROWS = """
    SET LOCAL session_replication_role = replica;
    INSERT INTO contracts (id, number, line, holder_name, start, last_day, terms, book_version,
        issued_at, search_name)
    VALUES (1, 'К-1', 'pension', 'Примеров', now(), now(),
        '{"holder": {"name": "ООО «Пример»", "unp": "799999997"}}', '2015-01', now(), 'примеров');
    INSERT INTO premium_returns (contract_id, ground, roubles, due_on)
    VALUES (1, 'agreement', 10, now());
    INSERT INTO payouts (contract_id, kind, amount, currency, payee)
    VALUES (1, 'refund', 5, 'BYN', 'ООО «Пример»'), (1, 'surrender', 7, 'BYN', 'Примеров')
"""


async def test_old_refunds_stay_roubles_and_a_companys_payout_is_marked(new_database):
    engine = create_engine(await new_database("template0"))
    async with engine.begin() as db:
        await migrations.upgrade_to(db, "0001")
        for statement in OLD_ROWS.split(";"):
            await db.exec_driver_sql(statement)
        await migrations.upgrade_to(db, "head")
        refund, owed = await premium_returns.get(db, 1), await payouts.of_contract(db, 1)
    await engine.dispose()
    assert refund.owed == Money(10, Currency.BYN)
    assert [payout.is_to_company for payout in owed] == [True, False]


async def test_the_ledger_and_the_audit_cannot_be_rewritten(world, chat):
    await buy(chat)

    for table in ("ledger", "audit"):
        before = await world.rows(f"SELECT * FROM {table} ORDER BY id")
        for statement in ("UPDATE {} SET id = id + 100", "DELETE FROM {}", "TRUNCATE {} CASCADE"):
            with pytest.raises(DBAPIError, match="is append-only"):
                await world.rows(statement.format(table))
        assert await world.rows(f"SELECT * FROM {table} ORDER BY id") == before != []
