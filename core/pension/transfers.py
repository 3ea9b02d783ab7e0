"""Money on its way: the exchange rate, and the penalty for paying late (29, 84, 91, 106, 109)."""

from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from core.explain import Explained, Reason, Value
from core.money import Currency, Money, round_half_up
from core.pension.codes import PayoutStep

PENALTY_PERCENT_A_DAY = Decimal("0.5")


class Transfer(StrEnum):
    PREMIUM = auto()
    BENEFIT = auto()  # a pension too
    SURRENDER = auto()


RATE_CLAUSES = {Transfer.PREMIUM: "29", Transfer.BENEFIT: "84", Transfer.SURRENDER: "106"}
PENALTY_CLAUSES = {Transfer.BENEFIT: "91", Transfer.SURRENDER: "109"}


def in_roubles(transfer: Transfer, amount: Money, on: date, rate: Decimal) -> Explained[Money]:
    """Every transfer takes the official rate of the day `on` which the money moves."""
    return _converted(transfer, amount, on, rate, amount.in_byn(rate))


def premium_from_roubles(
    roubles: Decimal, currency: Currency, on: date, rate: Decimal
) -> Explained[Money]:
    """What a transfer that came in roubles counts for."""
    premium = Money(round_half_up(roubles / rate), currency)
    return _converted(Transfer.PREMIUM, Money(roubles, Currency.BYN), on, rate, premium)


def late_penalty(transfer: Transfer, payable: Money, due: date, paid_on: date) -> Explained[Money]:
    """The insurer's, for a benefit or a surrender. A late premium costs none."""
    days = max((paid_on - due).days, 0)
    amount = round_half_up(payable.amount * PENALTY_PERCENT_A_DAY / 100 * days)
    penalty = Money(amount, payable.currency)
    values: dict[str, Value] = {
        "sum": payable,
        "percent": PENALTY_PERCENT_A_DAY,
        "days": days,
        "amount": penalty,
    }
    return Explained(penalty, (Reason(PENALTY_CLAUSES[transfer], PayoutStep.LATE_PENALTY, values),))


def _converted(
    transfer: Transfer, given: Money, on: date, rate: Decimal, result: Money
) -> Explained[Money]:
    if given.currency is result.currency:
        return Explained(given, ())
    values: dict[str, Value] = {"sum": given, "on": on, "exchange_rate": rate, "amount": result}
    return Explained(result, (Reason(RATE_CLAUSES[transfer], PayoutStep.CONVERTED, values),))
