"""Keeping within Telegram's rate limits, a little under each."""

import asyncio
import time
from dataclasses import dataclass

from core.storage.outbox import Priority

_FORGET_CHATS_ABOVE = 10_000


@dataclass(slots=True)
class Pace:
    """At most `burst` messages at once, then one every `interval` seconds."""

    interval: float
    burst: int
    free_at: float = 0.0

    def reserve(self, now: float) -> float:
        """Take the next place, and return how long it is until then."""
        self.free_at = max(self.free_at, now) + self.interval
        return max(0.0, self.free_at - self.burst * self.interval - now)


class Pacer:
    def __init__(self, *, enabled: bool) -> None:
        self._enabled = enabled
        self._overall = Pace(1 / 25, burst=3)
        self._bulk = Pace(1 / 15, burst=1)
        self._chats: dict[int, Pace] = {}

    async def wait(self, chat_id: int, priority: int) -> None:
        """Bulk mail is held to a share of the limit, so answers always find room."""
        if not self._enabled:
            return
        bulk = [self._bulk] if priority == Priority.BULK else []
        for pace in (self._chat_pace(chat_id), *bulk, self._overall):
            await asyncio.sleep(pace.reserve(time.monotonic()))

    def _chat_pace(self, chat_id: int) -> Pace:
        if len(self._chats) > _FORGET_CHATS_ABOVE:
            now = time.monotonic()
            self._chats = {id_: pace for id_, pace in self._chats.items() if pace.free_at > now}
        is_group = chat_id < 0
        return self._chats.setdefault(chat_id, Pace(3.8, burst=4) if is_group else Pace(1, burst=4))
