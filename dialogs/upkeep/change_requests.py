"""A change with staff: what they see, how they agree, and the insured person's consent."""

from dataclasses import replace
from functools import partial

from pydantic import BaseModel

from core.accident import ChangeKind, Option
from core.services import policies
from core.services import requests as service
from core.services.addenda import Change
from core.services.upkeep import asking, changes
from core.storage import contracts
from core.storage.requests import LIVE, Request, Status
from core.storage.schema import NotFound
from dialogs.accident.quotes import describe_coefficient
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import RequestKind
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always
from dialogs.kit.screen import Button, Screen, clipped, column, support_button
from dialogs.kit.voice import Voice, lines, paragraphs, phrase
from dialogs.policies.words import policy_title
from dialogs.requests.pages import tell_decision
from dialogs.routes import Link, Route
from dialogs.upkeep.addenda import announce_addendum
from dialogs.upkeep.change_words import describe_change, priced
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import CHANGE_TITLES


async def describe(context: Context, t: Voice, request: Request) -> str:
    policy = await policies.get(context.tx, request.contract_id or 0)
    change = Change.model_validate(request.details)
    price = (await priced(context, t, policy, change))[1] if request.status in LIVE else None
    what = lines(policy_title(t, policy), describe_change(context, t, policy, change))
    return paragraphs(what, price)


async def for_staff(context: Context, t: Voice, request: Request) -> str:
    policy = await policies.get(context.tx, request.contract_id or 0)
    change = Change.model_validate(request.details)
    if change.needs_consent:
        return t("⚠️ The insured person has not consented in the chat. Get it in writing.")
    if change.person:
        return t("✅ The insured person has consented.")
    if change.holder:
        return t("⚠️ See the court's decision or the deed of transfer first.")
    if change.due and policy.has_lapsed:
        return t("⚠️ The policy has lapsed. Agreeing restores cover for the days since then too.")
    return ""


def approvals(t: Voice, request: Request) -> list[Button]:
    change = Change.model_validate(request.details)
    label = t("✅ I hold the consent: agree") if change.needs_consent else t("✅ Agree to it")
    if change.kind is not ChangeKind.GREATER_RISK:
        return [Button(label, UpkeepRoute.APPROVE_POLICY_CHANGE(request.id))]
    return [
        Button(t("Ask for an extra premium"), UpkeepRoute.PRICE_POLICY_RISK(request.id)),
        Button(t("Accept at no charge"), UpkeepRoute.APPROVE_POLICY_CHANGE(request.id)),
    ]


def go_on(t: Voice, request: Request) -> list[Button]:
    return [Button(t("💳 Pay the extra premium"), UpkeepRoute.PAY_POLICY_CHANGE(request.id))]


KINDS = {
    name: RequestKind(CHANGE_TITLES[kind], describe, approvals, go_on, for_staff)
    for kind, name in asking.CHANGES.items()
}


async def approve(turn: Turn, link: Link) -> Link:
    request = await service.in_hands_of(turn.tx, link.number(), turn.client.id)
    if request.kind not in KINDS:
        raise NotFound
    return await _grant(turn, request, Change.model_validate(request.details))


async def _grant(turn: Turn, request: Request, change: Change) -> Link:
    """What costs nothing takes effect now; the rest waits for its payment."""
    tx, me, contract_id = turn.tx, turn.client.id, request.contract_id or 0
    offer, _ = await priced(turn, turn.t, await policies.get(tx, contract_id, lock=True), change)
    if offer is None:
        turn.warn(turn.t("⚠️ The rules no longer allow it, so it can only be declined."))
        return Route.TASK((await service.task_of(tx, request.id)).id)
    change = change.model_copy(update={"consented": change.person is not None})
    if offer.extra_premium.amount:
        approved = await service.decide(tx, request, me, Status.APPROVED, details=change)
        await contracts.review_on(turn.db, contract_id, turn.today)
        await _ask_to_pay(turn, approved)
    else:
        await service.decide(tx, request, me, Status.DONE, details=change)
        await changes.enact(tx, contract_id, change, turn.today, me)
        await announce_addendum(turn, contract_id)
    turn.note(turn.t("Recorded. The client has been told."))
    return Route.QUEUE()


async def _ask_to_pay(context: Context, request: Request) -> None:
    t = await context.voice_of(request.client_id)
    warning = t(
        "Until it is paid, harm from the greater risk is not covered. If you refuse, or do not "
        "pay within {days} days, we may end the policy (clause 11.2).",
        days=asking.DAYS_TO_ACCEPT_RISK,
    )
    text = paragraphs(
        t("👍 <b>Staff have agreed to the change</b>"),
        await describe(context, t, request),
        warning if request.kind == asking.CHANGES[ChangeKind.GREATER_RISK] else None,
    )
    buttons = [*go_on(t, request), Button(t("Open"), Route.REQUEST(request.id))]
    context.mail.send(request.client_id, Screen(text, column(buttons)))


class Risk(BaseModel):
    request_id: int


async def coefficient(turn: Turn, draft: Risk) -> Question:
    t, kind = turn.t, asking.CHANGES[ChangeKind.GREATER_RISK]
    request = await service.in_hands_of(turn.tx, draft.request_id, turn.client.id, kind)
    policy = (await policies.get(turn.tx, request.contract_id or 0)).latest
    tariffs, prices, choices = turn.tx.edition.accident, [], []
    for name in tariffs.coefficients_for(policy.variant):
        is_new = name not in {*Option, *policy.request.coefficients}
        if is_new and tariffs.coefficients[name].value > 1:
            change = Change.model_validate(request.details | {"coefficient": name})
            title = describe_coefficient(t, tariffs, name)
            prices.append(lines(title, (await priced(turn, t, policy, change))[1]))
            choices.append(Choice(clipped(title), partial(_grant, turn, request, change)))
    question = (
        t("<b>Which coefficient prices the risk?</b>")
        if choices
        else t("The tariff book has no further coefficient for this policy.")
    )
    return Question(paragraphs(*prices, question), column(choices))


RISK = Form(
    "policy_risk",
    Risk,
    [Stage(phrase("Extra premium"), [Step(coefficient, always)])],
    staff_only=True,
)


async def price_risk(turn: Turn, link: Link) -> Link:
    return RISK.start(turn, Risk(request_id=link.number()))


async def ask_for_consent(context: Context, request: Request) -> None:
    if not (client_id := await asking.whose_consent(context.tx, request)):
        return
    t, change = await context.voice_of(client_id), Change.model_validate(request.details)
    policy = await policies.get(context.tx, request.contract_id or 0)
    question = t(
        "<b>Do you agree?</b> The holder of policy {number} asks to change your cover.",
        number=policy.contract.number,
    )
    what = describe_change(context, t, policy, change.model_copy(update={"joining": ()}))
    answers = [
        Button(t("✅ I agree"), UpkeepRoute.CONSENT_TO_CHANGE(request.id, 1)),
        Button(t("✖️ I do not agree"), UpkeepRoute.CONSENT_TO_CHANGE(request.id, 0)),
    ]
    screen = Screen(paragraphs(question, what), column([*answers, support_button(t)]))
    context.mail.send(client_id, screen)


async def consent(turn: Turn, link: Link) -> Link:
    agrees = bool(link.number(1))
    request = await asking.answer_for_consent(turn.tx, turn.client.id, link.number(), agrees=agrees)
    if not agrees:
        theirs = await turn.voice_of(request.client_id)
        await tell_decision(
            turn, replace(request, answer=theirs("The insured person did not agree."))
        )
    turn.note(turn.t("Thank you, your answer is recorded."))
    return Route.MENU()
