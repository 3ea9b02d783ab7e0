"""What in a notice of death or disability may stand in the way of a payout. Only staff decide."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from core.dates import DAY, add_months
from core.explain import Reason
from core.pension.arrears import overdue
from core.pension.benefits import INSURED_GROUPS
from core.pension.codes import NoticeWarning
from core.pension.contract import Contract, Entries
from core.pension.kinds import NOTHING, Risk
from core.validation import Day, Frozen, Whole

Group = Annotated[Whole, Field(ge=1, le=3)]
DEATH_EXCLUSIONS = (
    ("16", NoticeWarning.FIRST_YEAR, 12),
    ("18.1", NoticeWarning.FIRST_TWO_YEARS, 24),
)


class Notice(Frozen):
    risk: Risk
    on: Day  # of the death, or of the finding of disability (13)
    notified_on: Day
    ended_on: Day | None = None  # the first day without the contract, if it ended early
    group: Group | None = None
    disabled_before: bool = False
    abroad: bool = False


def notice_deadline(contract: Contract, happened_on: date) -> date:
    return happened_on + contract.provisions.notice_days * DAY


def warnings(contract: Contract, entries: Entries, notice: Notice) -> tuple[Reason, ...]:
    about_risk = (
        _about_death(contract, notice) if notice.risk is Risk.DEATH else about_disability(notice)
    )
    return (*_about_cover(contract, entries, notice), *about_risk)


def _about_cover(contract: Contract, entries: Entries, notice: Notice) -> Iterator[Reason]:
    on, last = notice.on, (notice.ended_on or contract.matures_on) - DAY
    if on < contract.start:
        yield Reason("9", NoticeWarning.BEFORE_COVER, {"on": on, "first": contract.start})
    elif on > last:
        yield Reason("9", NoticeWarning.AFTER_COVER, {"on": on, "last": last})
    elif notice.risk not in contract.risk_limits_on(on):
        yield Reason("11", NoticeWarning.RISK_NOT_COVERED, {"risk": notice.risk})
    due = notice_deadline(contract, on)
    if (days_late := (notice.notified_on - due).days) > 0:
        yield Reason("65", NoticeWarning.LATE_NOTICE, {"due": due, "days_late": days_late})
    debt: Decimal = sum((part.amount for part in overdue(contract, entries, on)), NOTHING)
    if debt:
        yield Reason("36", NoticeWarning.PREMIUM_OVERDUE, {"amount": contract.terms.money(debt)})


def _about_death(contract: Contract, notice: Notice) -> Iterator[Reason]:
    if Risk.DEATH in contract.risk_limits_on(notice.on):
        for clause, code, months in DEATH_EXCLUSIONS:
            if notice.on <= (last := add_months(contract.start, months) - DAY):
                yield Reason(clause, code, {"last": last})


def about_disability(notice: Notice) -> Iterator[Reason]:
    if notice.group and notice.group not in INSURED_GROUPS:
        yield Reason("10.4", NoticeWarning.THIRD_GROUP)
    if notice.disabled_before:
        yield Reason("10.4", NoticeWarning.DISABLED_BEFORE)
    if notice.abroad:
        yield Reason("12", NoticeWarning.DISABLED_ABROAD)
