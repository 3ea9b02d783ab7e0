"""Ending a policy early. The refund, or why there is none, is shown before anything is done."""

from datetime import date
from decimal import Decimal
from functools import partial

from pydantic import BaseModel

from core.accident import Ground
from core.dates import DAY, minsk_date
from core.explain import Refused
from core.inputs import parse_amount
from core.services import policies
from core.services import requests as service
from core.services.policies import Policy
from core.services.upkeep import asking, ending, refunding
from core.services.upkeep.ending import DATED_BY_A_FACT, Ending
from core.services.upkeep.refunding import Refund
from core.storage.requests import LIVE, Request, Status
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import RequestKind
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.problems import read_date
from dialogs.kit.reasons import with_clause
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import Voice, bold, joined, lines, paragraphs, phrase
from dialogs.policies.words import policy_title
from dialogs.routes import Link, Route
from dialogs.upkeep.change_draft import policy_in_hand
from dialogs.upkeep.paying import describe_debt
from dialogs.upkeep.returns import describe_return, direct_button, newest_returns, return_notice
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import GROUND_NAMES, STEPS, in_each_currency, why_not


class EndingDraft(BaseModel):
    contract_id: int
    by_staff: bool
    ground: Ground | None = None
    since: date | None = None
    losses: Decimal | None = None

    async def policy(self, turn: Turn) -> Policy:
        return await policy_in_hand(turn, self.contract_id, self.by_staff)


async def ground(turn: Turn, draft: EndingDraft) -> Question:
    t, grounds = (
        turn.t,
        ending.grounds(await draft.policy(turn), turn.today, for_staff=draft.by_staff),
    )

    def choose(chosen: Ground) -> None:
        draft.ground = chosen

    return Question(
        t("<b>Why does the policy end?</b>\nYou will see the refund before anything is done."),
        column(Choice(t(GROUND_NAMES[each]), partial(choose, each)) for each in grounds),
    )


