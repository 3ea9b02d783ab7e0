"""Users, chats and messages. A `Json` is an object in the Bot API's own shape."""

from enum import Enum
from typing import Any, Literal

from pydantic import BaseModel, Field

Json = dict[str, Any]


def present(**fields: Any) -> Json:
    """The Bot API leaves out what is empty."""
    return {name: value for name, value in fields.items() if value}


class User(BaseModel, frozen=True):
    id: int
    first_name: str
    last_name: str = ""
    username: str = ""
    language: str = ""
    phone: str = ""
    is_bot: bool = False

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()

    def as_json(self) -> Json:
        return {"id": self.id, "is_bot": self.is_bot, "first_name": self.first_name} | present(
            last_name=self.last_name, username=self.username, language_code=self.language
        )


BOT = User(id=1000000001, first_name="Полисбот", username="polis_sandbox_bot", is_bot=True)
ANONYMOUS_ADMIN = User(id=1087968824, first_name="Group", username="GroupAnonymousBot", is_bot=True)


class Access(Enum):
    """Whether the bot may write to a chat, and Telegram's answer if not."""

    OPEN = ""
    NOT_STARTED = "Forbidden: bot can't initiate conversation with a user"
    BLOCKED = "Forbidden: bot was blocked by the user"
    DEACTIVATED = "Forbidden: user is deactivated"
    KICKED = "Forbidden: bot was kicked from the supergroup chat"
    MUTED = "Bad Request: not enough rights to send text messages to the chat"


class Message(BaseModel, frozen=True):
    """One version of a message: an edit replaces it with another."""

    chat_id: int
    id: int
    body: Json
    from_bot: bool
    editable: bool = True
    invoice_payload: str = ""
    paid: bool = False

    @property
    def buttons(self) -> list[Json]:
        rows = self.body.get("reply_markup", {}).get("inline_keyboard", [])
        return [button for row in rows for button in row]


class Chat(BaseModel):
    id: int
    type: Literal["private", "group", "supergroup", "channel"]
    title: str = ""
    user: User | None = None
    access: Access = Access.OPEN
    migrated_to: int | None = None
    last_message_id: int = 0
    keyboard: Json | None = None
    keyboard_message_id: int | None = None
    messages: dict[int, Message] = Field(default_factory=dict, exclude=True)

    def as_json(self) -> Json:
        names = self.user.model_dump(include={"first_name", "last_name"}) if self.user else {}
        return {"id": self.id, "type": self.type} | present(title=self.title, **names)
