"""A request as a staff task. Declining is the same for all; each kind approves in its own way."""

from pydantic import BaseModel

from core.inputs import parse_text
from core.services import requests as service
from core.storage import contracts, requests
from core.storage.requests import Status
from core.storage.tasks import Kind, Task
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Flow, Work
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import Voice, joined, paragraphs, phrase
from dialogs.requests import pages
from dialogs.requests.pages import STATUS_NAMES, RequestRoute, request_title, tell_decision
from dialogs.routes import Link, Route

REASON_LENGTH = 1000


async def summary(context: Context, t: Voice, task: Task) -> str:
    request = await requests.get(context.db, task.subject_id)
    contract = await contracts.get(context.db, request.contract_id) if request.contract_id else None
    is_closed_unmet = request.status in (Status.DECLINED, Status.WITHDRAWN)
    return joined(
        request_title(context, t, request),
        contract.number if contract else None,
        t(STATUS_NAMES[request.status]) if is_closed_unmet else None,
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    t, request = turn.t, await requests.get(turn.db, task.subject_id)
    kind = turn.setup.flow.requests[request.kind]
    looking = [Button(t("💬 Write"), Route.WRITE_TO_CLIENT(request.client_id))]
    if request.contract_id:
        looking.append(Button(t("Policy"), Route.CONTRACT(request.contract_id)))
    decline = Button(t("✖️ Decline"), RequestRoute.DECLINE_REQUEST(request.id))
    notes = await kind.for_staff(turn, t, request) if kind.for_staff else None
    return Screen(
        paragraphs(await summary(turn, t, task), await kind.describe(turn, t, request), notes),
        [looking, *column([*kind.approvals(t, request), decline])],
    )


class Declining(BaseModel):
    request_id: int
    reason: str = ""


async def reason(turn: Turn, draft: Declining) -> Question:
    t = turn.t
    request = await service.in_hands_of(turn.tx, draft.request_id, turn.client.id)

    def accept(text: str) -> None:
        draft.reason = parse_text(text, max_length=REASON_LENGTH)

    async def send() -> Link:
        declined = await service.decide(
            turn.tx, request, turn.client.id, Status.DECLINED, answer=draft.reason
        )
        await tell_decision(turn, declined)
        turn.note(t("Declined. The client has been told."))
        return Route.QUEUE()

    return Question(
        paragraphs(t("<b>What shall we tell the client?</b>"), draft.reason),
        [[Choice(t("✖️ Decline and send this"), send)]] if draft.reason else [],
        on_text=accept,
    )


DECLINING = Form(
    "declining", Declining, [Stage(phrase("Refusal"), [Step(reason, always)])], staff_only=True
)


async def decline(turn: Turn, link: Link) -> Link:
    request = await service.in_hands_of(turn.tx, link.number(), turn.client.id)
    return DECLINING.start(turn, Declining(request_id=request.id))


FLOW = Flow(
    routes={
        Route.REQUESTS: pages.request_list,
        Route.REQUEST: pages.request_page,
        RequestRoute.ASK_TO_WITHDRAW_REQUEST: pages.ask_to_withdraw,
        RequestRoute.WITHDRAW_REQUEST: pages.withdraw,
    },
    staff_routes={RequestRoute.DECLINE_REQUEST: decline},
    forms=[DECLINING],
    work={Kind.REQUEST: Work(phrase("📝 Request"), summary, workbench)},
)
