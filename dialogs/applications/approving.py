"""Staff read an application, apply coefficients (6.2), cap the term (9.1) and approve it."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from pydantic import BaseModel

from core.explain import Explained, Reason, Refused
from core.services import requests
from core.services.applications import underwriting
from core.services.applications.proposals import Proposal
from core.storage import documents, uploads
from core.storage.requests import Request
from core.storage.uploads import Status
from dialogs.accident.quotes import describe_coefficient, describe_refusal, describe_steps
from dialogs.accident.summary import NAMES_SHOWN
from dialogs.applications.paper import application_document
from dialogs.applications.words import describe_proposal
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always, go
from dialogs.kit.problems import read_date
from dialogs.kit.screen import clipped, column
from dialogs.kit.voice import paragraphs, phrase, plain
from dialogs.requests.pages import tell_decision
from dialogs.routes import Link, Route
from dialogs.ticks import ticked


class Underwriting(BaseModel):
    request_id: int
    stay_until: date | None
    coefficients: list[str] = []

    def applied_to(self, turn: Turn, proposal: Proposal) -> Explained[Proposal]:
        return underwriting.on_staffs_terms(turn.tx, proposal, self.coefficients, self.stay_until)


async def _in_hand(turn: Turn, request_id: int) -> tuple[Request, Proposal]:
    request = await requests.in_hands_of(turn.tx, request_id, turn.client.id, underwriting.KIND)
    return request, underwriting.proposal_in(request)


def _why_not(turn: Turn, proposal: Proposal, causes: Sequence[Reason]) -> str:
    return describe_refusal(turn.t, causes[:NAMES_SHOWN], proposal.application.people)


async def terms(turn: Turn, draft: Underwriting) -> Question:
    t, tariffs = turn.t, turn.tx.edition.accident
    request, proposal = await _in_hand(turn, draft.request_id)

    def toggle(name: str) -> None:
        draft.coefficients = sorted({*draft.coefficients} ^ {name})

    def tick(name: str) -> Choice:
        label = ticked(describe_coefficient(t, tariffs, name), name in draft.coefficients)
        return Choice(clipped(plain(label)), partial(toggle, name))

    choices = [*map(tick, underwriting.coefficients_for_staff(turn.tx, proposal))]
    if proposal.request.rules.names_people:
        choices.append(Choice(t("🛂 Cap the term for a visitor"), go(stay)))
    try:
        priced = draft.applied_to(turn, proposal)
    except Refused as refusal:
        heading = t("<b>It cannot be approved as it stands.</b>")
        return Question(
            paragraphs(heading, _why_not(turn, proposal, refusal.causes)), column(choices)
        )

    async def approve() -> Link:
        approved = await underwriting.approve(turn.tx, request, turn.client.id, priced.result)
        await tell_decision(turn, approved)
        turn.note(t("Approved. The client has been told."))
        return Route.QUEUE()

    premium = proposal.request.money(priced.result.quote.premium)
    choices += [
        Choice(t("🧮 How was this calculated?"), go(calculation)),
        Choice(t("👍 Approve for {premium}", premium=premium), approve),
    ]
    text = paragraphs(
        describe_proposal(turn, t, priced.result), t("<b>Tick the coefficients that apply.</b>")
    )
    return Question(text, column(choices))


async def calculation(turn: Turn, draft: Underwriting) -> Question:
    _, proposal = await _in_hand(turn, draft.request_id)
    try:
        steps = draft.applied_to(turn, proposal).steps
    except Refused:
        return await terms(turn, draft)
    text = describe_steps(turn.t, steps, turn.tx.edition.accident)
    return Question(text, [[Choice(turn.t("Got it"), go(None))]])


async def stay(turn: Turn, draft: Underwriting) -> Question:
    t, (_, proposal) = turn.t, await _in_hand(turn, draft.request_id)

    def accept(text: str) -> None:
        last_day = read_date(turn, text, "future")
        try:
            draft.model_copy(update={"stay_until": last_day}).applied_to(turn, proposal)
        except Refused as refusal:
            raise Retry(_why_not(turn, proposal, refusal.causes)) from None
        draft.stay_until = last_day

    text = t("<b>On which day does the visitor's stay end?</b>\nCover will not run past it.")
    return Question(text, on_text=accept)


UNDERWRITING = Form(
    "underwriting",
    Underwriting,
    [Stage(phrase("Terms of approval"), [Step(terms, always), Step(calculation), Step(stay)])],
    staff_only=True,
)


async def underwrite(turn: Turn, link: Link) -> Link:
    request, proposal = await _in_hand(turn, link.number())
    draft = Underwriting(request_id=request.id, stay_until=proposal.stay_until)
    return UNDERWRITING.start(turn, draft)


async def send_files(turn: Turn, link: Link) -> Link:
    request, proposal = await _in_hand(turn, link.number())
    await show_to_staff(turn, turn.client.id, await application_document(turn, request))
    for upload in await uploads.in_folder(turn.db, proposal.folder, Status.STORED):
        document = await documents.get(turn.db, upload.document_id or 0)
        await show_to_staff(turn, turn.client.id, document)
    return Route.TASK((await requests.task_of(turn.tx, request.id)).id)
