"""Financial holidays: a pause in saving, with the limits kept (37)."""

from collections.abc import Iterator
from datetime import date

from core.dates import DAY, add_months
from core.explain import Explained, Reason, Refused, Value
from core.money import round_half_up
from core.pension.changes import reprice
from core.pension.codes import ChangeRefusal, ChangeStep, PaymentRefusal
from core.pension.contract import Contract, Entries
from core.pension.equivalence import Amendment, Equivalence
from core.pension.kinds import Cause, Plan, risks_of
from core.pension.proposal import Change
from core.pension.tariffs import Tariffs
from core.pension.terms import Holidays

HOLIDAY_MONTHS = range(2, 13)
MONTHS_BEFORE_HOLIDAYS = 12


def holiday_refusals(contract: Contract, entries: Entries, on: date) -> tuple[Reason, ...]:
    """Why the contract can have no holidays of any length; empty if it can."""
    return tuple(_refusals(Equivalence(contract, entries, on)))


def take_holidays(
    contract: Contract, entries: Entries, months: int, on: date, tariffs: Tariffs
) -> Explained[Amendment]:
    equivalence, old = Equivalence(contract, entries, on), contract.terms
    causes = [*_refusals(equivalence)]
    if months not in HOLIDAY_MONTHS:
        bounds = {"months": months, "least": HOLIDAY_MONTHS[0], "most": HOLIDAY_MONTHS[-1]}
        causes.append(Reason("37", ChangeRefusal.HOLIDAYS_LENGTH, bounds))
    if causes:
        raise Refused(causes)

    progress = equivalence.progress
    premium = min(round_half_up(old.risk_premium * months / old.periods.months), progress.risk_owed)
    draft = equivalence.draft(
        Cause.HOLIDAYS,
        first_month=progress.first_unpaid_month + months,
        holidays=Holidays(months=months, premium=premium),
    )
    amendment = reprice(equivalence, draft, Change(), tariffs)
    values: dict[str, Value] = {
        "first": draft.opening_day,
        "last": draft.periods.first_day() - DAY,
        "premium": draft.money(premium),
    }
    step = Reason("37", ChangeStep.HOLIDAYS, values)
    return Explained(amendment.result, (step, *amendment.steps))


def _refusals(equivalence: Equivalence) -> Iterator[Reason]:
    terms, progress = equivalence.contract.terms, equivalence.progress
    yield from equivalence.date_refusals()
    yield from equivalence.lapse_refusals()
    if not risks_of(terms.variant):
        yield Reason("37", ChangeRefusal.HOLIDAYS_NOT_IN_VARIANT, {"variant": terms.variant})
    if equivalence.on < (first := add_months(terms.start, MONTHS_BEFORE_HOLIDAYS)):
        yield Reason("37", ChangeRefusal.HOLIDAYS_TOO_EARLY, {"first": first})
    if terms.plan is Plan.SINGLE or not progress.owed:
        yield Reason("37", PaymentRefusal.NOTHING_TO_PAY)
    elif terms.holidays and not progress.regular_payments:
        last = terms.periods.first_day() - DAY
        yield Reason("37", ChangeRefusal.HOLIDAYS_RUNNING, {"last": last})
