"""What every use case is given."""

from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal

from core.book import Book, Edition
from core.dates import minsk_date
from core.storage import audit
from core.storage.schema import Db


@dataclass(frozen=True, slots=True)
class InvoiceLimits:
    """The least and the most that one card payment can be, in roubles."""

    least: Decimal
    most: Decimal


@dataclass(frozen=True, slots=True)
class Transaction:
    db: Db
    now: datetime
    book: Book
    invoice_limits: InvoiceLimits
    # Their cards are redrawn before the commit, so no use case can forget to.
    changed_tasks: set[int] = field(default_factory=set)

    @property
    def today(self) -> date:
        return minsk_date(self.now)

    @property
    def edition(self) -> Edition:
        return self.book.edition_on(self.today)

    async def audit(self, actor_id: int | None, action: str, **details: int | str | None) -> None:
        await audit.add(self.db, self.now, actor_id, action, details)


class Outdated(Exception):
    """The action made sense when its button was drawn, and no longer does."""
