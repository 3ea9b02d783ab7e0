"""The last word after staff's: the sender accepts an offer, or a successor the contract."""

from datetime import date

from core.explain import Refused
from core.inputs import parse_phone
from core.services import consent
from core.services.amendments import asking, granting, succession
from core.services.amendments.dossier import Dossier
from core.services.exchange import NoRate
from core.storage.requests import Request
from dialogs.amendments.addenda import announce
from dialogs.amendments.facts import describe_outcome, terms_facts
from dialogs.amendments.routes import AmendRoute
from dialogs.amendments.words import wording_of
from dialogs.claims.words import describe_facts
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always
from dialogs.kit.screen import Button, Screen, support_button, way_back
from dialogs.kit.voice import Voice, paragraphs, phrase
from dialogs.payments.missing_rate import rate_is_awaited
from dialogs.people.consent import DATA_CONSENT_STEPS, ConsentAnswers
from dialogs.people.one_time_links import ask_birth_date, link_url, not_recognised
from dialogs.routes import Link, Route

DEEP_LINK = "takeover"


def go_on(t: Voice, request: Request) -> list[Button]:
    if Dossier.of(request).offer:
        return [Button(t("👀 See our offer"), AmendRoute.OFFER(request.id))]
    return [Button(t("🔗 A link for the new holder"), AmendRoute.INVITE_SUCCESSOR(request.id))]


async def offer(turn: Turn, link: Link) -> Screen:
    t = turn.t
    request, dossier = await granting.offered(turn.tx, link.number(), turn.client.id)
    rows = [[support_button(t)], way_back(t, Route.REQUEST(request.id))]
    wording = wording_of(dossier.outcome.before)
    try:
        today = await asking.as_of_today(turn.tx, request, dossier)
    except NoRate as missing:
        return Screen(rate_is_awaited(turn, missing), rows)
    except Refused as refusal:
        return Screen(wording.all(t, refusal.causes), rows)
    accept = Button(t("✅ I accept"), AmendRoute.ACCEPT_OFFER(request.id, today.result.checksum))
    return Screen(
        paragraphs(
            wording.all(t, today.steps),
            describe_outcome(t, today.result, dossier.destination),
            t("If this does not suit you, withdraw the request, and nothing will change."),
        ),
        [[accept], *rows],
    )


async def accept_offer(turn: Turn, link: Link) -> Link:
    me = turn.client.id
    request, dossier = await granting.offered(turn.tx, link.number(), me)
    try:
        grant = await granting.grant(turn.tx, request, dossier, me, link.number(1))
    except (NoRate, Refused):
        return AmendRoute.OFFER(request.id)
    await announce(turn, grant)
    return Route.REQUEST(request.id)


async def invite(turn: Turn, link: Link) -> Link:
    t = turn.t
    name, token = await succession.invite(turn.tx, turn.client.id, link.number())
    text = t(
        "{name}, you are offered a pension contract to take over. Open this link to see its "
        "terms; it works once, for a week:\n{url}",
        name=name,
        url=link_url(turn, DEEP_LINK, token),
    )
    turn.mail.send(turn.client.id, Screen(text))
    turn.note(t("☝️ Forward that message to them."))
    return Route.REQUEST(link.number())


class Takeover(ConsentAnswers):
    token: str
    is_recognised: bool = False
    phone: str = ""


async def date_of_birth(turn: Turn, draft: Takeover) -> Question:
    async def accept(born: date) -> None:
        if not await succession.is_successor(turn.tx, turn.client.id, draft.token, born):
            raise not_recognised(turn.t)
        draft.is_recognised = True

    return ask_birth_date(turn, accept)


async def phone(turn: Turn, draft: Takeover) -> Question:
    def accept(text: str) -> None:
        draft.phone = parse_phone(text)

    text = turn.t("<b>What is your phone number?</b>\nTap the button below, or type it.")
    return Question(text, on_text=accept, on_own_phone=accept)


async def agreement(turn: Turn, draft: Takeover) -> Question:
    t, me = turn.t, turn.client.id
    request, dossier = await succession.invited(turn.tx, me, draft.token)
    outcome = (await asking.as_of_today(turn.tx, request, dossier)).result

    async def accept() -> Link:
        grant = await succession.take_over(turn.tx, me, draft.token, draft.phone)
        await announce(turn, grant)
        return Route.SAVINGS(grant.contract.id)

    return Question(
        paragraphs(
            t("Insured person: {name}", name=outcome.after.insured.name),
            describe_facts(t, terms_facts(t, outcome.after).items()),
            describe_outcome(t, outcome, None),
            t("<b>Do you take over all the holder's rights and duties, the premiums included?</b>"),
        ),
        [[Choice(t("✅ I accept"), accept)], [support_button(t)]],
    )


STEPS: list[Step[Takeover]] = [
    *DATA_CONSENT_STEPS,
    Step(date_of_birth, when=lambda draft: not draft.is_recognised),
    Step(phone, when=lambda draft: not draft.phone),
    Step(agreement, when=always),
]
TAKEOVER = Form("takeover", Takeover, [Stage(phrase("A new policyholder"), STEPS)])


async def take_over(turn: Turn, link: Link) -> Link:
    consents = await consent.given(turn.tx, turn.client.id)
    return TAKEOVER.start(turn, Takeover(token=link.word(), consents=consents))
