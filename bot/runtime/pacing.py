"""Keeping within Telegram's rate limits, a little under each."""

import asyncio
import math
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, nullcontext
from dataclasses import dataclass, field

from core.storage.outbox import Priority

CHAT_INTERVAL, GROUP_INTERVAL, CHAT_BURST = 1.0, 3.8, 4
MOST_A_SECOND = 30
# A call that hangs must not hold up the others for long.
LONGEST_PLACE_SECONDS = 3
_FORGET_CHATS_ABOVE = 10_000


@dataclass(slots=True)
class Pace:
    """At most `burst` messages at once, then one every `interval` seconds."""

    interval: float
    burst: int
    _rested_at: float = 0.0
    _queue: asyncio.Lock = field(default_factory=asyncio.Lock)

    @property
    def delay(self) -> float:
        return max(0.0, self._rested_at - (self.burst - 1) * self.interval - time.monotonic())

    @property
    def is_rested(self) -> bool:
        return self._rested_at <= time.monotonic() and not self._queue.locked()

    def count(self) -> None:
        self._rested_at = max(self._rested_at, time.monotonic()) + self.interval

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        """Counted on leaving, so that messages held up meanwhile do not then go in a bunch."""
        async with self._queue:
            await asyncio.sleep(self.delay)
            yield
            self.count()


class Pacer:
    def __init__(self, *, enabled: bool) -> None:
        self._enabled = enabled
        self._overall = Pace(1 / 25, burst=3)
        self._places = asyncio.Semaphore(MOST_A_SECOND)
        self._bulk = Pace(1 / 15, burst=1)
        self._chats: dict[int, Pace] = {}
        self._leading_since = -math.inf
        self._has_stepped_down = False

    async def lead(self) -> None:
        """The copy that led until now may just have used up any burst."""
        self._leading_since, self._has_stepped_down = time.monotonic(), False
        self._chats.clear()
        for _ in range(self._overall.burst):
            self._overall.count()
        try:
            await asyncio.Event().wait()
        finally:
            self._has_stepped_down = True

    @asynccontextmanager
    async def turn(self, chat_id: int, priority: int) -> AsyncIterator[None]:
        """Bulk mail is held to a share of the limit, so answers always find room."""
        if not self._enabled:
            yield
            return
        share = self._bulk.turn() if priority == Priority.BULK else nullcontext()
        async with self._chat_pace(chat_id).turn(), share, self._overall.turn():
            await self._places.acquire()
        with self._keeping_place():
            if self._has_stepped_down:
                raise ConnectionAbortedError("The next leader sends what was still waiting")
            yield

    @contextmanager
    def _keeping_place(self) -> Iterator[None]:
        """Calls that left evenly may arrive in a bunch, so each counts from its answer too."""
        loop = asyncio.get_running_loop()
        at_the_latest = loop.call_later(LONGEST_PLACE_SECONDS, self._places.release)
        try:
            yield
        finally:
            if loop.time() + 1 < at_the_latest.when():
                at_the_latest.cancel()
                loop.call_later(1, self._places.release)

    def _chat_pace(self, chat_id: int) -> Pace:
        if len(self._chats) > _FORGET_CHATS_ABOVE:
            self._chats = {id_: pace for id_, pace in self._chats.items() if not pace.is_rested}
        interval = GROUP_INTERVAL if chat_id < 0 else CHAT_INTERVAL
        pace = Pace(interval, CHAT_BURST, self._leading_since + CHAT_BURST * interval)
        return self._chats.setdefault(chat_id, pace)
