"""Drafts live in the conversation, so dropping and expiring them is the chat's part."""

from collections.abc import Iterable, Mapping
from datetime import date

from core.dates import minsk_date
from core.services.privacy import expiry
from core.storage import personal
from core.storage.consents import Subject
from dialogs.claims.flow import FILING
from dialogs.kit.context import Context, Turn
from dialogs.kit.conversation import Progress
from dialogs.kit.navigation import turn_of
from dialogs.routes import Route
from dialogs.support.listening import TALK_FORM

CLIENTS_AT_ONCE = 50


def unfinished(turn: Turn) -> dict[str, Progress]:
    """An open talk with support is a form too, but it holds nothing."""
    return {name: each for name, each in turn.conversation.forms.items() if name != TALK_FORM}


def resting_on(turn: Turn, subject: Subject) -> dict[str, Progress]:
    drafts = unfinished(turn).items()
    return {name: each for name, each in drafts if subject in each.draft.get("consents", ())}


def folders_of(drafts: Mapping[str, Progress]) -> set[str]:
    """A draft names its files in fields called `folder` or `…_folder`."""
    fields = (field for progress in drafts.values() for field in progress.draft.items())
    return {value for name, value in fields if name.endswith("folder") and value}


def drop(turn: Turn, names: Iterable[str]) -> None:
    conversation = turn.conversation
    for name in list(names):
        if name == conversation.open_form:
            conversation.place = Route.MENU()
            conversation.revision += 1
        del conversation.forms[name]


async def tidy_up(context: Context) -> bool:
    due = await personal.due_for_tidying(context.db, context.today, CLIENTS_AT_ONCE)
    for client in due:
        async with turn_of(context, client) as turn:
            next_day = await _tidy(turn)
        await personal.change_client(context.db, client.id, tidy_on=next_day)
    return len(due) == CLIENTS_AT_ONCE


async def _tidy(turn: Turn) -> date | None:
    """Returns the next day on which something may expire."""
    conversation = turn.conversation
    conversation.stray_words = None
    expiries = {name: _expires_on(name, each) for name, each in conversation.forms.items()}
    drop(turn, (name for name, day in expiries.items() if day <= turn.today))
    days = await expiry.expire_files(turn.tx, turn.client.id, folders_of(conversation.forms))
    return min([*days, *(expiries[name] for name in conversation.forms)], default=None)


def _expires_on(name: str, progress: Progress) -> date:
    period = expiry.KEEP_CLAIM_DRAFTS if name == FILING.name else expiry.KEEP_DRAFTS
    return minsk_date(progress.touched_at) + period
