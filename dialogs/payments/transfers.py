"""The staff task of finding a bank transfer on the statement and recording it."""

from datetime import date
from decimal import Decimal
from functools import partial

from pydantic import BaseModel

from core.dates import minsk_date
from core.inputs import parse_amount
from core.money import Currency, Money
from core.services import desk, transfers
from core.services.payments import Obstacle, Unpayable, price_on_day
from core.storage import clients, orders
from core.storage.clients import Client
from core.storage.orders import Order
from core.storage.tasks import Kind, Task
from dialogs.accident.cover import describe_holder
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Flow, Work
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always
from dialogs.kit.navigation import turn_of
from dialogs.kit.screen import Button, Screen, column, support_button, way_back
from dialogs.kit.voice import Voice, lines, paragraphs, phrase
from dialogs.payments.billing import TransferRoute
from dialogs.payments.checkout import OBSTACLES, tell_outcome
from dialogs.payments.entering import ask_day, read_reference
from dialogs.payments.invoices import invoice_slot, withdraw_invoices
from dialogs.routes import Link, Route


class Transfer(BaseModel):
    task_id: int
    day: date | None = None
    amount: Decimal | None = None


async def transfer_sent(turn: Turn, link: Link) -> Link:
    await transfers.announce(turn.tx, turn.client.id, link.number())
    turn.note(turn.t("Thank you! I will write as soon as staff see the money."))
    return Route.MENU()


async def summary(context: Context, t: Voice, task: Task) -> str:
    order = await orders.get(context.db, task.subject_id)
    return lines(
        t("Order {id}: {amount}", id=order.id, amount=order.price),
        t("The client says that it is sent") if task.is_open and task.due_on else None,
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    t = turn.t
    buttons = [
        Button(t("💸 The money has come"), TransferRoute.RECORD_TRANSFER(task.id)),
        Button(t("✖️ It will not come"), TransferRoute.ASK_NO_TRANSFER(task.id)),
        Button(t("💬 Write"), Route.WRITE_TO_CLIENT(task.client_id)),
    ]
    client = await clients.get(turn.db, task.client_id or 0)
    return Screen(paragraphs(await summary(turn, t, task), _payer(t, client)), column(buttons))


def _payer(t: Voice, client: Client) -> str:
    """The names that a bank statement may show. They stay out of the ops chat's card."""
    person, company = client.profile.holder, client.profile.company
    return lines(
        t("Client: {name}", name=person.name if person else client.nickname),
        describe_holder(t, company) if company else None,
    )


async def _order(turn: Turn, task_id: int) -> Order:
    task = await desk.held_by(turn.tx, task_id, Kind.TRANSFER, turn.client.id)
    return await orders.get(turn.db, task.subject_id)


async def day(turn: Turn, draft: Transfer) -> Question:
    t, order = turn.t, await _order(turn, draft.task_id)

    def choose(paid_on: date) -> None:
        draft.day = paid_on

    question = t("<b>When did it leave the client's account?</b>\nChoose, or type the date.")
    out_of_range = phrase("It must be from the day of the order, {day}, to today.")
    return ask_day(turn, question, minsk_date(order.placed_at), out_of_range, choose)


async def amount(turn: Turn, draft: Transfer) -> Question:
    t, order = turn.t, await _order(turn, draft.task_id)

    def choose(roubles: Decimal) -> None:
        draft.amount = roubles

    return Question(
        t("<b>How much came?</b>\nChoose, or type the amount."),
        [[Choice(t.money(order.price), partial(choose, order.amount))]],
        on_text=lambda text: choose(parse_amount(text, Currency.BYN)),
    )


async def reference(turn: Turn, draft: Transfer) -> Question:
    t, order = turn.t, await _order(turn, draft.task_id)
    paid_on, roubles = draft.day or turn.today, draft.amount or order.amount
    warning = None
    try:
        await transfers.check(turn.tx, order, paid_on, roubles)
    except Unpayable as unpayable:
        is_wrong_amount = unpayable.obstacle is Obstacle.WRONG_AMOUNT
        due = await price_on_day(turn.tx, order, paid_on) if is_wrong_amount else None
        warning = lines(
            t(OBSTACLES[unpayable.obstacle]),
            t("On that day, {amount} was due.", amount=due.roubles) if due else None,
            t("⚠️ If you record it, it buys nothing and is owed back. To check it, go back."),
        )

    async def accept(text: str) -> Link:
        number = read_reference(text)
        payer = await clients.lock(turn.db, order.client_id)
        receipt = await transfers.record(
            turn.tx, draft.task_id, turn.client.id, paid_on, roubles, number
        )
        if payer and payer.id != turn.client.id:
            async with turn_of(turn, payer) as theirs:
                withdraw_invoices(theirs, [order.id])
                await tell_outcome(theirs, receipt)
        turn.note(t("Recorded. The client has been told."))
        return Route.QUEUE()

    question = t(
        "{amount}, paid on {day}. <b>What is the payment order's number?</b>",
        amount=Money(roubles, Currency.BYN),
        day=paid_on,
    )
    return Question(paragraphs(warning, question), on_text=accept)


STEPS: list[Step[Transfer]] = [
    Step(day, when=lambda draft: not draft.day),
    Step(amount, when=lambda draft: not draft.amount),
    Step(reference, when=always),
]
TRANSFER = Form("transfer", Transfer, [Stage(phrase("Bank transfer"), STEPS)], staff_only=True)


async def record_transfer(turn: Turn, link: Link) -> Link:
    await _order(turn, link.number())
    return TRANSFER.start(turn, Transfer(task_id=link.number()))


async def ask_no_transfer(turn: Turn, link: Link) -> Screen:
    t, task_id = turn.t, link.number()
    order = await _order(turn, task_id)
    text = t(
        "<b>Cancel order {id} for {amount}?</b>\nWe will tell the client that the money did not "
        "come. This cannot be undone.",
        id=order.id,
        amount=order.price,
    )
    confirm = Button(t("✖️ Yes, cancel the order"), TransferRoute.NO_TRANSFER(task_id))
    return Screen(text, [[confirm], way_back(t, Route.TASK(task_id))])


async def no_transfer(turn: Turn, link: Link) -> Link:
    order = await transfers.give_up(turn.tx, link.number(), turn.client.id)
    t = await turn.voice_of(order.client_id)
    text = t(
        "We did not receive {amount} for order {id}, so it is cancelled. If you have paid, tell "
        "us.",
        amount=order.price,
        id=order.id,
    )
    turn.mail.remove(order.client_id, invoice_slot(order.id))
    turn.mail.send(order.client_id, Screen(text, [[support_button(t)]]))
    return Route.QUEUE()


FLOW = Flow(
    routes={TransferRoute.TRANSFER_SENT: transfer_sent},
    staff_routes={
        TransferRoute.RECORD_TRANSFER: record_transfer,
        TransferRoute.ASK_NO_TRANSFER: ask_no_transfer,
        TransferRoute.NO_TRANSFER: no_transfer,
    },
    forms=[TRANSFER],
    work={Kind.TRANSFER: Work(phrase("🏦 Bank transfer"), summary, workbench)},
)
