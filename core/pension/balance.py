"""The personal account on a day (2, 58.2)."""

from collections.abc import Iterator, Sequence
from datetime import date

from core.explain import Explained, Reason, Value
from core.money import Money
from core.pension.codes import AccountStep
from core.pension.contract import Contract, Entries
from core.pension.savings import Account, Index, Posting, Savings
from core.pension.terms import Accrual


def account(contract: Contract, entries: Entries, on: date) -> Explained[Account]:
    return explained(Savings.of(contract, entries, on).on(on), contract)


def explained(result: Account, contract: Contract) -> Explained[Account]:
    so_far = [terms for terms in contract.history[1:] if terms.since <= result.on]
    return Explained(result, tuple(_steps(result, [contract.history[0], *so_far])))


def bare_account(terms: Accrual, entries: Entries, on: date) -> Explained[Account]:
    """For terms that never changed, and premiums that are all savings."""
    postings = (Posting.of(entry, terms) for entry in entries)
    result = Savings(Index([(terms.start, terms)]), postings, terms.currency).on(on)
    return Explained(result, tuple(_steps(result, [terms])))


def _steps(account: Account, history: Sequence[Accrual]) -> Iterator[Reason]:
    def step(code: AccountStep, field: str, clause: str = "2", **values: Value) -> Reason:
        amount = Money(getattr(account, field), account.currency)
        return Reason(clause, code, {**values, "amount": amount})

    loads = tuple(dict.fromkeys(terms.load_percent for terms in history))
    yields = tuple(dict.fromkeys(terms.yield_percent for terms in history))
    through = min(account.on, history[-1].matures_on)
    yield step(AccountStep.PAID_IN, "paid")
    yield step(AccountStep.LOAD_TAKEN, "load", percent=loads)
    yield step(AccountStep.YIELD_EARNED, "guaranteed_yield", percent=yields, through=through)
    if account.bonus:
        yield step(AccountStep.BONUS_ADDED, "bonus", "92")
    yield step(AccountStep.BALANCE, "balance", on=account.on)
    if account.risk_paid:
        yield step(AccountStep.RISK_PREMIUMS_APART, "risk_paid")
