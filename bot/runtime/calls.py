"""Bot API calls from parameters that are JSON already, with aiogram's errors but not its models."""

import json
from collections.abc import Mapping
from contextlib import suppress
from http import HTTPStatus
from typing import Any, cast

import aiohttp
from aiogram import Bot, methods
from aiogram.exceptions import TelegramNetworkError

from bot.session import SharedSession


async def call(bot: Bot, name: str, params: Mapping[str, Any], seconds: float | None = None) -> Any:
    """`name` is that of aiogram's class for the method. Returns Telegram's result as it came."""
    session, method = cast(SharedSession, bot.session), getattr(methods, name)
    http = await session.create_session()
    url = session.api.api_url(bot.token, method.__api_method__)
    timeout = aiohttp.ClientTimeout(total=seconds or session.timeout)
    try:
        async with http.post(url, json=params, timeout=timeout) as response:
            content = (await response.read()).decode(errors="replace")
    except (aiohttp.ClientError, TimeoutError) as error:
        raise TelegramNetworkError(method.model_construct(), type(error).__name__) from error
    with suppress(ValueError):
        match response.status, json.loads(content):
            case HTTPStatus.OK, {"ok": True, "result": result}:
                return result
    return session.check_response(bot, method.model_construct(), response.status, content).result
