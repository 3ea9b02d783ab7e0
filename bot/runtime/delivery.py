"""Sending the outbox: in order within a chat, chats side by side, and again after a failure."""

import asyncio
import logging
from datetime import timedelta

from aiogram import exceptions as telegram

from bot.logs import describe
from bot.runtime.courier import Courier
from bot.runtime.loops import Bell, backoff, forever
from bot.runtime.office import Office
from core.storage import chats, outbox
from core.storage.database import is_outage
from core.storage.outbox import DueLetter, Priority
from core.storage.schema import Db
from core.storage.vault import Fault, VaultError
from dialogs import mishaps

log = logging.getLogger(__name__)

# A priority is fetched only while fewer letters than this are on their way.
ROOM = {Priority.BULK: 8, Priority.REPLY: 64, Priority.URGENT: 256}
QUERY_ATTEMPTS = 4
STOP_SECONDS = 2

_PASSING = (
    telegram.TelegramNetworkError,
    telegram.TelegramServerError,
    telegram.TelegramUnauthorizedError,
    telegram.ClientDecodeError,
)
_OPS_CHAT_CLOSED = ("chat not found", "not enough rights", "Forbidden")


class Delivery:
    def __init__(self, office: Office, courier: Courier) -> None:
        self.bell = Bell()
        self._office = office
        self._courier = courier
        self._in_flight: dict[asyncio.Task[int | None], DueLetter] = {}

    async def run(self) -> None:
        try:
            await forever("Delivery", self._step)
        finally:
            await self._land()

    async def _step(self) -> None:
        await self._record_finished()
        async with self._office.engine.connect() as db:
            for letter in await self._fetch(db):
                sending = asyncio.create_task(self._courier.deliver(letter))
                sending.add_done_callback(lambda _: self.bell.ring())
                self._in_flight[sending] = letter
        await self.bell.wait()

    async def _fetch(self, db: Db) -> list[DueLetter]:
        busy = len(self._in_flight)
        lowest = next((priority for priority, room in ROOM.items() if busy < room), None)
        if lowest is None:
            return []
        due = await outbox.due(db, in_flight=self._in_flight.values(), down_to=lowest, most=64)
        taken: dict[tuple[str, int], DueLetter] = {}
        for letter in due:
            lane = ("chat", letter.chat_id) if letter.chat_id else ("query", letter.id)
            if busy + len(taken) < ROOM[Priority(letter.priority)]:
                taken.setdefault(lane, letter)
        return list(taken.values())

    async def _record_finished(self) -> None:
        """A letter counts as in flight until its outcome is committed, so it is not sent twice."""
        finished = {task: letter for task, letter in self._in_flight.items() if task.done()}
        if not finished:
            return
        sent, slots = [], {}
        async with self._office.engine.begin() as db:
            for task, letter in finished.items():
                if error := task.exception():
                    await self._record_failure(db, letter, error)
                    continue
                sent.append(letter.id)
                if letter.chat_id and letter.slot and task.result() != letter.slot_message_id:
                    slots[letter.chat_id, letter.slot] = task.result()
            await outbox.mark_sent(db, sent)
            await chats.fill_slots(db, slots)
        for task in finished:
            del self._in_flight[task]

    async def _record_failure(self, db: Db, letter: DueLetter, error: BaseException) -> None:
        cause = _cause(error)
        if isinstance(error, telegram.TelegramMigrateToChat) and letter.chat_id:
            await chats.record_move(db, letter.chat_id, error.migrate_to_chat_id)
        elif (delay := self._retry_delay(letter, error)) is not None:
            log.warning("Message %s will be tried again: %s", letter.id, cause)
            await outbox.postpone(db, letter.id, delay, cause)
            asyncio.get_running_loop().call_later(delay.total_seconds(), self.bell.ring)
        else:
            await outbox.give_up(db, letter.id, cause)
            if letter.chat_id is None or isinstance(error, telegram.TelegramForbiddenError):
                log.info("Message %s has nobody to receive it: %s", letter.id, cause)
                return
            log.error("Message %s cannot be sent: %s", letter.id, cause, exc_info=error)
            async with self._office.context(db) as context:
                await mishaps.report_undelivered(context, letter, cause)

    def _retry_delay(self, letter: DueLetter, error: BaseException) -> timedelta | None:
        if letter.chat_id is None and letter.attempts >= QUERY_ATTEMPTS:
            return None
        if isinstance(error, telegram.TelegramRetryAfter):
            return timedelta(seconds=error.retry_after)
        passing = (
            isinstance(error, _PASSING)
            or is_outage(error)
            or (isinstance(error, VaultError) and error.cause is Fault.UNAVAILABLE)
        )
        # Staff can let the bot back in, and must then find every notice.
        ops_chat_closed = letter.chat_id == self._office.setup.ops_chat_id and any(
            words in _cause(error) for words in _OPS_CHAT_CLOSED
        )
        return backoff(letter.attempts) if passing or ops_chat_closed else None

    async def _land(self) -> None:
        """On a clean stop, record what has been sent, so that the next start does not repeat it."""
        if not self._in_flight:
            return
        _, unfinished = await asyncio.wait(self._in_flight, timeout=STOP_SECONDS)
        for task in unfinished:
            task.cancel()
            del self._in_flight[task]
        try:
            await self._record_finished()
        except Exception as error:
            log.warning("Some messages may be sent again: %s", describe(error))
        self._in_flight.clear()


def _cause(error: BaseException) -> str:
    """Telegram's description is safe to keep. A network error may quote the URL and its token."""
    if isinstance(error, telegram.TelegramAPIError) and not isinstance(error, _PASSING):
        return error.message
    return str(error.cause) if isinstance(error, VaultError) else describe(error)
