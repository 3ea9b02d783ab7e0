"""The identification number in a Belarusian passport."""

import re
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto
from itertools import cycle

from core.inputs.errors import BadInput, Problem
from core.inputs.identifiers import compact, with_zeros

LAYOUT = re.compile("([0-9O]{7})([A-Z])([0-9O]{3})([A-Z]{2})([0-9O])")
WEIGHTS = (7, 3, 1)
# The first digit gives the century of birth and, by being odd or even, the sex.
CENTURIES = {"1": 1800, "2": 1800, "3": 1900, "4": 1900, "5": 2000, "6": 2000}


class Sex(StrEnum):
    MALE = auto()
    FEMALE = auto()


@dataclass(frozen=True, slots=True)
class PersonalNumber:
    value: str = field(repr=False)

    @property
    def check_digit_ok(self) -> bool:
        """The formula is not from an official text, so a failure is a doubt and not a refusal."""
        total = sum(int(c, 36) * weight for c, weight in zip(self.value[:-1], cycle(WEIGHTS)))
        return total % 10 == int(self.value[-1])

    @property
    def born(self) -> date | None:
        day, month, year = (int(self.value[at : at + 2]) for at in (1, 3, 5))
        try:
            return date(CENTURIES[self.value[0]] + year, month, day)
        except (KeyError, ValueError):
            return None

    @property
    def sex(self) -> Sex | None:
        if self.value[0] not in CENTURIES:
            return None
        return Sex.MALE if int(self.value[0]) % 2 else Sex.FEMALE


def parse_personal_number(text: str) -> PersonalNumber:
    parts = LAYOUT.fullmatch(compact(text))
    if parts is None:
        raise BadInput(Problem.NOT_A_PERSONAL_NUMBER)
    birth, region, serial, status, check = parts.groups()
    return PersonalNumber(
        with_zeros(birth) + region + with_zeros(serial) + status + with_zeros(check)
    )
