from datetime import date

import pytest

from core.workdays import Calendar

day = date.fromisoformat


@pytest.mark.parametrize(
    ("start", "count", "expected"),
    [
        # Monday the 20th is off before Radunitsa, and Saturday the 25th is worked for it.
        ("2026-04-16", 5, "2026-04-25"),
        ("2026-04-27", -1, "2026-04-25"),
        ("2026-04-22", -1, "2026-04-17"),
        ("2026-04-19", 0, "2026-04-19"),
        ("2026-12-31", 1, "2027-01-04"),
    ],
)
def test_add_working_days(start, count, expected):
    assert Calendar().add_working_days(day(start), count) == day(expected)


def test_a_transferred_saturday_is_known_without_asking_about_its_year_first():
    assert Calendar().is_working_day(date(2019, 5, 4))


def test_the_books_days_override_the_states():
    calendar = Calendar(working_days=[date(2026, 4, 21)], days_off=[date(2026, 4, 25)])
    assert calendar.is_working_day(date(2026, 4, 21))
    assert not calendar.is_working_day(date(2026, 4, 25))
