"""What the insurer sets: rates, the short-term scale, coefficients and limits (5.1, 6.2)."""

from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, Field, ValidationInfo, field_validator

from core.accident.kinds import Cover, Option, Rider, Variant
from core.accident.variants import VARIANTS
from core.money import Currency
from core.validation import Amount, Frozen, Percent, Positive, SumLimits, Title


def _has_every(names: Iterable[str]) -> AfterValidator:
    def check(table: Collection[str]) -> Collection[str]:
        if missing := [name for name in names if name not in table]:
            raise ValueError(f"no entry for {', '.join(missing)}")
        return table

    return AfterValidator(check)


class Coefficient(Frozen):
    value: Annotated[Positive, Field(le=20)]
    title: Title
    variants: frozenset[Variant] = frozenset(Variant)


class Tariffs(Frozen):
    rates: Annotated[Mapping[Variant, Percent], _has_every(Variant)]
    riders: Annotated[Mapping[Rider, Percent], _has_every(Rider)]
    short_term: tuple[Annotated[Positive, Field(le=1)], ...]
    coefficients: Annotated[Mapping[str, Coefficient], _has_every(Option)]
    sum_limits: Annotated[Mapping[Currency, SumLimits], _has_every(Currency)]
    suggested_sums: Annotated[Mapping[Variant, tuple[Amount, ...]], _has_every(Variant)]

    @field_validator("short_term")
    @classmethod
    def _rises_to_a_year(cls, scale: tuple[Decimal, ...]) -> tuple[Decimal, ...]:
        if len(scale) != 12 or scale[-1] != 1 or list(scale) != sorted(scale):
            raise ValueError("must be 12 shares, one a month, that never fall and end with 1")
        return scale

    @field_validator("suggested_sums")
    @classmethod
    def _can_be_sold(
        cls, suggested: Mapping[Variant, tuple[Decimal, ...]], info: ValidationInfo
    ) -> Mapping[Variant, tuple[Decimal, ...]]:
        limits: Mapping[Currency, SumLimits] = info.data.get("sum_limits", {})
        faults = [f"{variant} has no sums" for variant, sums in suggested.items() if not sums]
        faults += [
            f"{variant}: {amount} is outside sum_limits.{currency}"
            for variant, sums in suggested.items()
            for amount in sums
            if (limit := limits.get(currency := VARIANTS[variant].currencies[0]))
            and not limit.min <= amount <= limit.max
        ]
        if faults:
            raise ValueError("; ".join(faults))
        return suggested

    def base_rate(self, variant: Variant, cover: Cover) -> Decimal:
        return self.rates[variant] if cover is Cover.MAIN else self.riders[Rider(cover)]

    def coefficients_for(self, variant: Variant) -> tuple[str, ...]:
        """The names that a request for this variant may ask for."""
        foreign_options = set(Option) - set(VARIANTS[variant].options)
        return tuple(
            name
            for name, coefficient in self.coefficients.items()
            if variant in coefficient.variants and name not in foreign_options
        )
