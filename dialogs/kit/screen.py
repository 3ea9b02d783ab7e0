"""A message with its buttons, and how a button travels to Telegram and back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from aiogram.types import (
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    KeyboardButton,
    ReplyKeyboardMarkup,
)

from dialogs.kit.voice import Voice, plain
from dialogs.routes import Link, Route, Routes

T = TypeVar("T")

PAGE_SIZE = 8
# About as much as a phone shows on a button that has its row to itself.
LABEL_LENGTH = 34


@dataclass(frozen=True, slots=True)
class Button:
    label: str
    to: Link | str  # a string is a web address


@dataclass(frozen=True, slots=True)
class Screen:
    text: str
    rows: Sequence[Sequence[Button]] = ()
    # Telegram offers "share my number" only on the keyboard that replaces the letters, and a
    # message has one keyboard: so with this label set, the rows move there too.
    contact_label: str | None = None

    def markup(self, revision: int | None) -> InlineKeyboardMarkup | ReplyKeyboardMarkup | None:
        """Buttons drawn without a revision, as on a notice, never go stale."""
        rows = [row for row in self.rows if row]
        if self.contact_label:
            share = KeyboardButton(text=plain(self.contact_label), request_contact=True)
            keys = [[KeyboardButton(text=plain(button.label)) for button in row] for row in rows]
            return ReplyKeyboardMarkup(keyboard=[[share], *keys], resize_keyboard=True)
        inline = [[_inline(button, revision) for button in row] for row in rows]
        return InlineKeyboardMarkup(inline_keyboard=inline) if inline else None


def _inline(button: Button, revision: int | None) -> InlineKeyboardButton:
    if isinstance(button.to, str):
        return InlineKeyboardButton(text=plain(button.label), url=button.to)
    data = ":".join([str(revision or ""), button.to.route, *button.to.args])
    return InlineKeyboardButton(text=plain(button.label), callback_data=data)


def read_button(data: str) -> tuple[int | None, Link] | None:
    """The revision and link that a pressed button carried; None if it is not one of ours."""
    try:
        revision, route, *args = data.split(":")
        link = Link(route, tuple(args))
        return (int(revision) if revision else None, link) if data.isprintable() else None
    except ValueError:
        return None


def clipped(label: str) -> str:
    return label if len(label) <= LABEL_LENGTH else f"{label[: LABEL_LENGTH - 1]}…"


def column(buttons: Iterable[T]) -> list[list[T]]:
    return [[button] for button in buttons]


def grid(buttons: Sequence[T], width: int = 2) -> list[list[T]]:
    return [list(buttons[start : start + width]) for start in range(0, len(buttons), width)]


def page_of(items: Sequence[T], page: int) -> Sequence[T]:
    return items[page * PAGE_SIZE : (page + 1) * PAGE_SIZE]


def pager(route: Routes, page: int, total: int, *args: object) -> list[Button]:
    earlier = [Button("←", route(*args, page - 1))] if page else []
    later = [Button("→", route(*args, page + 1))] if (page + 1) * PAGE_SIZE < total else []
    return earlier + later


def menu_button(t: Voice) -> Button:
    return Button(t("🏠 Menu"), Route.MENU())


def support_button(t: Voice) -> Button:
    return Button(t("💬 Ask a person"), Route.SUPPORT())


def way_back(t: Voice, link: Link) -> list[Button]:
    return [Button(t("‹ Back"), link), menu_button(t)]
