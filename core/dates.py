"""Calendar arithmetic as the rule books count it, and the one clock."""

from calendar import monthrange
from collections.abc import Callable
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

MINSK = ZoneInfo("Europe/Minsk")
DAY = timedelta(days=1)

Clock = Callable[[], datetime]


def system_clock() -> datetime:
    return datetime.now(MINSK)


def minsk_date(moment: datetime) -> date:
    return moment.astimezone(MINSK).date()


def add_months(day: date, months: int) -> date:
    """The same day of the month, or the 1st of the next where that day does not exist."""
    year, month_index = divmod(day.year * 12 + day.month - 1 + months, 12)
    if day.day > 28 and day.day > (month_length := monthrange(year, month_index + 1)[1]):
        return date(year, month_index + 1, month_length) + DAY
    return date(year, month_index + 1, day.day)


def whole_months(start: date, end: date) -> int:
    months = (end.year - start.year) * 12 + end.month - start.month
    return months if add_months(start, months) <= end else months - 1


def age_on(born: date, day: date) -> int:
    return whole_months(born, day) // 12
