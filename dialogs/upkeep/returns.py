"""A returned premium: the client says where to send it, and staff record that it went (13.5)."""

from datetime import date
from functools import partial

from pydantic import BaseModel

from core.accident import Holder
from core.dates import minsk_date
from core.inputs import parse_iban, parse_text
from core.services import desk, policies
from core.services.upkeep import refunding
from core.storage import contracts, premium_returns
from core.storage.premium_returns import PremiumReturn
from core.storage.tasks import Kind, Task
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Work
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.problems import read_date
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import Voice, joined, lines, phrase
from dialogs.payments.refunds import REFERENCE_LENGTH
from dialogs.routes import Link, Route
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import GROUND_NAMES, STEPS


def describe_return(t: Voice, owed: PremiumReturn) -> str:
    return t("💸 We will return <b>{amount}</b> by {day}.", amount=owed.owed, day=owed.due_on)


def direct_button(t: Voice, owed: PremiumReturn) -> Button:
    return Button(t("💸 Say where to send the refund"), UpkeepRoute.DIRECT_RETURN(owed.id))


def return_notice(t: Voice, owed: PremiumReturn) -> Screen:
    return Screen(describe_return(t, owed), [[direct_button(t, owed)]])


class Destination(BaseModel):
    return_id: int


async def account(turn: Turn, draft: Destination) -> Question:
    t, owed = turn.t, await refunding.owed_to(turn.tx, turn.client.id, draft.return_id)
    is_person = (await policies.get(turn.tx, owed.contract_id)).request.holder is Holder.PERSON

    async def choose(iban: str | None) -> Link:
        await refunding.direct(turn.tx, turn.client.id, owed.id, iban)
        turn.note(lines(t("Thank you, your answer is recorded."), describe_return(t, owed)))
        return Route.POLICIES()

    return Question(
        t(
            "<b>To which account shall we send {amount}?</b>\nType its number: BY…",
            amount=owed.owed,
        ),
        [[Choice(t("I will collect it in cash"), partial(choose, None))]] if is_person else [],
        on_text=lambda text: choose(parse_iban(text)),
    )


DESTINATION = Form(
    "return_destination", Destination, [Stage(phrase("Refund"), [Step(account, always)])]
)


async def direct(turn: Turn, link: Link) -> Link:
    owed = await refunding.owed_to(turn.tx, turn.client.id, link.number())
    return DESTINATION.start(turn, Destination(return_id=owed.id))


async def summary(context: Context, t: Voice, task: Task) -> str:
    owed = await premium_returns.get(context.db, task.subject_id)
    contract = await contracts.get(context.db, owed.contract_id)
    is_undirected = task.is_open and owed.client_id and not (owed.iban or owed.in_cash)
    return lines(
        joined(contract.number, t.money(owed.owed), t(GROUND_NAMES[owed.ground])),
        t("The client has yet to say where to send it") if is_undirected else None,
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    t, owed = turn.t, await premium_returns.get(turn.db, task.subject_id)
    policy = await policies.get(turn.tx, owed.contract_id)
    claims = await refunding.standing_claims(turn.tx, policy)
    looking = [Button(t("Policy"), Route.CONTRACT(owed.contract_id))]
    if owed.client_id:
        looking.append(Button(t("💬 Write"), Route.WRITE_TO_CLIENT(owed.client_id)))
    payee = policy.contract.holder_name if owed.client_id else t("Legal heirs")
    text = lines(
        await summary(turn, t, task),
        t("{name}: {value}", name=t("Recipient"), value=payee),
        t("Account: <code>{iban}</code>", iban=owed.iban) if owed.iban else None,
        t("They will collect it in cash") if owed.in_cash else None,
        t("⚠️ A claim has come in since this refund was worked out. See the policy first.")
        if any(claim.filed_at > task.opened_at for claim in claims)
        else None,
    )
    record = Button(t("💸 Record the refund"), UpkeepRoute.RECORD_PREMIUM_RETURN(task.id))
    return Screen(text, [looking, [record]])


WORK = Work(phrase("💸 Return of premium"), summary, workbench)


class Repayment(BaseModel):
    task_id: int
    day: date | None = None
    is_late: bool = False
    with_penalty: bool | None = None

    async def in_hand(self, turn: Turn) -> tuple[Task, PremiumReturn]:
        task = await desk.held_by(turn.tx, self.task_id, Kind.PREMIUM_RETURN, turn.client.id)
        return task, await premium_returns.get(turn.db, task.subject_id)


async def day(turn: Turn, draft: Repayment) -> Question:
    t, (task, owed) = turn.t, await draft.in_hand(turn)

    def choose(paid_on: date) -> None:
        if not (first := minsk_date(task.opened_at)) <= paid_on <= turn.today:
            raise Retry(t("It must be from {day} to today.", day=first))
        draft.day, draft.is_late = paid_on, paid_on > owed.due_on

    return Question(
        t("<b>When was {amount} paid?</b>\nChoose, or type the date.", amount=owed.owed),
        [[Choice(t("Today"), partial(choose, turn.today))]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def penalty(turn: Turn, draft: Repayment) -> Question:
    t, (_, owed) = turn.t, await draft.in_hand(turn)
    fine = refunding.penalty(owed, draft.day or turn.today)

    def choose(is_owed: bool) -> None:
        draft.with_penalty = is_owed

    heading = t("<b>It was due by {day}, so a penalty is owed.</b>", day=owed.due_on)
    choices = [
        Choice(t("We paid {amount} on top", amount=fine.result), partial(choose, True)),
        Choice(t("The delay was not our fault"), partial(choose, False)),
    ]
    return Question(lines(heading, STEPS.all(t, fine.steps)), column(choices))


async def reference(turn: Turn, draft: Repayment) -> Question:
    _, owed = await draft.in_hand(turn)

    async def accept(text: str) -> Link:
        number, paid_on = parse_text(text, max_length=REFERENCE_LENGTH), draft.day or turn.today
        fine = await refunding.record(
            turn.tx, draft.task_id, turn.client.id, paid_on, number, bool(draft.with_penalty)
        )
        if owed.client_id:
            t = await turn.voice_of(owed.client_id)
            news = lines(
                t("💸 We have returned {amount} of the premium.", amount=owed.owed),
                t("We were late, so we have added {amount}. Sorry!", amount=fine)
                if fine.amount
                else None,
            )
            turn.mail.send(owed.client_id, Screen(news, [[support_button(t)]]))
        turn.note(turn.t("The refund is recorded."))
        return Route.QUEUE()

    question = turn.t("<b>What is the number of the payment order or receipt?</b>")
    return Question(lines(question, turn.t("This cannot be undone.")), on_text=accept)


REPAYMENT_STEPS: list[Step[Repayment]] = [
    Step(day, when=lambda draft: not draft.day),
    Step(penalty, when=lambda draft: draft.is_late and draft.with_penalty is None),
    Step(reference, when=always),
]
REPAYMENT = Form(
    "premium_return", Repayment, [Stage(phrase("Refund"), REPAYMENT_STEPS)], staff_only=True
)


async def record(turn: Turn, link: Link) -> Link:
    return REPAYMENT.start(turn, Repayment(task_id=link.number()))
