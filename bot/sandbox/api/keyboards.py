"""The `reply_markup` of a message: buttons under it, or a keyboard in place of the letters."""

import re
from typing import Literal

from pydantic import BaseModel, Field

from bot.sandbox.api.params import Params
from bot.sandbox.telegram.errors import bad_request
from bot.sandbox.telegram.model import Chat, Json

MAX_CALLBACK_BYTES = 64
MAX_ROW = 8
MAX_BUTTONS = 100
BUTTON_URL = re.compile(r"tg://\S+|https?://[^\s/.]+\.[^\s/]+(/\S*)?")


class Button(BaseModel):
    text: str = Field(pattern=r"\S")
    style: Literal["primary", "success", "danger"] | None = None


class CopyText(BaseModel):
    text: str = Field(min_length=1, max_length=256)


class InlineButton(Button):
    callback_data: str = ""
    url: str = ""
    copy_text: CopyText | None = None
    pay: bool = False


class KeyboardButton(Button):
    request_contact: bool = False


class Markup(BaseModel):
    inline_keyboard: list[list[InlineButton]] = []
    keyboard: list[list[KeyboardButton]] = []
    one_time_keyboard: bool = False
    input_field_placeholder: str = Field("", max_length=64)
    remove_keyboard: bool = False
    force_reply: bool = False

    @property
    def changes_keyboard(self) -> bool:
        return bool(self.keyboard or self.remove_keyboard or self.force_reply)

    def as_json(self) -> Json:
        return self.model_dump(exclude_defaults=True)

    def under_message(self) -> Json:
        return {"reply_markup": self.as_json()} if self.inline_keyboard else {}


def read_markup(
    params: Params, chat: Chat, *, inline_only: bool = False, invoice: bool = False
) -> Markup:
    markup = params.parsed("reply_markup", Markup) or Markup()
    markup.inline_keyboard = rows = [row for row in markup.inline_keyboard if row]
    if markup.changes_keyboard and (inline_only or invoice or chat.type == "channel"):
        raise bad_request("inline keyboard expected")
    asks_for_phone = any(button.request_contact for row in markup.keyboard for button in row)
    if asks_for_phone and chat.type != "private":
        raise bad_request("phone number can be requested in private chats only")
    buttons = [button for row in rows for button in row]
    if len(buttons) > MAX_BUTTONS or any(len(row) > MAX_ROW for row in rows):
        raise bad_request("reply markup is too long")
    for index, button in enumerate(buttons):
        _check(button, must_pay=invoice and index == 0)
    return markup


def _check(button: InlineButton, must_pay: bool) -> None:
    actions = [button.callback_data, button.url, button.copy_text, button.pay]
    if sum(map(bool, actions)) != 1:
        raise bad_request(
            "can't parse inline keyboard button: "
            "exactly one of callback_data, url, copy_text and pay is expected"
        )
    if len(button.callback_data.encode()) > MAX_CALLBACK_BYTES:
        raise bad_request("BUTTON_DATA_INVALID")
    if button.url and not BUTTON_URL.fullmatch(button.url):
        raise bad_request("BUTTON_URL_INVALID")
    if button.pay != must_pay:
        raise bad_request("REPLY_MARKUP_BUY_EMPTY" if must_pay else "BUTTON_TYPE_INVALID")
