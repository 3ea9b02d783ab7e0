"""Refusing a claim: always by a person, with a clause and a reason (16.4, 18.3)."""

import re
from functools import partial

from pydantic import BaseModel

from core.inputs import parse_text
from core.services.claims import handling, progress
from core.storage import claims
from core.storage.claims import UNDECIDED
from dialogs.claims.lines import MANNERS
from dialogs.claims.timeline import tell_claimant
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import column
from dialogs.kit.voice import joined, paragraphs, phrase
from dialogs.routes import Link
from dialogs.settlement.papers import refusal_letter
from dialogs.settlement.workbench import back_to_task

REASON_LENGTH = 1500
CLAUSE = re.compile(r"[1-9][0-9]{0,2}(\.[1-9][0-9]?){0,3}")


class Refusal(BaseModel):
    claim_id: int
    clause: str = ""
    reason: str = ""


async def ground(turn: Turn, draft: Refusal) -> Question:
    t, claim = turn.t, await claims.get(turn.db, draft.claim_id)
    usual = MANNERS[claim.line].grounds_to_refuse

    def choose(clause: str) -> None:
        if not CLAUSE.fullmatch(clause):
            raise Retry(t("That is not a clause's number. Type it like 4.1.2."))
        draft.clause = clause

    return Question(
        t("<b>Under which clause?</b>\nChoose, or type its number."),
        column(Choice(joined(c, t(name)), partial(choose, c)) for c, name in usual.items()),
        on_text=lambda text: choose(text.strip().rstrip(".")),
    )


async def reason(turn: Turn, draft: Refusal) -> Question:
    def accept(text: str) -> None:
        draft.reason = parse_text(text, max_length=REASON_LENGTH)

    text = turn.t("<b>Why?</b>\nExplain it plainly: your words go into the letter to the client.")
    return Question(text, on_text=accept)


async def last_look(turn: Turn, draft: Refusal) -> Question:
    t = turn.t
    claim = await progress.in_hands_of(turn.tx, draft.claim_id, turn.client.id, *UNDECIDED)

    async def send() -> Link:
        news = await handling.refuse(turn.tx, claim.id, turn.client.id, draft.clause, draft.reason)
        await tell_claimant(turn, news, partial(refusal_letter, turn, news, turn.client.nickname))
        return await back_to_task(turn, claim.id)

    question = t(
        "<b>Refuse claim {number} under clause {clause}?</b>",
        number=claim.number,
        clause=draft.clause,
    )
    return Question(
        paragraphs(question, draft.reason), [[Choice(t("✖️ Refuse and send the letter"), send)]]
    )


STEPS: list[Step[Refusal]] = [
    Step(ground, when=lambda draft: not draft.clause),
    Step(reason, when=lambda draft: not draft.reason),
    Step(last_look, when=always),
]
REFUSAL = Form("refusal", Refusal, [Stage(phrase("Refusal"), STEPS)], staff_only=True)


async def refuse(turn: Turn, link: Link) -> Link:
    claim = await progress.in_hands_of(turn.tx, link.number(), turn.client.id, *UNDECIDED)
    return REFUSAL.start(turn, Refusal(claim_id=claim.id))
