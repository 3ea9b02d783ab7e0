"""A contract that was sold elsewhere: its premium is taken as it stands."""

from decimal import Decimal

from core.accident.instalments import plan_refusals, schedule
from core.accident.period import term_refusals
from core.accident.premium import CoverPrice, coefficient_refusals, term_factor
from core.accident.pricing import Quote
from core.accident.request import QuoteRequest
from core.accident.sums import sum_per_person, sum_refusals
from core.accident.tariffs import Tariffs
from core.explain import Refused
from core.money import round_down

BOOKS_LIMITS = "5.1"


def existing_quote(request: QuoteRequest, premium: Decimal, tariffs: Tariffs) -> Quote:
    """The book only divides the premium among the covers. Ages and its limits are not checked."""
    if causes := [
        *(cause for cause in sum_refusals(request, tariffs) if cause.clause != BOOKS_LIMITS),
        *coefficient_refusals(request, tariffs),
        *plan_refusals(request),
        *term_refusals(request),
    ]:
        raise Refused(causes)

    totals = {cover: entered * request.units for cover, entered in request.sums.items()}
    rates = {cover: tariffs.base_rate(request.variant, cover) for cover in totals}
    weight = sum(totals[cover] * rates[cover] for cover in totals)
    factor = term_factor(request.term.months_started(request.start), tariffs)
    main, *riders = totals
    parts = {rider: round_down(premium * totals[rider] * rates[rider] / weight) for rider in riders}
    parts[main] = premium - sum(parts.values())
    return Quote(
        currency=request.currency,
        premium=premium,
        total_sum=totals[main],
        sum_per_person=sum_per_person(request),
        last_day=request.last_day,
        instalments=schedule(request, premium).result,
        covers=tuple(
            CoverPrice(
                cover=cover,
                total_sum=total,
                rate=100 * premium * rates[cover] / weight / factor,
                premium=parts[cover],
            )
            for cover, total in totals.items()
        ),
    )
