"""The rule book's vocabulary."""

from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum, auto
from typing import Annotated

from pydantic import Field

from core.validation import Positive, Whole

NOTHING = Decimal("0.00")

Rate = Annotated[Decimal, Field(ge=0, le=50, decimal_places=6)]  # a yield or a load, in percent
Loading = Annotated[Positive, Field(le=20)]  # the underwriter's multiplier (57.2)
PensionAge = Annotated[Whole, Field(ge=40, le=80)]


class Sex(StrEnum):
    MALE = auto()
    FEMALE = auto()


class Risk(StrEnum):
    DEATH = auto()
    DISABILITY = auto()


class Variant(StrEnum):
    SAVINGS = "07-01"
    WITH_DEATH = "07-02"
    WITH_DEATH_AND_DISABILITY = "07-03"
    THREE_YEARS = "07-04"
    CHOSEN_TERM = "rules-2"


# The variants that run to pension age, and what each covers besides reaching it (11).
TO_PENSION_AGE: Mapping[Variant, tuple[Risk, ...]] = {
    Variant.SAVINGS: (),
    Variant.WITH_DEATH: (Risk.DEATH,),
    Variant.WITH_DEATH_AND_DISABILITY: (Risk.DEATH, Risk.DISABILITY),
}


def risks_of(variant: Variant) -> tuple[Risk, ...]:
    return TO_PENSION_AGE.get(variant, ())


class Plan(StrEnum):
    MONTHLY = auto()
    QUARTERLY = auto()
    YEARLY = auto()
    SINGLE = auto()


class Condition(StrEnum):
    """What the declaration asks about."""

    LIVES_ABROAD = auto()
    INCAPACITATED = auto()  # wholly or partly, by a court
    DISABLED = auto()  # of any group
    PSYCHIATRIC_REGISTER = auto()
    HIV = auto()
    EARLIER_ILLNESS = auto()  # or injury


class Holder(StrEnum):
    INSURED = auto()
    OTHER_PERSON = auto()
    EMPLOYER = auto()  # a collective contract


class Cause(StrEnum):
    """Why a set of terms came to be."""

    SALE = auto()
    CHANGE = auto()
    HOLIDAYS = auto()
    REDUCTION = auto()
    RESUMPTION = auto()
    DISABILITY = auto()
    BARRED = auto()  # the person proves uninsurable against death and disability (54)


class Lapse(StrEnum):
    """What follows the days of grace."""

    REDUCE = auto()  # 35.1
    TERMINATE = auto()  # 35.2


class Payee(StrEnum):
    HOLDER = auto()
    HOLDERS_HEIRS = auto()
    INSURED = auto()
    INSUREDS_HEIRS = auto()
    BENEFICIARY = auto()
    SPOUSE = auto()
    NOBODY = auto()
