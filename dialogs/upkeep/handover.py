"""A new holder takes the policy into their own chat, by a link that works once."""

from datetime import date

from core.inputs import parse_unp
from core.parties import Company
from core.services import consent, policies
from core.services.policies import Handover, Policy
from core.services.upkeep import handover as service
from core.storage.schema import NotFound
from dialogs.kit.context import Context, Turn
from dialogs.kit.form import Form, Question, Retry, Stage, Step, always
from dialogs.kit.screen import Screen, support_button
from dialogs.kit.voice import Voice, phrase
from dialogs.people.consent import DATA_CONSENT_STEPS, ConsentAnswers
from dialogs.people.one_time_links import ask_birth_date, link_url
from dialogs.routes import Link, Route

DEEP_LINK = "holder"


def link_for_new_holder(context: Context, t: Voice, policy: Policy, handover: Handover) -> Screen:
    text = t(
        "Forward this to the new holder of policy {number}. With this link they take it into "
        "their own chat; it works once, for a week:\n{url}",
        number=policy.contract.number,
        url=link_url(context, DEEP_LINK, f"{policy.contract.id}-{handover.token}"),
    )
    return Screen(text)


async def new_link(turn: Turn, link: Link) -> Link:
    handover = await service.renew_link(turn.tx, link.number(), turn.client.id)
    policy = await policies.get(turn.tx, link.number())
    turn.mail.send(turn.client.id, link_for_new_holder(turn, turn.t, policy, handover))
    return Route.CONTRACT(policy.contract.id)


class Takeover(ConsentAnswers):
    contract_id: int
    token: str


async def proof(turn: Turn, draft: Takeover) -> Question:
    t, policy = turn.t, await service.invited_to(turn.tx, draft.contract_id, draft.token)

    async def accept(given: date | str) -> Link:
        if not await service.accept(turn.tx, turn.client.id, draft.contract_id, draft.token, given):
            raise Retry(t("That does not match. After three tries, ask us for a new link."))
        turn.note(t("✅ You are the policyholder now. The policy is always in /policies."))
        return Route.POLICY(draft.contract_id)

    if not isinstance(policy.terms.application.holder, Company):
        return ask_birth_date(turn, accept)
    return Question(
        t("<b>What is the successor's UNP?</b>"),
        [[support_button(t)]],
        on_text=lambda text: accept(parse_unp(text)),
    )


TAKEOVER: Form[Takeover] = Form(
    "policy_takeover",
    Takeover,
    [Stage(phrase("Taking a policy over"), [*DATA_CONSENT_STEPS, Step(proof, when=always)])],
)


async def take_over(turn: Turn, link: Link) -> Link:
    number, _, token = link.word().partition("-")
    try:
        contract_id = Link(link.route, (number,)).number()
        await service.invited_to(turn.tx, contract_id, token)
    except NotFound:
        turn.note(turn.t("That link no longer works. Ask us for a new one: /support"))
        return Route.MENU()
    consents = await consent.given(turn.tx, turn.client.id)
    return TAKEOVER.start(turn, Takeover(contract_id=contract_id, token=token, consents=consents))
