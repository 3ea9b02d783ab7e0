"""Slowing down a chat that sends more than a person could mean. Nothing is dropped."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import partial

from bot.runtime.office import Office
from core.storage import lanes, updates
from core.storage.lanes import Load
from core.storage.outbox import Priority
from core.storage.schema import Db
from dialogs.flooding import ask_to_slow_down

log = logging.getLogger(__name__)

AT_ONCE = 30
# Slower than Telegram lets the answers go, so that those do not pile up instead.
INTERVAL = timedelta(seconds=1.5)
FILES_TO_A_MESSAGE = 3


@dataclass(frozen=True, slots=True)
class Knock:
    """What the limit needs to know of a new update."""

    update_id: int
    lane: int
    is_file: bool
    is_payment: bool
    language: str

    @property
    def cost(self) -> timedelta:
        if self.is_payment:
            return timedelta()
        return INTERVAL / FILES_TO_A_MESSAGE if self.is_file else INTERVAL


async def hold_back_floods(office: Office, db: Db, knocks: Sequence[Knock]) -> None:
    """Call it in the transaction that stored these updates."""
    by_lane: dict[int, list[Knock]] = defaultdict(list)
    costs: dict[int, timedelta] = defaultdict(timedelta)
    for knock in knocks:
        by_lane[knock.lane].append(knock)
        costs[knock.lane] += knock.cost
    for load in await lanes.charge(db, costs):
        if load.warned or load.debt > AT_ONCE * INTERVAL:
            await _slow_down(db, load, by_lane[load.lane])
            if not load.warned:
                await _warn(office, db, by_lane[load.lane][-1])


async def _slow_down(db: Db, load: Load, knocks: Sequence[Knock]) -> None:
    delays, delay = {}, load.debt - AT_ONCE * INTERVAL
    for knock in reversed(knocks):
        if knock.is_payment:
            await updates.hurry(db, knock.update_id)
        elif delay > timedelta():
            delays[knock.update_id] = delay
        delay -= knock.cost
    await updates.put_off(db, delays)


async def _warn(office: Office, db: Db, knock: Knock) -> None:
    log.info("A chat is flooding, and is slowed down", extra={"update_id": knock.update_id})
    await lanes.mark_warned(db, knock.lane)
    is_group = knock.lane < 0
    tell = partial(ask_to_slow_down, chat_id=knock.lane, app_language=knock.language)
    if not is_group and (error := await office.attempt(db, tell, Priority.URGENT)):
        log.error("It could not be told so", exc_info=error)
