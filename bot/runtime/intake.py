"""Storing updates. Nothing here may fail on an update's content."""

import asyncio
import json
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from aiogram import Bot
from aiogram.exceptions import AiogramError

from bot.runtime.calls import call
from bot.runtime.floods import Knock, hold_back_floods
from bot.runtime.loops import cancel_all
from bot.runtime.office import Office
from core.storage import updates
from core.storage.updates import Arrival

ALLOWED_UPDATES = ["message", "edited_message", "callback_query", "pre_checkout_query"]


class Intake:
    def __init__(self, office: Office, bot: Bot, *, limit_floods: bool) -> None:
        self._office = office
        self._limit_floods = limit_floods
        self._bot = bot
        self._answers: set[asyncio.Task[None]] = set()

    async def store(self, batch: Iterable[Any]) -> None:
        """Once this returns, the updates may be acknowledged."""
        by_id = {id_: raw for raw in batch if (id_ := update_id_of(raw)) is not None}
        if not by_id:
            return
        arrivals = [_arrival(update_id, raw) for update_id, raw in by_id.items()]
        lines = self._office.lines
        async with lines.transaction() if self._limit_floods else lines.autocommit() as db:
            new_ids = await updates.store(db, arrivals)
            if self._limit_floods:
                knocks = [
                    _knock(arrival.update_id, arrival.lane, by_id[arrival.update_id])
                    for arrival in arrivals
                    if arrival.lane and arrival.update_id in new_ids
                ]
                await hold_back_floods(self._office, db, knocks)
        for arrival in arrivals:
            press_id = _dig(by_id[arrival.update_id], "callback_query", "id")
            if arrival.update_id in new_ids and isinstance(press_id, str) and not arrival.urgent:
                answer = asyncio.create_task(self._stop_spinner(press_id))
                self._answers.add(answer)
                answer.add_done_callback(self._answers.discard)

    async def aclose(self) -> None:
        await cancel_all(self._answers)

    async def _stop_spinner(self, press_id: str) -> None:
        """In a private chat the screen is the answer, so this need not wait, nor be retried."""
        with suppress(AiogramError):
            await call(self._bot, "AnswerCallbackQuery", {"callback_query_id": press_id}, 10)


def update_id_of(raw: Any) -> int | None:
    return _as_id(_dig(raw, "update_id"))


def _arrival(update_id: int, raw: dict[str, Any]) -> Arrival:
    """An urgent update has a query to answer in words, and waits for no other."""
    pressed_in = _dig(raw, "callback_query", "message", "chat", "type")
    urgent = "pre_checkout_query" in raw or pressed_in not in (None, "private")
    chat_id = (
        _dig(raw, "message", "chat", "id")
        or _dig(raw, "edited_message", "chat", "id")
        or _dig(raw, "callback_query", "from", "id")
    )
    body = json.dumps(_without_echo(raw))
    return Arrival(update_id, None if urgent else _as_id(chat_id), urgent, body)


def _without_echo(raw: dict[str, Any]) -> dict[str, Any]:
    """A press quotes the whole of our message, personal details and all. Its place is enough."""
    if not isinstance(message := _dig(raw, "callback_query", "message"), dict):
        return raw
    place = {key: message[key] for key in ("message_id", "date", "chat") if key in message}
    return raw | {"callback_query": raw["callback_query"] | {"message": place}}


def _knock(update_id: int, lane: int, raw: dict[str, Any]) -> Knock:
    message = raw.get("message")
    language = _dig(message or raw.get("callback_query"), "from", "language_code")
    return Knock(
        update_id,
        lane,
        is_file=any(_dig(message, key) for key in ("photo", "document", "media_group_id")),
        is_payment=_dig(message, "successful_payment") is not None,
        language=str(language)[:2],
    )


def _dig(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _as_id(value: Any) -> int | None:
    return value if type(value) is int and abs(value) < 2**63 else None
