"""One small Telegram: a bot, its clients, two staff members and their ops chat."""

from datetime import datetime, timedelta
from pathlib import Path
from random import randrange
from typing import Literal

from pydantic import BaseModel

from bot.sandbox.telegram.changes import Changes
from bot.sandbox.telegram.chats import Chats
from bot.sandbox.telegram.files import Files
from bot.sandbox.telegram.menus import Menus
from bot.sandbox.telegram.model import BOT, Access, Chat, Message, User
from bot.sandbox.telegram.pacing import Pacing
from bot.sandbox.telegram.queries import Queries
from bot.sandbox.telegram.store import NoStore, Store
from bot.sandbox.telegram.updates import Updates
from bot.sandbox.telegram.webhook import Webhook
from core.dates import Clock

OpsType = Literal["group", "channel"]

TOKEN = f"{BOT.id}:sandbox-bot-token"
PROVIDER_TOKEN = "100000001:TEST:sandbox"
STAFF = (
    User(id=9001, first_name="Ольга", last_name="Образцова", language="ru", phone="+375330009001"),
    User(id=9002, first_name="Павел", last_name="Примеров", language="ru", phone="+375330009002"),
)
OPS_IDS = {"group": -4000000001, "supergroup": -1002000000001, "channel": -1002000000002}
OPS_TITLE = "Рабочий чат"


class Calendar(BaseModel):
    offset: timedelta = timedelta()


def new_user_id() -> int:
    """Like real ones, it does not fit in 32 bits."""
    return randrange(5 * 10**9, 8 * 10**9)


class World:
    def __init__(
        self, folder: Path | None, clock: Clock, rate_limits: bool, ops_type: OpsType
    ) -> None:
        self._store = Store(folder)
        for_restarts = self._store if folder else NoStore()
        self._clock = clock
        self._calendar = self._store.load(Calendar) or Calendar()
        self.changes = Changes()
        self.chats = Chats(for_restarts, self.now, self.changes)
        self.files = Files(self._store)
        self.menus = Menus(self._store, self.changes)
        self.updates = Updates(for_restarts, self.now)
        self.queries = Queries(for_restarts, self.now, self.updates)
        self.webhook = Webhook(self.updates)
        self.pacing = Pacing(rate_limits)
        self.first_ops_id = OPS_IDS[ops_type]
        if self.first_ops_id not in self.chats.by_id:
            for member in STAFF:
                self.add_user(member, Access.OPEN)
            self.chats.save(Chat(id=self.first_ops_id, type=ops_type, title=OPS_TITLE))

    def now(self) -> datetime:
        return self._clock() + self._calendar.offset

    def move_date(self, delta: timedelta) -> None:
        if delta < timedelta():
            raise ValueError("The sandbox's date moves only forward.")
        self._calendar.offset += delta
        self._store.save(self._calendar)
        self.changes.announce()

    def add_user(self, user: User, access: Access = Access.NOT_STARTED) -> User:
        self.chats.save(Chat(id=user.id, type="private", user=user, access=access))
        return user

    def user(self, user_id: int) -> User | None:
        chat = self.chats.by_id.get(user_id)
        return chat.user if chat else None

    def clients(self) -> list[User]:
        users = [chat.user for chat in self.chats.by_id.values() if chat.user]
        return [user for user in users if user not in STAFF]

    @property
    def ops_chat(self) -> Chat:
        first = self.chats.by_id[self.first_ops_id]
        return self.chats.by_id[first.migrated_to or first.id]

    def history(self, chat: Chat) -> list[Message]:
        """What a person sees: a supergroup also shows the group that it grew from."""
        first = self.chats.by_id[self.first_ops_id]
        earlier = first.messages if first.migrated_to == chat.id else {}
        return [*earlier.values(), *chat.messages.values()]

    def upgrade_ops_chat(self, announce: bool = True) -> None:
        group = self.ops_chat
        if group.type != "group":
            raise ValueError(f"Only a group can become a supergroup; this is a {group.type}.")
        successor = Chat(id=OPS_IDS["supergroup"], type="supergroup", title=group.title)
        group.migrated_to = self.chats.save(successor).id
        for chat, notice in [
            (group, {"migrate_to_chat_id": successor.id}),
            (successor, {"migrate_from_chat_id": group.id}),
        ]:
            message = self.chats.post(chat, STAFF[0], notice)
            if announce:
                self.updates.emit("message", message.body, lane=str(chat.id))

    async def close(self) -> None:
        await self.webhook.delete()
        self._store.close()
