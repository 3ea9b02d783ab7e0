"""Sending the outbox: in order within a chat, chats side by side, and again after a failure."""

import asyncio
import logging
from functools import partial

from aiogram import exceptions as telegram

from bot.logs import describe
from bot.runtime.alerts import Alerts
from bot.runtime.courier import Courier
from bot.runtime.loops import Bell, cancel_all, forever
from bot.runtime.meters import Failed
from bot.runtime.office import Office
from bot.runtime.retries import cause_of, retry_delay
from core.storage import chats, outbox
from core.storage.outbox import DueLetter, Priority
from core.storage.schema import Db
from dialogs import mishaps
from dialogs.kit.context import Context

log = logging.getLogger(__name__)

# A priority is fetched only while fewer letters than this are on their way.
ROOM = {Priority.BULK: 8, Priority.REPLY: 64, Priority.URGENT: 256}
STOP_SECONDS = 2

Flights = dict[asyncio.Task[int | None], DueLetter]


class Delivery:
    def __init__(self, office: Office, courier: Courier, alerts: Alerts) -> None:
        self.bell = Bell()
        # Rung whenever nothing is left to send for now.
        self.rested = Bell()
        self._office = office
        self._courier = courier
        self._alerts = alerts
        self._in_flight: Flights = {}

    async def run(self) -> None:
        try:
            await forever("Delivery", self._step)
        finally:
            await self._land()

    async def _step(self) -> None:
        """A letter is in flight until its outcome is committed, so it is not sent twice."""
        finished = self._finished()
        going = [letter for task, letter in self._in_flight.items() if task not in finished]
        in_one_write = all(_is_only_marked(*flight) for flight in finished.items())
        lines = self._office.lines
        async with lines.autocommit() if in_one_write else lines.transaction() as db:
            await self._record(db, finished)
            due = await self._fetch(db, going)
        for task in finished:
            del self._in_flight[task]
        for letter in due:
            sending = asyncio.create_task(self._courier.deliver(letter))
            sending.add_done_callback(lambda _: self.bell.ring())
            self._in_flight[sending] = letter
        if not self._in_flight:
            self.rested.ring()
        await self.bell.wait()

    async def _fetch(self, db: Db, going: list[DueLetter]) -> list[DueLetter]:
        busy = len(going)
        lowest = next((priority for priority, room in ROOM.items() if busy < room), None)
        if lowest is None:
            return []
        due = await outbox.due(db, in_flight=going, down_to=lowest, most=64)
        taken: dict[tuple[str, int], DueLetter] = {}
        for letter in due:
            lane = ("chat", letter.chat_id) if letter.chat_id else ("query", letter.id)
            if busy + len(taken) < ROOM[Priority(letter.priority)]:
                taken.setdefault(lane, letter)
        return list(taken.values())

    def _finished(self) -> Flights:
        return {task: letter for task, letter in self._in_flight.items() if task.done()}

    async def _record(self, db: Db, finished: Flights) -> None:
        sent = {}
        for task, letter in finished.items():
            if error := task.exception():
                await self._record_failure(db, letter, error)
            else:
                sent[letter] = task.result()
        # The rest were sent by another leader meanwhile, whose slots are the newer.
        ours = await outbox.mark_sent(db, [letter.id for letter in sent])
        for letter in sent:
            if letter.id in ours and letter.priority != Priority.BULK:
                self._office.meters.message_seconds.observe(ours[letter.id].total_seconds())
        slots = {
            (letter.chat_id, letter.slot): held
            for letter, held in sent.items()
            if letter.id in ours
            and letter.chat_id
            and letter.slot
            and held != letter.slot_message_id
        }
        await chats.fill_slots(db, slots)

    async def _record_failure(self, db: Db, letter: DueLetter, error: BaseException) -> None:
        cause, to_ops = cause_of(error), letter.chat_id == self._office.setup.ops_chat_id
        about, failures = {"message_id": letter.id}, self._office.meters.failures
        if (
            isinstance(error, telegram.TelegramMigrateToChat)
            and letter.chat_id
            and not letter.moved_to
        ):
            await chats.record_move(db, letter.chat_id, error.migrate_to_chat_id)
        elif (delay := retry_delay(letter, error, to_ops=to_ops)) is not None:
            log.warning("Message %s will be tried again: %s", letter.id, cause, extra=about)
            failures[Failed.SENDING].inc()
            await outbox.postpone(db, letter.id, delay, cause)
            asyncio.get_running_loop().call_later(delay.total_seconds(), self.bell.ring)
        else:
            await outbox.give_up(db, letter.id, cause)
            if letter.chat_id is None or isinstance(error, telegram.TelegramForbiddenError):
                log.info("Message %s has nobody to receive it: %s", letter.id, cause, extra=about)
                return
            log.error(
                "Message %s cannot be sent: %s", letter.id, cause, exc_info=error, extra=about
            )
            failures[Failed.MESSAGE].inc()
            if second := await self._office.attempt(db, partial(self._own_up, letter, cause)):
                log.error("Nor could that be reported", exc_info=second)

    async def _own_up(self, letter: DueLetter, cause: str, context: Context) -> None:
        await mishaps.report_undelivered(context, letter, cause)
        self._alerts.ration(context)

    async def _land(self) -> None:
        """Record what has been sent. If the database is away, that waits for the next lead."""
        if not self._in_flight:
            return
        try:
            await asyncio.wait(self._in_flight, timeout=STOP_SECONDS)
        finally:
            flights, self._in_flight = self._in_flight, {}
            await cancel_all(flights)
        self._in_flight = {
            task: letter
            for task, letter in flights.items()
            if not task.cancelled() and not task.exception()
        }
        try:
            async with asyncio.timeout(STOP_SECONDS), self._office.lines.transaction() as db:
                await self._record(db, self._in_flight)
        except Exception as error:
            log.warning("Some messages may be sent again: %s", describe(error))
        else:
            self._in_flight.clear()


def _is_only_marked(sending: asyncio.Task[int | None], letter: DueLetter) -> bool:
    """It was sent, and left its slot as it was."""
    return not sending.exception() and (
        not letter.slot or sending.result() == letter.slot_message_id
    )