async def since(turn: Turn, draft: EndingDraft) -> Question:
    t, contract = turn.t, (await draft.policy(turn)).contract
    first = min(contract.start, minsk_date(contract.issued_at))

    def choose(day: date) -> None:
        if not first <= day <= turn.today:
            raise Retry(t("It must be from {day} to today.", day=first))
        draft.since = day

    return Question(
        t("<b>On what day did that happen?</b>\nChoose, or type the date."),
        [[Choice(t("Today"), partial(choose, turn.today))]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def losses(turn: Turn, draft: EndingDraft) -> Question:
    def choose(amount: Decimal) -> None:
        draft.losses = amount

    t, [currency, *_] = turn.t, await refunding.currencies_paid(turn.tx, await draft.policy(turn))
    return Question(
        t(
            "<b>What has the ending cost the insurer?</b>\nType it in {currency}: it is kept back.",
            currency=currency,
        ),
        [[Choice(t("No losses"), partial(choose, Decimal(0)))]],
        on_text=lambda text: choose(parse_amount(text, currency)),
    )


async def last_look(turn: Turn, draft: EndingDraft) -> Question:
    t, policy = turn.t, await draft.policy(turn)
    chosen = draft.ground or Ground.AGREEMENT
    # A holder who has died was still covered on the day of their death.
    ends_on = draft.since if draft.since and chosen is not Ground.HOLDER_DIED else None
    ends_on = ends_on or (draft.since or turn.today) + DAY
    wanted = Ending(ground=chosen, ends_on=ends_on, losses=draft.losses or Decimal(0))
    refund, outcome = await _outcome(turn, t, policy, wanted)
    text = paragraphs(_describe(t, policy, wanted), outcome)
    if refund is None:
        return Question(text, [[support_button(t)]])
    wanted = wanted.model_copy(update={"promised": refund.face_value})

    async def end_now() -> Link:
        await _end(turn, draft.contract_id, wanted)
        return Route.CONTRACT(draft.contract_id) if draft.by_staff else Route.POLICIES()

    async def send() -> Link:
        sent = await asking.submit(
            turn.tx, asking.ENDING, turn.client.id, draft.contract_id, wanted
        )
        return Route.REQUEST(sent.id)

    if draft.by_staff or chosen is Ground.HOLDER_WITHDREW:
        final = paragraphs(text, t("A policy that is ended cannot be brought back."))
        return Question(final, [[Choice(t("✖️ End the policy"), end_now)]])
    note = t("Staff have to agree. If they do, the policy ends as shown here.")
    return Question(paragraphs(text, note), [[Choice(t("📨 Send the request"), send)]])


QUESTIONS: list[Step[EndingDraft]] = [
    Step(ground, when=lambda d: not d.ground),
    Step(since, when=lambda d: d.ground in DATED_BY_A_FACT and not d.since),
    Step(losses, when=lambda d: d.ground and d.ground.deducts_losses and d.losses is None),
    Step(last_look, when=always),
]
ENDING = Form(
    "policy_ending",
    EndingDraft,
    [Stage(phrase("Ending the policy"), QUESTIONS)],
    belongs_to_page=True,
)


async def end_policy(turn: Turn, link: Link) -> Link:
    by_staff = link.route == UpkeepRoute.STAFF_END_POLICY
    contract_id = (await policy_in_hand(turn, link.number(), by_staff)).contract.id
    if not by_staff and (sent := (await asking.pending(turn.tx, contract_id)).get(asking.ENDING)):
        return Route.REQUEST(sent.id)
    return ENDING.start(turn, EndingDraft(contract_id=contract_id, by_staff=by_staff))


async def describe_request(context: Context, t: Voice, request: Request) -> str:
    policy = await policies.get(context.tx, request.contract_id or 0)
    wanted = Ending.model_validate(request.details)
    outcome = (await _outcome(context, t, policy, wanted))[1] if request.status in LIVE else None
    return paragraphs(_describe(t, policy, wanted), outcome)


REQUEST = RequestKind(
    phrase("ending a policy early"),
    describe_request,
    lambda t, request: [Button(t("✅ Agree to it"), UpkeepRoute.APPROVE_POLICY_ENDING(request.id))],
)


async def approve(turn: Turn, link: Link) -> Link:
    request = await service.in_hands_of(turn.tx, link.number(), turn.client.id, asking.ENDING)
    try:
        await _end(turn, request.contract_id or 0, Ending.model_validate(request.details))
    except Refused:
        turn.warn(turn.t("⚠️ The rules no longer allow it, so it can only be declined."))
        return Route.TASK((await service.task_of(turn.tx, request.id)).id)
    await service.decide(turn.tx, request, turn.client.id, Status.DONE)
    turn.note(turn.t("Recorded. The client has been told."))
    return Route.QUEUE()


async def _end(turn: Turn, contract_id: int, wanted: Ending) -> None:
    refund, owed = await ending.end(turn.tx, contract_id, wanted, turn.client.id)
    policy, ops = await policies.get(turn.tx, contract_id), turn.ops_voice
    heading = ops("⚪️ <b>Policy {number} is ended early</b>", number=policy.contract.number)
    turn.tell_ops(Screen(joined(heading, ops(GROUND_NAMES[wanted.ground]))))
    if (holder_id := policy.contract.client_id) and wanted.ground is not Ground.HOLDER_DIED:
        t = await turn.voice_of(holder_id)
        text = paragraphs(
            t("⚪️ <b>Policy {number} is ended early</b>", number=policy.contract.number),
            _ground_and_day(t, wanted),
            lines(describe_return(t, owed), STEPS.all(t, refund.steps))
            if owed
            else _describe_refund(t, refund),
            await describe_debt(turn, t, policy, wanted.ends_on),
        )
        button = direct_button(t, owed) if owed else support_button(t)
        turn.mail.send(holder_id, Screen(text, [[button]]))
        for other in (await newest_returns(turn, contract_id, len(refund.parts)))[1:]:
            turn.mail.send(holder_id, return_notice(t, other))


async def _outcome(
    context: Context, t: Voice, policy: Policy, wanted: Ending
) -> tuple[Refund | None, str]:
    try:
        refund = await ending.refund_on(context.tx, policy, wanted)
    except Refused as refusal:
        return None, why_not(t, refusal.causes)
    debt = await describe_debt(context, t, policy, wanted.ends_on)
    return refund, paragraphs(_describe_refund(t, refund), debt)


def _describe(t: Voice, policy: Policy, wanted: Ending) -> str:
    return lines(bold(policy_title(t, policy)), _ground_and_day(t, wanted))


def _ground_and_day(t: Voice, wanted: Ending) -> str:
    return lines(
        with_clause(t, t(GROUND_NAMES[wanted.ground]), wanted.ground.clause),
        t("The first day without cover: {day}", day=wanted.ends_on),
    )


def _describe_refund(t: Voice, refund: Refund) -> str:
    heading = (
        t("We return <b>{amount}</b>", amount=in_each_currency(t, refund.parts))
        if refund.parts
        else t("<b>There is no refund</b>")
    )
    return lines(heading, STEPS.all(t, refund.steps))
