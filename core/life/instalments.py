"""The next premium of a life contract, given its payments so far."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from core.life.contract import Contract
from core.money import Money
from core.pension import MissingEntries
from core.pension.kinds import NOTHING
from core.validation import Frozen


class Dues(Frozen):
    periods_paid: int  # in full, under the latest terms
    payments_left: int
    owed: Decimal  # until maturity
    amount: Decimal  # what is left of the next premium
    due: date | None  # None where all is paid


def dues(contract: Contract, payments: Sequence[Decimal]) -> Dues:
    """`payments` are the amounts of all the premiums paid, in the order of recording."""
    terms = contract.terms
    if len(payments) < terms.payments_before:
        raise MissingEntries(f"payments: the contract was amended after {terms.payments_before}")
    paid = sum(payments[terms.payments_before :], terms.paid_ahead)
    owed = max(terms.premium * terms.payments - paid, NOTHING)
    whole = int(paid // terms.premium) if owed else terms.payments
    return Dues(
        periods_paid=whole,
        payments_left=terms.payments - whole,
        owed=owed,
        amount=terms.premium * (whole + 1) - paid if owed else NOTHING,
        due=terms.periods.paid_through(whole) if owed else None,
    )


def next_payment(contract: Contract, payments: Sequence[Decimal], count: int = 1) -> Money:
    """The next `count` premiums at once, or all that are left."""
    position, terms = dues(contract, payments), contract.terms
    return terms.money(min(position.amount + terms.premium * (count - 1), position.owed))
