"""Who must act by when, and what a late payment costs (16.1, 16.3, 16.4, 17.9, 17.12)."""

from datetime import date
from decimal import Decimal
from enum import StrEnum, auto

from core.accident.codes import PayoutStep
from core.dates import DAY
from core.explain import Explained, Reason
from core.money import Money, round_half_up
from core.workdays import Calendar

NOTICE_DAYS = 35
PENALTY_PERCENT_A_DAY = Decimal("0.5")


class Duty(StrEnum):
    """The insurer's, each counted in working days."""

    ASK_FOR_MORE = auto()  # from the day that the documents came
    DECIDE = auto()  # from the day that the last document came
    PAY = auto()  # from the day of the act


WORKING_DAYS = {Duty.ASK_FOR_MORE: ("16.3", 3), Duty.DECIDE: ("16.4", 5), Duty.PAY: ("17.9", 3)}


def notice_deadline(known_on: date) -> date:
    """The client's last day to give notice, from the event or from learning of it (16.1)."""
    return known_on + NOTICE_DAYS * DAY


def deadline(duty: Duty, since: date, calendar: Calendar) -> Explained[date]:
    clause, days = WORKING_DAYS[duty]
    due = calendar.add_working_days(since, days)
    step = Reason(
        clause, PayoutStep.DEADLINE, {"duty": duty, "since": since, "days": days, "due": due}
    )
    return Explained(due, (step,))


def late_penalty(payable: Money, due: date, paid_on: date) -> Explained[Money]:
    days = max((paid_on - due).days, 0)
    amount = round_half_up(payable.amount * PENALTY_PERCENT_A_DAY / 100 * days)
    penalty = Money(amount, payable.currency)
    step = Reason(
        "17.12",
        PayoutStep.LATE_PENALTY,
        {"sum": payable, "percent": PENALTY_PERCENT_A_DAY, "days": days, "amount": penalty},
    )
    return Explained(penalty, (step,))
