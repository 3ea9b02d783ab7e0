"""Field types for requests and the tariff book, and their mistakes in plain words."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from core.money import round_half_up

LARGEST_AMOUNT = 10**12
# Far enough inside `date`'s own range that no term or deadline can overflow it.
YEARS = range(1900, 2200)


class Frozen(BaseModel):
    # A misspelt field must be an error: ignoring it would change a price in silence.
    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)


def _iso_date(value: object) -> date:
    try:
        day = value if type(value) is date else date.fromisoformat(str(value).strip())
    except ValueError:
        raise ValueError("not a date like 2027-01-31") from None
    if day.year not in YEARS:
        raise ValueError(f"the year must be from {YEARS[0]} to {YEARS[-1]}")
    return day


def _not_a_flag(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("not a whole number")
    return value


def _in_cents(amount: Decimal) -> Decimal:
    if (cents := round_half_up(amount)) != amount:
        raise ValueError("more than two decimals")
    return abs(cents)  # -0 passes as not negative


Day = Annotated[date, BeforeValidator(_iso_date)]
Whole = Annotated[int, BeforeValidator(_not_a_flag)]
Count = Annotated[Whole, Field(ge=1, le=10**7)]
Amount = Annotated[Decimal, Field(ge=0, le=LARGEST_AMOUNT), AfterValidator(_in_cents)]
# Not merely above zero: 1e-999999999 would take a gigabyte to write out.
Positive = Annotated[Decimal, Field(ge=Decimal("0.000001"))]
Percent = Annotated[Positive, Field(le=100)]
Text = Annotated[str, Field(min_length=1)]


class SumLimits(Frozen):
    min: Annotated[Amount, Field(gt=0)]
    max: Amount

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        if self.min > self.max:
            raise ValueError("min is above max")
        return self


class Title(Frozen):
    ru: Text
    be: Text
    en: Text

    def in_language(self, language: str) -> str:
        return {"ru": self.ru, "be": self.be, "en": self.en}[language]


_CAUSES = {
    "missing": "missing",
    "extra_forbidden": "unknown name; check its spelling",
    "decimal_parsing": "not a number",
    "decimal_type": "not a number",
    "finite_number": "not a number",
    "int_parsing": "not a whole number",
    "int_type": "not a whole number",
    "int_from_float": "not a whole number",
    "bool_parsing": "must be true or false",
    "bool_type": "must be true or false",
    "string_type": "must be text in quotes",
    "string_too_short": "empty",
    "tuple_type": "must be a list in [brackets]",
    "frozen_set_type": "must be a list in [brackets]",
    "dict_type": "must be a group of named values",
    "model_type": "must be a group of named values",
    "enum": "must be {expected}",
    "greater_than": "must be above {gt}",
    "greater_than_equal": "must be at least {ge}",
    "less_than_equal": "must be at most {le}",
    "value_error": "{error}",
}


def mistakes_in(error: ValidationError) -> Iterator[tuple[str, str]]:
    """Each mistake as its place, such as `insured[0].born`, and its cause."""
    for detail in error.errors():
        path = (f"[{key}]" if isinstance(key, int) else f".{key}" for key in detail["loc"])
        place = "".join(path).removeprefix(".").removesuffix(".[key]")
        cause = _CAUSES.get(detail["type"])
        yield place, cause.format_map(detail.get("ctx", {})) if cause else detail["msg"]
