"""Handling stored updates: one transaction each, in order within a chat."""

import asyncio
import logging
import time
from functools import partial

from aiogram.types import Update

from bot.logs import current_update, describe
from bot.runtime.alerts import Alerts
from bot.runtime.loops import IDLE_SECONDS, Bell, forever
from bot.runtime.meters import Failed
from bot.runtime.office import Office
from core.services.transaction import Outdated
from core.storage import updates
from core.storage.outbox import Priority
from core.storage.schema import Db, NotFound
from core.storage.updates import Claimed
from dialogs import mishaps
from dialogs.dispatch import dispatch
from dialogs.kit.context import Context

log = logging.getLogger(__name__)


class Workers:
    """Urgent updates have workers of their own, so that no backlog delays a checkout."""

    def __init__(self, office: Office, alerts: Alerts, count: int, *, urgent: bool) -> None:
        self.bell = Bell()
        self._office = office
        self._alerts = alerts
        self._count = count
        self._urgent = urgent

    async def run(self) -> None:
        async with asyncio.TaskGroup() as group:
            for _ in range(self._count):
                group.create_task(self._work())
            # Nothing announces an update that was put off, retried or left by a dead copy.
            while True:
                self.bell.ring()
                await asyncio.sleep(IDLE_SECONDS)

    async def _work(self) -> None:
        await self.bell.wait(None)
        await forever("A worker", self._step)

    async def _step(self) -> None:
        current_update.set(None)
        began, rings = time.monotonic(), self.bell.rings
        async with self._office.lines.transaction() as db:
            if claimed := await updates.claim(db, urgent=self._urgent):
                if claimed.more:
                    self.bell.ring()
                current_update.set(claimed.update_id)
                if failure := await self._handle(db, claimed):
                    await updates.mark_failed(db, claimed, describe(failure))
        if claimed:
            taken = claimed.waited.total_seconds() + time.monotonic() - began
            self._office.meters.update_seconds.observe(taken)
            if failure:
                self._office.meters.failures[Failed.UPDATE].inc()
        # After a ring, this chat's next update may be waiting: no other worker could take it.
        if not claimed or self.bell.rings == rings:
            await self.bell.wait(None)

    async def _handle(self, db: Db, claimed: Claimed) -> Exception | None:
        # A payment that has passed its chat's flood passes the answers to that flood too.
        priority = Priority.URGENT if self._urgent and claimed.is_payment else Priority.REPLY
        attempt = partial(self._office.attempt, db, priority=priority, outermost=True)
        try:
            update = Update.model_validate_json(claimed.body)
        except Exception as error:
            log.error("Update %s is malformed", claimed.update_id)
            await attempt(partial(self._own_up, claimed, None))
            return error
        failure = await attempt(partial(dispatch, update=update))
        if isinstance(failure, NotFound | Outdated) and not claimed.is_about_money:
            failure = await attempt(partial(mishaps.explain_outdated, update=update))
        if failure:
            log.error("Update %s failed", claimed.update_id, exc_info=failure)
            if second := await attempt(partial(self._own_up, claimed, update)):
                log.error("So did the apology", exc_info=second)
                await attempt(partial(self._own_up, claimed, None))
        return failure

    async def _own_up(self, claimed: Claimed, update: Update | None, context: Context) -> None:
        if update:
            await mishaps.apologise(context, update)
        else:
            mishaps.alert_staff(context, claimed.update_id)
        if not claimed.is_about_money:
            self._alerts.ration(context)
