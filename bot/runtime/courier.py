"""Turning one letter into Bot API calls."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from aiogram import Bot, methods
from aiogram.exceptions import AiogramError, ClientDecodeError, TelegramBadRequest
from aiogram.types import BufferedInputFile

from bot.runtime.calls import call
from bot.runtime.library import Library
from bot.runtime.pacing import Pacer
from core.storage.outbox import DueLetter, Placing

# Short enough for another try within the ten seconds that a checkout waits.
QUERY_SECONDS = 3
UPLOAD_SECONDS = 120

_FILE_FIELDS = ("document", "photo")


class Courier:
    def __init__(
        self, bot: Bot, pacer: Pacer, library: Library, provider_tokens: Mapping[str, str]
    ) -> None:
        self._bot = bot
        self._pacer = pacer
        self._library = library
        self._provider_tokens = provider_tokens

    async def deliver(self, letter: DueLetter) -> int | None:
        """Returns the id of the message that now holds the letter's slot."""
        params = await self._complete(letter)
        if letter.chat_id is None:
            await call(self._bot, letter.method, params, QUERY_SECONDS)
            return None
        chat_id = params["chat_id"] = letter.moved_to or letter.chat_id
        earlier, message_id = letter.slot_message_id, None
        if (
            earlier
            and letter.placing is Placing.EDIT
            and letter.pressed_message_id in (None, earlier)
        ):
            async with self._pacer.turn(chat_id, letter.priority):
                if await self._edit(earlier, params):
                    return earlier
        if letter.placing is not Placing.REMOVE:
            async with self._pacer.turn(chat_id, letter.priority):
                message_id = await self._send(letter, params)
        if earlier:
            await self._tidy_away(chat_id, earlier)
        return message_id

    async def _complete(self, letter: DueLetter) -> dict[str, Any]:
        """Add what the outbox does not hold: files and provider tokens."""
        params: dict[str, Any] = json.loads(letter.params)
        if letter.document_id:
            filename, content = await self._library.read(letter.document_id)
            field = next(field for field in _FILE_FIELDS if field in params)
            params[field] = BufferedInputFile(content, filename)
        if company := params.get("provider_token"):
            params["provider_token"] = self._provider_tokens[company]
        return params

    async def _send(self, letter: DueLetter, params: dict[str, Any]) -> int | None:
        if letter.document_id:
            return await self._upload(getattr(methods, letter.method)(**params))
        sent = await call(self._bot, letter.method, params)
        return sent.get("message_id") if isinstance(sent, dict) else None

    async def _upload(self, method: methods.TelegramMethod[Any]) -> int | None:
        try:
            sent = await self._bot(method, UPLOAD_SECONDS)
        except ClientDecodeError as error:
            if not _succeeded(error):
                raise
            sent = None
        return getattr(sent, "message_id", None)

    async def _edit(self, message_id: int, params: dict[str, Any]) -> bool:
        try:
            await call(self._bot, "EditMessageText", params | {"message_id": message_id})
        except TelegramBadRequest as error:
            return "message is not modified" in error.message
        return True

    async def _tidy_away(self, chat_id: int, message_id: int) -> None:
        """Only tidiness, so no failure of it may cause the letter to be sent again."""
        with suppress(AiogramError):
            await call(
                self._bot, "DeleteMessage", {"chat_id": chat_id, "message_id": message_id}, 5
            )


def _succeeded(error: ClientDecodeError) -> bool:
    """Telegram took the message, and aiogram cannot read the receipt: a retry would repeat it."""
    return isinstance(error.data, dict) and error.data.get("ok") is True
