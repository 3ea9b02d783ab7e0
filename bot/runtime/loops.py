"""What every long-running loop needs: a way to be woken, and to outlive a failure."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Coroutine
from contextlib import asynccontextmanager, suppress
from datetime import timedelta
from typing import Any

from bot.logs import describe
from core.storage.database import is_outage

log = logging.getLogger(__name__)

# How long a loop sleeps when nothing wakes it, and so how late a postponed retry can be.
IDLE_SECONDS = 1.0
LONGEST_BACKOFF_SECONDS = 60


class Bell:
    """A ring wakes one waiter, or is kept for the next."""

    def __init__(self) -> None:
        self.rings = 0
        self._rung = asyncio.Queue[None](maxsize=1)

    def ring(self) -> None:
        self.rings += 1
        with suppress(asyncio.QueueFull):
            self._rung.put_nowait(None)

    async def wait(self, seconds: float | None = IDLE_SECONDS) -> None:
        stop_if_cancelled()
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._rung.get()


def backoff(failures: int) -> timedelta:
    return timedelta(seconds=min(0.25 * 2 ** min(failures, 10), LONGEST_BACKOFF_SECONDS))


def stop_if_cancelled() -> None:
    """A library may swallow a cancellation, or raise an error of its own in its place."""
    if (task := asyncio.current_task()) and task.cancelling():
        raise asyncio.CancelledError


@asynccontextmanager
async def in_background(*work: Callable[[], Coroutine[Any, Any, None]]) -> AsyncIterator[None]:
    tasks = [asyncio.create_task(run()) for run in work]
    try:
        yield
    finally:
        await cancel_all(tasks)


async def cancel_all(tasks: Collection[asyncio.Task[Any]]) -> None:
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)


async def forever(name: str, step: Callable[[], Awaitable[None]]) -> None:
    failures = 0
    while True:
        stop_if_cancelled()
        try:
            await step()
        except Exception as error:
            stop_if_cancelled()
            if is_outage(error):
                log.warning("%s is waiting out an outage: %s", name, describe(error))
            else:
                log.exception("%s failed, and will try again", name)
            await asyncio.sleep(min(backoff(failures).total_seconds(), 5))
            failures += 1
        else:
            failures = 0
