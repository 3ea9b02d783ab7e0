"""The bot's command menus, by scope and language."""

from pydantic import BaseModel, Field

from bot.sandbox.telegram.changes import Changes
from bot.sandbox.telegram.model import Chat
from bot.sandbox.telegram.store import Store


class Command(BaseModel):
    command: str = Field(pattern=r"^[a-z0-9_]{1,32}$")
    description: str = Field(min_length=1, max_length=256)


class Menu(BaseModel):
    commands: list[Command]


class Menus:
    def __init__(self, store: Store, changes: Changes) -> None:
        self._store = store
        self._changes = changes

    def set(self, scope: str, chat_id: int | None, language: str, commands: list[Command]) -> None:
        self._store.save(Menu(commands=commands), (scope, chat_id, language))
        self._changes.announce()

    def shown_in(self, chat: Chat, language: str) -> list[Command]:
        """The narrowest scope wins, and within it the person's language."""
        kind = "all_private_chats" if chat.type == "private" else "all_group_chats"
        for scope in [("chat", chat.id), (kind, None), ("default", None)]:
            for code in (language.partition("-")[0], ""):
                if (menu := self._store.load(Menu, (*scope, code))) and menu.commands:
                    return menu.commands
        return []
