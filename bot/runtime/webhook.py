"""Updates that Telegram brings. It repeats one, and holds up its chat, until it is given a 2xx."""

import asyncio
import json
import logging

from aiogram import Bot
from aiogram.exceptions import AiogramError, TelegramBadRequest
from aiohttp import web

from bot.credentials import is_secret
from bot.logs import describe
from bot.runtime.intake import ALLOWED_UPDATES, Intake, update_id_of
from bot.runtime.loops import forever
from bot.runtime.meters import Meters
from core.storage.database import is_outage

log = logging.getLogger(__name__)

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
# The longest message, escaped and quoting another as long, is a small part of this.
MAX_BODY_BYTES = 2**20
RENEW_SECONDS = 300


class Webhook:
    def __init__(self, bot: Bot, intake: Intake, meters: Meters, url: str, secret: str) -> None:
        self._bot = bot
        self._intake = intake
        self._requests = meters.webhook_requests
        self._url = url
        self._secret = secret

    async def register(self) -> None:
        """Whatever Telegram holds for the bot is kept, and comes here."""
        await self._bot.set_webhook(
            self._url,
            allowed_updates=ALLOWED_UPDATES,
            secret_token=self._secret,
            request_timeout=10,
        )

    async def keep_registered(self) -> None:
        """A copy that polled until now, or any other program with the token, may have unset it."""
        await forever("Setting the webhook", self._renew)

    async def _renew(self) -> None:
        try:
            await self.register()
        except TelegramBadRequest as error:
            log.error("Telegram refused the webhook: %s", error.message)
        except AiogramError as error:
            raise ConnectionError from error
        await asyncio.sleep(RENEW_SECONDS)

    async def receive(self, request: web.Request) -> web.Response:
        status, outcome = await self._take(request)
        self._requests.labels(outcome).inc()
        return web.Response(status=status)

    async def _take(self, request: web.Request) -> tuple[int, str]:
        if not is_secret(request.headers.get(SECRET_HEADER, ""), self._secret):
            return 403, "wrong_secret"
        try:
            body = await request.clone(client_max_size=MAX_BODY_BYTES).read()
        except web.HTTPRequestEntityTooLarge:
            log.warning("The webhook refused a body of over %s bytes", MAX_BODY_BYTES)
            return 413, "too_large"
        except ConnectionError:
            return 400, "cut_short"
        try:
            raw = _parsed(body)
            await self._intake.store([raw])
        except (_NoUpdate, RecursionError):
            # No repeat could be read any better.
            log.error("The webhook was sent %s bytes that are no update", len(body))
            return 200, "unreadable"
        except Exception as error:
            level = logging.WARNING if is_outage(error) else logging.ERROR
            log.log(level, "An update was not stored, and will come again: %s", describe(error))
            return 503, "not_stored"
        return 200, "stored"


class _NoUpdate(Exception):
    pass


def _parsed(body: bytes) -> object:
    try:
        raw = json.loads(body.decode(errors="replace"), strict=False)
    except ValueError:
        raise _NoUpdate from None
    if update_id_of(raw) is None:
        raise _NoUpdate
    return raw
