"""The insurer's tariffs, and which of them a cover takes."""

from collections.abc import Mapping
from decimal import Decimal
from typing import TypeAlias

from pydantic import InstanceOf

from core.explain import Explained, Reason, Refused, Value
from core.life.codes import LifeRefusal, LifeStep
from core.life.contract import Terms
from core.life.kinds import DISABILITY_RIDERS, Cover, MainEvents, TariffKind
from core.pension import Grid, Plan
from core.pension.periods import years_between
from core.pension.rates import shown
from core.validation import Frozen

Table: TypeAlias = Mapping[tuple[TariffKind, Plan], InstanceOf[Grid]]  # percent, for one payment

# Without a disability rider, with one, and after a disability.
SURVIVAL_TARIFFS = {
    MainEvents.SURVIVAL: (
        TariffKind.SURVIVAL,
        TariffKind.SURVIVAL_WITH_DISABILITY,
        TariffKind.SURVIVAL_AFTER_DISABILITY,
    ),
    MainEvents.SURVIVAL_AND_DEATH: (
        TariffKind.MIXED,
        TariffKind.MIXED_WITH_DISABILITY,
        TariffKind.MIXED_AFTER_DISABILITY,
    ),
}


class Tariffs(Frozen):
    tariffs: Table

    def of(self, cover: Cover, terms: Terms, disabled: bool) -> Explained[Decimal]:
        """For the age and the remaining term on the first day that `terms` pay for."""
        since = terms.periods.first_day()
        age, years = years_between(terms.born, since), years_between(since, terms.matures_on)
        values: dict[str, Value] = {
            "cover": cover,
            "age": shown(age, 2),
            "years": shown(years, 2),
            "plan": terms.plan,
        }
        tariff = Decimal(0)
        for kind in kinds_of(cover, terms, disabled):
            grid = self.tariffs.get((kind, terms.plan))
            if not grid or (percent := grid.at(age, years)) is None:
                raise Refused([Reason("A4", LifeRefusal.NO_TARIFF, values)])
            tariff += percent
        step = Reason("A4", LifeStep.COVER_TARIFF, values | {"tariff": shown(tariff)})
        return Explained(tariff, (step,))


def kinds_of(cover: Cover, terms: Terms, disabled: bool) -> tuple[TariffKind, ...]:
    """Those whose sum is the cover's tariff."""
    if cover is not Cover.MAIN:
        return (TariffKind(cover),)
    if terms.events is MainEvents.DEATH:
        return (TariffKind.DEATH,)
    plain, with_rider, after = SURVIVAL_TARIFFS[terms.events]
    survival = after if disabled else with_rider if DISABILITY_RIDERS & set(terms.covers) else plain
    return (survival,) if terms.events is MainEvents.SURVIVAL else (survival, TariffKind.DEATH)
