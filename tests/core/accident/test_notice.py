from datetime import date
from decimal import Decimal

import pytest

from core.accident import Duty, Notice, deadline, late_penalty, warnings
from core.money import Currency, Money
from core.workdays import Calendar
from tests.core.accident.builders import contract

NOTICE = {
    "event": "injury",
    "accident_on": "2027-03-01",
    "notified_on": "2027-03-02",
    "covered_from": "2027-01-11",
    "covered_through": "2028-01-10",
}


@pytest.mark.parametrize(
    ("variant", "changes", "expected"),
    [
        ("standard", {"accident_on": "2027-01-11", "notified_on": "2027-02-15"}, []),
        ("standard", {"accident_on": "2028-01-10", "notified_on": "2028-01-20"}, []),
        ("standard", {"notified_on": "2027-04-06"}, ["16.1 late_notice"]),
        ("standard", {"notified_on": "2027-04-06", "learned_on": "2027-03-02"}, []),
        ("standard", {"accident_on": "2027-01-10"}, ["8.2 before_cover", "16.1 late_notice"]),
        ("standard", {"covered_through": "2027-02-28"}, ["3.1 after_cover"]),
        ("standard", {"consequence_on": "2028-03-01", "notified_on": "2028-03-20"}, []),
        (
            "standard",
            {"consequence_on": "2028-03-02", "notified_on": "2028-03-20"},
            ["3.1 late_consequence"],
        ),
        ("standard", {"event": "disability"}, ["17.3.1 event_not_covered"]),
        ("basic", {}, ["4.3 event_not_covered"]),
        ("motor", {"occupants": 5}, []),
        ("motor", {"occupants": 6}, ["5.6.3 more_people_than_seats"]),
    ],
)
def test_warnings(variant, changes, expected):
    found = warnings(contract(variant=variant, headcount=5), Notice(**NOTICE | changes))
    assert [f"{warning.clause} {warning.code}" for warning in found] == expected


@pytest.mark.parametrize(
    ("duty", "clause", "day"),
    [(Duty.ASK_FOR_MORE, "16.3", 23), (Duty.DECIDE, "16.4", 25), (Duty.PAY, "17.9", 23)],
)
def test_the_insurers_deadlines_count_working_days(duty, clause, day):
    due = deadline(duty, date(2026, 4, 16), Calendar())
    assert (due.result, due.steps[0].clause) == (date(2026, 4, day), clause)


@pytest.mark.parametrize(("day", "penalty"), [(20, "0"), (23, "0"), (24, "1.67"), (27, "6.67")])
def test_a_late_payment_costs_half_a_percent_each_calendar_day(day, penalty):
    payable = Money(Decimal("333.33"), Currency.BYN)
    result = late_penalty(payable, date(2026, 4, 23), date(2026, 4, day)).result
    assert result == Money(Decimal(penalty), Currency.BYN)
