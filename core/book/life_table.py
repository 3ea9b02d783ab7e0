"""Reads the life table that life pensions are priced on."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
from typing import Annotated

from pydantic import Field

from core.book.columns import AGE, Age, fraction
from core.book.rows import check_whole, read_rows
from core.pension import LifeTable, Sex
from core.tables import Column
from core.validation import Frozen

COLUMNS = (
    AGE,
    Column(("qx_male", "male", "мужчины"), fraction),
    Column(("qx_female", "female", "женщины"), fraction),
)

Chance = Annotated[Decimal, Field(ge=0, le=1)]


class _Year(Frozen):
    age: Age
    qx_male: Chance
    qx_female: Chance


def read_life_table(file: Path) -> LifeTable:
    years = read_rows(file, COLUMNS, _Year.model_validate, lambda year: (year.age,))
    years.sort(key=lambda year: year.age)
    check_whole(file, _faults(years))
    deaths = {Sex.MALE: [y.qx_male for y in years], Sex.FEMALE: [y.qx_female for y in years]}
    return LifeTable(years[0].age, deaths)


def _faults(years: Sequence[_Year]) -> Iterator[str]:
    for year, following in pairwise(years):
        if following.age != year.age + 1:
            yield f"no row for age {year.age + 1}"
    # A table that is cut short would make every life pension too large.
    if (last := years[-1]).qx_male != 1 or last.qx_female != 1:
        yield f"at the last age, {last.age}, both chances of dying must be 1"
