"""The second person's confirmation of a large payout, and the news of any approval."""

from functools import partial

from core.explain import Refused
from core.services.claims import progress, reckoning, settling
from core.services.claims.settling import Approval
from core.services.exchange import NoRate
from core.services.impartiality import is_own_affair
from core.services.transaction import Outdated
from core.storage import claims, clients
from dialogs.amendments.payouts import where_to_pay_button
from dialogs.claims.lines import MANNERS
from dialogs.claims.timeline import tell_claimant
from dialogs.desk.cards import own_affair
from dialogs.desk.nudging import nudge
from dialogs.kit.context import Context, Turn
from dialogs.kit.screen import Button, Screen, column, support_button
from dialogs.kit.voice import lines, paragraphs
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.routes import Link, Route
from dialogs.settlement.papers import act_document
from dialogs.settlement.routes import SettleRoute
from dialogs.settlement.words import describe_reckoning
from dialogs.settlement.workbench import back_to_task, describe_claim


async def announce(context: Context, approval: Approval) -> None:
    await tell_claimant(context, approval.news, partial(act_document, context, approval))
    figures, aftermath = approval.reckoning, approval.aftermath
    for reader_id in filter(None, aftermath.readers if aftermath.news else ()):
        t, wording = await context.voice_of(reader_id), MANNERS[figures.contract.line].wording
        buttons = [support_button(t)]
        if figures.benefit.holders_part:
            buttons.insert(0, where_to_pay_button(t, figures.contract.id))
        text = lines(*(wording.one(t, each) for each in aftermath.news))
        context.mail.send(reader_id, Screen(text, column(buttons)))


async def proposal_page(turn: Turn, link: Link) -> Screen:
    t, claim = turn.t, await claims.get(turn.db, link.number())
    if claim.proposal is None:
        raise Outdated
    task = await progress.task_of(turn.tx, claim.id)
    if await is_own_affair(turn.tx, task, turn.client.id):
        return Screen(own_affair(t), [[Button(t("‹ Back"), Route.TASK(task.id))]])
    author = await clients.get(turn.db, claim.proposal.staff_id)
    buttons = [
        Button(t("📎 The files"), SettleRoute.CLAIM_FILES(claim.id)),
        Button(t("↩️ Send back for rework"), SettleRoute.SEND_BACK(claim.id)),
        Button(t("‹ Back"), await back_to_task(turn, claim.id)),
    ]
    try:
        figures = await reckoning.reckon(turn.tx, claim, claim.proposal.assessment)
    except NoRate as missing:
        verdict = rate_is_awaited(turn, missing)
    except Refused as refusal:
        verdict = MANNERS[claim.line].wording.all(t, refusal.causes)
    else:
        verdict = describe_reckoning(t, figures, MANNERS[claim.line].wording)
        if author.id != turn.client.id:
            confirm = SettleRoute.CONFIRM(claim.id, figures.roubles.minor_units)
            buttons.insert(
                0, Button(t("✅ Confirm {amount}", amount=figures.benefit.payable), confirm)
            )
    heading = t("<b>Claim {number}</b>", number=claim.number)
    proposed = t("<b>{name} proposes, and somebody else must confirm</b>", name=author.nickname)
    return Screen(
        paragraphs(heading, await describe_claim(turn, claim), lines(proposed, verdict)),
        column(buttons),
    )


async def confirm(turn: Turn, link: Link) -> Link:
    try:
        approval = await settling.confirm(turn.tx, link.number(), turn.client.id, link.number(1))
    except NoRate:
        return SettleRoute.PROPOSAL(link.number())
    await announce(turn, approval)
    task, number = await back_to_task(turn, link.number()), approval.news.claim.number
    await nudge(
        turn,
        approval.act.approved_by,
        task,
        lambda t: t("👥 The payout on claim {number} is confirmed.", number=number),
    )
    return task


async def send_back(turn: Turn, link: Link) -> Link:
    proposal = await settling.send_back(turn.tx, link.number(), turn.client.id)
    task, claim = await back_to_task(turn, link.number()), await claims.get(turn.db, link.number())
    if proposal.staff_id != turn.client.id:
        await nudge(
            turn,
            proposal.staff_id,
            task,
            lambda t: t(
                "↩️ {name} sent the payout on claim {number} back for rework.",
                name=turn.client.nickname,
                number=claim.number,
            ),
        )
    return task
