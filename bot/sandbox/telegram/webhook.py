"""Delivery to a webhook: lanes run side by side, and a failure holds up its own lane."""

import asyncio
from contextlib import suppress

from aiohttp import ClientError, ClientSession, ClientTimeout, TCPConnector

from bot.sandbox.telegram.model import Json
from bot.sandbox.telegram.updates import Pending, Updates

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
FIRST_RETRY_SECONDS = 0.05
LONGEST_RETRY_SECONDS = 2.0


class Webhook:
    def __init__(self, updates: Updates) -> None:
        self._updates = updates
        self._task: asyncio.Task[None] | None = None
        self._busy_lanes: set[str] = set()
        self._url = ""

    @property
    def is_set(self) -> bool:
        return self._task is not None

    async def set(self, url: str, secret: str, connections: int) -> None:
        while self.is_set:
            await self.delete()
        self._url = url
        self._updates.end_polling()
        self._task = asyncio.create_task(self._run(secret, connections))

    async def delete(self) -> None:
        task, self._task = self._task, None
        if task:
            task.cancel()
            await asyncio.wait([task])

    async def _run(self, secret: str, connections: int) -> None:
        self._busy_lanes.clear()
        session = ClientSession(
            connector=TCPConnector(limit=connections),
            headers={SECRET_HEADER: secret} if secret else {},
            timeout=ClientTimeout(total=60),
        )
        async with session, asyncio.TaskGroup() as deliveries:
            while True:
                for entry in self._updates.waiting():
                    if entry.lane not in self._busy_lanes:
                        self._busy_lanes.add(entry.lane)
                        deliveries.create_task(self._deliver(session, entry))
                await self._updates.changes.wait()

    async def _deliver(self, session: ClientSession, entry: Pending) -> None:
        pause = FIRST_RETRY_SECONDS
        while not await self._is_accepted(session, entry.update):
            await asyncio.sleep(pause)
            pause = min(pause * 2, LONGEST_RETRY_SECONDS)
            if entry not in self._updates.waiting():
                break
        self._updates.confirm(entry)
        self._busy_lanes.discard(entry.lane)
        self._updates.changes.announce()

    async def _is_accepted(self, session: ClientSession, update: Json) -> bool:
        with suppress(ClientError, TimeoutError):
            async with session.post(self._url, json=update, allow_redirects=False) as response:
                return 200 <= response.status < 300
        return False
