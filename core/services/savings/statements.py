"""What happened on an account over a period."""

from datetime import date
from decimal import Decimal

from core import pension
from core.money import Money
from core.services.savings.accounts import Account, LifeAccount, PensionAccount
from core.storage import ledger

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


def payouts(account: Account, first: date, last: date) -> list[ledger.Entry]:
    return [m for m in account.movements if m.kind in PAID_OUT and first <= m.day <= last]
