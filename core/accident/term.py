"""How long a contract runs (9.1)."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.dates import DAY, add_months, whole_months
from core.validation import Frozen, Whole


class Term(Frozen):
    years: Annotated[Whole, Field(ge=0, le=100)] = 0
    months: Annotated[Whole, Field(ge=0, le=1200)] = 0
    days: Annotated[Whole, Field(ge=0, le=36500)] = 0

    @model_validator(mode="after")
    def _has_one_unit(self) -> Self:
        if sum(map(bool, (self.years, self.months, self.days))) != 1:
            raise ValueError("give exactly one of years, months and days, above zero")
        return self

    def last_day(self, start: date) -> date:
        return add_months(start, 12 * self.years + self.months) + (self.days - 1) * DAY

    def full_months(self, start: date) -> int:
        return whole_months(start, self.last_day(start) + DAY)

    def months_started(self, start: date | None) -> int:
        if not self.days:
            return 12 * self.years + self.months
        if start is None:
            raise ValueError("a term in days needs its start to be counted in months")
        return whole_months(start, self.last_day(start)) + 1


@dataclass(frozen=True, slots=True)
class AllowedTerms:
    """Whole `years`; and, where `shortest` is set, any term from it up to one year."""

    years: tuple[int, ...] = (1,)
    shortest: Term | None = None
