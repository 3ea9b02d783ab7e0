"""The form in which staff record money that they have sent, with the penalty if it was late."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import date
from functools import partial

from pydantic import BaseModel

from core.money import Money
from core.services.exchange import NoRate
from core.services.outgoing import Outgoing, Sent
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.reasons import Wording
from dialogs.kit.screen import column
from dialogs.kit.voice import Phrase, lines, phrase
from dialogs.payments.entering import ask_day, read_reference
from dialogs.routes import Link


@dataclass(frozen=True, slots=True)
class Debt:
    amount: Money
    owed_since: date
    # Says which days will do.
    too_early: Phrase
    due_on: date
    wording: Wording
    paid_on: Callable[[date], Awaitable[Outgoing]]
    record: Callable[[Sent], Awaitable[Link]]


class Payment(BaseModel):
    subject_id: int
    day: date | None = None
    is_late: bool = False
    with_penalty: bool | None = None
    reference: str = ""


@dataclass(frozen=True, slots=True)
class Recording:
    # Checks that this member of staff may record it, and locks it.
    debt_of: Callable[[Turn, int], Awaitable[Debt]]

    def form(self, name: str) -> Form[Payment]:
        steps: list[Step[Payment]] = [
            Step(self.day, when=lambda draft: not draft.day),
            Step(self.penalty, when=lambda draft: draft.is_late and draft.with_penalty is None),
            Step(self.reference, when=lambda draft: not draft.reference),
            Step(self.last_look, when=always),
        ]
        return Form(name, Payment, [Stage(phrase("Recording the payment"), steps)], staff_only=True)

    async def day(self, turn: Turn, draft: Payment) -> Question:
        t, debt = turn.t, await self.debt_of(turn, draft.subject_id)

        async def choose(day: date) -> None:
            try:
                await debt.paid_on(day)
            except NoRate as missing:
                text = t(
                    "We have no {currency} rate for {day}. Today's can be entered: /rate",
                    currency=missing.currency,
                    day=day,
                )
                raise Retry(text) from None
            draft.day, draft.is_late = day, day > debt.due_on

        question = t(
            "<b>When was {amount} paid?</b>\nChoose, or type the date.", amount=debt.amount
        )
        return ask_day(turn, question, debt.owed_since, debt.too_early, choose)

    async def penalty(self, turn: Turn, draft: Payment) -> Question:
        t, debt = turn.t, await self.debt_of(turn, draft.subject_id)
        fine = (await debt.paid_on(draft.day or turn.today)).penalty

        def choose(owed: bool) -> None:
            draft.with_penalty = owed

        return Question(
            lines(
                t("<b>It was due by {day}, so a penalty is owed.</b>", day=debt.due_on),
                debt.wording.all(t, fine.steps),
            ),
            column(
                [
                    Choice(t("We paid {amount} on top", amount=fine.result), partial(choose, True)),
                    Choice(t("The delay was not our fault"), partial(choose, False)),
                ]
            ),
        )

    async def reference(self, turn: Turn, draft: Payment) -> Question:
        def accept(text: str) -> None:
            draft.reference = read_reference(text)

        return Question(
            turn.t("<b>What is the number of the payment order or receipt?</b>"), on_text=accept
        )

    async def last_look(self, turn: Turn, draft: Payment) -> Question:
        t, debt = turn.t, await self.debt_of(turn, draft.subject_id)
        outgoing = await debt.paid_on(draft.day or turn.today)
        sent = Sent(outgoing, draft.reference, bool(draft.with_penalty))
        text = lines(
            t(
                "<b>{amount} was paid on {day}</b>, under No. {reference}.",
                amount=outgoing.roubles,
                day=outgoing.day,
                reference=draft.reference,
            ),
            debt.wording.all(t, outgoing.conversion),
            t("With a penalty of {amount} on top.", amount=sent.penalty) if sent.penalty else None,
            t("This cannot be undone."),
        )
        record = Choice(t("✅ Record and tell the client"), partial(debt.record, sent))
        return Question(text, [[record]])
