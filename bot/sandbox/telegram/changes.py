"""A counter that long polls wait on."""

import asyncio
from contextlib import suppress
from secrets import randbelow


class Changes:
    def __init__(self) -> None:
        # A page left open over a restart must not mistake the new count for the one it has seen.
        self.version = randbelow(10**12)
        self._happened = asyncio.Event()

    def announce(self) -> None:
        self.version += 1
        self._happened.set()
        self._happened = asyncio.Event()

    async def wait(self, seconds: float | None = None) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._happened.wait()
