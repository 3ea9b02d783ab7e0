"""Where a person is in the chat. It is saved with every update, so a restart loses nothing."""

from datetime import datetime
from typing import Any

from pydantic import BaseModel

from dialogs.routes import Link, Route


class Footprint(BaseModel):
    """What Back needs to take one answer back."""

    step: str
    replaced: dict[str, Any]
    typed: str | None = None


class Progress(BaseModel):
    """A form that is being filled in."""

    draft: dict[str, Any]
    step: str
    origin: Link
    touched_at: datetime
    trail: list[Footprint] = []
    # Answers taken back, by step, so that going forward again needs no retyping.
    taken_back: dict[str, str] = {}
    # The readings of an ambiguous answer: button label to the text that it stands for.
    readings: dict[str, str] = {}
    # An answer that looks wrong, and that its author may yet insist on.
    doubted: str | None = None
    # Answers turned down in a row.
    slips: int = 0

    def move_to(self, step: str) -> None:
        self.step, self.readings, self.doubted, self.slips = step, {}, None, 0


class Conversation(BaseModel):
    revision: int = 0
    place: Link = Route.MENU()
    forms: dict[str, Progress] = {}
    keyboard_open: bool = False
    # The album last turned down, so that its other photos get no answer of their own.
    declined_album: str | None = None
    # Typed where no question took them, and one tap from going to support.
    stray_words: str | None = None

    @property
    def open_form(self) -> str | None:
        name = self.place.word()
        return name if self.place.route == Route.FORM and name in self.forms else None
