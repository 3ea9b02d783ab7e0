"""What a handler or a job works with."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING

from core.book import Book
from core.services.transaction import Transaction
from core.storage import clients
from core.storage.clients import Client
from core.storage.schema import Db
from dialogs.kit.conversation import Conversation
from dialogs.kit.mail import Mail
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import Voice
from locales import DEFAULT_LANGUAGE

if TYPE_CHECKING:
    from dialogs.kit.flow import Flow


@dataclass(frozen=True, slots=True)
class Setup:
    """What stays the same for the life of the process."""

    flow: "Flow"
    voices: Mapping[str, Voice]
    bot_username: str
    ops_chat_id: int
    ops_language: str
    staff_ids: frozenset[int]

    def voice(self, language: str | None) -> Voice:
        return self.voices.get(language or "", self.voices[DEFAULT_LANGUAGE])


@dataclass(slots=True)
class Context:
    setup: Setup
    tx: Transaction
    mail: Mail

    @property
    def db(self) -> Db:
        return self.tx.db

    @property
    def book(self) -> Book:
        return self.tx.book

    @property
    def today(self) -> date:
        return self.tx.today

    @property
    def ops_voice(self) -> Voice:
        return self.setup.voice(self.setup.ops_language)

    async def voice_of(self, client_id: int) -> Voice:
        client = await clients.find(self.db, client_id)
        return self.setup.voice(client.language if client else None)

    def tell_ops(self, screen: Screen, slot: str | None = None) -> None:
        self.mail.send(self.setup.ops_chat_id, screen, slot=slot)


@dataclass(slots=True)
class Turn(Context):
    """A context with one person in it."""

    client: Client
    conversation: Conversation
    pressed_message_id: int | None = None
    # Set when a job will answer this update, as for a file that is yet to be stored.
    answered_later: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # A way to a person, added to the next screen's buttons unless it is among them.
    way_out: Button | None = None
    # What must come after the next screen, as an invoice does.
    below_screen: Mail = field(default_factory=Mail)

    @property
    def t(self) -> Voice:
        return self.setup.voice(self.client.language)

    @property
    def is_staff(self) -> bool:
        return self.client.id in self.setup.staff_ids

    def note(self, text: str) -> None:
        """Say something above whichever screen comes next."""
        self.notes.append(text)

    def warn(self, text: str) -> None:
        """Say it just above the buttons: on a phone, the top of a long screen is out of sight."""
        self.warnings.append(text)
