"""What is said when a figure needs a rate that the National Bank has yet to give."""

from core.services.exchange import NoRate
from dialogs.kit.context import Turn


def rate_is_awaited(turn: Turn, missing: NoRate) -> str:
    t = turn.t
    if turn.is_staff:
        return t(
            "There is no {currency} rate for today yet. Wait for it, or enter it: /rate",
            currency=missing.currency,
        )
    return t(
        "⚠️ We do not have today's {currency} rate yet. Please try a little later.",
        currency=missing.currency,
    )
