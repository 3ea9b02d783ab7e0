"""A client's requests, and the news of what staff decided."""

from collections.abc import Mapping
from datetime import date
from enum import auto

from core.services import requests as service
from core.services.transaction import Outdated
from core.storage import requests
from core.storage.requests import LIVE, Request, Status
from dialogs.kit.context import Context, Turn
from dialogs.kit.screen import (
    Button,
    Screen,
    column,
    menu_button,
    page_of,
    pager,
    support_button,
    way_back,
)
from dialogs.kit.voice import Phrase, Voice, bold, lines, paragraphs, phrase
from dialogs.routes import Link, Route, Routes

STATUS_NAMES: Mapping[Status, Phrase] = {
    Status.OPEN: phrase("🕒 With staff"),
    Status.APPROVED: phrase("👍 Approved: it is your turn"),
    Status.DONE: phrase("✅ Done"),
    Status.DECLINED: phrase("✖️ Declined"),
    Status.WITHDRAWN: phrase("↩️ Withdrawn"),
}


class RequestRoute(Routes):
    ASK_TO_WITHDRAW_REQUEST = auto()
    WITHDRAW_REQUEST = auto()
    DECLINE_REQUEST = auto()


def request_title(context: Context, t: Voice, request: Request) -> str:
    title = t(context.setup.flow.requests[request.kind].title)
    return t("Request {id}: {title}", id=request.id, title=title[:1].lower() + title[1:])


def _ran_out_on(context: Context, request: Request) -> date | None:
    """It stays approved in storage, since a transfer sent in time may yet be found."""
    holds_until = context.setup.flow.requests[request.kind].holds_until
    last_day = holds_until(request) if holds_until and request.status is Status.APPROVED else None
    return last_day if last_day and last_day < context.today else None


def _status(context: Context, t: Voice, request: Request) -> str:
    if day := _ran_out_on(context, request):
        return "⌛ " + t("The time to pay ran out on {day}. Please apply again.", day=day)
    return t(STATUS_NAMES[request.status])


def _next_steps(context: Context, t: Voice, request: Request) -> list[Button]:
    kind = context.setup.flow.requests[request.kind]
    buttons = {Status.APPROVED: kind.go_on, Status.DONE: kind.when_done}.get(request.status)
    return buttons(t, request) if buttons and not _ran_out_on(context, request) else []


async def request_list(turn: Turn, link: Link) -> Screen:
    t, page = turn.t, link.number()
    sent = await requests.of_client(turn.db, turn.client.id)
    shown = page_of(sent, page)
    cards = [lines(bold(request_title(turn, t, r)), _status(turn, t, r)) for r in shown]
    return Screen(
        paragraphs(*cards) or t("You have sent no requests."),
        [
            *column(Button(t("Request {id}", id=r.id), Route.REQUEST(r.id)) for r in shown),
            pager(Route.REQUESTS, page, len(sent)),
            [menu_button(t)],
        ],
    )


async def request_page(turn: Turn, link: Link) -> Screen:
    t, request = turn.t, await service.own(turn.tx, turn.client.id, link.number())
    task = await service.task_of(turn.tx, request.id)
    buttons = _next_steps(turn, t, request)
    if request.status in LIVE:
        buttons.append(Button(t("↩️ Withdraw it"), RequestRoute.ASK_TO_WITHDRAW_REQUEST(request.id)))
    return Screen(
        paragraphs(
            lines(bold(request_title(turn, t, request)), _status(turn, t, request)),
            await turn.setup.flow.requests[request.kind].describe(turn, t, request),
            request.answer,
            t("We will answer by {day}.", day=task.due_on) if task.is_open else None,
        ),
        [*column([*buttons, support_button(t)]), way_back(t, Route.REQUESTS())],
    )


async def ask_to_withdraw(turn: Turn, link: Link) -> Screen:
    t, request = turn.t, await service.own(turn.tx, turn.client.id, link.number())
    if request.status not in LIVE:
        raise Outdated
    text = paragraphs(
        lines(t("<b>Withdraw this request?</b>"), request_title(turn, t, request)),
        t("This cannot be undone. If you change your mind, you will need to send a new one."),
    )
    confirm = Button(t("Yes, withdraw"), RequestRoute.WITHDRAW_REQUEST(request.id))
    return Screen(text, [[confirm], way_back(t, Route.REQUEST(request.id))])


async def withdraw(turn: Turn, link: Link) -> Link:
    request = await service.own(turn.tx, turn.client.id, link.number())
    await service.decide(turn.tx, request, turn.client.id, Status.WITHDRAWN)
    return Route.REQUEST(request.id)


async def tell_decision(context: Context, request: Request) -> None:
    t = await context.voice_of(request.client_id)
    heading = lines(bold(request_title(context, t, request)), t(STATUS_NAMES[request.status]))
    buttons = [*_next_steps(context, t, request), Button(t("Open"), Route.REQUEST(request.id))]
    screen = Screen(paragraphs(heading, request.answer), column([*buttons, support_button(t)]))
    context.mail.send(request.client_id, screen)
