"""A returned premium: the client says where to send it, and staff record that it went (13.5)."""

from datetime import date
from functools import partial

from pydantic import BaseModel

from core.accident import Holder
from core.dates import minsk_date
from core.inputs import parse_iban
from core.money import Currency
from core.services import desk, policies
from core.services.outgoing import Outgoing, Sent
from core.services.upkeep import refunding
from core.storage import contracts, premium_returns
from core.storage.premium_returns import PremiumReturn
from core.storage.tasks import Kind, Task
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Work
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always
from dialogs.kit.screen import Button, Screen, support_button
from dialogs.kit.voice import Voice, joined, lines, phrase
from dialogs.payments.recording import Debt, Payment, Recording
from dialogs.routes import Link, Route
from dialogs.upkeep.routes import UpkeepRoute
from dialogs.upkeep.words import GROUND_NAMES, STEPS


def describe_return(t: Voice, owed: PremiumReturn) -> str:
    return t("💸 We will return <b>{amount}</b> by {day}.", amount=owed.owed, day=owed.due_on)


def direct_button(t: Voice, owed: PremiumReturn) -> Button:
    """A policy may owe roubles and dollars at once, and each has its button."""
    label = t("💸 Say where to send the refund")
    if owed.currency is not Currency.BYN:
        label = t("💸 Say where to send {amount}", amount=owed.owed)
    return Button(label, UpkeepRoute.DIRECT_RETURN(owed.id))


def return_notice(t: Voice, owed: PremiumReturn) -> Screen:
    return Screen(describe_return(t, owed), [[direct_button(t, owed)]])


async def newest_returns(context: Context, contract_id: int, count: int) -> list[PremiumReturn]:
    return (await premium_returns.unpaid(context.db, contract_id))[-count:] if count else []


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
    "return_destination",
    Destination,
    [Stage(phrase("Refund"), [Step(account, always)])],
    belongs_to_page=True,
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


async def _debt(turn: Turn, task_id: int) -> Debt:
    task = await desk.held_by(turn.tx, task_id, Kind.PREMIUM_RETURN, turn.client.id)
    owed = await premium_returns.get(turn.db, task.subject_id)

    async def paid_on(day: date) -> Outgoing:
        return refunding.outgoing_on(owed, day)

    async def record(sent: Sent) -> Link:
        await refunding.record(turn.tx, task_id, turn.client.id, sent)
        if owed.client_id:
            await _tell_holder(turn, owed.client_id, sent)
        turn.note(turn.t("The refund is recorded."))
        return Route.QUEUE()

    since, too_early = minsk_date(task.opened_at), phrase("It must be from {day} to today.")
    return Debt(owed.owed, since, too_early, owed.due_on, STEPS, paid_on, record)


async def _tell_holder(context: Context, client_id: int, sent: Sent) -> None:
    t = await context.voice_of(client_id)
    news = lines(
        t("💸 We have returned {amount} of the premium.", amount=sent.outgoing.roubles),
        t("We were late, so we have added {amount}. Sorry!", amount=sent.penalty)
        if sent.penalty
        else None,
    )
    context.mail.send(client_id, Screen(news, [[support_button(t)]]))


REPAYMENT = Recording(_debt).form("premium_return")


async def record(turn: Turn, link: Link) -> Link:
    return REPAYMENT.start(turn, Payment(subject_id=link.number()))
