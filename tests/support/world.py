"""The bot in this process, talking over HTTP to a sandbox, on a database of its own."""

import asyncio
import time
from contextlib import AsyncExitStack, asynccontextmanager
from datetime import datetime, timedelta
from functools import cache

from sqlalchemy import text

from bot.app import pointed_at
from bot.databases import open_database
from bot.runtime.loops import Bell
from bot.sandbox import Sandbox
from bot.settings import Settings
from bot.wiring import run_bot
from core.book import load_book
from core.dates import MINSK, minsk_date
from core.storage.database import create_engine
from core.storage.driver import ready_driver
from core.storage.lines import Lines
from tests.support.chat import Chat, OpsChat

# A Monday, at noon.
FIRST_MOMENT = datetime(2027, 1, 11, 12, tzinfo=MINSK)
PATIENCE_SECONDS = 60

UNFINISHED = """
    SELECT EXISTS (SELECT FROM updates WHERE handled_at IS NULL)
        OR EXISTS (SELECT FROM outbox WHERE done_at IS NULL)
        OR EXISTS (SELECT FROM jobs WHERE run_at < now() + interval '30 seconds')
"""

sample_book = cache(lambda: load_book(None))


class World:
    def __init__(
        self, url, folder, *, pacing=False, first_moment=FIRST_MOMENT, ops_type="group", engine=None
    ):
        """`url` is a migrated database's. An `engine` for it may be lent, and is left open."""
        began = time.monotonic()
        self.url = url
        self.book = sample_book()
        self.sandbox = Sandbox(
            rate_limits=pacing,
            clock=lambda: first_moment + timedelta(seconds=time.monotonic() - began),
            ops_type=ops_type,
        )
        self.settings = Settings(data_dir=folder, pacing=pacing)
        self.bot = None
        self.errors_expected = False
        self.engine = engine or create_engine(url)
        self._owns_engine = engine is None
        self._lines = Lines(self.engine)
        self._running = AsyncExitStack()

    async def __aenter__(self):
        await self.sandbox.start()
        self.ops = OpsChat(self.sandbox, self.settle)
        self.staff, self.colleague = (self.client(user_id=id_) for id_ in self.sandbox.staff_ids)
        return self

    async def __aexit__(self, *_):
        await self.stop()
        await self.sandbox.stop()
        if self._owns_engine:
            await self.engine.dispose()

    def client(self, **details):
        return Chat(self.sandbox, self.settle, **details)

    def expect_errors(self):
        self.errors_expected = True

    @property
    def today(self):
        return minsk_date(self.sandbox.now())

    @asynccontextmanager
    async def another_copy(self):
        async with open_database(self.settings, self.url) as engine, self._copy(engine) as copy:
            yield copy

    def _copy(self, engine):
        return run_bot(pointed_at(self.sandbox, self.settings), self.book, engine, self.sandbox.now)

    async def start(self):
        """Returns once this copy leads and has done its first round of scheduled work."""
        await self._running.enter_async_context(self._lines.kept())
        self.bot = await self._running.enter_async_context(self._copy(self.engine))
        last_round = self.bot.office.meters.last_round
        await self.until(lambda: last_round.collect()[0].samples[0].value)
        await self.settle()

    async def stop(self):
        await self._running.aclose()
        self.bot = None

    async def restart(self):
        await self.stop()
        await self.start()

    async def run_schedule(self):
        await self.bot.schedule.run_round()
        await self.settle()

    async def move(self, **delta):
        """Move the date forward, and let scheduled work catch up."""
        self.sandbox.move_date(timedelta(**delta))
        if self.bot:
            await self.run_schedule()

    async def move_to(self, day):
        await self.move(days=(day - self.today).days)

    async def settle(self):
        """Looks again whenever this bot has sent its mail, and now and then for other work."""
        rested = self.bot.delivery.rested if self.bot else Bell()
        async with asyncio.timeout(PATIENCE_SECONDS):
            while self.sandbox.pending_updates or await self._is_unfinished():
                await rested.wait(0.03)

    async def _is_unfinished(self):
        async with self._lines.autocommit() as db:
            return await ready_driver(db).fetchval(UNFINISHED)

    async def until(self, condition):
        """The condition may be async. The limit only keeps a hang from lasting for ever."""
        async with asyncio.timeout(PATIENCE_SECONDS):
            while True:
                result = condition()
                if await result if asyncio.iscoroutine(result) else result:
                    return
                await asyncio.sleep(0.002)

    async def rows(self, query, **params):
        async with self.engine.begin() as db:
            result = await db.execute(text(query), params)
            return [tuple(row) for row in result] if result.returns_rows else []

    async def value(self, query, **params):
        [(value,)] = await self.rows(query, **params)
        return value

    async def count(self, table):
        return await self.value(f"SELECT count(*) FROM {table}")
