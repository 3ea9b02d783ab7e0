"""The HTTP session under aiogram."""

from functools import cache
from typing import Any

import aiohttp
from aiogram import Bot
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.session.base import BaseSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.methods import Response, TelegramMethod

REQUEST_SECONDS = 30


def open_http() -> aiohttp.ClientSession:
    """No limit on connections: each caller has its own, and a checkout must not queue for one."""
    connector = aiohttp.TCPConnector(limit=0)
    return aiohttp.ClientSession(connector=connector, cookie_jar=aiohttp.DummyCookieJar())


class SharedSession(AiohttpSession):
    """Runs on the process's one HTTP client, which its owner closes."""

    def __init__(self, http: aiohttp.ClientSession, url: str) -> None:
        BaseSession.__init__(self, TelegramAPIServer.from_base(url), timeout=REQUEST_SECONDS)
        self._http = http

    async def create_session(self) -> aiohttp.ClientSession:
        return self._http

    def check_response(
        self, bot: Bot, method: TelegramMethod[Any], status_code: int, content: str
    ) -> Response[Any]:
        _keep_response_class(method.__returning__)
        return super().check_response(bot, method, status_code, content)


@cache
def _keep_response_class(returning: Any) -> object:
    """pydantic holds it weakly, so every full collection would have it built again, slowly."""
    return Response[returning]
