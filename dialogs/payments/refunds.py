"""The staff task of returning a charge that bought nothing."""

from pydantic import BaseModel

from core.services import desk, refunds
from core.services.payments import Obstacle
from core.storage import clients, ledger, tasks
from core.storage.tasks import Task
from dialogs.kit.context import Context, Turn
from dialogs.kit.flow import Flow, Work
from dialogs.kit.form import Form, Question, Stage, Step, always
from dialogs.kit.screen import Button, Screen, support_button
from dialogs.kit.voice import Voice, lines, paragraphs, phrase
from dialogs.payments.checkout import OBSTACLES, charged
from dialogs.payments.entering import read_reference
from dialogs.routes import Link, Route


class Refund(BaseModel):
    task_id: int


async def summary(context: Context, t: Voice, task: Task) -> str:
    charge = await ledger.get(context.db, task.subject_id)
    payer = await clients.get(context.db, charge.client_id or 0)
    return lines(
        t("{amount}, charged on {day}", amount=charged(t, charge), day=charge.day),
        t("Paid by {name}", name=payer.nickname),
        t(OBSTACLES[Obstacle(task.cause or "")]),
        t("The provider's payment: <code>{reference}</code>", reference=charge.bank_reference)
        if charge.charge_id
        else t("Payment order: <code>{reference}</code>", reference=charge.bank_reference),
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    t, charge = turn.t, await ledger.get(turn.db, task.subject_id)
    return Screen(
        lines(
            await summary(turn, t, task),
            t("Refund it at the payment provider, then record it here.")
            if charge.charge_id
            else t("Transfer it back to the payer's account, then record it here."),
        ),
        [[Button(t("💸 Record the refund"), Route.RECORD_REFUND(task.id))]],
    )


async def reference(turn: Turn, draft: Refund) -> Question:
    task = await desk.held_by(turn.tx, draft.task_id, tasks.Kind.REFUND, turn.client.id)
    by_card = (await ledger.get(turn.db, task.subject_id)).charge_id

    async def accept(text: str) -> Link:
        number = read_reference(text)
        refund = await refunds.record(turn.tx, task.id, turn.client.id, number)
        if refund.client_id:
            t = await turn.voice_of(refund.client_id)
            amount = charged(t, refund)
            news = (
                t(
                    "💸 We have returned {amount} to your card. It may take a few days to show.",
                    amount=amount,
                )
                if by_card
                else t("💸 We have transferred {amount} back to your account.", amount=amount)
            )
            turn.mail.send(refund.client_id, Screen(news, [[support_button(t)]]))
        turn.note(turn.t("Recorded. The client has been told."))
        return Route.QUEUE()

    question = (
        turn.t("<b>What is the refund's number at the provider?</b>")
        if by_card
        else turn.t("<b>What is the number of our payment order?</b>")
    )
    return Question(paragraphs(await summary(turn, turn.t, task), question), on_text=accept)


REFUND = Form(
    "refund", Refund, [Stage(phrase("Refund"), [Step(reference, always)])], staff_only=True
)


async def record_refund(turn: Turn, link: Link) -> Link:
    return REFUND.start(turn, Refund(task_id=link.number()))


FLOW = Flow(
    staff_routes={Route.RECORD_REFUND: record_refund},
    forms=[REFUND],
    work={tasks.Kind.REFUND: Work(phrase("💸 Refund"), summary, workbench)},
)
