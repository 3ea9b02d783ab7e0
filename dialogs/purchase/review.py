"""The last look before paying."""

from core.parties import Policyholder
from core.services import orders, purchase
from core.services.exchange import NoRate
from core.services.policies import Application
from core.services.purchase import Offer
from dialogs.accident.cover import describe_holder, describe_person, describe_sums, describe_vehicle
from dialogs.accident.names import SYSTEM_NAMES, VARIANT_NAMES, term_name
from dialogs.accident.quotes import describe_steps
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, go
from dialogs.kit.screen import support_button
from dialogs.kit.voice import Voice, bold, bullets, joined, lines, paragraphs
from dialogs.legal import legal_choices
from dialogs.payments.invoices import send_invoice
from dialogs.people.beneficiaries import describe_beneficiary
from dialogs.purchase.changes import what_to_change
from dialogs.purchase.draft import Purchase
from dialogs.purchase.obstacles import no_rate, refusal_if_any
from dialogs.purchase.products import sample_warning


async def review(turn: Turn, draft: Purchase) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, application = turn.t, draft.application(turn.today)
    try:
        offer = await purchase.offer(turn.tx, application.request)
    except NoRate as missing:
        return no_rate(turn, missing)
    summary, change = _summary(t, application, offer), Choice(t("✏️ Change"), go(what_to_change))
    if not orders.is_payable_by_card(turn.tx, offer.price):
        limits = turn.tx.invoice_limits
        problem = t(
            "⚠️ A card payment must be from {least} to {most} BYN. Please change the sum.",
            least=limits.least,
            most=limits.most,
        )
        return Question(paragraphs(summary, problem), [[change], [support_button(t)]])

    async def order() -> None:
        placed = await purchase.order(turn.tx, turn.client, application)
        draft.order_token, name = placed.order.token, t(VARIANT_NAMES[draft.variant])
        description = t("Accident insurance. {period}", period=_period(t, application))
        send_invoice(turn, placed, t("Policy {name}", name=name), description)

    acceptance = t(
        "By going on, you accept the rules and the terms, and confirm that you live in Belarus "
        "and have full legal capacity."
    )
    return Question(
        paragraphs(summary, acceptance, sample_warning(turn)),
        [
            [Choice(t("✅ Accept and pay {price}", price=offer.price.roubles), order)],
            [change],
            [Choice(t("🧮 How was this calculated?"), go(calculation))],
            legal_choices(turn),
        ],
    )


async def calculation(turn: Turn, draft: Purchase) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, request = turn.t, draft.application(turn.today).request
    try:
        offer = await purchase.offer(turn.tx, request)
    except NoRate as missing:
        return no_rate(turn, missing)
    text = paragraphs(
        t("<b>How the price was calculated</b>"),
        describe_steps(t, offer.quote.steps, turn.tx.edition.accident),
        _conversion(t, offer),
        sample_warning(turn),
    )
    return Question(text, [[Choice(t("Got it"), go(None))]])


def _summary(t: Voice, application: Application, offer: Offer) -> str:
    request, quote, holder = application.request, offer.quote.result, application.holder
    is_insured = application.holder_person in application.people
    named = [describe_beneficiary(t, person) for person in application.beneficiaries]
    if application.vehicle and request.motor_system:
        heading = t("<b>Everybody in this car</b>")
        insured = [describe_vehicle(t, application.vehicle), t(SYSTEM_NAMES[request.motor_system])]
    else:
        heading = t("<b>Insured</b>")
        insured = [describe_person(t, person) for person in application.people]
    return paragraphs(
        lines(
            joined(bold(t(VARIANT_NAMES[request.variant])), term_name(t, request.term)),
            _period(t, application),
            describe_sums(t, request, quote),
        ),
        lines(heading, bullets(*insured)),
        lines(t("<b>Paid if you die</b>"), bullets(*named or [t("Legal heirs")]))
        if is_insured
        else None,
        lines(
            t("<b>Your details</b>"),
            None if is_insured else describe_holder(t, holder),
            joined(
                holder.phone, holder.personal_number if isinstance(holder, Policyholder) else None
            ),
        ),
        lines(
            t("Price: <b>{premium}</b>", premium=request.money(quote.premium)),
            _conversion(t, offer),
        ),
    )


def _period(t: Voice, application: Application) -> str:
    request = application.request
    return t("From {start} through {last_day}", start=request.start, last_day=request.last_day)


def _conversion(t: Voice, offer: Offer) -> str | None:
    if offer.price.rate is None:
        return None
    return t(
        "That is {roubles} at today's National Bank rate of {rate} (clause 5.4).",
        roubles=offer.price.roubles,
        rate=offer.price.rate,
    )
