"""Staff enter an event's actual visitors; the holder pays the difference, or gets it back (6.5)."""

from pydantic import BaseModel

from core.inputs import parse_count
from core.services import policies
from core.services.applications import visitors
from core.services.applications.recount import Recount
from core.services.policies import Policy
from core.services.transaction import Outdated
from dialogs.accident.quotes import describe_steps
from dialogs.applications.routes import ApplicationRoute
from dialogs.kit.context import Context, Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import Voice, lines, paragraphs, phrase
from dialogs.routes import Link, Route
from dialogs.upkeep.returns import describe_return, direct_button, newest_returns
from dialogs.upkeep.words import in_each_currency


class Attendance(BaseModel):
    contract_id: int
    visitors: int | None = None

    async def policy(self, turn: Turn) -> Policy:
        policy = await policies.get(turn.tx, self.contract_id, lock=True)
        if not visitors.can_recount(policy, turn.today):
            raise Outdated
        return policy


def describe_recount(context: Context, t: Voice, policy: Policy, counted: Recount) -> str:
    money, tariffs = policy.request.money, context.book.edition(policy.contract.book_version)
    return paragraphs(
        lines(
            t("<b>Policy {number}: visitors recounted</b>", number=policy.contract.number),
            t(
                "The premium was {before} for {planned}. It is {premium} for the {actual} who "
                "came (clause 6.5).",
                before=money(counted.premium_before),
                planned=t.number(counted.visitors_before),
                premium=money(counted.premium),
                actual=t.number(counted.visitors),
            ),
        ),
        describe_steps(t, visitors.steps(context.tx, policy, counted.visitors), tariffs.accident),
    )


def describe_shortfall(t: Voice, policy: Policy, counted: Recount) -> str:
    amount = policy.request.money(counted.difference)
    return t("To pay for the extra visitors: <b>{amount}</b>", amount=amount)


def shortfall_button(t: Voice, policy: Policy) -> Button:
    return Button(t("💳 Pay the difference"), ApplicationRoute.VISITORS_BILL(policy.contract.id))


async def how_many(turn: Turn, draft: Attendance) -> Question:
    t, policy = turn.t, await draft.policy(turn)

    def accept(text: str) -> None:
        count = 0 if text.strip() == "0" else parse_count(text)
        if visitors.is_too_early(policy, count, turn.today):
            last_day = policy.contract.last_day
            raise Retry(
                t("More may yet come. A lower number can be entered after {day}.", day=last_day)
            )
        draft.visitors = count

    text = t(
        "<b>How many visitors have there been, since the start of the term?</b>\nThe premium "
        "stands for {count}.",
        count=t.number(visitors.paid_for(policy)),
    )
    billed = policy.sold.recount_billed
    unpaid = describe_shortfall(t, policy, billed) if billed else None
    return Question(paragraphs(text, unpaid), on_text=accept)


async def confirm(turn: Turn, draft: Attendance) -> Question:
    t, policy = turn.t, await draft.policy(turn)
    counted = visitors.recount(turn.tx, policy, draft.visitors or 0)
    if visitors.is_too_early(policy, counted.visitors, turn.today):
        raise Outdated
    refunds = await visitors.refunds_for(turn.tx, policy, counted) if counted.difference < 0 else []
    refunds = [part for part in refunds if part.amount]

    async def settle() -> Link:
        await visitors.settle(turn.tx, policy, counted, turn.client.id)
        if client_id := policy.contract.client_id:
            theirs = await turn.voice_of(client_id)
            outcome, buttons = None, [support_button(theirs)]
            if counted.difference > 0:
                outcome = describe_shortfall(theirs, policy, counted)
                buttons.insert(0, shortfall_button(theirs, policy))
            elif owed := await newest_returns(turn, policy.contract.id, len(refunds)):
                outcome = lines(*(describe_return(theirs, each) for each in owed))
                buttons = [*(direct_button(theirs, each) for each in owed), *buttons]
            text = paragraphs(describe_recount(turn, theirs, policy, counted), outcome)
            turn.mail.send(client_id, Screen(text, column(buttons)))
        turn.note(t("The recount is recorded."))
        return Route.CONTRACT(policy.contract.id)

    if counted.difference > 0:
        label = t("✅ Bill {amount}", amount=policy.request.money(counted.difference))
    elif refunds:
        label = t("✅ Return {amount}", amount=in_each_currency(t, refunds))
    else:
        label = t("✅ Record: nothing is owed")
    return Question(describe_recount(turn, t, policy, counted), [[Choice(label, settle)]])


STEPS: list[Step[Attendance]] = [
    Step(how_many, when=lambda draft: draft.visitors is None),
    Step(confirm, when=always),
]
ATTENDANCE = Form(
    "attendance", Attendance, [Stage(phrase("Actual visitors"), STEPS)], staff_only=True
)


async def recount_visitors(turn: Turn, link: Link) -> Link:
    return ATTENDANCE.start(turn, Attendance(contract_id=link.number()))
