"""The schema of book.toml: what does not change from one edition to the next."""

import re
from collections.abc import Callable
from typing import Annotated

from pydantic import AfterValidator, Field
from stdnum import bic, iban
from stdnum.by import unp

from core.validation import Amount, Count, Frozen, Text
from core.workdays import Calendar


def _checked(is_valid: Callable[[str], object], cause: str) -> AfterValidator:
    def check(text: str) -> str:
        if not is_valid(text):
            raise ValueError(cause)
        return text

    return AfterValidator(check)


class Insurer(Frozen):
    name: Text
    address: Text
    unp: Annotated[str, _checked(unp.is_valid, "not a valid УНП; check each digit")]
    licence: Text
    phone: Text
    email: Annotated[str, _checked(re.compile(r"[^@\s]+@[^@\s]+").fullmatch, "not an email")]
    bank: Text
    bic: Annotated[str, _checked(bic.is_valid, "not a valid BIC")]
    iban: Annotated[str, _checked(iban.is_valid, "not a valid IBAN; check each character")]
    policy_series: Annotated[
        str, _checked(re.compile(r"[^\W_]{1,8}").fullmatch, "must be 1 to 8 letters or digits")
    ]


class Privacy(Frozen):
    consent_version: Text
    retention_years: Count
    processors: tuple[Text, ...]


class Settings(Frozen):
    is_sample: bool = Field(alias="sample")
    require_personal_number: bool
    second_approval_above: Amount  # BYN
    insurer: Insurer
    life_insurer: Insurer
    privacy: Privacy
    calendar: Calendar = Calendar()
