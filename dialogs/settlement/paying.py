"""Recording that an act was paid, with the penalty if it was paid late (17.9, 17.12)."""

from datetime import date
from functools import partial

from pydantic import BaseModel

from core.inputs import parse_text
from core.services.claims import progress, settling
from core.services.transaction import Outdated
from core.storage import acts
from core.storage.acts import Act
from dialogs.claims.timeline import tell_claimant
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.problems import read_date
from dialogs.kit.screen import column
from dialogs.kit.voice import lines, phrase
from dialogs.routes import Link
from dialogs.settlement.words import STEPS as PAYOUT_STEPS
from dialogs.settlement.workbench import back_to_task

REFERENCE_LENGTH = 80


class Payment(BaseModel):
    claim_id: int
    day: date | None = None
    is_late: bool = False
    with_penalty: bool | None = None
    reference: str = ""


async def _unpaid_act(turn: Turn, claim_id: int) -> Act:
    await progress.in_hands_of(turn.tx, claim_id, turn.client.id)
    if (act := await acts.unpaid(turn.db, claim_id)) is None:
        raise Outdated
    return act


async def day(turn: Turn, draft: Payment) -> Question:
    t, act = turn.t, await _unpaid_act(turn, draft.claim_id)

    def choose(paid_on: date) -> None:
        if not act.day <= paid_on <= turn.today:
            raise Retry(t("It must be from the day of the act, {day}, to today.", day=act.day))
        draft.day, draft.is_late = paid_on, paid_on > act.pay_by

    return Question(
        t("<b>When was {amount} paid?</b>\nChoose, or type the date.", amount=act.payable),
        [[Choice(t("Today"), partial(choose, turn.today))]],
        on_text=lambda text: choose(read_date(turn, text, "past")),
    )


async def penalty(turn: Turn, draft: Payment) -> Question:
    t, act = turn.t, await _unpaid_act(turn, draft.claim_id)
    fine = settling.penalty(act, draft.day or turn.today)

    def choose(owed: bool) -> None:
        draft.with_penalty = owed

    return Question(
        lines(
            t("<b>It was due by {day}, so a penalty is owed.</b>", day=act.pay_by),
            PAYOUT_STEPS.all(t, fine.steps),
        ),
        column(
            [
                Choice(t("We paid {amount} on top", amount=fine.result), partial(choose, True)),
                Choice(t("The delay was not our fault"), partial(choose, False)),
            ]
        ),
    )


async def reference(turn: Turn, draft: Payment) -> Question:
    def accept(text: str) -> None:
        draft.reference = parse_text(text, max_length=REFERENCE_LENGTH)

    return Question(
        turn.t("<b>What is the number of the payment order or receipt?</b>"), on_text=accept
    )


async def last_look(turn: Turn, draft: Payment) -> Question:
    t, act = turn.t, await _unpaid_act(turn, draft.claim_id)
    paid_on, with_penalty = draft.day or turn.today, bool(draft.with_penalty)

    async def record() -> Link:
        news = await settling.record_payment(
            turn.tx, draft.claim_id, turn.client.id, paid_on, draft.reference, with_penalty
        )
        await tell_claimant(turn, news)
        turn.note(t("Recorded. The client has been told."))
        return await back_to_task(turn, draft.claim_id)

    fine = settling.penalty(act, paid_on).result
    text = lines(
        t(
            "<b>{amount} was paid on {day}</b>, under No. {reference}.",
            amount=act.payable,
            day=paid_on,
            reference=draft.reference,
        ),
        t("With a penalty of {amount} on top.", amount=fine) if with_penalty else None,
        t("This cannot be undone."),
    )
    return Question(text, [[Choice(t("✅ Record and tell the client"), record)]])


STEPS: list[Step[Payment]] = [
    Step(day, when=lambda draft: not draft.day),
    Step(penalty, when=lambda draft: draft.is_late and draft.with_penalty is None),
    Step(reference, when=lambda draft: not draft.reference),
    Step(last_look, when=always),
]
PAYMENT = Form("payout", Payment, [Stage(phrase("Recording the payment"), STEPS)], staff_only=True)


async def record_payout(turn: Turn, link: Link) -> Link:
    act = await _unpaid_act(turn, link.number())
    return PAYMENT.start(turn, Payment(claim_id=act.claim_id))
