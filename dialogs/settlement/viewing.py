"""A claim's files for staff, and its record once it is closed."""

from core.services.claims import progress
from core.storage import claims, documents, timeline, uploads
from core.storage.claims import Claim
from core.storage.schema import NotFound
from core.storage.uploads import Status
from dialogs.claims.timeline import describe_history, particulars
from dialogs.claims.words import evidence_name
from dialogs.files.viewing import show_to_staff
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column, grid
from dialogs.kit.voice import joined, lines, paragraphs
from dialogs.routes import Link
from dialogs.settlement.routes import SettleRoute
from dialogs.settlement.workbench import back_to_task, describe_claim

CAPTION_SHOWN = 60


async def _readable(turn: Turn, claim_id: int) -> Claim:
    """To whoever took it, to whoever may confirm its payout, and to all staff once it is closed."""
    claim, task = await claims.get(turn.db, claim_id), await progress.task_of(turn.tx, claim_id)
    if task.is_open and task.assignee_id != turn.client.id and not claim.proposal:
        raise NotFound
    return claim


async def record(turn: Turn, link: Link) -> Screen:
    t, claim = turn.t, await _readable(turn, link.number())
    milestones = await timeline.of_claim(turn.db, claim.id)
    buttons = [
        Button(t("📎 The files"), SettleRoute.CLAIM_FILES(claim.id)),
        Button(t("‹ Back"), await back_to_task(turn, claim.id)),
    ]
    return Screen(
        paragraphs(
            t("<b>Claim {number}</b>", number=claim.number),
            await describe_claim(turn, claim),
            lines(describe_history(t, milestones), particulars(t, claim, milestones[-1])),
        ),
        column(buttons),
    )


async def file_list(turn: Turn, link: Link) -> Screen:
    t, claim = turn.t, await _readable(turn, link.number())
    files = list(enumerate(await uploads.in_folder(turn.db, claim.folder, Status.STORED), 1))
    entries = [
        joined(str(n), evidence_name(t, file.label), (file.caption or "")[:CAPTION_SHOWN])
        for n, file in files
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
        (
            await documents.get(turn.db, file.document_id or 0),
            lines(evidence_name(t, file.label), file.caption),
        )
        for file in await uploads.in_folder(turn.db, claim.folder, Status.STORED)
        if only in (0, file.id)
    ]
    if not only:
        wanted += [
            (d, lines()) for d in await documents.with_key_prefix(turn.db, f"claim:{claim.id}:")
        ]
    for document, name in wanted:
        await show_to_staff(turn, turn.client.id, document, joined(claim.number, name))
    return SettleRoute.CLAIM_FILES(claim.id) if only else await back_to_task(turn, claim.id)
