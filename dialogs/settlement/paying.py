"""Recording that an act was paid."""

from functools import partial

from core.services.claims import progress, settling
from core.services.claims.lines import RULEBOOKS
from core.services.outgoing import Sent
from core.services.transaction import Outdated
from core.storage import acts
from dialogs.claims.lines import MANNERS
from dialogs.claims.timeline import tell_claimant
from dialogs.kit.context import Turn
from dialogs.kit.voice import phrase
from dialogs.payments.recording import Debt, Payment, Recording
from dialogs.routes import Link
from dialogs.settlement.workbench import back_to_task


async def _debt(turn: Turn, claim_id: int) -> Debt:
    claim = await progress.in_hands_of(turn.tx, claim_id, turn.client.id)
    if (act := await acts.unpaid(turn.db, claim_id)) is None:
        raise Outdated

    async def record(sent: Sent) -> Link:
        news = await settling.record_payment(turn.tx, claim_id, turn.client.id, sent)
        await tell_claimant(turn, news)
        turn.note(turn.t("Recorded. The client has been told."))
        return await back_to_task(turn, claim_id)

    paid_on = partial(RULEBOOKS[claim.line].outgoing, turn.tx, act)
    too_early = phrase("It must be from the day of the act, {day}, to today.")
    wording = MANNERS[claim.line].wording
    return Debt(act.payable, act.day, too_early, act.pay_by, wording, paid_on, record)


PAYMENT = Recording(_debt).form("payout")


async def record_payout(turn: Turn, link: Link) -> Link:
    await _debt(turn, link.number())
    return PAYMENT.start(turn, Payment(subject_id=link.number()))
