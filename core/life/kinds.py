"""The appendix's vocabulary."""

from enum import StrEnum, auto


class Cover(StrEnum):
    """What has a limit and a premium of its own."""

    MAIN = auto()
    ACCIDENTAL_DEATH = auto()
    DISABILITY = auto()
    ACCIDENTAL_DISABILITY = auto()
    INJURY = auto()
    SICK_LEAVE = auto()
    ACCIDENTAL_SICK_LEAVE = auto()


RIDERS = tuple(cover for cover in Cover if cover is not Cover.MAIN)
DISABILITY_RIDERS = frozenset({Cover.DISABILITY, Cover.ACCIDENTAL_DISABILITY})


class MainEvents(StrEnum):
    """What the main cover's one limit is paid for."""

    SURVIVAL = auto()
    DEATH = auto()
    SURVIVAL_AND_DEATH = auto()


class TariffKind(StrEnum):
    """A column of the insurer's table."""

    SURVIVAL = auto()  # Тдв
    SURVIVAL_WITH_DISABILITY = auto()  # Тдв инв: the contract has a disability rider
    SURVIVAL_AFTER_DISABILITY = auto()  # Тдв ил: and the disability has happened
    MIXED = auto()  # Тдво: survival, where death is covered too
    MIXED_WITH_DISABILITY = auto()  # Тдвоинв
    MIXED_AFTER_DISABILITY = auto()  # Тдвоил
    DEATH = auto()  # Тсм
    ACCIDENTAL_DEATH = auto()
    DISABILITY = auto()
    ACCIDENTAL_DISABILITY = auto()
    INJURY = auto()
    SICK_LEAVE = auto()
    ACCIDENTAL_SICK_LEAVE = auto()
