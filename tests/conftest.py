"""Real PostgreSQL for the whole run, and an empty database, a sandbox and bot for each test."""

import itertools
import logging
import os
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
import uvloop

from bot.garbage import lasting_objects
from bot.lazy_aiogram import import_aiogram

_numbers = itertools.count()


def pytest_configure():
    """On Linux, a woken server then waits for its turn, which spares a sixth of the switching."""
    if "PYTEST_XDIST_WORKER" in os.environ:
        with suppress(AttributeError, OSError):
            os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    with lasting_objects():
        return (yield)


def pytest_asyncio_loop_factories():
    """The loop of `polisbot run`. A test with async fixtures must be async, or it gets another."""
    return {"uvloop": uvloop.new_event_loop}


def pytest_xdist_auto_num_workers():
    """One more than the cores, because many tests wait: for a pace, a retry or a process."""
    return min(os.cpu_count() + 1, 8)


def pytest_pycollect_makemodule(module_path):
    """Dialogs are tested with aiogram as the bot imports it. The core's tests do without."""
    if not module_path.is_relative_to(Path(__file__).parent / "core"):
        import_aiogram()


@pytest.fixture(scope="session")
def postgres():
    from bot.postgres import EmbeddedPostgres

    # Not pytest's own folder: as root, the server's account could not reach it.
    with tempfile.TemporaryDirectory(prefix="polisbot-") as folder:
        server = EmbeddedPostgres(Path(folder), durable=False)
        server.start()
        yield server
        server.stop()


@pytest.fixture(scope="session")
async def admin(postgres):
    """Runs a statement outside any transaction. The database `migrated` is ready to be copied."""
    import migrations
    from core.storage.database import create_engine

    engine = create_engine(postgres.url()).execution_options(isolation_level="AUTOCOMMIT")

    async def execute(statement):
        async with engine.connect() as db:
            await db.exec_driver_sql(statement)

    await execute("CREATE DATABASE migrated")
    template = create_engine(postgres.url("migrated"))
    await migrations.upgrade(template)
    await template.dispose()
    yield execute
    await engine.dispose()


@pytest.fixture
async def new_database(postgres, admin):
    names = []

    async def create(template="migrated"):
        names.append(f"test_{next(_numbers)}")
        await admin(f"CREATE DATABASE {names[-1]} TEMPLATE {template}")
        return postgres.url(names[-1])

    yield create
    for name in names:
        await admin(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(scope="session")
async def reused_database(postgres, admin):
    from tests.support.databases import ReusedDatabase

    async def create():
        name = f"test_{next(_numbers)}"
        await admin(f"CREATE DATABASE {name} TEMPLATE migrated")
        return postgres.url(name)

    database = ReusedDatabase(create)
    yield database
    await database.close()


@pytest.fixture
async def stopped_world(reused_database, tmp_path, caplog):
    """A test fails if the bot logs an error, unless it calls `world.expect_errors()`."""
    from tests.support.world import World

    await reused_database.make_empty()
    async with World(reused_database.url, tmp_path, engine=reused_database.engine) as world:
        yield world
    if not world.errors_expected:
        errors = [r for r in caplog.get_records("call") if r.levelno >= logging.ERROR]
        assert not errors, "\n".join(map(logging.Formatter().format, errors))


@pytest.fixture
async def world(stopped_world):
    await stopped_world.start()
    return stopped_world


@pytest.fixture
def chat(world):
    return world.client()
