"""Who must act by when. The comments say from which day each is counted."""

from datetime import date
from enum import StrEnum, auto

from core.dates import DAY
from core.explain import Explained, Reason, Value
from core.pension.codes import PayoutStep
from core.workdays import Calendar


class Duty(StrEnum):
    PAY_FIRST_PREMIUM = auto()  # the contract was made
    USE_HEALTH_CERTIFICATE = auto()  # it was issued
    REPORT_HIGHER_RISK = auto()  # the holder learned of it
    REPORT_NEW_DETAILS = auto()  # they changed
    OBJECT_TO_NEW_TERM = auto()  # the holder got the notice of a new pension age

    ANNOUNCE_NEW_TERM = auto()  # the term changed with the pension age
    ANNOUNCE_TERMINATION = auto()  # the last day of grace
    AMEND = auto()  # the request came
    DECIDE_CLAIM = auto()  # the last document came
    DECIDE_DEFERRED_CLAIM = auto()  # the last of those asked for under 81 came
    SEND_REFUSAL = auto()  # the decision
    PAY_BENEFIT = auto()  # the decision
    SEND_PENSION_AGREEMENT = auto()  # the application and all documents came
    PAY_LUMP_SUM = auto()  # the same
    PAY_FIRST_PENSION = auto()  # the signed agreement came
    PAY_HEIRS = auto()  # the application and all documents came
    DECIDE_SURRENDER = auto()  # the application came; for a withdrawal, the contract ended
    PAY_SURRENDER = auto()  # the decision


CALENDAR_DAYS = {
    Duty.PAY_FIRST_PREMIUM: ("30", 30),
    Duty.USE_HEALTH_CERTIFICATE: ("57.1", 15),
    Duty.REPORT_HIGHER_RISK: ("60.3", 20),
    Duty.REPORT_NEW_DETAILS: ("60.7", 60),
    Duty.OBJECT_TO_NEW_TERM: ("42", 15),
    Duty.ANNOUNCE_NEW_TERM: ("42", 10),
    Duty.ANNOUNCE_TERMINATION: ("35.2", 10),
    Duty.AMEND: ("58.3", 30),
}
WORKING_DAYS = {
    Duty.DECIDE_CLAIM: ("80", 15),
    Duty.DECIDE_DEFERRED_CLAIM: ("80", 5),
    Duty.SEND_REFUSAL: ("83", 3),
    Duty.PAY_BENEFIT: ("77", 5),
    Duty.SEND_PENSION_AGREEMENT: ("75", 5),
    Duty.PAY_LUMP_SUM: ("76", 20),
    Duty.PAY_FIRST_PENSION: ("76", 5),
    Duty.PAY_HEIRS: ("90", 5),
    Duty.DECIDE_SURRENDER: ("103", 5),
    Duty.PAY_SURRENDER: ("105", 5),
}


def deadline(duty: Duty, since: date, calendar: Calendar) -> Explained[date]:
    if duty in WORKING_DAYS:
        clause, days = WORKING_DAYS[duty]
        code, due = PayoutStep.WORKING_DAYS, calendar.add_working_days(since, days)
    else:
        clause, days = CALENDAR_DAYS[duty]
        code, due = PayoutStep.CALENDAR_DAYS, since + days * DAY
    values: dict[str, Value] = {"duty": duty, "since": since, "days": days, "due": due}
    return Explained(due, (Reason(clause, code, values),))
