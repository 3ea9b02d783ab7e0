"""How a rule answers: a result with its steps, or a refusal with all its causes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Generic, TypeAlias, TypeVar

from core.money import Money

Value: TypeAlias = "Money | Decimal | date | int | str | tuple[Value, ...]"
T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True, slots=True)
class Reason:
    """A step of a calculation or a cause of a refusal. Front ends put it into words."""

    clause: str
    code: str
    values: Mapping[str, Value] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Explained(Generic[T_co]):
    result: T_co
    steps: tuple[Reason, ...]


class Refused(Exception):
    def __init__(self, causes: Iterable[Reason]) -> None:
        self.causes = tuple(causes)
        super().__init__(", ".join(f"{cause.code} ({cause.clause})" for cause in self.causes))
