"""A few typical contracts, priced to show what an edition changes."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from core import accident, pension
from core.book.editions import Edition
from core.explain import Refused
from core.money import Currency, Money, round_half_up

SUM = 10_000
PENSION_LIMIT = 30_000
SAVERS = ((pension.Sex.MALE, 35), (pension.Sex.FEMALE, 35))
# 07-04 is sold only to those within three years of pension age.
LAST_YEARS = 2
CHOSEN_YEARS = 10


def sample_prices(edition: Edition, day: date) -> dict[str, Money | None]:
    """By description, for contracts that start in the year of `day`. None where it is refused."""
    return dict((*_accident_prices(edition.accident), *_pension_prices(edition.pension, day)))


def _accident_prices(tariffs: accident.Tariffs) -> Iterator[tuple[str, Money]]:
    terms = {"a year": accident.Term(years=1), "3 months": accident.Term(months=3)}
    amount = Decimal(SUM)
    for variant, rules in accident.VARIANTS.items():
        for length, term in terms.items():
            if term.years or variant is accident.Variant.ROUND_THE_CLOCK:
                premium = accident.premium_for(variant, amount, term, tariffs)
                yield f"accident {variant}, {SUM} for {length}", Money(premium, rules.currencies[0])
    for rider in accident.Rider:
        rate = tariffs.base_rate(accident.Variant.ROUND_THE_CLOCK, accident.Cover(rider))
        yield (
            f"rider {rider}, {SUM} for a year",
            Money(round_half_up(amount * rate / 100), Currency.BYN),
        )


def _pension_prices(tariffs: pension.Tariffs, day: date) -> Iterator[tuple[str, Money | None]]:
    for currency in tariffs.offers:
        variants = list(pension.Variant) if currency is Currency.BYN else [pension.Variant.SAVINGS]
        for variant in variants:
            for sex, age in SAVERS:
                near_pension = variant is pension.Variant.THREE_YEARS
                years = tariffs.pension_age.of(sex) - LAST_YEARS if near_pension else age
                chosen = variant is pension.Variant.CHOSEN_TERM
                request = pension.QuoteRequest(
                    variant=variant,
                    sex=sex,
                    born=date(day.year - years, 1, 1),
                    start=date(day.year, 1, 1),
                    matures_on=date(day.year + CHOSEN_YEARS, 1, 1) if chosen else None,
                    plan=pension.Plan.MONTHLY,
                    currency=currency,
                    limit=PENSION_LIMIT,
                )
                saver = sex if near_pension else f"{sex} of {age}"
                title = f"pension {variant}, {saver}, {PENSION_LIMIT} {currency}, monthly"
                yield title, _premium(request, tariffs)


def _premium(request: pension.QuoteRequest, tariffs: pension.Tariffs) -> Money | None:
    try:
        return Money(pension.quote(request, tariffs).result.premium, request.currency)
    except Refused:
        return None
