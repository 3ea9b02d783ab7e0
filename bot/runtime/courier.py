"""Turning one letter into Bot API calls."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from aiogram import Bot, methods
from aiogram.exceptions import AiogramError, TelegramBadRequest
from aiogram.types import BufferedInputFile

from bot.runtime.library import Library
from bot.runtime.pacing import Pacer
from core.storage.outbox import DueLetter, Placing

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
            await self._call(letter.method, params)
            return None
        chat_id = params["chat_id"] = letter.moved_to or letter.chat_id
        earlier, message_id = letter.slot_message_id, None
        if (
            earlier
            and letter.placing is Placing.EDIT
            and letter.pressed_message_id in (None, earlier)
        ):
            await self._pacer.wait(chat_id, letter.priority)
            if await self._edit(earlier, params):
                return earlier
        if letter.placing is not Placing.REMOVE:
            await self._pacer.wait(chat_id, letter.priority)
            message_id = (await self._call(letter.method, params)).message_id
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

    async def _call(self, method: str, params: dict[str, Any]) -> Any:
        return await self._bot(getattr(methods, method)(**params))

    async def _edit(self, message_id: int, params: dict[str, Any]) -> bool:
        try:
            await self._bot(methods.EditMessageText(message_id=message_id, **params))
        except TelegramBadRequest as error:
            return "message is not modified" in error.message
        return True

    async def _tidy_away(self, chat_id: int, message_id: int) -> None:
        """Only tidiness, so no failure of it may cause the letter to be sent again."""
        with suppress(AiogramError):
            await self._bot.delete_message(chat_id, message_id, request_timeout=5)
