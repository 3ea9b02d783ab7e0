"""A quote: every check of the rule book, then the price and its schedule."""

from datetime import date
from decimal import Decimal

from core.accident.codes import QuoteStep
from core.accident.eligibility import holder_refusals, insured_refusals
from core.accident.instalments import Instalment, plan_refusals, schedule
from core.accident.period import start_refusals, term_refusals
from core.accident.premium import CoverPrice, coefficient_refusals, price_covers
from core.accident.request import QuoteRequest
from core.accident.sums import sum_per_person, sum_refusals, sum_step
from core.accident.tariffs import Tariffs
from core.explain import Explained, Reason, Refused
from core.money import Currency
from core.validation import Frozen


class Quote(Frozen):
    currency: Currency
    premium: Decimal
    total_sum: Decimal  # of the main cover; riders are in `covers`
    sum_per_person: Decimal | None  # None for a vehicle's lump sum
    last_day: date
    instalments: tuple[Instalment, ...]
    covers: tuple[CoverPrice, ...]


def quote(request: QuoteRequest, tariffs: Tariffs) -> Explained[Quote]:
    """Price the request, or raise `Refused` with every cause at once."""
    if causes := [
        *holder_refusals(request),
        *insured_refusals(request),
        *sum_refusals(request, tariffs),
        *coefficient_refusals(request, tariffs),
        *plan_refusals(request),
        *start_refusals(request),
        *term_refusals(request),
    ]:
        raise Refused(causes)

    covers = price_covers(request, tariffs)
    premium = sum((cover.premium for cover in covers.result), Decimal(0))
    instalments = schedule(request, premium)

    period = {"start": request.start, "last_day": request.last_day}
    steps = [sum_step(request), Reason("9.1", QuoteStep.COVER_PERIOD, period), *covers.steps]
    if request.riders:
        parts = tuple(request.money(cover.premium) for cover in covers.result)
        total = request.money(premium)
        steps.append(Reason("6.1", QuoteStep.TOTAL_PREMIUM, {"parts": parts, "premium": total}))
    result = Quote(
        currency=request.currency,
        premium=premium,
        total_sum=request.sum * request.units,
        sum_per_person=sum_per_person(request),
        last_day=request.last_day,
        instalments=instalments.result,
        covers=covers.result,
    )
    return Explained(result, (*steps, *instalments.steps))
