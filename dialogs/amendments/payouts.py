"""The staff task of paying what a pension or life contract owes."""

from collections.abc import Mapping
from functools import partial

from core.dates import minsk_date
from core.services import desk
from core.services.amendments import paying, pensions
from core.services.amendments.dossier import Topic
from core.services.exchange import NoRate
from core.services.impartiality import is_own_affair
from core.services.outgoing import Sent
from core.services.transaction import Outdated
from core.storage import contracts, ledger, payouts
from core.storage.contracts import Line
from core.storage.payouts import Payout
from core.storage.tasks import Kind, Task
from dialogs.amendments.routes import AmendRoute
from dialogs.amendments.words import TOPIC_NAMES
from dialogs.claims.words import describe_facts, describe_payee
from dialogs.desk.cards import own_affair
from dialogs.desk.nudging import nudge
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Flow, Routine, Work
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import Phrase, Voice, joined, lines, paragraphs, phrase
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.payments.recording import Debt, Payment, Recording
from dialogs.pension.reasons import PENSION
from dialogs.routes import Link, Route

PURPOSES: Mapping[ledger.Kind, Phrase] = {
    ledger.Kind.SURRENDER: phrase("Money on ending the contract"),
    ledger.Kind.PENSION: phrase("Pension No. {number}"),
    ledger.Kind.PAYOUT: phrase("The sum at the end of the term"),
    ledger.Kind.REFUND: phrase("Returned risk premiums"),
}


async def _heading(context: Context, t: Voice, payout: Payout) -> str:
    contract = await contracts.get(context.db, payout.contract_id)
    return joined(contract.number, t(PURPOSES[payout.kind], number=payout.number))


async def summary(context: Context, t: Voice, task: Task) -> str:
    payout = await payouts.get(context.db, task.subject_id)
    is_large = await paying.awaits_confirmation(context.tx, payout)
    return lines(
        joined(await _heading(context, t, payout), t.money(payout.money)),
        t("Cancelled.") if payout.is_cancelled else None,
        t("The payee has yet to say where to pay") if not payout.destination else None,
        t("👥 A second person must confirm the payout") if is_large else None,
    )


async def open_to_all(context: Context, t: Voice, task: Task) -> list[Button]:
    payout = await payouts.get(context.db, task.subject_id)
    if await paying.awaits_confirmation(context.tx, payout):
        return [Button(t("👥 Check the payout"), AmendRoute.CHECK_PAYOUT(payout.id))]
    return []


