"""The holder invites an insured adult, who then sees their own cover and can claim on it."""

from datetime import date

from core.services import consent, invitations, policies
from core.storage.schema import NotFound
from dialogs.accident.cover import describe_cover
from dialogs.kit.context import Turn
from dialogs.kit.form import Form, Question, Stage, Step, always
from dialogs.kit.screen import (
    PAGE_SIZE,
    Button,
    Screen,
    clipped,
    column,
    page_of,
    pager,
    support_button,
    way_back,
)
from dialogs.kit.voice import paragraphs, phrase
from dialogs.people.consent import DATA_CONSENT_STEPS, ConsentAnswers
from dialogs.people.one_time_links import ask_birth_date, link_url, not_recognised
from dialogs.policies.routes import PolicyRoute
from dialogs.policies.words import policy_heading
from dialogs.routes import Link, Route

DEEP_LINK = "cover"


async def invitees(turn: Turn, link: Link) -> Screen:
    t, policy = turn.t, await policies.held(turn.tx, turn.client.id, link.number())
    contract_id, page = policy.contract.id, link.number(1)
    people = await invitations.candidates(turn.tx, contract_id)
    for_many = [
        Button(t("📎 Links for everybody, as a file"), PolicyRoute.INVITE_ALL(contract_id)),
        Button(t("🔎 Find by surname"), PolicyRoute.FIND_INVITEE(contract_id)),
    ]
    return Screen(
        t(
            "An adult on your policy can see their own cover and claim for themselves. <b>Whom "
            "shall we invite?</b>"
        ),
        [
            *column(
                Button(clipped(p.name), PolicyRoute.INVITE(p.id)) for p in page_of(people, page)
            ),
            pager(PolicyRoute.INVITEES, page, len(people), contract_id),
            *column(for_many if len(people) > PAGE_SIZE else []),
            way_back(t, Route.POLICY(contract_id)),
        ],
    )


def invitation_url(turn: Turn, token: str) -> str:
    return link_url(turn, DEEP_LINK, token)


async def invite(turn: Turn, link: Link) -> Link:
    t = turn.t
    person, token = await invitations.invite(turn.tx, turn.client.id, link.number())
    text = t(
        "{name}, you are insured against accidents. Open this link to see your cover; it works "
        "once, for a week:\n{url}",
        name=person.name,
        url=invitation_url(turn, token),
    )
    turn.mail.send(turn.client.id, Screen(text))
    turn.note(t("☝️ Forward that message to them."))
    return PolicyRoute.INVITEES(person.contract_id)


class Invitation(ConsentAnswers):
    token: str


async def date_of_birth(turn: Turn, draft: Invitation) -> Question:
    async def accept(born: date) -> Link:
        person = await invitations.accept(turn.tx, turn.client.id, draft.token, born)
        if person is None:
            raise not_recognised(turn.t)
        contract = (await policies.get(turn.tx, person.contract_id)).contract
        if contract.client_id:
            await _tell_holder(turn, contract.client_id, person.name, contract.number)
        return PolicyRoute.OWN_COVER(contract.id)

    return ask_birth_date(turn, accept)


async def _tell_holder(turn: Turn, holder_id: int, name: str, number: str) -> None:
    t = await turn.voice_of(holder_id)
    news = t("🔗 {name} has accepted your invitation to policy {number}.", name=name, number=number)
    turn.mail.send(holder_id, Screen(news, [[support_button(t)]]))


INVITATION: Form[Invitation] = Form(
    "invitation",
    Invitation,
    [Stage(phrase("Your cover"), [*DATA_CONSENT_STEPS, Step(date_of_birth, when=always)])],
)


async def open_invitation(turn: Turn, link: Link) -> Link:
    consents = await consent.given(turn.tx, turn.client.id)
    return INVITATION.start(turn, Invitation(token=link.word(), consents=consents))


async def own_cover(turn: Turn, link: Link) -> Screen:
    """Nothing of the holder or of the other insured people."""
    t, linked = turn.t, await policies.linked(turn.tx, turn.client.id)
    policy = next((each for each in linked if each.contract.id == link.number()), None)
    if policy is None:
        raise NotFound
    own_sum = policy.request.money(
        policy.terms.quote.sum_per_person or policy.terms.quote.total_sum
    )
    return Screen(
        paragraphs(
            policy_heading(t, policy, turn.today),
            t("You are insured for <b>{sum}</b>.", sum=own_sum),
            describe_cover(t, policy.variant, policy.request.riders),
        ),
        [[Button(t("🩹 Something happened"), Route.NEW_CLAIM())], way_back(t, Route.POLICIES())],
    )
