"""What happened on an account over a period."""

from datetime import date
from decimal import Decimal
from itertools import accumulate, chain, repeat
from typing import TypeAlias

from core import life, pension
from core.money import Money
from core.services.savings.accounts import Account, LifeAccount, PensionAccount
from core.storage import ledger

Totals: TypeAlias = list[tuple[date, Decimal]]

PAID_OUT = (ledger.Kind.SURRENDER, ledger.Kind.PENSION, ledger.Kind.PAYOUT, ledger.Kind.PENALTY)


def lifetime(account: Account, today: date) -> tuple[date, date]:
    """The first and the last day that a statement can hold."""
    days = [movement.day for movement in account.movements]
    last = max([account.capped(today), *(day for day in days if day <= today)])
    return min([account.contract.start, last, *days]), last


def of_pension(account: PensionAccount, first: date, last: date) -> pension.Statement:
    """Savings stop on the day that the contract ended."""
    last = account.capped(last)
    return pension.statement(*account.state, min(first, last), last).result


def entries(account: LifeAccount, first: date, last: date) -> list[pension.Entry]:
    within = (entry for entry in account.entries if first <= entry.on <= last)
    return sorted(within, key=lambda entry: entry.on)


def premiums_paid(account: LifeAccount, first: date, last: date) -> Money:
    paid = (
        e.amount for e in entries(account, first, last) if e.kind is not pension.EntryKind.BONUS
    )
    return account.terms.contract.terms.money(sum(paid, Decimal(0)))


def running_totals(account: LifeAccount, today: date) -> tuple[Totals, Totals]:
    """Of the premiums in the ledger, and of those plus the rest, each paid when it is due."""
    first, last = lifetime(account, today)
    paid = [e for e in entries(account, first, last) if e.kind is not pension.EntryKind.BONUS]
    so_far = _added_up([(first, Decimal(0)), *((e.on, e.amount) for e in paid), (last, Decimal(0))])
    terms, dues = account.terms.contract.terms, life.dues(*account.state)
    if account.contract.ended_on or not dues.due or last >= terms.matures_on:
        return so_far, []
    days = [
        max(terms.periods.paid_through(n), last) for n in range(dues.periods_paid, terms.payments)
    ]
    due = zip(days, chain([dues.amount], repeat(terms.premium)), strict=False)
    return so_far, _added_up([so_far[-1], *due, (terms.matures_on, Decimal(0))])[1:]


def _added_up(payments: Totals) -> Totals:
    days, amounts = zip(*payments, strict=True)
    return [*zip(days, accumulate(amounts), strict=True)]


def payouts(account: Account, first: date, last: date) -> list[ledger.Entry]:
    return [m for m in account.movements if m.kind in PAID_OUT and first <= m.day <= last]
