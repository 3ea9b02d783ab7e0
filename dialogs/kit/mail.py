"""The messages that a transaction will send once it has committed."""

from typing import Any

from aiogram.methods import DeleteMessage, SendDocument, SendMessage, SendPhoto, TelegramMethod
from aiogram.types import LinkPreviewOptions, ReplyKeyboardRemove
from markupsafe import escape

from core.storage.documents import Document
from core.storage.outbox import Letter, Placing, Priority
from dialogs.kit.screen import Screen
from dialogs.kit.splitting import length, split

CAPTION_LIMIT = 1024

_NO_PREVIEW = LinkPreviewOptions(
    is_disabled=True, prefer_small_media=None, prefer_large_media=None, show_above_text=None
)


class Mail:
    def __init__(self, priority: Priority = Priority.REPLY) -> None:
        self.letters: list[Letter] = []
        self._priority = priority

    def call(
        self,
        method: TelegramMethod[Any],
        *,
        slot: str | None = None,
        placing: Placing | None = None,
        pressed_message_id: int | None = None,
        document_id: int | None = None,
    ) -> None:
        """A call that names no chat answers a query, and so goes ahead of everything."""
        chat_id: int | None = getattr(method, "chat_id", None)
        letter = Letter(
            chat_id=chat_id,
            method=type(method).__name__,
            params=method.model_dump_json(exclude_unset=True, exclude_none=True),
            priority=Priority.URGENT if chat_id is None else self._priority,
            slot=slot,
            placing=placing,
            pressed_message_id=pressed_message_id,
            document_id=document_id,
        )
        self.letters.append(letter)

    def send(
        self,
        chat_id: int,
        screen: Screen,
        *,
        revision: int | None = None,
        slot: str | None = None,
        placing: Placing = Placing.EDIT,
        pressed_message_id: int | None = None,
    ) -> None:
        *overflow, text = split(escape(screen.text))
        for part in overflow:
            self.send(chat_id, Screen(part))
        message = SendMessage(
            chat_id=chat_id,
            text=str(text),
            parse_mode="HTML",
            link_preview_options=_NO_PREVIEW,
            reply_markup=screen.markup(revision),
        )
        if overflow or screen.contact_label:
            placing = Placing.REPLACE
        self.call(message, slot=slot, placing=placing, pressed_message_id=pressed_message_id)

    def send_document(
        self, chat_id: int, document: Document, caption: str = "", *, slot: str | None = None
    ) -> None:
        text = self._fit_caption(chat_id, caption)
        method = SendDocument(chat_id=chat_id, document="", caption=text, parse_mode="HTML")
        self.call(method, document_id=document.id, slot=slot, placing=Placing.REPLACE)

    def send_picture(
        self, chat_id: int, document: Document, caption: str = "", *, slot: str | None = None
    ) -> None:
        text = self._fit_caption(chat_id, caption)
        method = SendPhoto(chat_id=chat_id, photo="", caption=text, parse_mode="HTML")
        self.call(method, document_id=document.id, slot=slot, placing=Placing.REPLACE)

    def remove(self, chat_id: int, slot: str) -> None:
        self.call(DeleteMessage(chat_id=chat_id, message_id=0), slot=slot, placing=Placing.REMOVE)

    def close_keyboard(self, chat_id: int, slot: str) -> None:
        """Only a message can close the keyboard; the slot's next message removes this one."""
        message = SendMessage(chat_id=chat_id, text="…", reply_markup=ReplyKeyboardRemove())
        self.call(message, slot=slot, placing=Placing.REPLACE)

    def has_message_for(self, chat_id: int) -> bool:
        return any(
            letter.chat_id == chat_id and letter.placing is not Placing.REMOVE
            for letter in self.letters
        )

    def _fit_caption(self, chat_id: int, caption: str) -> str:
        """One that is too long goes ahead of its file, as a message."""
        if length(escape(caption)) <= CAPTION_LIMIT:
            return str(escape(caption))
        self.send(chat_id, Screen(caption))
        return ""
