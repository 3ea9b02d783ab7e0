"""What can be asked under a contract: by its client, or by staff for an application on paper."""

from core.services import consent
from core.services.amendments import asking
from core.services.amendments.dossier import Topic
from core.services.amendments.wish import Asker, Case
from core.services.savings.terms import PensionTerms
from core.services.transaction import Outdated
from core.storage.payouts import Payout
from dialogs.amendments import (
    correction,
    ending,
    handover,
    life_terms,
    pension_terms,
    people,
    retiring,
)
from dialogs.amendments.addenda import addenda_of
from dialogs.amendments.routes import AmendRoute
from dialogs.amendments.words import TOPIC_NAMES, topic_title
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, clipped, column, support_button, way_back
from dialogs.kit.voice import Voice, lines, paragraphs
from dialogs.routes import Link, Route

FORMS = {
    form.name: form
    for form in (
        *pension_terms.FORMS,
        life_terms.FORM,
        *people.FORMS,
        correction.FORM,
        handover.FORM,
        *ending.FORMS,
        retiring.FORM,
    )
}


async def _case(turn: Turn, link: Link) -> Case:
    by_staff = link.route in (AmendRoute.AMEND_ON_PAPER, AmendRoute.ASK_ON_PAPER)
    return await asking.case_of(turn.tx, turn.client.id, link.number(), by_staff=by_staff)


async def menu(turn: Turn, link: Link) -> Screen:
    t, case = turn.t, await _case(turn, link)
    contract, terms, by_staff = case.account.contract, case.account.terms, case.asker is Asker.STAFF
    ask = AmendRoute.ASK_ON_PAPER if by_staff else AmendRoute.ASK
    pending, topics = await asking.pending(case), asking.topics_open(case)
    buttons = []
    if isinstance(terms, PensionTerms) and terms.started and not by_staff:
        buttons.append(Button(t("📅 Pension payments"), AmendRoute.PENSION_SCHEDULE(contract.id)))
    for topic in topics:
        if topic not in pending:
            buttons.append(Button(_label(t, case, topic), ask(contract.id, topic)))
        elif pending[topic].client_id == turn.client.id:
            label = clipped("🕒 " + t(topic_title(topic)))
            buttons.append(Button(label, Route.REQUEST(pending[topic].id)))
    if not by_staff and await addenda_of(turn, contract.id):
        buttons.append(Button(t("📄 Addenda"), AmendRoute.ADDENDA(contract.id)))
    if not (by_staff or topics):
        buttons.append(support_button(t))
    waiting = t.listing(t(topic_title(topic)) for topic in topics if topic in pending)
    back = Route.CONTRACT(contract.id) if by_staff else Route.SAVINGS(contract.id)
    return Screen(
        paragraphs(
            lines(t("<b>Contract {number}</b>", number=contract.number), _introduction(turn, case)),
            lines(*(_describe_debt(t, payout) for payout in case.unpaid)),
            t("Under way: {requests}", requests=waiting) if waiting else None,
        ),
        [*column(buttons), way_back(t, back)],
    )


def _label(t: Voice, case: Case, topic: Topic) -> str:
    if topic is Topic.PAYOUT_DESTINATION and all(payout.destination for payout in case.unpaid):
        return t("🏦 Change where to pay")
    return t(TOPIC_NAMES[topic][1])


def _describe_debt(t: Voice, payout: Payout) -> str:
    if payout.destination and payout.due_on:
        return t("We will pay {amount} by {day}.", amount=payout.money, day=payout.due_on)
    return t("We owe you {amount}. Tell us where to send it.", amount=payout.money)


def _introduction(turn: Turn, case: Case) -> str:
    t = turn.t
    if case.asker is Asker.STAFF:
        return t("Enter an application that came on paper. A colleague will approve it.")
    if ended_on := case.account.contract.ended_on:
        if turn.today < ended_on:
            return t("⏹ The contract ends on {day}. Nothing more is due.", day=ended_on)
        return t("This contract has ended.")
    if case.asker is Asker.EMPLOYEE:
        return t("Your employer sets the sums and premiums. Here is what you can ask for yourself.")
    return t("What would you like to do? You will see the result before you send anything.")


async def ask(turn: Turn, link: Link) -> Link:
    case, topic = await _case(turn, link), link.word(1)
    if topic not in asking.topics_open(case) or topic in await asking.pending(case):
        raise Outdated
    draft = FORMS[topic].draft_type(
        contract_id=case.account.id,
        by_staff=case.asker is Asker.STAFF,
        consents=await consent.given(turn.tx, turn.client.id),
    )
    draft.prepare(case)
    return FORMS[topic].start(turn, draft)
