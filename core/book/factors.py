"""Reads the insurer's own tables of Tn, Kf and Kn, which replace the formulas (27)."""

from decimal import Decimal
from pathlib import Path
from typing import Annotated

from pydantic import Field

from core.book.columns import PLAN, YIELD, fraction
from core.book.rows import read_rows
from core.pension import Plan
from core.pension.kinds import Rate
from core.pension.tariffs import DayFactors, LoadFactors, NetTariffs
from core.tables import Column, number, percent
from core.validation import Frozen, Percent, Positive, Whole

PERIODS = Column(("periods", "периоды", "число периодов"), number)
NET = Column(("tariff_percent", "Tn", "Тn", "тариф", "нетто-тариф"), percent)
LOAD = Column(("load_percent", "load", "нагрузка"), percent)
DAYS = Column(("days", "дни", "дней"), number)
FACTOR = Column(("factor", "Kf", "Kn", "коэффициент"), fraction)


class _Net(Frozen):
    plan: Plan
    yield_percent: Rate
    periods: Annotated[Whole, Field(ge=0, le=1200)]
    tariff_percent: Percent

    def key(self) -> tuple[Plan, Decimal, int]:
        return self.plan, self.yield_percent, self.periods


class _Load(Frozen):
    load_percent: Rate
    factor: Annotated[Decimal, Field(ge=1, le=2)]


class _Days(Frozen):
    yield_percent: Rate
    days: Annotated[Whole, Field(ge=0, le=366)]
    factor: Annotated[Positive, Field(le=1)]

    def key(self) -> tuple[Decimal, int]:
        return self.yield_percent, self.days


def read_net_tariffs(file: Path) -> NetTariffs:
    rows = read_rows(file, (PLAN, YIELD, PERIODS, NET), _Net.model_validate, _Net.key)
    return {row.key(): row.tariff_percent for row in rows}


def read_load_factors(file: Path) -> LoadFactors:
    rows = read_rows(file, (LOAD, FACTOR), _Load.model_validate, lambda row: (row.load_percent,))
    return {row.load_percent: row.factor for row in rows}


def read_day_factors(file: Path) -> DayFactors:
    rows = read_rows(file, (YIELD, DAYS, FACTOR), _Days.model_validate, _Days.key)
    return {row.key(): row.factor for row in rows}
