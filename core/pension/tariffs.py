"""What the insurer sets: pension ages, yields, loads, bounds and tables (21, 27, 45)."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Self, TypeAlias

from pydantic import Field, InstanceOf, model_validator

from core.explain import Reason, Refused
from core.money import Currency
from core.pension.codes import PriceRefusal
from core.pension.grid import Grid
from core.pension.kinds import Lapse, PensionAge, Plan, Rate, Risk, Sex
from core.pension.mortality import LifeTable
from core.validation import Amount, Frozen, SumLimits, Whole

RiskTariffs: TypeAlias = Mapping[tuple[Risk, Sex], InstanceOf[Grid]]  # net, in percent a year
NetTariffs: TypeAlias = Mapping[tuple[Plan, Decimal, int], Decimal]  # by plan, yield and periods
LoadFactors: TypeAlias = Mapping[Decimal, Decimal]  # by load
DayFactors: TypeAlias = Mapping[tuple[Decimal, int], Decimal]  # by yield and days

Share = Annotated[Decimal, Field(ge=0, le=100, decimal_places=6)]
Years = Annotated[Whole, Field(ge=1, le=100)]
Buttons = Annotated[tuple[Annotated[Amount, Field(gt=0)], ...], Field(min_length=1)]


class Provisions(Frozen):
    """What the rules leave to the contract. Each contract keeps its own copy."""

    after_grace: Lapse  # 35
    notice_days: Annotated[Whole, Field(ge=30, le=3650)]  # 65
    agreed_yield_share: Share  # the percent of the yield that is paid on ending by agreement (99)
    expenses_percent: Share  # of savings premiums; kept in place of a smaller load (99)


class Offer(Frozen):
    """The terms on sale in one currency."""

    yield_percent: Rate
    load_percent: Rate
    pension_yield_percent: Rate  # while the pension is being paid (75)
    limits: SumLimits
    suggested_limits: Buttons
    suggested_premiums: Mapping[Plan, Buttons]

    @model_validator(mode="after")
    def _suggestions_can_be_sold(self) -> Self:
        for limit in self.suggested_limits:
            if not self.limits.min <= limit <= self.limits.max:
                raise ValueError(f"the suggested limit {limit} is outside limits")
        if missing := [plan for plan in Plan if plan not in self.suggested_premiums]:
            raise ValueError(f"no suggested_premiums for {', '.join(missing)}")
        return self


class PensionAges(Frozen):
    male: PensionAge
    female: PensionAge

    def of(self, sex: Sex) -> int:
        return self.male if sex is Sex.MALE else self.female


class ChosenTerm(Frozen):
    """The bounds of a Rules No. 2 contract."""

    min_years: Years
    max_years: Years

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        if self.min_years > self.max_years:
            raise ValueError("min_years is above max_years")
        return self


class Tariffs(Frozen):
    pension_age: PensionAges
    chosen_term: ChosenTerm
    provisions: Provisions
    offers: Annotated[Mapping[Currency, Offer], Field(min_length=1)]
    life_table: InstanceOf[LifeTable]
    risk_tariffs: RiskTariffs
    net_tariffs: NetTariffs | None = None
    load_factors: LoadFactors | None = None
    day_factors: DayFactors | None = None

    def offer(self, currency: Currency) -> Offer:
        if currency not in self.offers:
            allowed = tuple(self.offers)
            code = PriceRefusal.CURRENCY_NOT_OFFERED
            raise Refused([Reason("22", code, {"currency": currency, "allowed": allowed})])
        return self.offers[currency]
