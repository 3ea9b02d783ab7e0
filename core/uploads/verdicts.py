from dataclasses import dataclass
from enum import StrEnum, auto


class Hint(StrEnum):
    """A reason to suggest another photo. The sender may keep this one."""

    SMALL = auto()
    DARK = auto()
    BLURRED = auto()


class Cause(StrEnum):
    EMPTY = auto()
    TOO_BIG = auto()
    TOO_MANY_PIXELS = auto()
    UNSUPPORTED = auto()
    CORRUPT = auto()
    PASSWORD = auto()


@dataclass(frozen=True, slots=True)
class Inspection:
    media_type: str
    extension: str
    hints: tuple[Hint, ...]


class Unusable(Exception):
    def __init__(self, cause: Cause) -> None:
        super().__init__(cause)
        self.cause = cause
