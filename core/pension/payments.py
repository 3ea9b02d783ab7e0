"""A payment before it is made: what it buys, and whether the bonus can make it (31, 35.3)."""

from datetime import date
from decimal import Decimal
from itertools import islice

from core.explain import Explained, Reason, Refused
from core.money import Currency, round_half_up
from core.pension.balance import account
from core.pension.codes import AccountStep, PaymentRefusal
from core.pension.contract import Contract, Entries, Entry, EntryKind
from core.pension.instalments import Progress
from core.pension.kinds import NOTHING
from core.validation import Frozen


class Payment(Frozen):
    currency: Currency
    amount: Decimal  # savings + risk
    savings: Decimal
    risk: Decimal
    load: Decimal  # out of the savings part
    paid_through: date


def next_payment(contract: Contract, entries: Entries, count: int = 1) -> Explained[Payment]:
    """The next `count` instalments at once, or all that are left."""
    parts = islice(Progress.of(contract, entries).unpaid(), count)
    return split_payment(contract, entries, sum((part.amount for part in parts), NOTHING))


def split_payment(contract: Contract, entries: Entries, amount: Decimal) -> Explained[Payment]:
    """Any amount up to all that is owed until maturity."""
    before, terms = Progress.of(contract, entries), contract.terms
    money = terms.money
    if not before.owed or amount <= 0:
        raise Refused([Reason("30", PaymentRefusal.NOTHING_TO_PAY)])
    if amount > before.owed:
        values = {"amount": money(amount), "owed": money(before.owed)}
        raise Refused([Reason("31", PaymentRefusal.MORE_THAN_OWED, values)])

    after = Progress(terms, before.paid + amount)
    risk = after.risk_paid - before.risk_paid
    savings = amount - risk
    load = savings - round_half_up(savings * (1 - terms.load_percent / 100))
    upcoming = next(after.unpaid(), None)
    result = Payment(
        currency=terms.currency,
        amount=amount,
        savings=savings,
        risk=risk,
        load=load,
        paid_through=upcoming.due if upcoming else terms.periods.paid_through(terms.payments),
    )
    parts = {"amount": amount, "risk": risk, "savings": savings, "load": load}
    values = {name: money(part) for name, part in parts.items()}
    return Explained(result, (Reason("26", AccountStep.PAYMENT_SPLIT, values),))


def pay_from_bonus(contract: Contract, entries: Entries, on: date) -> Explained[Entry]:
    """The entry that pays the next instalment, if the bonus covers it whole."""
    payment, money = next_payment(contract, entries), contract.terms.money
    amount, bonus = payment.result.amount, account(contract, entries, on).result.bonus
    if bonus < amount:
        values = {"amount": money(amount), "bonus": money(bonus)}
        raise Refused([Reason("35.3", PaymentRefusal.BONUS_TOO_SMALL, values)])
    values = {"amount": money(amount), "left": money(bonus - amount)}
    return Explained(
        Entry(kind=EntryKind.PREMIUM_FROM_BONUS, on=on, amount=amount),
        (Reason("35.3", AccountStep.PAID_FROM_BONUS, values), *payment.steps),
    )
