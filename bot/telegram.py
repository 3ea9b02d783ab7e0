"""Connecting to the Bot API, and introducing the bot to it."""

import asyncio
import logging

import aiohttp
from aiogram import Bot
from aiogram import exceptions as telegram
from aiogram.utils.token import TokenValidationError

from bot.errors import CannotStart
from bot.logs import describe
from bot.runtime.calls import call
from bot.runtime.loops import backoff
from bot.runtime.webhook import Webhook
from bot.session import SharedSession
from bot.settings import PREFIX, Settings
from dialogs.kit.context import Setup
from dialogs.kit.voice import Voice, plain
from locales import DEFAULT_LANGUAGE

log = logging.getLogger(__name__)

GREETING_ATTEMPTS = 3


async def connect_bot(settings: Settings, http: aiohttp.ClientSession) -> tuple[Bot, str]:
    """The bot and its username."""
    token = settings.bot_token.get_secret_value() if settings.bot_token else ""
    try:
        bot = Bot(token, SharedSession(http, settings.telegram_api_url))
        return bot, await _username(bot)
    except (TokenValidationError, telegram.TelegramUnauthorizedError, telegram.TelegramNotFound):
        raise CannotStart(
            f"{PREFIX}BOT_TOKEN is not a token that Telegram knows: "
            "copy it from @BotFather (/mybots, API Token)."
        ) from None
    except telegram.AiogramError:
        raise CannotStart(
            f"{PREFIX}TELEGRAM_API_URL: no Bot API answers at {settings.telegram_api_url}."
        ) from None


async def _username(bot: Bot, failures: int = 0) -> str:
    try:
        return (await bot.get_me(request_timeout=5)).username or ""
    except (
        telegram.TelegramNetworkError,
        telegram.TelegramServerError,
        telegram.TelegramRetryAfter,
        telegram.ClientDecodeError,
    ):
        if failures + 1 == GREETING_ATTEMPTS:
            raise
        await asyncio.sleep(backoff(failures).total_seconds())
        return await _username(bot, failures + 1)


async def offer_webhook(webhook: Webhook) -> None:
    """A refusal stops the start. After any other failure the leading copy tries again."""
    try:
        await webhook.register()
    except telegram.TelegramBadRequest as error:
        raise CannotStart(f"{PREFIX}WEBHOOK_URL: Telegram answers: {error.message}.") from None
    except telegram.AiogramError as error:
        log.warning("The webhook is not set yet: %s", describe(error))


async def introduce(bot: Bot, setup: Setup) -> None:
    """Set the command menus and look for the ops chat. The bot can work without either."""
    try:
        await _set_menu(bot, _commands(setup, setup.voice(DEFAULT_LANGUAGE)))
        for language, t in setup.voices.items():
            await _set_menu(bot, _commands(setup, t), language_code=language)
    except telegram.AiogramError as error:
        log.warning("The command menu was not set: %s", describe(error))
    commands = _commands(setup, setup.voice(setup.ops_language), for_staff=True)
    for staff_id in setup.staff_ids:
        try:
            await _set_menu(bot, commands, scope={"type": "chat", "chat_id": staff_id})
        except telegram.AiogramError:
            log.warning("%sSTAFF_IDS: user %s has yet to press Start in the bot", PREFIX, staff_id)
    if not setup.staff_ids:
        log.warning("%sSTAFF_IDS is empty, so nobody can act on the ops chat's cards", PREFIX)
    try:
        await call(bot, "GetChat", {"chat_id": setup.ops_chat_id})
    except (telegram.TelegramBadRequest, telegram.TelegramForbiddenError):
        log.warning("%sOPS_CHAT_ID: the bot is not in that chat; notices wait until it is", PREFIX)
    except telegram.AiogramError as error:
        log.info("The ops chat was not checked: %s", describe(error))


async def _set_menu(bot: Bot, commands: list[dict[str, str]], **whose: object) -> None:
    await call(bot, "SetMyCommands", {"commands": commands, **whose})


def _commands(setup: Setup, t: Voice, *, for_staff: bool = False) -> list[dict[str, str]]:
    return [
        {"command": command.name, "description": plain(t(command.description))}
        for command in setup.flow.commands
        if for_staff or command.route not in setup.flow.staff_routes
    ]
