"""Sending an invoice, and taking back one that can no longer be paid."""

from collections.abc import Iterable

from aiogram.methods import SendInvoice
from aiogram.types import LabeledPrice

from core.services.orders import Placed
from core.storage.outbox import Placing
from dialogs.kit.context import Turn
from dialogs.kit.voice import plain

TITLE_LENGTH = 32
DESCRIPTION_LENGTH = 255
# The message that says why an invoice could not be paid.
DECLINED_SLOT = "declined"

# Stands in the outbox for a provider token, which delivery puts in and nothing stores.
NON_LIFE_COMPANY = "non-life"
LIFE_COMPANY = "life"


def send_invoice(
    turn: Turn, placed: Placed, title: str, description: str, company: str = NON_LIFE_COMPANY
) -> None:
    withdraw_invoices(turn, placed.superseded_ids)
    turn.mail.remove(turn.client.id, DECLINED_SLOT)
    order, title = placed.order, plain(title)[:TITLE_LENGTH]
    invoice = SendInvoice(
        chat_id=turn.client.id,
        title=title,
        description=plain(description)[:DESCRIPTION_LENGTH],
        payload=order.token,
        provider_token=company,
        # Without it, anybody could pay a forwarded copy.
        start_parameter="buy",
        currency=order.price.currency,
        prices=[LabeledPrice(label=title, amount=order.price.minor_units)],
    )
    turn.below_screen.call(invoice, slot=invoice_slot(order.id), placing=Placing.REPLACE)


def withdraw_invoices(turn: Turn, order_ids: Iterable[int]) -> None:
    for order_id in order_ids:
        turn.mail.remove(turn.client.id, invoice_slot(order_id))


def invoice_slot(order_id: int) -> str:
    return f"invoice:{order_id}"
