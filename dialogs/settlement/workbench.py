"""A claim's card in the ops chat, and its page for whoever took it."""

from collections.abc import Iterator

from core.services.claims import checks, handling, progress
from core.storage import acts, claims, documents, uploads
from core.storage.acts import Act
from core.storage.claims import UNDECIDED, Claim, Stage
from core.storage.schema import NotFound
from core.storage.tasks import Task
from core.storage.uploads import Status
from dialogs.claims.application import payment_details
from dialogs.claims.timeline import STAGE_NAMES, tell_claimant
from dialogs.claims.words import (
    CONCERNS,
    describe_checklist,
    describe_facts,
    evidence_name,
    report_facts,
)
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Context, Turn
from dialogs.kit.screen import Button, Screen, grid
from dialogs.kit.voice import Voice, joined, lines, paragraphs
from dialogs.routes import Link, Route
from dialogs.settlement.routes import SettleRoute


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


async def second_approval(context: Context, t: Voice, task: Task) -> list[Button]:
    claim = await claims.get(context.db, task.subject_id)
    return (
        [Button(t("👥 Check the payout"), SettleRoute.PROPOSAL(claim.id))] if claim.proposal else []
    )


async def describe_claim(turn: Turn, claim: Claim) -> str:
    t, report = turn.t, claim.report
    facts = [
        *report_facts(t, report),
        (t("Claimant"), joined(report.claimant, report.phone)),
        (t("Payout"), payment_details(t, claim)),
    ]
    if claim.first_claim_id:
        facts.append((t("First claim"), (await claims.get(turn.db, claim.first_claim_id)).number))
    concerns = await checks.concerns_for_staff(turn.tx, claim)
    return paragraphs(
        describe_facts(t, facts),
        describe_checklist(t, await checks.progress_of(turn.tx, claim)),
        lines(t("⚠️ <b>Check</b>"), CONCERNS.all(t, concerns)) if concerns else None,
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
            t("To pay: <b>{amount}</b>", amount=act.payable) if act else None,
        ),
        [looking, *grid([*_actions(t, claim, act)], 1)],
    )


def _actions(t: Voice, claim: Claim, unpaid: Act | None) -> Iterator[Button]:
    if unpaid:
        yield Button(t("💸 Record the payment"), SettleRoute.RECORD_PAYOUT(claim.id))
    if claim.proposal:
        yield Button(t("👥 Check the payout"), SettleRoute.PROPOSAL(claim.id))
    if claim.stage not in UNDECIDED:
        return
    can_assess = not (unpaid or claim.proposal)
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


async def _readable(turn: Turn, claim_id: int) -> Claim:
    """To whoever took it, to whoever may confirm its payout, and to all staff once it is closed."""
    claim, task = await claims.get(turn.db, claim_id), await progress.task_of(turn.tx, claim_id)
    if task.is_open and task.assignee_id != turn.client.id and not claim.proposal:
        raise NotFound
    return claim


async def file_list(turn: Turn, link: Link) -> Screen:
    t, claim = turn.t, await _readable(turn, link.number())
    files = list(enumerate(await uploads.in_folder(turn.db, claim.folder, Status.STORED), 1))
    entries = [
        joined(str(n), evidence_name(t, file.label), (file.caption or "")[:60]) for n, file in files
    ]
    return Screen(
        lines(t("<b>Claim {number}</b>", number=claim.number), *entries or [t("No files yet.")]),
        [
            *grid(
                [Button(str(n), SettleRoute.SEND_CLAIM_FILES(claim.id, f.id)) for n, f in files], 5
            ),
            [Button(t("Send all, with our papers"), SettleRoute.SEND_CLAIM_FILES(claim.id))],
            [Button(t("‹ Back"), await back_to_task(turn, claim.id))],
        ],
    )


async def send_files(turn: Turn, link: Link) -> Link:
    t, claim, only = turn.t, await _readable(turn, link.number()), link.number(1)
    wanted = [
        (await documents.get(turn.db, file.document_id or 0), evidence_name(t, file.label))
        for file in await uploads.in_folder(turn.db, claim.folder, Status.STORED)
        if only in (0, file.id)
    ]
    if not only:
        wanted += [(d, "") for d in await documents.with_key_prefix(turn.db, f"claim:{claim.id}:")]
    for document, name in wanted:
        await show_to_staff(turn, turn.client.id, document, joined(claim.number, name))
    return SettleRoute.CLAIM_FILES(claim.id) if only else await back_to_task(turn, claim.id)
