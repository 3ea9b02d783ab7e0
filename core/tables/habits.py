"""What a column's other cells tell of an ambiguous one: 25/12/1985 settles 01/02/1990."""

import re
from collections import defaultdict
from enum import Enum, auto
from functools import cached_property

from core.tables.columns import Header
from core.tables.problems import Fault

_DATE = re.compile(r"(\d\d?)[-/, ]+(\d\d?)[-./, ]+(\d{4}).*")
_MARKED_NUMBER = re.compile(r"[-+−]?(?P<whole>[\d.,'’ ]*)(?P<mark>[.,])(?P<tail>\d+)")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}")


class Habit(Enum):
    DAY_FIRST = auto()
    MONTH_FIRST = auto()
    DECIMAL_COMMA = auto()
    DECIMAL_POINT = auto()


class Habits:
    """The sheet is read for them only if a cell turns out to be ambiguous."""

    def __init__(self, header: Header) -> None:
        self._header = header

    def settle(self, at: int, written: str, fault: Fault) -> str | None:
        """An unambiguous spelling, unless the column shows no habit or shows both."""
        if fault is Fault.AMBIGUOUS_DATE and (parts := _DATE.fullmatch(written)):
            first, second, year = parts.groups()
            readings = {
                Habit.DAY_FIRST: f"{first}.{second}.{year}",
                Habit.MONTH_FIRST: f"{second}.{first}.{year}",
            }
        elif fault is Fault.AMBIGUOUS_NUMBER:
            fraction, whole = f"{written}0", re.sub("[.,]", "", written)
            readings = {
                Habit.DECIMAL_COMMA: fraction if "," in written else whole,
                Habit.DECIMAL_POINT: fraction if "." in written else whole,
            }
        else:
            return None
        shown = readings.keys() & self._by_column[at]
        return readings[shown.pop()] if len(shown) == 1 else None

    @cached_property
    def _by_column(self) -> defaultdict[int, set[Habit]]:
        habits = defaultdict(set)
        for _, cells in self._header.rows_below():
            for at, cell in enumerate(cells or ()):
                if isinstance(cell, str) and (habit := _habit_of(cell)):
                    habits[at].add(habit)
        return habits


def _habit_of(written: str) -> Habit | None:
    if parts := _DATE.fullmatch(written):
        first, second = int(parts[1]), int(parts[2])
        if (first > 12) == (second > 12):
            return None
        return Habit.DAY_FIRST if first > 12 else Habit.MONTH_FIRST
    parts = _MARKED_NUMBER.fullmatch(written)
    if not parts or (len(parts["tail"]) == 3 and _THOUSANDS.fullmatch(parts["whole"])):
        return None
    marks_thousands = parts["mark"] in parts["whole"]
    return Habit.DECIMAL_COMMA if (parts["mark"] == ",") != marks_thousands else Habit.DECIMAL_POINT
