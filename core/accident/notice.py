"""What in a notice of an accident may stand in the way of a payout. Only staff decide."""

from collections.abc import Iterator

from core.accident.assessment import UNCOVERED
from core.accident.codes import NoticeWarning
from core.accident.contract import Contract
from core.accident.deadlines import notice_deadline
from core.accident.kinds import Event
from core.dates import add_months
from core.explain import Reason
from core.validation import Count, Day, Frozen


class Notice(Frozen):
    event: Event
    accident_on: Day
    notified_on: Day
    covered_from: Day
    covered_through: Day  # before the term's last day, if the contract ended early
    consequence_on: Day | None = None  # of a later disability, death or worse diagnosis
    learned_on: Day | None = None  # if the claimant heard of it only later
    occupants: Count | None = None  # of the vehicle


def warnings(contract: Contract, notice: Notice) -> tuple[Reason, ...]:
    return (*_about_dates(notice), *_about_cover(contract, notice))


def _about_dates(notice: Notice) -> Iterator[Reason]:
    accident_on, consequence_on = notice.accident_on, notice.consequence_on
    if accident_on < (first := notice.covered_from):
        yield Reason(
            "8.2", NoticeWarning.BEFORE_COVER, {"accident_on": accident_on, "first": first}
        )
    if accident_on > (last := notice.covered_through):
        yield Reason("3.1", NoticeWarning.AFTER_COVER, {"accident_on": accident_on, "last": last})
    if consequence_on and consequence_on > (last := add_months(accident_on, 12)):
        yield Reason(
            "3.1", NoticeWarning.LATE_CONSEQUENCE, {"consequence_on": consequence_on, "last": last}
        )
    due = notice_deadline(max(filter(None, (accident_on, consequence_on, notice.learned_on))))
    if (days_late := (notice.notified_on - due).days) > 0:
        yield Reason("16.1", NoticeWarning.LATE_NOTICE, {"due": due, "days_late": days_late})


def _about_cover(contract: Contract, notice: Notice) -> Iterator[Reason]:
    if not contract.covers_for(notice.event):
        clause, _ = UNCOVERED[notice.event]
        yield Reason(
            clause,
            NoticeWarning.EVENT_NOT_COVERED,
            {"variant": contract.variant, "event": notice.event},
        )
    if notice.occupants and notice.occupants > contract.headcount:
        yield Reason(
            "5.6.3",
            NoticeWarning.MORE_PEOPLE_THAN_SEATS,
            {"occupants": notice.occupants, "seats": contract.headcount},
        )
