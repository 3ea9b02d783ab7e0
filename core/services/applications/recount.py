from decimal import Decimal

from pydantic import BaseModel


class Recount(BaseModel, frozen=True):
    """An event's premium for the visitors who came, against that for those paid for (6.5)."""

    visitors: int
    premium: Decimal
    visitors_before: int
    premium_before: Decimal

    @property
    def difference(self) -> Decimal:
        return self.premium - self.premium_before
