"""Adding documents to a claim that has been sent. Each reaches staff as soon as it is stored."""

from collections.abc import Sequence

from pydantic import BaseModel

from core.services.claims import checks, filing, progress
from core.services.files import Attachment
from core.services.transaction import Outdated
from core.storage import timeline
from core.storage.claims import UNDECIDED, Claim, Stage
from core.storage.uploads import Upload
from dialogs.claims.documents import OTHER, awaited_label, invitation_to_send, label_choices
from dialogs.claims.draft import FILES_PURPOSE
from dialogs.claims.timeline import particulars
from dialogs.claims.words import describe_checklist
from dialogs.files.answering import describe_hints, stored, take_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Form, Question, Step, always, go
from dialogs.kit.form import Stage as FormStage
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.routes import Link, Route


class Addition(BaseModel):
    claim_id: int
    uploading: str | None = None


async def _open_claim(turn: Turn, claim_id: int) -> Claim:
    claim = await filing.visible(turn.tx, turn.client.id, claim_id)
    if claim.stage not in UNDECIDED:
        raise Outdated
    return claim


async def more_documents(turn: Turn, draft: Addition) -> Question:
    t, claim = turn.t, await _open_claim(turn, draft.claim_id)
    needed = await checks.progress_of(turn.tx, claim)
    milestones = await timeline.of_claim(turn.db, claim.id)
    request = particulars(t, milestones[-1]) if claim.stage is Stage.WAITING else None
    return Question(
        paragraphs(
            lines(t("<b>We asked for</b>"), request) if request else None,
            describe_checklist(t, needed),
            invitation_to_send(t, needed, draft.uploading),
        ),
        [
            [Choice(t("Done ›"), go(Route.CLAIM(claim.id)))],
            [Choice(t("🔀 Send another"), go(which))],
        ],
    )


async def which(turn: Turn, draft: Addition) -> Question:
    def choose(label: str) -> Detour:
        draft.uploading = label
        return more_documents

    needed = await checks.progress_of(turn.tx, await _open_claim(turn, draft.claim_id))
    choices = label_choices(turn.t, needed, choose)
    return Question(turn.t("<b>Which document will you send?</b>"), column(choices))


async def _take(turn: Turn, draft: Addition, file: Attachment) -> None:
    claim = await _open_claim(turn, draft.claim_id)
    label = awaited_label(await checks.progress_of(turn.tx, claim), draft.uploading)
    await take_file(turn, file, FILES_PURPOSE, claim.folder, label)


ADDITION = Form(
    "addition",
    Addition,
    [FormStage(phrase("Documents"), [Step(more_documents, always), Step(which)])],
    on_file=_take,
)


async def add_documents(turn: Turn, link: Link) -> Link:
    claim = await _open_claim(turn, link.number())
    last = (await timeline.of_claim(turn.db, claim.id))[-1].details
    if claim.stage is not Stage.WAITING:
        return ADDITION.start(turn, Addition(claim_id=claim.id))
    # What staff asked for may be a better copy of something that the checklist shows as in.
    asked = last.evidence[0] if len(last.evidence) == 1 else None if last.evidence else OTHER
    return ADDITION.start(turn, Addition(claim_id=claim.id, uploading=asked))


async def pass_on_to_staff(turn: Turn, claim: Claim, batch: Sequence[Upload]) -> str | None:
    """Returns what to tell the sender of photos that may be hard to read."""
    t, kept = turn.t, stored(batch)
    if kept and await filing.note_new_documents(turn.tx, claim.id, turn.client.id):
        task = await progress.task_of(turn.tx, claim.id)
        if task.assignee_id:
            ops = await turn.voice_of(task.assignee_id)
            text = ops("📎 Claim {number} has new documents.", number=claim.number)
            turn.mail.send(
                task.assignee_id, Screen(text, [[Button(ops("Open"), Route.TASK(task.id))]])
            )
    doubts = dict.fromkeys(describe_hints(t, file) for file in kept if file.findings.get("hints"))
    if not doubts:
        return None
    return t(
        "A photo looks {hints}. I have kept it; retake it if you can.", hints=t.listing(doubts)
    )
