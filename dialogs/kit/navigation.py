"""Following a link to its screen, and keeping a single screen at the bottom of the chat."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from core.services.privacy.expiry import KEEP_LEFTOVERS
from core.services.transaction import Outdated
from core.storage import clients
from core.storage.clients import Client
from core.storage.outbox import Placing
from core.storage.schema import NotFound
from dialogs.kit.context import Context, Turn
from dialogs.kit.conversation import Conversation
from dialogs.kit.filling import Filling
from dialogs.kit.flow import Command, Flow
from dialogs.kit.screen import Button, Screen
from dialogs.kit.voice import paragraphs, phrase
from dialogs.routes import Link, Route

SCREEN_SLOT = "screen"


@asynccontextmanager
async def turn_of(context: Context, client: Client) -> AsyncIterator[Turn]:
    """`client` must be locked."""
    try:
        conversation = Conversation.model_validate(client.conversation)
    except ValidationError:
        # Saved by another release. Better a fresh start than a chat that fails for ever.
        conversation = Conversation()
    turn = Turn(context.setup, context.tx, context.mail, client, conversation)
    yield turn
    state = conversation.model_dump(mode="json")
    if state != client.conversation:
        await clients.save_conversation(turn.db, client.id, state, turn.today + KEEP_LEFTOVERS)


async def open_link(turn: Turn, link: Link) -> list[str]:
    """Returns the notes that were shown with the screen."""
    screen = await _follow(turn, link)
    turn.conversation.revision += 1
    turn.conversation.stray_words = None
    notes = [*turn.notes, *turn.warnings]
    _show(turn, screen)
    return notes


async def show_again(turn: Turn) -> None:
    """The revision stays, or one late tap would make every quick tap after it stale too."""
    place = turn.conversation.place
    try:
        screen = await _follow(turn, place)
    except (NotFound, Outdated):
        screen = await _follow(turn, Route.MENU())
    if turn.conversation.place != place:
        turn.conversation.revision += 1
    _show(turn, screen)


def open_filling(turn: Turn) -> Filling[Any] | None:
    form = turn.setup.flow.form(turn.conversation.open_form or "")
    return Filling(turn, form) if form else None


async def _follow(turn: Turn, link: Link) -> Screen:
    flow = turn.setup.flow
    while True:
        handler = flow.routes.get(link.route)
        if handler is None and turn.is_staff:
            handler = flow.staff_routes.get(link.route)
        if handler is None:
            raise NotFound
        result = await handler(turn, link)
        if isinstance(result, Screen):
            turn.conversation.place = link
            return result
        link = result


def _show(turn: Turn, screen: Screen) -> None:
    chat_id, conversation = turn.client.id, turn.conversation
    if conversation.keyboard_open and not screen.contact_label:
        turn.mail.close_keyboard(chat_id, SCREEN_SLOT)
    conversation.keyboard_open = screen.contact_label is not None
    in_place = turn.pressed_message_id and not turn.mail.has_message_for(chat_id)
    rows = _with_way_out(turn, screen)
    turn.mail.send(
        chat_id,
        replace(screen, text=paragraphs(*turn.notes, screen.text, *turn.warnings), rows=rows),
        revision=conversation.revision,
        slot=SCREEN_SLOT,
        placing=Placing.EDIT if in_place else Placing.REPLACE,
        pressed_message_id=turn.pressed_message_id,
    )
    turn.notes.clear()
    turn.warnings.clear()
    turn.way_out = None
    turn.mail.letters.extend(turn.below_screen.letters)
    turn.below_screen.letters.clear()


def _with_way_out(turn: Turn, screen: Screen) -> list[Sequence[Button]]:
    """It comes first, except that a form's own answers go ahead of it."""
    rows, way_out = list(screen.rows), turn.way_out
    if way_out and not any(way_out.to == button.to for row in rows for button in row):
        rows.insert(-1 if turn.conversation.open_form else 0, [way_out])
    return rows


async def _show_form(turn: Turn, link: Link) -> Screen | Link:
    form = turn.setup.flow.form(link.word())
    if form is None:
        raise NotFound
    try:
        return await Filling(turn, form).screen()
    except (NotFound, Outdated):
        # What the form was about is gone, so the form could never be finished.
        form.discard(turn)
        turn.note(turn.t("Something has changed in the meantime, so we cannot go on with that."))
        return Route.MENU()


async def _resume(turn: Turn, link: Link) -> Link:
    form = turn.setup.flow.form(link.word())
    if form is None or (here := form.resume(turn)) is None:
        raise Outdated
    return here


async def _answer(turn: Turn, link: Link) -> Link:
    filling = open_filling(turn)
    if filling is None or (following := await filling.press(link.word())) is None:
        raise Outdated
    return following


async def _cancel(turn: Turn, _link: Link) -> Link:
    if not (filling := open_filling(turn)):
        return Route.MENU()
    form, origin = filling.form, filling.progress.origin
    await filling.cancel()
    goes_back = (form.staff_only or form.belongs_to_page) and await _still_opens(turn, origin)
    turn.note(await form.parting_words(turn) if form.parting_words else turn.t("Cancelled."))
    return origin if goes_back else Route.MENU()


async def _still_opens(turn: Turn, place: Link) -> bool:
    try:
        await _follow(turn, place)
    except (NotFound, Outdated):
        return False
    return True


FLOW = Flow(
    routes={
        Route.FORM: _show_form,
        Route.RESUME: _resume,
        Route.ANSWER: _answer,
        Route.CANCEL: _cancel,
    },
    commands=[Command("cancel", Route.CANCEL, phrase("Cancel what I am filling in"))],
)
