"""What staff have made of a claim's documents so far."""

from decimal import Decimal

from pydantic import BaseModel

from core.accident import Event, Injury
from core.claims import Assessment
from core.money import Currency


class Findings(BaseModel):
    claim_id: int
    book_version: str
    currency: Currency
    shares_lump_sum: bool
    event: Event
    query: str = ""
    page: int = 0
    injuries: list[Injury] = []
    injuries_done: bool = False
    group: int | None = None
    occupants: int | None = None
    is_advance: bool
    advance: Decimal | None = None

    def assessment(self) -> Assessment:
        return Assessment(
            event=self.event,
            injuries=tuple(self.injuries) if self.event is Event.INJURY else (),
            group=self.group if self.event is Event.DISABILITY else None,
            occupants=self.occupants,
            advance=self.advance,
        )
