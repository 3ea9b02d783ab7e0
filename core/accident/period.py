"""When cover may start and end (8.1, 8.4, 9.1)."""

from collections.abc import Iterator
from datetime import date

from core.accident.codes import QuoteRefusal
from core.accident.kinds import Variant
from core.accident.request import QuoteRequest
from core.accident.term import Term
from core.accident.variants import VARIANTS
from core.dates import DAY
from core.explain import Reason


def start_window(variant: Variant, paid_on: date) -> tuple[date, date]:
    earliest, latest = VARIANTS[variant].start_days
    return paid_on + earliest * DAY, paid_on + latest * DAY


def start_refusals(request: QuoteRequest) -> Iterator[Reason]:
    start = request.start
    if request.renews is None:
        first, last = start_window(request.variant, request.paid_on)
        if not first <= start <= last:
            yield Reason(
                "8.1",
                QuoteRefusal.START_OUTSIDE_WINDOW,
                {"start": start, "first": first, "last": last},
            )
    elif request.paid_on > request.renews:
        yield Reason("8.4", QuoteRefusal.RENEWAL_TOO_LATE, {"ended": request.renews})
    elif start != (expected := request.renews + DAY):
        yield Reason(
            "8.4", QuoteRefusal.RENEWAL_WRONG_START, {"start": start, "expected": expected}
        )


def term_refusals(request: QuoteRequest) -> Iterator[Reason]:
    allowed = request.rules.terms_for(request.holder)
    start, last_day = request.start, request.last_day
    if allowed.shortest:
        first, last = allowed.shortest.last_day(start), Term(years=1).last_day(start)
        if not first <= last_day <= last:
            yield Reason(
                "9.1",
                QuoteRefusal.TERM_OUTSIDE_RANGE,
                {"last_day": last_day, "first": first, "last": last},
            )
    elif all(last_day != Term(years=years).last_day(start) for years in allowed.years):
        yield Reason("9.1", QuoteRefusal.TERM_NOT_WHOLE_YEARS, {"years": allowed.years})
