"""The account's movements over a period (58.2)."""

from datetime import date
from decimal import Decimal

from core.dates import DAY
from core.explain import Explained
from core.money import Currency, Money
from core.pension.balance import explained
from core.pension.contract import Contract, Entries, EntryKind
from core.pension.savings import Account, Posting, Savings
from core.pension.terms import Terms
from core.validation import Frozen


class Movement(Frozen):
    """The previous balance + paid − load + guaranteed_yield + bonus = balance."""

    on: date
    kind: EntryKind | None  # None where it is no single entry
    amount: Money | None  # the entry as it was recorded, in the currency of its time
    paid: Decimal
    load: Decimal
    guaranteed_yield: Decimal  # earned since the previous line
    bonus: Decimal  # below zero where it paid a premium
    balance: Decimal
    risk_paid: Decimal


class Statement(Frozen):
    currency: Currency
    first: date
    last: date
    opening: Account  # on the eve of the first day
    movements: tuple[Movement, ...]  # the last may be just the yield since the last entry
    total: Movement
    closing: Account
    amendments: tuple[Terms, ...]  # agreed within the period


def statement(
    contract: Contract, entries: Entries, first: date, last: date
) -> Explained[Statement]:
    """Both days are included."""
    if first > last:
        raise ValueError("a statement's first day cannot be after its last")
    savings = Savings.of(contract, entries, last)
    closing = explained(savings.on(last), contract)
    opening = previous = savings.on(first - DAY)
    movements = []
    for count, posting in enumerate(savings.postings, 1):
        if first <= posting.entry.on <= last:
            after = savings.on(posting.entry.on, count)
            movements.append(_between(previous, after, posting))
            previous = after
    if previous.balance != closing.result.balance:
        movements.append(_between(previous, closing.result))

    result = Statement(
        currency=savings.currency,
        first=first,
        last=last,
        opening=opening,
        movements=tuple(movements),
        total=_between(opening, closing.result),
        closing=closing.result,
        amendments=tuple(t for t in contract.history[1:] if first <= t.agreed_on <= last),
    )
    return Explained(result, closing.steps)


def _between(before: Account, after: Account, posting: Posting | None = None) -> Movement:
    return Movement(
        on=after.on,
        kind=posting.entry.kind if posting else None,
        amount=Money(posting.entry.amount, posting.recorded_in) if posting else None,
        paid=after.paid - before.paid,
        load=after.load - before.load,
        guaranteed_yield=after.guaranteed_yield - before.guaranteed_yield,
        bonus=after.bonus - before.bonus,
        balance=after.balance,
        risk_paid=after.risk_paid - before.risk_paid,
    )
