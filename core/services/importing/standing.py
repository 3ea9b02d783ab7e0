"""What a contract of any line expects to be paid."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import partial

from core import life, pension
from core.money import Currency
from core.pension.instalments import Progress
from core.services import policies
from core.services.policies import Policy
from core.services.savings.accounts import ENTRY_KINDS, entry_of
from core.services.savings.terms import LifeTerms, PensionTerms
from core.storage.contracts import Contract, Line
from core.storage.ledger import Movement

UNLIMITED = Decimal("Infinity")


@dataclass(frozen=True, slots=True)
class Debt:
    owed: Decimal  # until the end of the term
    pay_by: date | None  # for the next premium


@dataclass(frozen=True, slots=True)
class Expected:
    currency: Currency
    after: Callable[[Sequence[Movement]], Debt]
    # The terms count on all that was paid before these days being in them already.
    premiums_from: date = date.min
    bonuses_from: date = date.min


def expected_by(contract: Contract) -> Expected:
    if contract.line is Line.ACCIDENT:
        policy = Policy.of(contract)
        return Expected(policy.request.currency, partial(_accident_debt, policy))
    if contract.line is Line.LIFE:
        return _by_life(LifeTerms.model_validate(contract.terms).contract)
    return _by_pension(PensionTerms.model_validate(contract.terms).contract)


def _by_pension(contract: pension.Contract) -> Expected:
    def debt(movements: Sequence[Movement]) -> Debt:
        progress = Progress.of(contract, _entries(movements))
        upcoming = next(progress.unpaid(), None)
        return Debt(progress.owed, upcoming.due if upcoming else None)

    amendments = contract.history[1:]
    conversions = (terms.agreed_on for terms in amendments if terms.exchange_rate != 1)
    amended_on = contract.terms.agreed_on if amendments else date.min
    return Expected(contract.currency, debt, amended_on, max(conversions, default=date.min))


def _by_life(contract: life.Contract) -> Expected:
    def debt(movements: Sequence[Movement]) -> Debt:
        paid = [e.amount for e in _entries(movements) if e.kind is not pension.EntryKind.BONUS]
        dues = life.dues(contract, paid)
        return Debt(dues.owed, dues.due)

    terms, since = contract.terms, date.min
    if contract.history[1:]:
        since = terms.agreed_on
    elif terms.first_month:
        since = terms.periods.first_day(-1)
    return Expected(terms.currency, debt, since)


def _accident_debt(policy: Policy, movements: Sequence[Movement]) -> Debt:
    dues = policies.dues_after(policy, movements)
    # What a company paid for newcomers to its list is not known to its schedule.
    owed = UNLIMITED if policy.sold.addenda else dues.unpaid
    return Debt(owed, due.pay_by if (due := dues.next) else None)


def _entries(movements: Sequence[Movement]) -> list[pension.Entry]:
    return [entry_of(movement) for movement in movements if movement.kind in ENTRY_KINDS]
