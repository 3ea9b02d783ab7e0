"""The premium: sum × rate × coefficients × the term's share of a year (6.1, 6.2)."""

from bisect import bisect_left
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from math import prod

from core.accident.codes import QuoteRefusal, QuoteStep
from core.accident.kinds import Cover, Option, Variant
from core.accident.request import QuoteRequest
from core.accident.tariffs import Tariffs
from core.accident.term import Term
from core.accident.variants import VARIANTS
from core.explain import Explained, Reason
from core.money import round_half_up
from core.validation import LARGEST_AMOUNT, Frozen

# 7.2.1 offers one condition or the other, and the commute belongs to the first.
EXCLUSIVE_OPTIONS = (Option.NO_COMMUTE, Option.BUSINESS_TRIPS_ONLY)


class CoverPrice(Frozen):
    cover: Cover
    total_sum: Decimal
    rate: Decimal  # percent a year, after coefficients
    premium: Decimal


def coefficient_refusals(request: QuoteRequest, tariffs: Tariffs) -> Iterator[Reason]:
    allowed = tariffs.coefficients_for(request.variant)
    for name in sorted(request.coefficients.difference(allowed)):
        yield Reason(
            "6.2", QuoteRefusal.COEFFICIENT_NOT_ALLOWED, {"name": name, "allowed": allowed}
        )
    if request.options.issuperset(EXCLUSIVE_OPTIONS):
        yield Reason("7.2.1", QuoteRefusal.OPTIONS_CONFLICT, {"names": EXCLUSIVE_OPTIONS})


def price_covers(request: QuoteRequest, tariffs: Tariffs) -> Explained[tuple[CoverPrice, ...]]:
    coefficients = {name: tariffs.coefficients[name].value for name in sorted(request.coefficients)}
    steps = [
        Reason("6.2", QuoteStep.COEFFICIENT, {"name": name, "value": value})
        for name, value in coefficients.items()
    ]
    months = request.term.months_started(request.start)
    factor = term_factor(months, tariffs)
    if months < 12:
        steps.append(Reason("6.2", QuoteStep.SHORT_TERM, {"months": months, "factor": factor}))
    elif months > 12:
        steps.append(Reason("6.2", QuoteStep.SEVERAL_YEARS, {"years": months // 12}))

    prices = []
    for cover, entered in request.sums.items():
        total = entered * request.units
        rate = tariffs.base_rate(request.variant, cover) * prod(coefficients.values())
        premium = _premium(total, rate, factor)
        prices.append(CoverPrice(cover=cover, total_sum=total, rate=rate, premium=premium))
        steps.append(
            Reason(
                "6.1",
                QuoteStep.COVER_PREMIUM,
                {
                    "cover": cover,
                    "sum": request.money(total),
                    "rate": rate,
                    "factor": factor,
                    "premium": request.money(premium),
                },
            )
        )
    return Explained(tuple(prices), tuple(steps))


def premium_for(
    variant: Variant,
    sum: Decimal,
    term: Term,
    tariffs: Tariffs,
    units: int = 1,
    *,
    start: date | None = None,
) -> Decimal:
    """The price of the main cover, before anything is known of the people.

    `units` counts people or seats; it is 1 for a vehicle's lump sum, and does not matter where the
    variant shares its sum. Only a term in days needs `start`.
    """
    total = sum if VARIANTS[variant].shared_sum else sum * units
    factor = term_factor(term.months_started(start), tariffs)
    return _premium(total, tariffs.rates[variant], factor)


def lowest_sum_for(
    premium: Decimal,
    variant: Variant,
    term: Term,
    tariffs: Tariffs,
    units: int = 1,
    *,
    start: date | None = None,
) -> Decimal:
    """The least whole sum that costs `premium` or more, whatever the book's limits on sums."""

    def price(whole_sum: int) -> Decimal:
        return premium_for(variant, Decimal(whole_sum), term, tariffs, units, start=start)

    return Decimal(bisect_left(range(LARGEST_AMOUNT), premium, key=price))


def term_factor(months_started: int, tariffs: Tariffs) -> Decimal:
    years, months = divmod(months_started, 12)
    return years + (tariffs.short_term[months - 1] if months else Decimal(0))


def _premium(total_sum: Decimal, rate: Decimal, factor: Decimal) -> Decimal:
    return round_half_up(total_sum * rate / 100 * factor)
