"""What staff have made of a claim's documents so far, and what each line asks of them."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from enum import StrEnum, auto

from pydantic import BaseModel

from core.accident import Event, Injury, MotorSystem
from core.claims import Assessment
from core.life import Cover
from core.money import Currency
from core.services.claims.lines.pension import family_pension
from core.services.claims.lines.savings import terms_of
from core.services.policies import Policy
from core.storage.contracts import Contract, Line


class Asked(StrEnum):
    INJURIES = auto()
    GROUP = auto()
    OCCUPANTS = auto()
    HISTORY = auto()
    SPOUSE = auto()
    AMOUNTS = auto()


def _accident(contract: Contract) -> tuple[Currency, set[Asked]]:
    request = Policy.of(contract).request
    shared = {Asked.OCCUPANTS} if request.motor_system is MotorSystem.LUMP_SUM else set()
    return request.currency, {Asked.INJURIES, Asked.GROUP, *shared}


def _pension(contract: Contract) -> tuple[Currency, set[Asked]]:
    family = family_pension(contract)
    spouse = {Asked.SPOUSE} if family and not family.widowed_on else set()
    return terms_of(contract).contract.terms.currency, {Asked.GROUP, Asked.HISTORY, *spouse}


def _life(contract: Contract) -> tuple[Currency, set[Asked]]:
    return terms_of(contract).contract.terms.currency, {Asked.AMOUNTS}


ENQUIRIES: Mapping[Line, Callable[[Contract], tuple[Currency, set[Asked]]]] = {
    Line.ACCIDENT: _accident,
    Line.PENSION: _pension,
    Line.LIFE: _life,
}


class Findings(BaseModel):
    claim_id: int
    line: Line
    book_version: str
    currency: Currency
    asked: set[Asked]
    event: Event
    query: str = ""
    page: int = 0
    injuries: list[Injury] = []
    injuries_done: bool = False
    group: int | None = None
    occupants: int | None = None
    disabled_before: bool | None = None
    abroad: bool = False
    spouse_is_alive: bool | None = None
    amounts: dict[Cover, Decimal] = {}
    amounts_done: bool = False
    is_advance: bool
    advance: Decimal | None = None

    def asks(self, what: Asked, event: Event | None = None) -> bool:
        return what in self.asked and event in (None, self.event)

    def start_over(self, event: Event) -> None:
        self.event, self.amounts, self.injuries_done, self.amounts_done = event, {}, False, False
        self.group = self.occupants = self.advance = self.spouse_is_alive = None
        self.disabled_before, self.abroad = None, False

    def assessment(self) -> Assessment:
        return Assessment(
            event=self.event,
            injuries=tuple(self.injuries) if self.event is Event.INJURY else (),
            group=self.group if self.event is Event.DISABILITY else None,
            occupants=self.occupants,
            advance=self.advance,
            amounts={cover: amount for cover, amount in self.amounts.items() if amount},
            disabled_before=bool(self.disabled_before),
            abroad=self.abroad,
            spouse_is_alive=self.spouse_is_alive,
        )
