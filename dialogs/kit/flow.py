"""What a flow adds to the bot. `dialogs.flows` joins them all into one table."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date
from typing import Any

from core.services.payments import Receipt
from core.storage import tasks
from core.storage.contracts import Contract, Line
from core.storage.orders import Purpose
from core.storage.requests import Request
from core.storage.uploads import Upload
from dialogs.kit.context import Context, Turn
from dialogs.kit.form import Form
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import Phrase, Voice
from dialogs.routes import Link, Routes

# A page returns a screen and changes nothing, so it can be shown again at any time.
# An action returns the link to show next.
Handler = Callable[[Turn, Link], Awaitable[Screen | Link]]


@dataclass(frozen=True, slots=True)
class Command:
    name: str
    route: Routes
    description: Phrase


@dataclass(frozen=True, slots=True)
class Sale:
    """What the chat does once an order is paid, and where a stale invoice can be renewed."""

    paid: Callable[[Turn, Receipt], Awaitable[Link]]
    renew: Link


@dataclass(frozen=True, slots=True)
class Work:
    """A kind of staff task.

    `summary` goes to the ops chat, so it holds no health details, personal numbers or IBANs.
    `workbench` is the private screen of the staff member who took the task.
    """

    title: Phrase
    summary: Callable[[Context, Voice, tasks.Task], Awaitable[str]]
    workbench: Callable[[Turn, tasks.Task], Awaitable[Screen]]
    # What any staff member may do, besides taking the task.
    open_to_all: Callable[[Context, Voice, tasks.Task], Awaitable[list[Button]]] | None = None


@dataclass(frozen=True, slots=True)
class RequestKind:
    """Something that a client can ask staff for.

    `title` goes to the ops chat. `describe` is for the sender and for staff, `for_staff` for staff
    alone. `approvals` are staff's ways to say yes, and `go_on` the client's buttons after that.
    """

    title: Phrase
    describe: Callable[[Context, Voice, Request], Awaitable[str]]
    approvals: Callable[[Voice, Request], list[Button]]
    go_on: Callable[[Voice, Request], list[Button]] | None = None
    for_staff: Callable[[Context, Voice, Request], Awaitable[str]] | None = None
    when_done: Callable[[Voice, Request], list[Button]] | None = None
    # The last day on which an approval can be acted on.
    holds_until: Callable[[Request], date | None] | None = None


# Does what a contract needs today, and returns the next day on which it may need anything.
Review = Callable[[Context, Contract], Awaitable[date | None]]


@dataclass(frozen=True, slots=True)
class Routine:
    """Scheduled work. It must be safe to run at any time and any number of times.

    `run` may do one batch and return True, to be run again in a new transaction.
    """

    run: Callable[[Context], Awaitable[bool | None]]
    daytime_only: bool = True


@dataclass(frozen=True, slots=True)
class Receiver:
    """What is done with the files sent for one purpose.

    `inspect` runs in a thread. It returns what it found, to be stored as JSON, or raises
    `Unusable`. `settled` answers once for all the files that came together.
    """

    inspect: Callable[[bytes], dict[str, Any]]
    settled: Callable[[Turn, Sequence[Upload]], Awaitable[None]]


@dataclass(frozen=True, slots=True)
class Flow:
    routes: Mapping[str, Handler] = field(default_factory=dict)
    staff_routes: Mapping[str, Handler] = field(default_factory=dict)
    forms: Sequence[Form[Any]] = ()
    commands: Sequence[Command] = ()
    # `t.me/bot?start=name-argument` leads to the route under that name.
    deep_links: Mapping[str, Routes] = field(default_factory=dict)
    sales: Mapping[Purpose, Sale] = field(default_factory=dict)
    work: Mapping[tasks.Kind, Work] = field(default_factory=dict)
    receivers: Mapping[str, Receiver] = field(default_factory=dict)
    requests: Mapping[str, RequestKind] = field(default_factory=dict)
    reviews: Mapping[Line, Review] = field(default_factory=dict)
    routines: Sequence[Routine] = ()

    def __or__(self, other: "Flow") -> "Flow":
        joined: dict[str, Any] = {}
        for part in fields(self):
            mine, theirs = getattr(self, part.name), getattr(other, part.name)
            if not isinstance(mine, Mapping):
                joined[part.name] = (*mine, *theirs)
            elif shared := mine.keys() & theirs.keys():
                raise ValueError(f"Two flows have the {part.name} {shared}")
            else:
                joined[part.name] = {**mine, **theirs}
        return Flow(**joined)

    def form(self, name: str) -> Form[Any] | None:
        return next((form for form in self.forms if form.name == name), None)

    def command(self, name: str) -> Command | None:
        return next((command for command in self.commands if command.name == name), None)
