"""What is said around a bill of the life company."""

from core.storage.orders import Order, Status
from dialogs.kit.screen import Button
from dialogs.kit.voice import Voice, lines
from dialogs.routes import Link

BY_TRANSFER = "bank"


def payment_note(t: Voice, order: Order) -> str:
    return lines(
        t("That is {roubles} at today's rate of {rate}.", roubles=order.price, rate=order.rate)
        if order.rate
        else None,
        t("The bank details are below. I will tell you when the money is recorded.")
        if order.status is Status.AWAITING_TRANSFER
        else t("The invoice is below."),
    )


def transfer_buttons(t: Voice, way: str, by_transfer: Link) -> list[Button]:
    return [] if way == BY_TRANSFER else [Button(t("🏦 Pay by bank transfer instead"), by_transfer)]
