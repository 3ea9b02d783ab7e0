"""Where a contract stands with its premiums: what is next, and what follows a miss (34 to 37)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from itertools import takewhile

from core.dates import DAY
from core.explain import Explained, Reason
from core.money import Currency
from core.pension.codes import AccountStep
from core.pension.contract import Contract, Entries, EntryKind
from core.pension.instalments import Instalment, Progress
from core.pension.kinds import NOTHING, Lapse
from core.pension.terms import Terms
from core.validation import Frozen

GRACE_DAYS = 30


class Status(StrEnum):
    NOT_IN_FORCE = auto()  # no premium has been paid (47)
    PAYING = auto()
    ON_HOLIDAYS = auto()
    IN_GRACE = auto()
    LAPSED = auto()  # grace is over, and the insurer has yet to act
    REDUCED = auto()
    PAID_UP = auto()
    MATURED = auto()


class Standing(Frozen):
    currency: Currency
    status: Status
    next: Instalment | None
    grace_ends: date | None  # the last day on which `next` may still be paid
    lapse: Lapse  # what follows that day
    overdue: Decimal
    owed: Decimal  # until maturity
    payments_left: int


def standing(contract: Contract, entries: Entries, on: date) -> Explained[Standing]:
    progress, terms = Progress.of(contract, entries), contract.terms
    upcoming = next(progress.unpaid(), None)
    grace_ends = upcoming.due + GRACE_DAYS * DAY if upcoming else None
    holidays_owed = progress.paid < terms.holiday_premium
    not_resumed = terms.holidays and not progress.regular_payments

    if not any(entry.amount for entry in entries if entry.kind is not EntryKind.BONUS):
        status = Status.NOT_IN_FORCE
    elif on >= contract.matures_on:
        status = Status.MATURED
    elif not upcoming or not grace_ends:
        status = Status.REDUCED if contract.is_reduced else Status.PAID_UP
    elif on > upcoming.due:
        status = Status.LAPSED if on > grace_ends else Status.IN_GRACE
    else:
        status = Status.ON_HOLIDAYS if _is_on_holidays(contract, on) else Status.PAYING

    result = Standing(
        currency=terms.currency,
        status=status,
        next=upcoming,
        grace_ends=grace_ends,
        lapse=Lapse.TERMINATE if not_resumed else contract.provisions.after_grace,
        overdue=sum((part.amount for part in overdue(contract, entries, on)), NOTHING),
        owed=progress.owed,
        payments_left=terms.payments - progress.regular_payments + holidays_owed,
    )
    return Explained(result, tuple(_steps(result, terms)))


def overdue(contract: Contract, entries: Entries, on: date) -> Iterator[Instalment]:
    """What was due before that day and is still not paid."""
    return takewhile(lambda part: part.due < on, Progress.of(contract, entries).unpaid())


def _is_on_holidays(contract: Contract, day: date) -> bool:
    terms = contract.terms_on(day)
    return bool(terms.holidays) and day < terms.periods.first_day()


def _steps(standing: Standing, terms: Terms) -> Iterator[Reason]:
    upcoming, last = standing.next, standing.grace_ends
    if not upcoming or not last:
        yield Reason("30", AccountStep.NOTHING_DUE)
        return
    amount, late = terms.money(upcoming.amount), terms.money(standing.overdue)
    yield Reason("30", AccountStep.NEXT_PREMIUM, {"amount": amount, "due": upcoming.due})
    if standing.status is Status.IN_GRACE:
        yield Reason("34", AccountStep.GRACE, {"overdue": late, "last": last})
    elif standing.status is Status.LAPSED:
        yield Reason("35", AccountStep.GRACE_OVER, {"last": last, "lapse": standing.lapse})
