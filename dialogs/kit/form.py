"""How a flow describes a form: a typed draft, and the questions that fill it in.

After each answer the form asks the first step whose `when` holds. A step without `when` is a
detour, asked only when an answer leads to it.
"""

from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeAlias, TypeVar

from pydantic import BaseModel, ValidationError

from core.services.files import Attachment
from dialogs.kit.context import Turn
from dialogs.kit.conversation import Progress
from dialogs.kit.screen import Button
from dialogs.kit.voice import Phrase
from dialogs.routes import Link, Route

D = TypeVar("D", bound=BaseModel)
D_contra = TypeVar("D_contra", bound=BaseModel, contravariant=True)

Ask: TypeAlias = Callable[[Turn, D_contra], Awaitable["Question"]]
Detour: TypeAlias = Ask[Any]
# None goes on to the next step, a step's function goes to that step, a link ends the form.
Outcome: TypeAlias = "Detour | Link | None"
Reply: TypeAlias = "Outcome | Awaitable[Outcome]"


class Retry(Exception):
    """Ask the same question again, and say this. `offers` are typed answers to tap, by label."""

    def __init__(self, text: str, offers: Mapping[str, str] | None = None) -> None:
        super().__init__()
        self.text = text
        self.offers = dict(offers or {})


class Doubt(Retry):
    """The answer looks wrong, but its author knows best and is offered to keep it."""

    def __init__(self, text: str, answer: str) -> None:
        super().__init__(text)
        self.answer = answer


class Insisted(str):
    """A doubted answer as it comes back to `on_text`, once its author has confirmed it."""


@dataclass(frozen=True, slots=True)
class Choice:
    label: str
    act: Callable[[], Reply]


@dataclass(frozen=True, slots=True)
class Question:
    """A `Choice` answers the question; a `Button` leaves the form and keeps its draft."""

    text: str
    rows: Sequence[Sequence[Choice | Button]] = ()
    on_text: Callable[[str], Reply] | None = None
    on_own_phone: Callable[[str], Reply] | None = None
    on_file: Callable[[Attachment], Reply] | None = None


@dataclass(frozen=True, slots=True)
class Step(Generic[D_contra]):
    ask: Ask[D_contra]
    when: Callable[[D_contra], object] | None = None
    # Undoes what reaching this step did outside the draft, when Back leaves it.
    on_back: Callable[[Turn, D_contra], Awaitable[None]] | None = None

    @property
    def name(self) -> str:
        return self.ask.__name__


@dataclass(frozen=True, slots=True)
class Stage(Generic[D_contra]):
    title: Phrase
    steps: Sequence[Step[D_contra]]


def always(_draft: object) -> bool:
    return True


def go(outcome: Outcome) -> Callable[[], Outcome]:
    """An answer that only leads somewhere."""
    return lambda: outcome


@dataclass(frozen=True, slots=True)
class Form(Generic[D]):
    name: str
    draft_type: type[D]
    stages: Sequence[Stage[D]]
    staff_only: bool = False
    # With this label, the menu offers to carry on with an unfinished draft.
    resume_label: Phrase | None = None
    on_cancel: Callable[[Turn, D], Awaitable[None]] | None = None
    # Takes a file that arrives at a step which did not ask for one.
    on_file: Callable[[Turn, D, Attachment], Reply] | None = None
    # Cancel goes back to the page that opened the form, as it always does for staff's forms.
    belongs_to_page: bool = False
    # Said in place of "Cancelled", where Cancel takes nothing back.
    parting_words: Callable[[Turn], Awaitable[str]] | None = None

    def __post_init__(self) -> None:
        names = [step.name for step in self.steps()]
        if len(names) != len(set(names)):
            raise ValueError(f"Two steps of the form {self.name} share a name")

    def start(self, turn: Turn, draft: D) -> Link:
        origin = turn.conversation.place
        turn.conversation.forms[self.name] = Progress(
            draft=draft.model_dump(mode="json"),
            step=self.next_step(draft).name,
            origin=Route.MENU() if origin.route == Route.FORM else origin,
            touched_at=turn.tx.now,
        )
        return Route.FORM(self.name)

    def resume(self, turn: Turn) -> Link | None:
        """Go to the first unanswered step, leaving any detour. None if there is no draft."""
        if (draft := self.draft_of(turn)) is None:
            return None
        turn.conversation.forms[self.name].move_to(self.next_step(draft).name)
        return Route.FORM(self.name)

    def draft_of(self, turn: Turn) -> D | None:
        """None too for a draft of another release that this one cannot read."""
        progress = turn.conversation.forms.get(self.name)
        try:
            return self.draft_type.model_validate(progress.draft) if progress else None
        except ValidationError:
            self.discard(turn)
            return None

    def discard(self, turn: Turn) -> None:
        turn.conversation.forms.pop(self.name, None)

    def steps(self) -> Iterator[Step[D]]:
        return (step for stage in self.stages for step in stage.steps)

    def next_step(self, draft: D) -> Step[D]:
        return next(step for step in self.steps() if step.when and step.when(draft))

    def step_named(self, name: str) -> Step[D] | None:
        return next((step for step in self.steps() if step.name == name), None)
