"""Adding documents to a claim that has been sent. Each reaches staff as soon as it is stored."""

from collections.abc import Sequence

from pydantic import BaseModel

from core.inputs import parse_text
from core.services.claims import checks, filing, progress
from core.services.files import Attachment
from core.services.transaction import Transaction
from core.storage.claims import UNDECIDED, Claim
from core.storage.uploads import Upload
from dialogs.claims.draft import FILES_PURPOSE
from dialogs.claims.labelling import (
    Awaited,
    chosen,
    invitation_to_send,
    label_choices,
    next_document,
)
from dialogs.claims.timeline import describe_documents
from dialogs.desk.nudging import nudge
from dialogs.files.answering import describe_hints, stored, take_file
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Detour, Form, Question, Retry, Stage, Step, always, go
from dialogs.kit.screen import column, support_button
from dialogs.kit.voice import paragraphs, phrase
from dialogs.routes import Link, Route
from dialogs.support.asking import REMARK_LENGTH, tell_staff


class Addition(BaseModel):
    claim_id: int
    awaited: Awaited | None = None


async def addition_to(tx: Transaction, claim: Claim) -> Addition:
    request = await progress.open_request(tx, claim)
    if request and not request.evidence:
        return Addition(claim_id=claim.id, awaited=Awaited(after_upload=request.after_upload))
    return Addition(claim_id=claim.id)


async def _awaited(turn: Turn, claim: Claim, draft: Addition) -> Awaited | None:
    """What staff asked for comes first: it is what the client has come to send."""
    request = await progress.open_request(turn.tx, claim)
    asked_for = request.evidence if request else ()
    needed = await checks.progress_of(turn.tx, claim)
    needed.sort(key=lambda each: each.item.evidence not in asked_for)
    return await next_document(turn.db, claim.folder, needed, draft.awaited)


async def more_documents(turn: Turn, draft: Addition) -> Question:
    t, claim = turn.t, await filing.visible(turn.tx, turn.client.id, draft.claim_id)
    heading = t("<b>Claim {number}</b>", number=claim.number)
    done = Choice(t("Done ›"), go(Route.CLAIM(claim.id)))

    async def say(text: str) -> None:
        await tell_staff(turn, f"{claim.number}: {parse_text(text, max_length=REMARK_LENGTH)}")
        turn.note(t("✅ I have passed your message on to staff."))

    if claim.stage not in UNDECIDED:
        text = paragraphs(heading, t("It has been decided, and takes no more documents."))
        return Question(text, [[done], [support_button(t)]], on_text=say)
    awaited = await _awaited(turn, claim, draft)
    request = await progress.open_request(turn.tx, claim)
    if awaited is None and request and request.words:
        # Only staff can tell whether what they asked for in words has come.
        awaited = Awaited()
    return Question(
        paragraphs(
            heading, await describe_documents(turn, t, claim), invitation_to_send(t, awaited)
        ),
        [[done], [Choice(t("🔀 Choose what to send"), go(which))]],
        on_text=say,
    )


async def which(turn: Turn, draft: Addition) -> Question:
    claim = await filing.visible(turn.tx, turn.client.id, draft.claim_id)

    async def choose(label: str | None) -> Detour:
        draft.awaited = await chosen(turn.db, claim.folder, label)
        return more_documents

    choices = label_choices(turn.t, await checks.progress_of(turn.tx, claim), choose)
    return Question(turn.t("<b>Which document will you send?</b>"), column(choices))


async def _take(turn: Turn, draft: Addition, file: Attachment) -> None:
    claim = await filing.visible(turn.tx, turn.client.id, draft.claim_id)
    if claim.stage not in UNDECIDED:
        raise Retry(turn.t("I have not kept that file. You can send it to a person."))
    awaited = await _awaited(turn, claim, draft)
    await take_file(turn, file, FILES_PURPOSE, claim.folder, awaited.label if awaited else None)


ADDITION = Form(
    "addition",
    Addition,
    [Stage(phrase("Documents"), [Step(more_documents, always), Step(which)])],
    on_file=_take,
)


async def add_documents(turn: Turn, link: Link) -> Link:
    claim = await filing.visible(turn.tx, turn.client.id, link.number())
    return ADDITION.start(turn, await addition_to(turn.tx, claim))


async def pass_on_to_staff(turn: Turn, claim: Claim, batch: Sequence[Upload]) -> str | None:
    """Returns what to tell the sender of photos that may be hard to read."""
    t, kept = turn.t, stored(batch)
    if kept and await filing.note_new_documents(turn.tx, claim.id, turn.client.id):
        task = await progress.task_of(turn.tx, claim.id)
        await nudge(
            turn,
            task.assignee_id,
            Route.TASK(task.id),
            lambda t: t("📎 Claim {number} has new documents.", number=claim.number),
        )
    doubts = dict.fromkeys(describe_hints(t, file) for file in kept if file.findings.get("hints"))
    if not doubts:
        return None
    return t(
        "A photo looks {hints}. I have kept it; retake it if you can.", hints=t.listing(doubts)
    )
