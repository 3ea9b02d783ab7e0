"""Dates as people write them: the day first, in digits or in words."""

import re
from contextlib import suppress
from datetime import date
from typing import Literal, NamedTuple

from core.dates import DAY, age_on
from core.inputs.date_words import DAYS_FROM_TODAY, FILLERS, MONTHS
from core.inputs.errors import Ambiguous, BadInput, Problem
from core.inputs.text import fold, tidy

Direction = Literal["past", "future"]

MAX_AGE = 120
BELIEVABLE_YEARS = range(1800, 2200)
LONGEST_GAP_BETWEEN_LEAP_YEARS = 8
# Last year's date, given where a future one is due, is a slip and not a date in the next century.
YEARS_BACK_FOR_A_SLIP = 10

TOKEN = re.compile(r"[0-9]+|[^\W\d_]+|[^ .,/\\!-]")

DAY_PART = r"(?P<day>[0-9]{1,2})"
MONTH_PART = r"(?P<month>[0-9]{1,2}|[^\W\d]+)"
YEAR_PART = r"(?: (?P<year>[0-9]{4}|[0-9]{2}))?"
DAY_FIRST = f"{DAY_PART} {MONTH_PART}{YEAR_PART}"
LAYOUTS = (
    DAY_FIRST,
    rf"(?P<month>[^\W\d]+) {DAY_PART}{YEAR_PART}",
    f"(?P<year>[0-9]{{4}}) {MONTH_PART} {DAY_PART}",
    "(?P<day>[0-9]{2})(?P<month>[01][0-9])(?P<year>(?:19|20)?[0-9]{2})",
    "(?P<year>(?:19|20)[0-9]{2})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
)
SLASHED = re.compile(r"[0-9]{1,2} ?/ ?[0-9]")


class Written(NamedTuple):
    day: int
    month: int
    year: str | None


def parse_date(
    text: str, *, today: date, expect: Direction, month_first_possible: bool = False
) -> date:
    """`expect` fills in a missing year or century; it does not reject the other side of today."""
    written = _read(text, today, month_first_possible)
    return _the_only(_existing_dates(written, today, expect))


def parse_birth_date(text: str, *, today: date, month_first_possible: bool = False) -> date:
    written = _read(text, today, month_first_possible)
    if written[0].year is None:
        raise BadInput(Problem.YEAR_MISSING)
    past = [born for born in _existing_dates(written, today, "past") if born <= today]
    if not past:
        raise BadInput(Problem.BORN_IN_FUTURE)
    living = [born for born in past if age_on(born, today) <= MAX_AGE]
    if not living:
        raise BadInput(Problem.TOO_OLD)
    return _the_only(living)


def _read(text: str, today: date, month_first_possible: bool) -> list[Written]:
    line = fold(tidy(text))
    phrase = " ".join(token for token in TOKEN.findall(line) if token not in FILLERS)
    if phrase in DAYS_FROM_TODAY:
        day = today + DAYS_FROM_TODAY[phrase] * DAY
        return [Written(day.day, day.month, str(day.year))]
    for layout in LAYOUTS:
        if parts := re.fullmatch(layout, phrase):
            written = Written(int(parts["day"]), _month(parts["month"]), parts["year"])
            if month_first_possible and SLASHED.search(line) and layout == DAY_FIRST:
                return [written, Written(written.month, written.day, written.year)]
            return [written]
    raise BadInput(Problem.NOT_A_DATE)


def _month(token: str) -> int:
    if token.isdecimal():
        return int(token)
    if token not in MONTHS:
        raise BadInput(Problem.NOT_A_DATE)
    return MONTHS[token]


def _existing_dates(readings: list[Written], today: date, expect: Direction) -> list[date]:
    dates = [day for written in readings if (day := _complete(written, today, expect))]
    if not dates:
        raise BadInput(Problem.NO_SUCH_DATE)
    return list(dict.fromkeys(dates))


def _complete(written: Written, today: date, expect: Direction) -> date | None:
    if written.year is None:
        return _nearest(written, today, expect)
    year = int(written.year)
    if len(written.year) == 2:
        earliest = today.year - (99 if expect == "past" else YEARS_BACK_FOR_A_SLIP)
        year = earliest + (year - earliest) % 100
    return _in_year(written, year)


def _nearest(written: Written, today: date, expect: Direction) -> date | None:
    step = -1 if expect == "past" else 1
    for distance in range(LONGEST_GAP_BETWEEN_LEAP_YEARS + 1):
        day = _in_year(written, today.year + step * distance)
        if day and (day <= today if expect == "past" else day >= today):
            return day
    return None


def _in_year(written: Written, year: int) -> date | None:
    if year in BELIEVABLE_YEARS:
        with suppress(ValueError):
            return date(year, written.month, written.day)
    return None


def _the_only(dates: list[date]) -> date:
    if len(dates) > 1:
        raise Ambiguous(dates)
    return dates[0]
