"""This copy's own line to PostgreSQL: it hears of new work, and decides who leads.

Every copy runs workers. One at a time leads: it polls or keeps the webhook set, delivers and runs
scheduled work, so Telegram sees one poller and one sender however many copies are up.
"""

import asyncio
import logging
from collections.abc import Callable, Coroutine, Mapping, Sequence
from contextlib import suppress
from typing import Any

from sqlalchemy.ext.asyncio import AsyncEngine

from bot.runtime.loops import Bell, forever, in_background, stop_if_cancelled
from core.storage.schema import Db

log = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 1.0
HEARTBEAT_TIMEOUT_SECONDS = 5.0

_TRY_TO_LEAD = "SELECT pg_try_advisory_lock(hashtextextended('polisbot leader', 0))"

Duty = Callable[[], Coroutine[Any, Any, None]]


class Presence:
    def __init__(
        self, engine: AsyncEngine, bells: Mapping[str, Sequence[Bell]], duties: Sequence[Duty]
    ) -> None:
        """`bells` are rung when a row is added to the table of that name."""
        self._engine = engine
        self._bells = bells
        self._duties = duties
        self.connected = asyncio.Event()
        self.leads = False

    async def run(self) -> None:
        await forever("The line to the database", self._stay_connected)

    async def _stay_connected(self) -> None:
        async with self._engine.connect() as db:
            line: Any = (await db.get_raw_connection()).driver_connection
            try:
                for channel in self._bells:
                    await line.add_listener(channel, self._ring)
                    self._ring(line, 0, channel, "")
                self.connected.set()
                while not await line.fetchval(_TRY_TO_LEAD, timeout=HEARTBEAT_TIMEOUT_SECONDS):
                    await _next_heartbeat()
                await self._lead(line)
            finally:
                self.connected.clear()
                self.leads = False
                await self._step_down(db, line)

    async def _lead(self, line: Any) -> None:
        log.info("This copy leads: it sends messages and runs scheduled work")
        self.leads = True
        async with in_background(*self._duties):
            while True:
                await _next_heartbeat()
                await line.fetchval("SELECT 1", timeout=HEARTBEAT_TIMEOUT_SECONDS)

    async def _step_down(self, db: Db, line: Any) -> None:
        """A connection that may still hold the lock must not go back to the pool."""
        is_released = False
        try:
            with suppress(Exception):
                async with asyncio.timeout(HEARTBEAT_SECONDS):
                    await line.execute("SELECT pg_advisory_unlock_all()")
                    for channel in self._bells:
                        await line.remove_listener(channel, self._ring)
                is_released = True
        finally:
            if not is_released:
                await db.invalidate()

    def _ring(self, _line: object, _pid: int, channel: str, _payload: object) -> None:
        for bell in self._bells[channel]:
            bell.ring()


async def _next_heartbeat() -> None:
    stop_if_cancelled()
    await asyncio.sleep(HEARTBEAT_SECONDS)
