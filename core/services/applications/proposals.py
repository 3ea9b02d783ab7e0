"""The terms of a written application (7.1), which move with the day on which it is paid."""

from datetime import date

from pydantic import BaseModel

from core import accident
from core.accident import VARIANTS, Plan, Quote, QuoteRequest, Term, Variant
from core.book import Edition
from core.dates import DAY
from core.explain import Explained
from core.services.policies import Application
from core.services.transaction import Transaction

# For so long after approval, a new edition of the tariff book does not move the price.
PRICE_HELD = 30 * DAY
FURTHEST_START = 365 * DAY


class Proposal(BaseModel, frozen=True):
    """`application` and `quote` are as last priced."""

    application: Application
    quote: Quote
    book_version: str
    wished_start: date | None  # None is the earliest day
    stay_until: date | None  # the last day of a foreign visitor's stay (9.1)
    folder: str  # of the supporting documents
    approved_on: date | None = None

    @property
    def request(self) -> QuoteRequest:
        return self.application.request

    @property
    def is_tied_to_dates(self) -> bool:
        """Cover that began a day late would be of no use to an event."""
        return self.request.variant is Variant.EVENT_VISITORS and bool(self.request.term.days)

    def with_terms(self, **changes: object) -> "Proposal":
        request = self.request.model_copy(update=changes)
        application = self.application.model_copy(update={"request": request})
        return self.model_copy(update={"application": application})


def draw_up(
    tx: Transaction,
    application: Application,
    wished_start: date | None,
    stay_until: date | None,
    folder: str,
) -> Proposal:
    """Raises `Refused`."""
    return Proposal(
        application=application,
        quote=accident.quote(application.request, tx.edition.accident).result,
        book_version=tx.edition.version,
        wished_start=wished_start,
        stay_until=stay_until,
        folder=folder,
    )


def payment_window(variant: Variant, start: date) -> tuple[date, date]:
    """The days on which paying lets cover start on `start` (8.1)."""
    soonest, latest = VARIANTS[variant].start_days
    return start - latest * DAY, start - soonest * DAY


def first_day_to_pay(variant: Variant, wished_start: date | None, today: date) -> date:
    return max(today, payment_window(variant, wished_start)[0]) if wished_start else today


def within_stay(request: QuoteRequest, stay_until: date | None) -> QuoteRequest:
    """A shorter term may allow no instalments, and is then paid in one go."""
    if stay_until is None or request.last_day <= stay_until:
        return request
    days = max((stay_until - request.start).days + 1, 1)
    capped = request.model_copy(update={"term": Term(days=days)})
    if capped.plan in accident.allowed_plans(capped):
        return capped
    return capped.model_copy(update={"plan": Plan.SINGLE})


def paid_on(tx: Transaction, proposal: Proposal, day: date) -> Explained[Proposal]:
    """A start that has slipped out of 8.1 moves to the earliest day. Raises `Refused`."""
    earliest, _ = accident.start_window(proposal.request.variant, day)
    start = proposal.wished_start or earliest
    if not proposal.is_tied_to_dates:
        start = max(start, earliest)
    request = within_stay(
        proposal.with_terms(paid_on=day, start=start).request, proposal.stay_until
    )
    edition = _edition(tx, proposal, min(day, tx.today))
    quote = accident.quote(request, edition.accident)
    priced = {
        "application": proposal.application.model_copy(update={"request": request}),
        "quote": quote.result,
        "book_version": edition.version,
    }
    return Explained(proposal.model_copy(update=priced), quote.steps)


def paid_soonest(tx: Transaction, proposal: Proposal) -> Explained[Proposal]:
    day = first_day_to_pay(proposal.request.variant, proposal.wished_start, tx.today)
    return paid_on(tx, proposal, day)


def _edition(tx: Transaction, proposal: Proposal, day: date) -> Edition:
    if proposal.approved_on and day <= proposal.approved_on + PRICE_HELD:
        return tx.book.edition(proposal.book_version)
    return tx.book.edition_on(day)
