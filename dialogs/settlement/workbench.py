"""A claim's card in the ops chat, and its page for whoever took it."""

from collections.abc import Iterator

from core.services.claims import checks, handling, progress, reckoning
from core.services.claims.lines import RULEBOOKS
from core.storage import acts, claims, contracts, uploads
from core.storage.acts import Act
from core.storage.claims import UNDECIDED, Claim, Stage
from core.storage.tasks import Task
from core.storage.uploads import Status
from dialogs.claims.application import payment_details
from dialogs.claims.lines import MANNERS
from dialogs.claims.timeline import STAGE_NAMES, describe_documents, tell_claimant
from dialogs.claims.words import (
    describe_facts,
    report_facts,
)
from dialogs.kit.context import Context, Turn
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import Voice, joined, lines, paragraphs
from dialogs.routes import Link, Route
from dialogs.settlement.routes import SettleRoute
from dialogs.settlement.words import describe_shares


async def back_to_task(turn: Turn, claim_id: int) -> Link:
    return Route.TASK((await progress.task_of(turn.tx, claim_id)).id)


async def summary(context: Context, t: Voice, task: Task) -> str:
    claim = await claims.get(context.db, task.subject_id)
    flags = len(await checks.concerns_for_staff(context.tx, claim))
    return lines(
        joined(claim.number, t(STAGE_NAMES[claim.stage])),
        t("❓ The claimant has yet to be verified") if not claim.contract_id else None,
        t.plural("⚠️ {count} flag", "⚠️ {count} flags", flags) if flags and task.is_open else None,
        t("👥 A second person must confirm the payout") if claim.proposal else None,
    )


async def open_to_all(context: Context, t: Voice, task: Task) -> list[Button]:
    claim = await claims.get(context.db, task.subject_id)
    if claim.proposal:
        return [Button(t("👥 Check the payout"), SettleRoute.PROPOSAL(claim.id))]
    return [] if task.is_open else [Button(t("📂 The record"), SettleRoute.CLAIM_RECORD(claim.id))]


async def describe_claim(turn: Turn, claim: Claim) -> str:
    t, report = turn.t, claim.report
    facts = [
        *report_facts(t, report, claim.line),
        (t("Claimant"), joined(report.claimant, report.phone)),
        (t("Payout"), payment_details(t, claim)),
    ]
    if claim.first_claim_id:
        facts.append((t("First claim"), (await claims.get(turn.db, claim.first_claim_id)).number))
    concerns = await checks.concerns_for_staff(turn.tx, claim)
    return paragraphs(
        describe_facts(t, facts),
        await describe_documents(turn, t, claim),
        lines(t("⚠️ <b>Check</b>"), MANNERS[claim.line].wording.all(t, concerns))
        if concerns
        else None,
    )


async def workbench(turn: Turn, task: Task) -> Screen:
    t, claim = turn.t, await claims.get(turn.db, task.subject_id)
    files = await uploads.in_folder(turn.db, claim.folder, Status.STORED)
    act = await acts.unpaid(turn.db, claim.id)
    looking = [
        Button(t("📎 Files: {count}", count=len(files)), SettleRoute.CLAIM_FILES(claim.id)),
        Button(t("💬 Write"), Route.WRITE_TO_CLIENT(claim.client_id)),
    ]
    if claim.contract_id:
        looking.append(Button(t("Policy"), Route.CONTRACT(claim.contract_id)))
    return Screen(
        paragraphs(
            await summary(turn, t, task),
            await describe_claim(turn, claim),
            await _describe_debt(turn, claim, act) if act else None,
        ),
        [looking, *column(_actions(t, claim, act))],
    )


async def _describe_debt(turn: Turn, claim: Claim, act: Act) -> str:
    contract = await contracts.get(turn.db, act.contract_id)
    return lines(
        turn.t("To pay: <b>{amount}</b>", amount=act.payable),
        describe_shares(turn.t, reckoning.shares_of(contract, claim, act.assessment, act.payable)),
    )


def _actions(t: Voice, claim: Claim, unpaid: Act | None) -> Iterator[Button]:
    if unpaid:
        yield Button(t("💸 Record the payment"), SettleRoute.RECORD_PAYOUT(claim.id))
    if claim.proposal:
        yield Button(t("👥 Check the payout"), SettleRoute.PROPOSAL(claim.id))
    if claim.stage not in UNDECIDED:
        return
    is_time = claim.stage is Stage.DECIDING or RULEBOOKS[claim.line].is_about_accidents
    can_assess = is_time and not (unpaid or claim.proposal)
    if not claim.contract_id:
        yield Button(t("🪪 Verify the claimant"), SettleRoute.VERIFY(claim.id))
    elif claim.stage is not Stage.DECIDING:
        yield Button(t("✅ The documents are complete"), SettleRoute.MARK_COMPLETE(claim.id))
    if claim.contract_id and can_assess:
        label = (
            t("🧮 Work out the payout") if claim.stage is Stage.DECIDING else t("🧮 Pay an advance")
        )
        yield Button(label, SettleRoute.ASSESS(claim.id))
    yield Button(t("📨 Ask for more"), SettleRoute.ASK_FOR_MORE(claim.id))
    if not unpaid:
        yield Button(t("✖️ Refuse"), SettleRoute.REFUSE(claim.id))


async def mark_complete(turn: Turn, link: Link) -> Link:
    await tell_claimant(turn, await handling.mark_complete(turn.tx, link.number(), turn.client.id))
    return await back_to_task(turn, link.number())
