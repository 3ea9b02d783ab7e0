"""Telegram's flood limits. They run on real seconds, whatever date the sandbox shows."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable
from math import ceil
from time import monotonic

from bot.sandbox.telegram.errors import too_many_requests
from bot.sandbox.telegram.model import Chat

CHAT_BURST = 5
CHAT_INTERVAL = 1.0


class Window:
    """At most `limit` messages in any `seconds`."""

    def __init__(self, limit: int, seconds: float) -> None:
        self._sent: deque[float] = deque(maxlen=limit)
        self._seconds = seconds

    def free_at(self) -> float:
        return self._sent[0] + self._seconds if len(self._sent) == self._sent.maxlen else 0

    def take(self, now: float) -> None:
        self._sent.append(now)


class Bucket:
    """A short burst, then one message an interval."""

    def __init__(self) -> None:
        self._full_at = 0.0

    def free_at(self) -> float:
        return self._full_at - (CHAT_BURST - 1) * CHAT_INTERVAL

    def take(self, now: float) -> None:
        self._full_at = max(self._full_at, now) + CHAT_INTERVAL


class Pacing:
    def __init__(self, enabled: bool, seconds: Callable[[], float] = monotonic) -> None:
        self.enabled = enabled
        self.breaches = Counter[str]()
        self._seconds = seconds
        self._overall = Window(30, seconds=1)
        self._chats: defaultdict[int, Bucket] = defaultdict(Bucket)
        self._groups: defaultdict[int, Window] = defaultdict(lambda: Window(20, seconds=60))

    def admit(self, chat: Chat) -> None:
        if not self.enabled:
            return
        limits: dict[str, Window | Bucket] = {
            "overall": self._overall,
            "chat": self._chats[chat.id],
        }
        if chat.type != "private":
            limits["group"] = self._groups[chat.id]
        now = self._seconds()
        wait, strictest = max((limit.free_at() - now, name) for name, limit in limits.items())
        if wait > 0:
            self.breaches[strictest] += 1
            raise too_many_requests(ceil(wait))
        for limit in limits.values():
            limit.take(now)
