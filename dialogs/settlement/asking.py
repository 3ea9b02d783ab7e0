"""Asking the claimant for more (16.3)."""

from functools import partial

from pydantic import BaseModel

from core.inputs import parse_text
from core.services.claims import checks, handling, progress
from core.storage import claims, clients
from core.storage.claims import UNDECIDED
from dialogs.claims.additions import ADDITION, addition_to
from dialogs.claims.timeline import tell_claimant
from dialogs.claims.words import evidence_name, ticked
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import column
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.routes import Link
from dialogs.settlement.workbench import back_to_task
from dialogs.support.listening import listen

WORDS_LENGTH = 1000


class Request(BaseModel):
    claim_id: int
    evidence: list[str]
    words: str | None = None


async def what_is_needed(turn: Turn, draft: Request) -> Question:
    t = turn.t
    claim = await claims.get(turn.db, draft.claim_id)
    # Before the task, in the order in which a client's own upload takes the two.
    await clients.lock(turn.db, claim.client_id)
    await progress.in_hands_of(turn.tx, claim.id, turn.client.id, *UNDECIDED)

    def toggle(label: str) -> None:
        kept = [other for other in draft.evidence if other != label]
        draft.evidence = kept if label in draft.evidence else [*kept, label]

    def explain(text: str) -> None:
        draft.words = parse_text(text, max_length=WORDS_LENGTH)

    async def send() -> Link:
        if not (draft.evidence or draft.words):
            raise Retry(t("Tick a document, or type what is needed."))
        news = await handling.ask_for_more(
            turn.tx, claim.id, turn.client.id, draft.evidence, draft.words
        )
        await tell_claimant(turn, news)
        await listen(turn, claim.client_id, ADDITION, await addition_to(turn.tx, news.claim))
        return await back_to_task(turn, claim.id)

    labels = [n.item.evidence for n in await checks.progress_of(turn.tx, claim) if not n.is_on_file]
    ticks = [
        Choice(ticked(evidence_name(t, label), label in draft.evidence), partial(toggle, label))
        for label in labels
    ]
    return Question(
        paragraphs(
            t(
                "<b>What is needed?</b>\nTick documents, and type anything else. The client sees "
                "it as you write it."
            ),
            lines(t("<b>Your words</b>"), draft.words) if draft.words else None,
        ),
        column([*ticks, Choice(t("📨 Send to the client"), send)]),
        on_text=explain,
    )


REQUEST = Form(
    "request",
    Request,
    [Stage(phrase("Asking for more"), [Step(what_is_needed, always)])],
    staff_only=True,
)


async def ask_for_more(turn: Turn, link: Link) -> Link:
    claim = await progress.in_hands_of(turn.tx, link.number(), turn.client.id)
    missing = [
        n.item.evidence.value for n in await checks.progress_of(turn.tx, claim) if n.is_missing
    ]
    return REQUEST.start(turn, Request(claim_id=claim.id, evidence=missing))
