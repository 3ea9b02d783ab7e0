"""Asking a client for money: by card where the amount allows it, else by bank transfer."""

from dataclasses import dataclass
from enum import auto

from markupsafe import Markup
from pydantic import BaseModel

from core.services import orders, transfers
from core.services.orders import Price
from core.storage.orders import Order, Purpose
from core.storage.outbox import Placing
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, support_button
from dialogs.kit.voice import lines, paragraphs
from dialogs.payments.invoices import LIFE_COMPANY, NON_LIFE_COMPANY, invoice_slot, send_invoice
from dialogs.routes import Routes


class TransferRoute(Routes):
    TRANSFER_SENT = auto()
    RECORD_TRANSFER = auto()
    ASK_NO_TRANSFER = auto()
    NO_TRANSFER = auto()


@dataclass(frozen=True, slots=True)
class Bill:
    purpose: Purpose
    details: BaseModel
    price: Price
    title: str
    description: str
    company: str = NON_LIFE_COMPANY


async def present(turn: Turn, bill: Bill, *, by_transfer: bool = False) -> Order:
    """The invoice, or the bank details, come below the next screen."""
    terms = (turn.tx, turn.client.id, bill.purpose, bill.details, bill.price)
    if by_transfer or not orders.is_payable_by_card(turn.tx, bill.price):
        order = await transfers.expect(*terms)
        details, slot = _bank_details(turn, bill, order), invoice_slot(order.id)
        turn.below_screen.send(turn.client.id, details, slot=slot, placing=Placing.REPLACE)
        return order
    placed = await orders.place(*terms)
    send_invoice(turn, placed, bill.title, bill.description, bill.company)
    return placed.order


def _bank_details(turn: Turn, bill: Bill, order: Order) -> Screen:
    t = turn.t
    insurer = turn.book.life_insurer if bill.company == LIFE_COMPANY else turn.book.insurer
    reference = t("Insurance premium, order {id}", id=order.id)
    details = [
        (t("Recipient"), insurer.name),
        (t("Taxpayer number"), insurer.unp),
        (t("Account"), insurer.iban),
        (t("Bank"), f"{insurer.bank}, {insurer.bic}"),
        (t("Purpose of payment"), reference),
    ]
    return Screen(
        paragraphs(
            lines(t("<b>Please transfer {amount}</b>", amount=order.price), bill.title),
            lines(*(Markup("{}: <code>{}</code>").format(*detail) for detail in details)),
            t("This is at today's exchange rate. To pay on another day, ask for the amount again.")
            if order.rate
            else None,
        ),
        [
            [Button(t("I have sent it"), TransferRoute.TRANSFER_SENT(order.id))],
            [support_button(t)],
        ],
    )
