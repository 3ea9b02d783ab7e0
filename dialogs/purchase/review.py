"""The last look before paying."""

from collections.abc import Iterable

from core.accident import Quote, Tariffs
from core.explain import Reason
from core.services import orders, purchase
from core.services.exchange import NoRate
from core.services.policies import Application
from dialogs.accident import summary
from dialogs.accident.names import VARIANT_NAMES
from dialogs.accident.quotes import describe_steps
from dialogs.kit.context import Turn
from dialogs.kit.form import Choice, Question, go
from dialogs.kit.screen import support_button
from dialogs.kit.voice import bullets, lines, paragraphs
from dialogs.legal import legal_choices
from dialogs.payments.invoices import send_invoice
from dialogs.people.beneficiaries import describe_beneficiary
from dialogs.purchase.changes import what_to_change
from dialogs.purchase.draft import Purchase
from dialogs.purchase.instalments import plan_choices
from dialogs.purchase.obstacles import no_rate, refusal_if_any
from dialogs.purchase.products import sample_warning


async def review(turn: Turn, draft: Purchase) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    t, application = turn.t, draft.application(turn.today)
    try:
        offer = await purchase.offer(turn.tx, application.request)
    except NoRate as missing:
        return no_rate(turn, missing, draft.form_name)
    answers = lines(
        describe_answers(turn, application, offer.quote.result),
        summary.describe_conversion(t, offer.price),
    )
    changes = [[Choice(t("✏️ Change"), go(what_to_change))], plan_choices(turn, draft)]
    if not orders.is_payable_by_card(turn.tx, offer.price):
        limits = turn.tx.invoice_limits
        problem = t(
            "⚠️ A card payment must be from {least} to {most} BYN. Please change the sum.",
            least=limits.least,
            most=limits.most,
        )
        return Question(paragraphs(answers, problem), [*changes, [support_button(t)]])

    async def order() -> None:
        placed = await purchase.order(turn.tx, turn.client, application)
        draft.order_token, name = placed.order.token, t(VARIANT_NAMES[draft.variant])
        period = summary.describe_period(t, application.request)
        description = t("Accident insurance. {period}", period=period)
        send_invoice(turn, placed, t("Policy {name}", name=name), description)

    acceptance = t(
        "By going on, you accept the rules and the terms, and confirm that you live in Belarus "
        "and have full legal capacity."
    )
    return Question(
        paragraphs(answers, acceptance, sample_warning(turn)),
        [
            [Choice(t("✅ Accept and pay {price}", price=offer.price.roubles), order)],
            *changes,
            [Choice(t("🧮 How was this calculated?"), go(calculation))],
            legal_choices(turn),
        ],
    )


async def calculation(turn: Turn, draft: Purchase) -> Question:
    if refusal := refusal_if_any(turn, draft):
        return refusal
    request = draft.request(turn.today)
    try:
        offer = await purchase.offer(turn.tx, request)
    except NoRate as missing:
        return no_rate(turn, missing, draft.form_name)
    conversion = summary.describe_conversion(turn.t, offer.price)
    return show_steps(turn, offer.quote.steps, turn.tx.edition.accident, conversion)


def show_steps(
    turn: Turn, steps: Iterable[Reason], tariffs: Tariffs, remark: str | None = None
) -> Question:
    t = turn.t
    text = paragraphs(
        t("<b>How the price was calculated</b>"),
        describe_steps(t, steps, tariffs),
        remark,
        sample_warning(turn),
    )
    return Question(text, [[Choice(t("Got it"), go(None))]])


def describe_answers(turn: Turn, application: Application, quote: Quote) -> str:
    t, request = turn.t, application.request
    is_insured = application.holder_person in application.people
    named = [describe_beneficiary(t, person) for person in application.beneficiaries]
    return paragraphs(
        summary.describe_terms(t, request, quote, turn.tx.edition.accident),
        summary.describe_insured(t, application),
        lines(t("<b>Paid if you die</b>"), bullets(*named or [t("Legal heirs")]))
        if is_insured
        else None,
        lines(
            t("<b>Your details</b>"),
            summary.describe_contacts(t, application.holder, named=not is_insured),
        ),
        summary.describe_price(t, request, quote),
    )
