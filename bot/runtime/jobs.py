"""Running jobs: slow work outside any transaction, then its effect inside one."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass

from bot.logs import describe
from bot.runtime.loops import IDLE_SECONDS, Bell, backoff, forever
from bot.runtime.meters import Failed
from bot.runtime.office import Office
from core.services.files import ALBUM_QUIET
from core.storage import clients, jobs
from core.storage.jobs import Job
from core.storage.schema import Db
from dialogs.kit.context import Context

log = logging.getLogger(__name__)

Effect = Callable[[Context], Awaitable[None]]


async def do_nothing(_context: Context) -> None:
    """The effect of a job that has nothing to record."""


@dataclass(frozen=True, slots=True)
class JobKind:
    prepare: Callable[[Job], Awaitable[Effect]]
    at_once: int


class Jobs:
    def __init__(self, office: Office, kinds: Mapping[str, JobKind]) -> None:
        self.bell = Bell()
        self._office = office
        self._kinds = kinds
        self._running: dict[str, set[int]] = {name: set() for name in kinds}
        self._just_started = True

    async def run(self) -> None:
        self._just_started = True
        async with asyncio.TaskGroup() as group:
            await forever("Jobs", lambda: self._step(group))

    async def _step(self, group: asyncio.TaskGroup) -> None:
        if self._just_started:
            # The rest of an album may be among the updates that piled up while nobody polled.
            async with self._office.lines.transaction() as db:
                await jobs.hold_back(db, ALBUM_QUIET)
            self._just_started = False
        async with self._office.lines.autocommit() as db:
            # Asked first, so that a job which falls due meanwhile is in one answer or the other.
            wait = await jobs.seconds_to_next(db)
            if await jobs.any_due(db):
                await self._start_due(db, group)
        await self.bell.wait(min(wait or IDLE_SECONDS, IDLE_SECONDS))

    async def _start_due(self, db: Db, group: asyncio.TaskGroup) -> None:
        for name, kind in self._kinds.items():
            running = self._running[name]
            room = kind.at_once - len(running)
            for job in await jobs.due(db, name, running=[*running], most=room):
                running.add(job.id)
                group.create_task(self._perform(kind, job))

    async def _perform(self, kind: JobKind, job: Job) -> None:
        try:
            effect = await kind.prepare(job)
            async with self._office.transaction() as context:
                # Before the job's row: handlers take the two in this order too.
                await clients.lock(context.db, job.client_id)
                if await jobs.take(context.db, job):
                    await effect(context)
        except Exception as error:
            log.warning("Job %s (%s) will be tried again: %s", job.id, job.kind, describe(error))
            self._office.meters.failures[Failed.JOB].inc()
            await self._postpone(job)
        finally:
            self._running[job.kind].discard(job.id)
            self.bell.ring()

    async def _postpone(self, job: Job) -> None:
        try:
            async with self._office.lines.transaction() as db:
                await jobs.postpone(db, job, backoff(job.attempts))
        except Exception:
            await asyncio.sleep(IDLE_SECONDS)
