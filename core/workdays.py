"""Working days in Belarus: public holidays, transferred Saturdays and the insurer's own days."""

from datetime import date
from functools import cache
from typing import Self

import holidays
from pydantic import model_validator

from core.dates import DAY
from core.validation import Day, Frozen


@cache
def _state_calendar(year: int) -> holidays.HolidayBase:
    # A Saturday may be worked for a day off in the neighbouring year.
    return holidays.country_holidays("BY", years=range(year - 1, year + 2), expand=False)


class Calendar(Frozen):
    working_days: frozenset[Day] = frozenset()
    days_off: frozenset[Day] = frozenset()

    @model_validator(mode="after")
    def _no_day_is_both(self) -> Self:
        if both := self.working_days & self.days_off:
            raise ValueError(f"{min(both)} is both a working day and a day off")
        return self

    def is_working_day(self, day: date) -> bool:
        if day in self.days_off:
            return False
        return day in self.working_days or _state_calendar(day.year).is_working_day(day)

    def add_working_days(self, day: date, count: int) -> date:
        """The `count`-th working day after `day`, or before it when `count` is negative."""
        step = DAY if count > 0 else -DAY
        for _ in range(abs(count)):
            day += step
            while not self.is_working_day(day):
                day += step
        return day
