"""Scheduled work. Each routine looks at what is due now, so downtime needs no catching up."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from functools import partial

from bot.logs import describe
from bot.runtime.loops import Bell, forever, stop_if_cancelled
from bot.runtime.meters import Failed
from bot.runtime.national_bank import NationalBank
from bot.runtime.office import Office
from core.dates import MINSK
from core.storage import pruning
from core.storage.database import is_outage
from core.storage.outbox import Priority
from dialogs.kit.flow import Routine

log = logging.getLogger(__name__)

ROUND_SECONDS = 60
DAYTIME_HOURS = range(9, 21)


class Schedule:
    def __init__(self, office: Office, bank: NationalBank) -> None:
        self.bell = Bell()
        self._office = office
        self._bank = bank
        self._one_round_at_a_time = asyncio.Lock()

    async def run(self) -> None:
        await forever("Scheduled work", self._step)

    async def _step(self) -> None:
        await self.run_round()
        await self.bell.wait(ROUND_SECONDS)

    async def run_round(self) -> None:
        async with self._one_round_at_a_time:
            is_day = self._office.clock().astimezone(MINSK).hour in DAYTIME_HOURS
            routines = [r for r in self._office.setup.flow.routines if is_day or not r.daytime_only]
            await self._on_its_own(self._bank.refresh)
            for routine in routines:
                await self._on_its_own(partial(self._run, routine))
            await self._on_its_own(self._prune)
            self._office.meters.last_round.set_to_current_time()

    async def _run(self, routine: Routine) -> None:
        more = True
        while more:
            async with self._office.transaction(Priority.BULK) as context:
                more = bool(await routine.run(context))

    async def _prune(self) -> None:
        more = True
        while more:
            async with self._office.lines.transaction() as db:
                more = await pruning.prune(db, self._office.clock())

    async def _on_its_own(self, chore: Callable[[], Awaitable[None]]) -> None:
        """One failing chore must not keep the others from running."""
        try:
            await chore()
        except Exception as error:
            stop_if_cancelled()
            if is_outage(error):
                raise
            log.exception("Scheduled work failed: %s", describe(error))
            self._office.meters.failures[Failed.ROUTINE].inc()
