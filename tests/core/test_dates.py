from datetime import UTC, date, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.dates import add_months, age_on, minsk_date, whole_months

day = date.fromisoformat


@pytest.mark.parametrize(
    ("start", "months", "expected"),
    [
        ("2027-01-31", 1, "2027-03-01"),
        ("2027-01-31", 2, "2027-03-31"),
        ("2028-01-29", 1, "2028-02-29"),
        ("2028-02-29", 12, "2029-03-01"),
        ("2028-02-29", 48, "2032-02-29"),
        ("2027-12-15", 1, "2028-01-15"),
        ("2027-01-15", -1, "2026-12-15"),
    ],
)
def test_add_months(start, months, expected):
    assert add_months(day(start), months) == day(expected)


@pytest.mark.parametrize(
    ("today", "age"), [("2026-02-28", 17), ("2026-03-01", 18), ("2028-02-29", 20)]
)
def test_a_birthday_on_29_february_falls_on_1_march_in_other_years(today, age):
    assert age_on(date(2008, 2, 29), day(today)) == age


@settings(derandomize=True, deadline=None)
@given(st.dates(date(2023, 1, 1), date(2029, 1, 1)), st.integers(0, 2000))
def test_whole_months_are_the_most_that_fit(start, days):
    end = start + timedelta(days)
    months = whole_months(start, end)
    assert add_months(start, months) <= end < add_months(start, months + 1)


def test_the_minsk_day_begins_at_21_utc():
    assert minsk_date(datetime(2027, 1, 10, 20, 59, 59, tzinfo=UTC)) == date(2027, 1, 10)
    assert minsk_date(datetime(2027, 1, 10, 21, tzinfo=UTC)) == date(2027, 1, 11)
