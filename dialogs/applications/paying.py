"""The client sees the approved terms, and pays by card or by bank transfer."""

from collections.abc import Awaitable, Callable, Sequence
from datetime import date
from functools import partial

from core.accident import QuoteRefusal, start_window
from core.explain import Reason, Refused
from core.services import orders, purchase
from core.services.applications import proposals, underwriting
from core.services.applications.goods import Acceptance, first_payment
from core.services.applications.proposals import FURTHEST_START, Proposal
from core.services.exchange import NoRate
from core.services.orders import Price
from core.storage import requests
from core.storage.orders import Purpose
from core.storage.requests import Status
from dialogs.accident import summary
from dialogs.accident.names import VARIANT_NAMES
from dialogs.accident.quotes import describe_refusal
from dialogs.applications.routes import ApplicationRoute
from dialogs.applications.words import describe_proposal, when_to_pay
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Form, Question, Stage, Step, always, go
from dialogs.kit.screen import Button, Screen, column, menu_button, support_button
from dialogs.kit.voice import lines, paragraphs, phrase
from dialogs.legal import legal_choices
from dialogs.payments.billing import Bill, present
from dialogs.purchase.obstacles import no_rate
from dialogs.purchase.period import ask_start
from dialogs.purchase.products import sample_warning
from dialogs.purchase.review import show_steps
from dialogs.routes import Link, Route


async def offer(turn: Turn, draft: Acceptance) -> Question:
    t, approved = turn.t, await draft.proposal(turn.tx, turn.client.id)
    try:
        proposal = proposals.paid_soonest(turn.tx, approved).result
        is_payable = proposal.request.paid_on == turn.today
        price = await first_payment(turn.tx, proposal) if is_payable else None
    except Refused as refusal:
        return _obstacle(turn, draft, approved, refusal.causes)
    except NoRate as missing:
        return no_rate(turn, missing, OFFER.name)
    choices = (
        ways_to_pay(turn, price, partial(_bill, turn, draft, proposal, price)) if price else []
    )
    soonest, latest = proposal.request.rules.start_days
    if soonest < latest:
        choices.append(Choice(t("Choose another start"), go(start_date)))
    choices.append(Choice(t("🧮 How was this calculated?"), go(calculation)))
    return Question(
        paragraphs(
            lines(
                describe_proposal(turn, t, proposal),
                summary.describe_conversion(t, price) if price else None,
            ),
            when_to_pay(t, proposal, turn.today),
            t("By paying, you accept the rules and the terms.") if price else None,
            sample_warning(turn),
        ),
        [*column(choices), legal_choices(turn)],
    )


def ways_to_pay(turn: Turn, price: Price, pay: Callable[[bool], Awaitable[Link]]) -> list[Choice]:
    """`pay` is told whether it is by transfer."""
    t = turn.t
    by_card = Choice(t("💳 {price} by card", price=price.roubles), partial(pay, False))
    by_transfer = Choice(t("🏦 {price} by transfer", price=price.roubles), partial(pay, True))
    return [by_card, by_transfer] if orders.is_payable_by_card(turn.tx, price) else [by_transfer]


async def _bill(
    turn: Turn, draft: Acceptance, proposal: Proposal, price: Price, by_transfer: bool
) -> Link:
    t, request = turn.t, proposal.request
    title = t("Policy {name}", name=t(VARIANT_NAMES[request.variant]))
    about = t("Accident insurance. {period}", period=summary.describe_period(t, request))
    bill = Bill(Purpose.ACCIDENT_APPLICATION, draft, price, title, about)
    order = await present(turn, bill, by_transfer=by_transfer)
    await purchase.accept_rules(turn.tx, turn.client, order)
    await underwriting.amend(turn.tx, turn.client.id, draft.request_id, proposal)
    return ApplicationRoute.APPLICATION_BILLED(draft.request_id)


def _obstacle(
    turn: Turn, draft: Acceptance, approved: Proposal, causes: Sequence[Reason]
) -> Question:
    t = turn.t
    remedies: list[Choice | Button] = []
    if (
        any(cause.code is QuoteRefusal.START_OUTSIDE_WINDOW for cause in causes)
        or approved.stay_until
    ):
        remedies.append(Choice(t("Choose another start"), go(start_date)))
    if smaller := underwriting.without_the_too_old(approved, causes):
        drop = partial(underwriting.amend, turn.tx, turn.client.id, draft.request_id, smaller)
        remedies.append(Choice(t("Insure the others only"), drop))
    remedies.append(
        Button(t("Apply anew"), Route.APPLY(approved.request.variant, approved.request.holder))
    )
    text = paragraphs(
        t("<b>I am sorry, this policy cannot be issued as it stands.</b>"),
        describe_refusal(t, causes[: summary.NAMES_SHOWN], approved.application.people),
    )
    return Question(text, column([*remedies, support_button(t)]))


async def start_date(turn: Turn, draft: Acceptance) -> Question:
    approved = await draft.proposal(turn.tx, turn.client.id)
    first, _ = start_window(approved.request.variant, turn.today)

    def choose(day: date) -> None:
        draft.start = day

    return ask_start(turn, first, turn.today + FURTHEST_START, choose)


async def calculation(turn: Turn, draft: Acceptance) -> Question:
    try:
        priced = proposals.paid_soonest(turn.tx, await draft.proposal(turn.tx, turn.client.id))
    except Refused:
        return await offer(turn, draft)
    return show_steps(turn, priced.steps, turn.book.edition(priced.result.book_version).accident)


OFFER = Form(
    "application_offer",
    Acceptance,
    [Stage(phrase("Approved terms"), [Step(offer, always), Step(start_date), Step(calculation)])],
)


async def open_offer(turn: Turn, link: Link) -> Link:
    proposal = await underwriting.approved(turn.tx, turn.client.id, link.number())
    return OFFER.start(turn, Acceptance(request_id=link.number(), start=proposal.wished_start))


async def billed(turn: Turn, link: Link) -> Screen:
    t = turn.t
    await underwriting.approved(turn.tx, turn.client.id, link.number())
    again = Button(t("Pay another way"), ApplicationRoute.APPLICATION_OFFER(link.number()))
    return Screen(
        t("Once it is paid, the policy will arrive right here."), [[again], [menu_button(t)]]
    )


async def unpaid(turn: Turn, _link: Link) -> Link:
    sent = await requests.of_client(turn.db, turn.client.id)
    waiting = [r.id for r in sent if (r.kind, r.status) == (underwriting.KIND, Status.APPROVED)]
    return ApplicationRoute.APPLICATION_OFFER(*waiting) if len(waiting) == 1 else Route.REQUESTS()
