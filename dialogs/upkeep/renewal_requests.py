"""A renewal that staff have to agree to: by a written application (7.1), or on credit (7.9)."""

from functools import partial

from pydantic import BaseModel

from core.accident import Option
from core.services import policies
from core.services import requests as service
from core.services.upkeep import asking, refunding, renewals
from core.services.upkeep.renewals import Renewal
from core.storage.requests import LIVE, Request, Status
from dialogs.accident.quotes import describe_coefficient
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import RequestKind
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always
from dialogs.kit.screen import Button, Screen, clipped, column
from dialogs.kit.voice import Voice, paragraphs, phrase
from dialogs.policies.paper import policy_document
from dialogs.policies.words import policy_title
from dialogs.routes import Link, Route
from dialogs.upkeep.paying import describe_due, pay_button
from dialogs.upkeep.renewing import CannotRenew, describe_renewal, renewed_terms
from dialogs.upkeep.routes import UpkeepRoute


async def describe(context: Context, t: Voice, request: Request) -> str:
    policy = await policies.get(context.tx, request.contract_id or 0)
    if request.status not in LIVE:
        return policy_title(t, policy)
    try:
        application, quote = await renewed_terms(
            context, t, Renewal.model_validate(request.details)
        )
    except CannotRenew as obstacle:
        return obstacle.text
    in_time = t("To leave no gap in cover, pay by {day}.", day=policy.contract.last_day)
    terms = describe_renewal(context, t, application, quote.result)
    return paragraphs(terms, None if application.request.deferred else in_time)


async def for_staff(context: Context, t: Voice, request: Request) -> str:
    policy = await policies.get(context.tx, request.contract_id or 0)
    claims = await refunding.standing_claims(context.tx, policy)
    return t("Claims on the old policy: {count}", count=len(claims))


def go_on(t: Voice, request: Request) -> list[Button]:
    return [Button(t("💳 Pay for the renewal"), UpkeepRoute.PAY_POLICY_RENEWAL(request.id))]


REQUEST = RequestKind(
    phrase("renewing a policy"),
    describe,
    lambda t, request: [
        Button(t("Go over the terms"), UpkeepRoute.APPROVE_POLICY_RENEWAL(request.id))
    ],
    go_on,
    for_staff,
)


class Approving(BaseModel):
    request_id: int
    coefficients: frozenset[str] | None = None


async def terms(turn: Turn, draft: Approving) -> Question:
    t, tariffs = turn.t, turn.tx.edition.accident
    request = await service.in_hands_of(turn.tx, draft.request_id, turn.client.id, asking.RENEWAL)
    renewal = Renewal.model_validate(request.details | {"coefficients": draft.coefficients})
    try:
        application, quote = await renewed_terms(turn, t, renewal)
    except CannotRenew as obstacle:
        return Question(obstacle.text)
    applied = application.request.coefficients

    def toggle(name: str) -> None:
        draft.coefficients = applied ^ {name}

    def switch(name: str) -> Choice:
        mark = "☑️ " if name in applied else "➕ "
        return Choice(clipped(mark + describe_coefficient(t, tariffs, name)), partial(toggle, name))

    names = [n for n in tariffs.coefficients_for(application.request.variant) if n not in {*Option}]
    agree = Choice(t("✅ Agree to it"), partial(_grant, turn, request, renewal))
    text = describe_renewal(turn, t, application, quote.result)
    return Question(text, column([*map(switch, names), agree]))


async def _grant(turn: Turn, request: Request, renewal: Renewal) -> Link:
    """A renewal on credit is issued now; any other when it is paid."""
    t = await turn.voice_of(request.client_id)
    status = Status.DONE if renewal.deferred else Status.APPROVED
    request = await service.decide(turn.tx, request, turn.client.id, status, details=renewal)
    if renewal.deferred:
        policy = await policies.get(turn.tx, await renewals.renew(turn.tx, renewal, turn.today))
        document = await policy_document(turn, t, policy)
        turn.mail.send_document(request.client_id, document, t("🎉 Your policy is renewed."))
        if due := (await policies.dues(turn.tx, policy)).next:
            notice = Screen(describe_due(t, due), [[pay_button(t, policy, due.amount)]])
            turn.mail.send(request.client_id, notice)
    else:
        heading = t("👍 <b>Staff have agreed to the renewal</b>")
        text = paragraphs(heading, await describe(turn, t, request))
        turn.mail.send(request.client_id, Screen(text, [go_on(t, request)]))
    turn.note(turn.t("Recorded. The client has been told."))
    return Route.QUEUE()


APPROVING = Form(
    "renewal_terms", Approving, [Stage(phrase("Renewal"), [Step(terms, always)])], staff_only=True
)


async def approve(turn: Turn, link: Link) -> Link:
    return APPROVING.start(turn, Approving(request_id=link.number()))
