"""Answering Telegram before a charge, and telling the payer what came of one."""

from collections.abc import Mapping
from datetime import datetime

from aiogram.methods import AnswerPreCheckoutQuery
from aiogram.types import PreCheckoutQuery, SuccessfulPayment

from core.accident import QuoteRefusal, UpkeepRefusal
from core.services import payments
from core.services.payments import Obstacle, Payment, Receipt, Unpayable
from core.services.refunds import WORKING_DAYS_TO_REFUND
from core.storage import orders
from core.storage.ledger import Entry
from core.storage.orders import Order
from core.storage.outbox import Placing
from dialogs.kit.context import Context, Turn
from dialogs.kit.navigation import open_link
from dialogs.kit.screen import Button, Screen, menu_button, support_button
from dialogs.kit.voice import Phrase, Voice, lines, paragraphs, phrase, plain
from dialogs.payments.invoices import DECLINED_SLOT

OBSTACLES: Mapping[Obstacle, Phrase] = {
    Obstacle.UNKNOWN_ORDER: phrase("We have no order for this invoice."),
    Obstacle.OTHER_PAYER: phrase("This invoice was made out to somebody else."),
    Obstacle.ALREADY_PAID: phrase("This invoice has been paid already."),
    Obstacle.CANCELLED: phrase("This invoice was cancelled or replaced by a newer one."),
    Obstacle.EXPIRED: phrase("This invoice is more than a day old."),
    Obstacle.WRONG_AMOUNT: phrase("The amount does not match the order."),
    Obstacle.RULES: phrase("The date has changed, and the order no longer fits the rules."),
    Obstacle.NO_RATE: phrase("We do not have the day's exchange rate yet."),
    Obstacle.PRICE_CHANGED: phrase("The exchange rate or the price has changed since the invoice."),
    Obstacle.OUR_FAULT: phrase("Something went wrong on our side."),
}
_RULES: Mapping[str, Phrase] = {
    QuoteRefusal.START_OUTSIDE_WINDOW: phrase(
        "The date has changed, and cover can start tomorrow at the earliest (clause 8.1)."
    ),
    UpkeepRefusal.NOT_RUNNING: phrase("The policy has ended in the meantime."),
    UpkeepRefusal.ALREADY_RENEWED: phrase("The policy is renewed already."),
    QuoteRefusal.TOO_OLD: phrase("One of the insured has now reached the age limit (clause 1.5)."),
}
_NOTHING_TO_RENEW = (Obstacle.OTHER_PAYER, Obstacle.ALREADY_PAID)


async def approve_or_decline(context: Context, query: PreCheckoutQuery) -> None:
    payer_id = query.from_user.id
    payment = Payment(
        query.invoice_payload, payer_id, query.total_amount, query.currency, context.tx.now
    )
    order = await orders.by_token(context.db, payment.token)
    try:
        await payments.check(context.tx, payment, order)
    except Unpayable as unpayable:
        t = await context.voice_of(payer_id)
        text = t("{cause} Your card has not been charged.", cause=_cause(t, unpayable))
        decline(context, query, text)
        if renew := _renewal(context, t, order, unpayable):
            notice = Screen(text, [renew, [support_button(t)]])
            context.mail.send(payer_id, notice, slot=DECLINED_SLOT, placing=Placing.REPLACE)
    else:
        context.mail.call(AnswerPreCheckoutQuery(pre_checkout_query_id=query.id, ok=True))


def decline(context: Context, query: PreCheckoutQuery, text: str) -> None:
    context.mail.call(
        AnswerPreCheckoutQuery(pre_checkout_query_id=query.id, ok=False, error_message=plain(text))
    )


async def record_charge(
    context: Context, payer_id: int, charge: SuccessfulPayment, at: datetime
) -> Receipt | None:
    payment = Payment(charge.invoice_payload, payer_id, charge.total_amount, charge.currency, at)
    return await payments.receive(
        context.tx, payment, charge.telegram_payment_charge_id, charge.provider_payment_charge_id
    )


async def take_payment(turn: Turn, charge: SuccessfulPayment, at: datetime) -> None:
    if receipt := await record_charge(turn, turn.client.id, charge, at):
        await tell_outcome(turn, receipt)


async def tell_outcome(turn: Turn, receipt: Receipt) -> None:
    if receipt.unpayable:
        turn.mail.send(turn.client.id, refund_notice(turn, turn.t, receipt, receipt.unpayable))
    elif receipt.order:
        turn.mail.remove(turn.client.id, DECLINED_SLOT)
        sale = turn.setup.flow.sales[receipt.order.purpose]
        await open_link(turn, await sale.paid(turn, receipt))


def refund_notice(context: Context, t: Voice, receipt: Receipt, unpayable: Unpayable) -> Screen:
    amount = charged(t, receipt.entry)
    text = paragraphs(
        t("<b>We will return {amount} to your card.</b>", amount=amount)
        if receipt.entry.charge_id
        else t("<b>We will return {amount} to the account that it came from.</b>", amount=amount),
        lines(_cause(t, unpayable), t("So this payment has not bought anything.")),
        t.plural(
            "Staff will make the refund within {count} working day, and I will tell you.",
            "Staff will make the refund within {count} working days, and I will tell you.",
            WORKING_DAYS_TO_REFUND,
        ),
    )
    renew = _renewal(context, t, receipt.order, unpayable)
    return Screen(text, [renew, [support_button(t)], [menu_button(t)]])


def charged(t: Voice, entry: Entry) -> str:
    """Unlike `Entry.money`, this holds for a currency that we never asked for."""
    return t.amount(entry.amount, entry.currency)


def _cause(t: Voice, unpayable: Unpayable) -> str:
    broken_rules = (_RULES[cause.code] for cause in unpayable.causes if cause.code in _RULES)
    return t(next(broken_rules, OBSTACLES[unpayable.obstacle]))


def _renewal(context: Context, t: Voice, order: Order | None, unpayable: Unpayable) -> list[Button]:
    if order is None or unpayable.obstacle in _NOTHING_TO_RENEW:
        return []
    return [Button(t("🔄 Get a new invoice"), context.setup.flow.sales[order.purpose].renew)]