async def _particulars(turn: Turn, payout: Payout, task: Task) -> str:
    t, facts = turn.t, [(str(turn.t("Payee")), payout.payee)]
    if payout.destination:
        facts.append((t("Payout"), describe_payee(t, payout.destination, Line.PENSION)))
    try:
        today = await paying.outgoing_on(turn.tx, payout, turn.today)
        conversion = PENSION.all(t, today.conversion)
    except NoRate as missing:
        conversion = rate_is_awaited(turn, missing)
    is_doubtful = await paying.death_is_reported(turn.tx, payout)
    return paragraphs(
        await summary(turn, t, task),
        lines(describe_facts(t, facts), conversion),
        t("⚠️ A death has been reported under this contract.") if is_doubtful else None,
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    t, payout = turn.t, await payouts.get(turn.db, task.subject_id)
    buttons = await open_to_all(turn, t, task)
    if payout.destination and not buttons:
        buttons.append(Button(t("💸 Record the payment"), AmendRoute.PAY_OUT(payout.id)))
    if payout.client_id and not payout.destination:
        buttons.append(Button(t("📨 Ask where to pay"), AmendRoute.ASK_WHERE_TO_PAY(task.id)))
    buttons.append(Button(t("Policy"), Route.CONTRACT(payout.contract_id)))
    return Screen(await _particulars(turn, payout, task), column(buttons))


def where_to_pay_button(t: Voice, contract_id: int) -> Button:
    topic = Topic.PAYOUT_DESTINATION
    return Button(t(TOPIC_NAMES[topic][1]), AmendRoute.ASK(contract_id, topic))


async def ask_where_to_pay(turn: Turn, link: Link) -> Link:
    task = await desk.held_by(turn.tx, link.number(), Kind.SAVINGS_PAYOUT, turn.client.id)
    payout = await payouts.get(turn.db, task.subject_id)
    if payout.destination or not payout.client_id:
        raise Outdated
    t = await turn.voice_of(payout.client_id)
    text = lines(
        await _heading(turn, t, payout),
        t("We owe you {amount}. Tell us where to send it.", amount=payout.money),
    )
    turn.mail.send(payout.client_id, Screen(text, [[where_to_pay_button(t, payout.contract_id)]]))
    turn.note(turn.t("Recorded. The client has been told."))
    return Route.TASK(task.id)


async def check(turn: Turn, link: Link) -> Screen:
    t, payout = turn.t, await payouts.get(turn.db, link.number())
    task = await paying.task_of(turn.tx, payout.id)
    if not await paying.awaits_confirmation(turn.tx, payout):
        raise Outdated
    text, back = await _particulars(turn, payout, task), Button(t("‹ Back"), Route.TASK(task.id))
    if await is_own_affair(turn.tx, task, turn.client.id):
        return Screen(own_affair(t), [[back]])
    if payout.approved_by == turn.client.id:
        return Screen(
            paragraphs(text, t("You approved it, so a colleague must confirm.")), [[back]]
        )
    confirm = AmendRoute.CONFIRM_PAYOUT(payout.id, payout.checksum)
    return Screen(
        text, column([Button(t("✅ Confirm {amount}", amount=payout.money), confirm), back])
    )


async def confirm(turn: Turn, link: Link) -> Link:
    await paying.confirm(turn.tx, link.number(), turn.client.id, link.number(1))
    task = await paying.task_of(turn.tx, link.number())
    if task.assignee_id != turn.client.id:
        await nudge(
            turn,
            task.assignee_id,
            Route.TASK(task.id),
            lambda t: t("👥 The payout of task {id} is confirmed.", id=task.id),
        )
    return Route.TASK(task.id)


async def _debt(turn: Turn, payout_id: int) -> Debt:
    payout, task = await paying.ready_to_pay(turn.tx, payout_id, turn.client.id)

    async def record(sent: Sent) -> Link:
        await paying.record(turn.tx, payout_id, turn.client.id, sent)
        if payout.client_id:
            await _tell_payee(turn, payout, payout.client_id, sent)
        turn.note(turn.t("Recorded. The client has been told."))
        return Route.QUEUE()

    opened_on = minsk_date(task.opened_at)
    due_on = payout.due_on or opened_on
    paid_on = partial(paying.outgoing_on, turn.tx, payout)
    # A pension may have been sent on time, and reached the desk only after an earlier one.
    since, too_early = min(opened_on, due_on), phrase("It must be from {day} to today.")
    late_after = paying.penalty_free_until(payout)
    return Debt(payout.money, since, too_early, late_after, PENSION, paid_on, record)


async def _tell_payee(context: Context, payout: Payout, client_id: int, sent: Sent) -> None:
    t = await context.voice_of(client_id)
    text = lines(
        await _heading(context, t, payout),
        t("💸 We sent {amount} on {day}.", amount=sent.outgoing.roubles, day=sent.outgoing.day),
        PENSION.all(t, sent.outgoing.conversion),
        t("With a penalty of {amount} on top.", amount=sent.penalty) if sent.penalty else None,
    )
    context.mail.send(client_id, Screen(text, [[support_button(t)]]))


PAYMENT = Recording(_debt).form("savings_payout")


async def pay_out(turn: Turn, link: Link) -> Link:
    return PAYMENT.start(turn, Payment(subject_id=link.number()))


async def open_due_pensions(context: Context) -> bool:
    return await pensions.open_due(context.tx)


FLOW = Flow(
    staff_routes={
        AmendRoute.CHECK_PAYOUT: check,
        AmendRoute.CONFIRM_PAYOUT: confirm,
        AmendRoute.PAY_OUT: pay_out,
        AmendRoute.ASK_WHERE_TO_PAY: ask_where_to_pay,
    },
    forms=[PAYMENT],
    work={Kind.SAVINGS_PAYOUT: Work(phrase("🏦 Payout"), summary, workbench, open_to_all)},
    routines=[Routine(open_due_pensions)],
)
