"""Long polling. aiogram's own acknowledges first, and stalls on an update it cannot parse."""

import asyncio
import logging
from typing import Any

import aiohttp
from aiogram import Bot
from aiogram.exceptions import AiogramError

from bot.runtime.intake import ALLOWED_UPDATES, Intake, update_id_of
from bot.runtime.loops import forever

log = logging.getLogger(__name__)

POLL_SECONDS = 25


class Poller:
    def __init__(self, bot: Bot, http: aiohttp.ClientSession, intake: Intake) -> None:
        self._bot = bot
        self._http = http
        self._intake = intake
        self._offset: int | None = None

    async def run(self) -> None:
        self._offset = None
        await forever("Polling", self._poll)

    async def _poll(self) -> None:
        answer = await self._get_updates()
        if answer.get("ok"):
            await self._intake.store(answer["result"])
            ids = [id_ for raw in answer["result"] if (id_ := update_id_of(raw)) is not None]
            # A used offset is dropped: ids restart at random, and it would confirm them unseen.
            self._offset = ids[-1] + 1 if ids else None
        elif "webhook is active" in answer.get("description", ""):
            try:
                await self._bot.delete_webhook()
            except AiogramError as error:
                raise ConnectionError from error
        else:
            log.warning("Telegram refused getUpdates: %s", answer.get("description"))
            await asyncio.sleep(answer.get("parameters", {}).get("retry_after", 2))

    async def _get_updates(self) -> dict[str, Any]:
        url = self._bot.session.api.api_url(self._bot.token, "getUpdates")
        request: dict[str, Any] = {"timeout": POLL_SECONDS, "allowed_updates": ALLOWED_UPDATES}
        if self._offset is not None:
            request["offset"] = self._offset
        timeout = aiohttp.ClientTimeout(total=POLL_SECONDS + 10)
        try:
            async with self._http.post(url, json=request, timeout=timeout) as response:
                return dict(await response.json())
        except (aiohttp.ClientError, ValueError) as error:
            raise ConnectionError from error
