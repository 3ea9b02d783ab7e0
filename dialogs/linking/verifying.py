"""The staff's side: comparing a request with the contract, and linking it."""

from functools import partial

from pydantic import BaseModel

from core.inputs import parse_text
from core.parties import Company
from core.services import linking, requests
from core.services.linking import Linkable, Petition
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always
from dialogs.kit.screen import PAGE_SIZE, Button, Screen, clipped, column, support_button
from dialogs.kit.voice import Voice, bold, joined, lines, paragraphs, phrase
from dialogs.linking.asking import NUMBER_LENGTH
from dialogs.linking.words import describe_petition
from dialogs.requests.pages import tell_decision
from dialogs.routes import Link, Route


class Verifying(BaseModel):
    request_id: int
    # In place of the client's, which may have a slip in it.
    number: str | None = None


async def whom_to_link(turn: Turn, draft: Verifying) -> Question:
    t, me = turn.t, turn.client.id
    request = await requests.in_hands_of(turn.tx, draft.request_id, me, linking.KIND)
    said = Petition.model_validate(request.details)
    sought = said.model_copy(update={"number": draft.number or said.number})
    found = (await linking.candidates(turn.tx, sought))[:PAGE_SIZE]

    def look_up(text: str) -> None:
        draft.number = parse_text(text, max_length=NUMBER_LENGTH)

    async def link(chosen: Linkable) -> Link:
        await tell_decision(turn, await linking.approve(turn.tx, request, me, chosen))
        if chosen.client_id and chosen.client_id != request.client_id:
            await _tell_former_chat(turn, chosen.client_id, chosen.contract.number)
        turn.note(t("🔗 Linked: {number}", number=chosen.contract.number))
        return Route.QUEUE()

    if found:
        advice = t(
            "Others can know a name and a date of birth. Call the phone on the contract or see a "
            "document, and only then choose whom to link. You can also type another number."
        )
    else:
        advice = t(
            "Nobody like that is under {number}. Type another number, or go back and decline.",
            number=sought.number,
        )
    choices = [Choice(clipped(f"🔗 {each.owner.name}"), partial(link, each)) for each in found]
    return Question(
        paragraphs(describe_petition(t, said), *(_compared(t, c, said) for c in found), advice),
        column([*choices, Button(t("💬 Write"), Route.WRITE_TO_CLIENT(request.client_id))]),
        on_text=look_up,
    )


def _compared(t: Voice, linkable: Linkable, said: Petition) -> str:
    def marked(agrees: bool, text: str | None) -> str:
        return f"{'✅' if agrees else '❌'} {text or '—'}"

    owner, born = linkable.owner, linkable.born
    is_company = isinstance(owner, Company)
    person = owner.representative if isinstance(owner, Company) else owner.name
    scope = t("only this person's cover") if linkable.cover else t("the whole contract")
    return lines(
        joined(bold(linkable.contract.number), scope),
        owner.name if is_company else None,
        marked(linkable.is_named(said.name), person),
        marked(born == said.born, t.date(born)) if born else None,
        marked(linkable.phone == said.phone, linkable.phone),
        t("⚠️ It is linked to a chat already, which would lose it.") if linkable.client_id else None,
    )


async def _tell_former_chat(turn: Turn, client_id: int, number: str) -> None:
    t = await turn.voice_of(client_id)
    text = t(
        "We have moved contract {number} to another Telegram account at its owner's request. If "
        "you did not ask for that, tell us at once.",
        number=number,
    )
    turn.mail.send(client_id, Screen(text, [[support_button(t)]]))


VERIFYING = Form(
    "verifying_linking",
    Verifying,
    [Stage(phrase("Linking a contract"), [Step(whom_to_link, always)])],
    staff_only=True,
)


async def verify(turn: Turn, link: Link) -> Link:
    request = await requests.in_hands_of(turn.tx, link.number(), turn.client.id, linking.KIND)
    return VERIFYING.start(turn, Verifying(request_id=request.id))
