"""The updates that the bot has not confirmed yet."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from random import randrange
from time import monotonic

from pydantic import BaseModel, Field

from bot.sandbox.telegram.changes import Changes
from bot.sandbox.telegram.errors import conflict
from bot.sandbox.telegram.model import Json
from bot.sandbox.telegram.store import Store
from core.dates import Clock

UPDATE_LIFETIME = timedelta(hours=24)
QUIET_WEEK = timedelta(days=7)
# Telegram ignores an offset this far beyond its queue, such as one kept over a quiet week.
OFFSET_SLACK = 10


class Pending(BaseModel):
    update: Json
    expires: datetime
    lane: str
    repeats: int = 0
    repeat_is_due: bool = False


class Stream(BaseModel):
    next_id: int = Field(default_factory=lambda: randrange(10**8, 10**9))
    last_at: datetime | None = None
    allowed: list[str] = []


class Updates:
    def __init__(self, store: Store, clock: Clock) -> None:
        self._store = store
        self._clock = clock
        self._stream = store.load(Stream) or Stream()
        self._queue: dict[int, Pending] = {
            entry.update["update_id"]: entry for entry in store.load_all(Pending)
        }
        self._held: set[int] | None = None
        self._poller: object = None
        self.changes = Changes()
        self.last: Json | None = None

    def allow(self, kinds: list[str] | None) -> None:
        if kinds is not None and kinds != self._stream.allowed:
            self._stream.allowed = kinds
            self._store.save(self._stream)

    def emit(self, kind: str, event: Json, lane: str, keep: timedelta = UPDATE_LIFETIME) -> None:
        """A webhook gets the updates of one lane in order."""
        if not self._stream.allowed or kind in self._stream.allowed:
            self.push({kind: event}, lane, keep)

    def push(self, content: Json, lane: str = "", keep: timedelta = UPDATE_LIFETIME) -> Json:
        self.last = {"update_id": self._take_id()} | content
        self._add(Pending(update=self.last, expires=self._clock() + keep, lane=lane))
        return self.last

    def repeat(self, update: Json, times: int) -> None:
        if entry := self._queue.get(update["update_id"]):
            entry.repeats += times
            return
        expires = self._clock() + UPDATE_LIFETIME
        self._add(
            Pending(update=update, expires=expires, lane="", repeats=times - 1, repeat_is_due=True)
        )

    @contextmanager
    def held(self) -> Iterator[None]:
        self._held = set()
        try:
            yield
        finally:
            self._held = None
            self.changes.announce()

    def waiting(self) -> list[Pending]:
        now = self._clock()
        for entry in [entry for entry in self._queue.values() if entry.expires < now]:
            self._drop(entry)
        held = self._held or ()
        return [entry for id_, entry in sorted(self._queue.items()) if id_ not in held]

    def is_pending(self, update: Json) -> bool:
        return update["update_id"] in self._queue

    def confirm(self, entry: Pending) -> None:
        if entry.repeats:
            entry.repeats -= 1
            entry.repeat_is_due = True
        else:
            self._drop(entry)

    def drop_all(self) -> None:
        for entry in self.waiting():
            self._drop(entry)

    async def poll(self, offset: int, limit: int, seconds: float) -> list[Json]:
        self._confirm_before(offset)
        self._poller = this_poller = object()
        self.changes.announce()
        deadline = monotonic() + seconds
        while not (batch := self.waiting()[:limit]) and monotonic() < deadline:
            await self.changes.wait(deadline - monotonic())
            if self._poller is None:
                raise conflict("terminated by setWebhook request")
            if self._poller is not this_poller:
                raise conflict(
                    "terminated by other getUpdates request; "
                    "make sure that only one bot instance is running"
                )
        for entry in batch:
            entry.repeat_is_due = False
        return [entry.update for entry in batch]

    def end_polling(self) -> None:
        self._poller = None
        self.changes.announce()

    def _confirm_before(self, offset: int) -> None:
        if offset < 0:
            for entry in self.waiting()[:offset]:
                self._drop(entry)
        elif offset <= max([self._stream.next_id, *self._queue]) + OFFSET_SLACK:
            for entry in self.waiting():
                if entry.update["update_id"] < offset and not entry.repeat_is_due:
                    self.confirm(entry)

    def _take_id(self) -> int:
        stream, now = self._stream, self._clock()
        if stream.last_at and now - stream.last_at >= QUIET_WEEK:
            # Telegram restarts anywhere; going down is the case that breaks bots.
            stream.next_id = (stream.next_id - randrange(10**6, 2 * 10**6)) % 10**9
        stream.next_id += 1
        stream.last_at = now
        self._store.save(stream)
        return stream.next_id - 1

    def _add(self, entry: Pending) -> None:
        update_id = entry.update["update_id"]
        self._queue[update_id] = entry
        self._store.save(entry, update_id)
        if self._held is not None:
            self._held.add(update_id)
        self.changes.announce()

    def _drop(self, entry: Pending) -> None:
        self._queue.pop(entry.update["update_id"], None)
        self._store.forget(entry, entry.update["update_id"])
