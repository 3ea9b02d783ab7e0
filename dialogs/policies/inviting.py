"""Inviting from a list too long to page through: by surname, or everybody at once."""

from pydantic import BaseModel

from core.inputs import parse_text
from core.services import invitations, policies
from core.storage.insured import InsuredPerson
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Retry, Stage, Step, always, go
from dialogs.kit.screen import PAGE_SIZE, column
from dialogs.kit.voice import lines, phrase
from dialogs.papers.sheet import issue_sheet
from dialogs.people.labels import person_label
from dialogs.policies.invitations import invitation_url
from dialogs.policies.routes import PolicyRoute
from dialogs.routes import Link

SOUGHT_LENGTH = 100


class Sought(BaseModel):
    contract_id: int
    name_start: str = ""


async def surname(turn: Turn, draft: Sought) -> Question:
    t = turn.t
    await policies.held(turn.tx, turn.client.id, draft.contract_id)

    async def matches() -> list[InsuredPerson]:
        return await invitations.candidates(turn.tx, draft.contract_id, draft.name_start)

    async def search(text: str) -> None:
        draft.name_start = parse_text(text, max_length=SOUGHT_LENGTH)
        if not await matches():
            raise Retry(t("Nobody with that surname is left to invite."))

    found = await matches() if draft.name_start else []
    return Question(
        lines(
            t("<b>Whom shall we invite?</b>\nType the start of their surname."),
            t("These are only the first matches. Add the first name to narrow them down.")
            if len(found) > PAGE_SIZE
            else None,
        ),
        column(
            Choice(person_label(each.person), go(PolicyRoute.INVITE(each.id)))
            for each in found[:PAGE_SIZE]
        ),
        on_text=search,
    )


INVITEE_SEARCH = Form(
    "invitee", Sought, [Stage(phrase("Search"), [Step(surname, always)])], belongs_to_page=True
)


async def find_invitee(turn: Turn, link: Link) -> Link:
    return INVITEE_SEARCH.start(turn, Sought(contract_id=link.number()))


async def invite_all(turn: Turn, link: Link) -> Link:
    t, invited = turn.t, await invitations.invite_all(turn.tx, turn.client.id, link.number())
    sheet = await issue_sheet(
        turn,
        t("Invitations"),
        {t("Full name"): 40, t("Born in"): 14, t("Personal link"): 80},
        ([each.name, str(each.born.year), invitation_url(turn, token)] for each, token in invited),
        client_id=turn.client.id,
    )
    caption = t(
        "Send each person their own link and no other, by a mail merge for example. A link "
        "works once, for a week."
    )
    turn.mail.send_document(turn.client.id, sheet, caption)
    return PolicyRoute.INVITEES(link.number())
