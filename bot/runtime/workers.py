"""Handling stored updates: one transaction each, in order within a chat."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from functools import partial

from aiogram.types import Update
from pydantic import ValidationError

from bot.logs import describe
from bot.runtime.loops import IDLE_SECONDS, Bell, forever
from bot.runtime.office import Office
from core.services.transaction import Outdated
from core.storage import updates
from core.storage.database import is_outage
from core.storage.schema import Db, NotFound
from core.storage.updates import Claimed
from dialogs import mishaps
from dialogs.dispatch import dispatch
from dialogs.kit.context import Context

log = logging.getLogger(__name__)


class Workers:
    """Urgent updates have workers of their own, so that no backlog delays a checkout."""

    def __init__(self, office: Office, count: int, *, urgent: bool) -> None:
        self.bell = Bell()
        self._office = office
        self._count = count
        self._urgent = urgent

    async def run(self) -> None:
        async with asyncio.TaskGroup() as group:
            for _ in range(self._count):
                group.create_task(forever("A worker", self._step))

    async def _step(self) -> None:
        async with self._office.engine.begin() as db:
            if claimed := await updates.claim(db, urgent=self._urgent):
                self.bell.ring()
                failure = await self._handle(db, claimed)
                await updates.finish(db, claimed, describe(failure) if failure else None)
        if not claimed:
            await self.bell.wait(IDLE_SECONDS * self._count)

    async def _handle(self, db: Db, claimed: Claimed) -> Exception | None:
        try:
            update = Update.model_validate_json(claimed.body)
        except ValidationError as error:
            log.error("Update %s is malformed", claimed.update_id)
            await self._alert(db, claimed)
            return error
        failure = await self._attempt(db, partial(dispatch, update=update))
        if isinstance(failure, NotFound | Outdated):
            failure = await self._attempt(db, partial(mishaps.explain_outdated, update=update))
        if failure:
            log.error("Update %s failed", claimed.update_id, exc_info=failure)
            if second := await self._attempt(db, partial(mishaps.apologise, update=update)):
                log.error("So did the apology", exc_info=second)
                await self._alert(db, claimed)
        return failure

    async def _attempt(
        self, db: Db, work: Callable[[Context], Awaitable[None]]
    ) -> Exception | None:
        """A failure undoes the work and keeps the update locked. An outage undoes everything."""
        try:
            async with db.begin_nested(), self._office.context(db) as context:
                await work(context)
        except Exception as error:
            if is_outage(error):
                raise
            return error
        return None

    async def _alert(self, db: Db, claimed: Claimed) -> None:
        async with self._office.context(db) as context:
            mishaps.alert_staff(context, claimed.update_id)
