"""Changing a running contract: what may change, and the new terms with their price (5.7)."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from math import prod
from typing import Self

from pydantic import model_validator

from core.accident.codes import UpkeepRefusal
from core.accident.eligibility import insured_refusals
from core.accident.kinds import Cover, Holder, Rider, Variant
from core.accident.premium import CoverPrice, coefficient_refusals, term_factor
from core.accident.pricing import Quote
from core.accident.request import Insured, QuoteRequest
from core.accident.sums import sum_per_person, sum_refusals
from core.accident.tariffs import Tariffs
from core.accident.top_ups import Addition, TopUp, risk_top_up, top_up
from core.explain import Explained, Reason, Refused
from core.money import round_half_up
from core.validation import Amount, Count, Day, Frozen, Whole

FIXED_VARIANTS = (Variant.STANDARD, Variant.STANDARD_PLUS, Variant.FRIENDLY, Variant.GIFT)


class ChangeKind(StrEnum):
    HIGHER_SUM = auto()
    RIDERS = auto()
    MORE_PEOPLE = auto()
    FEWER_PEOPLE = auto()
    REPLACEMENT = auto()
    BENEFICIARIES = auto()
    GREATER_RISK = auto()
    NEW_HOLDER = auto()
    DELAY = auto()


GROWTH = (ChangeKind.HIGHER_SUM, ChangeKind.RIDERS, ChangeKind.MORE_PEOPLE)
OF_NAMED_PEOPLE = {
    ChangeKind.FEWER_PEOPLE: "5.7",
    ChangeKind.REPLACEMENT: "1.6",
    ChangeKind.BENEFICIARIES: "12.4",
}
FIELDS = {
    "sum": (ChangeKind.HIGHER_SUM,),
    "riders": (ChangeKind.RIDERS,),
    "more_seats": (ChangeKind.MORE_PEOPLE,),
    "joining": (ChangeKind.MORE_PEOPLE, ChangeKind.REPLACEMENT),
    "leaving": (ChangeKind.FEWER_PEOPLE, ChangeKind.REPLACEMENT),
    "coefficient": (ChangeKind.GREATER_RISK,),
}


class Amendment(Frozen):
    kind: ChangeKind
    sum: Amount | None = None
    riders: Mapping[Rider, Amount] = {}
    more_seats: Count | None = None
    joining: tuple[Insured, ...] = ()
    leaving: frozenset[Whole] = frozenset()  # indices into the insured people
    # For a greater risk: the book's coefficient that prices it, and the day when it arose.
    coefficient: str | None = None
    since: Day | None = None

    @model_validator(mode="after")
    def _fits_the_kind(self) -> Self:
        for name, kinds in FIELDS.items():
            if getattr(self, name) and self.kind not in kinds:
                raise ValueError(f"{name}: not for {self.kind}")
        return self


class Amended(TopUp):
    quote: Quote


def bars_to(kind: ChangeKind, request: QuoteRequest) -> Iterator[Reason]:
    """Why this contract admits no change of this kind, whatever its particulars."""
    is_of_headcount = kind in (ChangeKind.MORE_PEOPLE, ChangeKind.FEWER_PEOPLE)
    if is_of_headcount and request.holder is not Holder.COMPANY:
        yield Reason("5.7", UpkeepRefusal.COMPANIES_ONLY)
    elif kind in GROWTH and request.variant in FIXED_VARIANTS:
        yield Reason("5.7", UpkeepRefusal.VARIANT_IS_FIXED, {"variant": request.variant})
    elif kind in GROWTH and not request.is_whole_years:
        yield Reason("5.7", UpkeepRefusal.NOT_A_YEAR)
    elif kind is ChangeKind.RIDERS and set(request.rules.riders) <= set(request.riders):
        yield Reason("7.3", UpkeepRefusal.NO_RIDERS_LEFT)
    elif kind is ChangeKind.MORE_PEOPLE and request.variant is Variant.MOTOR:
        yield Reason("5.6.3", UpkeepRefusal.SEATS_ARE_FIXED)
    elif kind in OF_NAMED_PEOPLE and not request.rules.names_people:
        yield Reason(OF_NAMED_PEOPLE[kind], UpkeepRefusal.NAMES_NOBODY)


def amended(request: QuoteRequest, change: Amendment) -> QuoteRequest:
    staying = (p for index, p in enumerate(request.insured) if index not in change.leaving)
    return request.model_copy(
        update={
            "sum": change.sum or request.sum,
            "riders": {**request.riders, **change.riders},
            "seats": request.seats and request.seats + (change.more_seats or 0),
            "insured": (*staying, *change.joining),
            "coefficients": request.coefficients | {*filter(None, [change.coefficient])},
        }
    )


def amend(
    request: QuoteRequest,
    quote: Quote,
    change: Amendment,
    tariffs: Tariffs,
    paid_on: date,
    effective: date,
) -> Explained[Amended]:
    """Covers keep their rates; only a new rider or coefficient is taken from `tariffs`."""
    after = amended(request, change)
    if causes := [*bars_to(change.kind, request)] or [
        *_refusals(request, change, tariffs),
        *_refusals_of_people(after, change, paid_on),
    ]:
        raise Refused(causes)

    effective = max(effective, request.start)
    before = {price.cover: price for price in quote.covers}
    factor = term_factor(request.term.months_started(request.start), tariffs)
    is_riskier = after.coefficients != request.coefficients
    covers = []
    for cover, entered in after.sums.items():
        if cover in before:
            rate, names = before[cover].rate, after.coefficients - request.coefficients
        else:
            rate, names = tariffs.base_rate(request.variant, cover), after.coefficients
        rate *= prod(tariffs.coefficients[n].value for n in names if n in tariffs.coefficients)
        total = entered * after.units
        premium = round_half_up(total * rate * factor / 100)
        covers.append(CoverPrice(cover=cover, total_sum=total, rate=rate, premium=premium))

    if is_riskier:
        premiums = {
            new.cover: (_exact(before[new.cover], factor), _exact(new, factor)) for new in covers
        }
        period = (change.since or effective, request.start, request.last_day)
        extra = risk_top_up(premiums, request.currency, *period)
    else:
        extra = top_up([*_additions(before, covers)], request.currency, effective, request.last_day)
    sums = {"total_sum": after.sum * after.units, "sum_per_person": sum_per_person(after)}
    result = Amended(
        extra_premium=extra.result.extra_premium,
        effective=effective,
        quote=quote.model_copy(update={**sums, "covers": tuple(covers)}),
    )
    return Explained(result, extra.steps)


def _refusals(request: QuoteRequest, change: Amendment, tariffs: Tariffs) -> Iterator[Reason]:
    if change.sum is not None and change.sum <= request.sum:
        yield Reason("5.7", UpkeepRefusal.SUM_NOT_HIGHER, {"sum": request.money(request.sum)})
    for rider in change.riders.keys() & request.riders.keys():
        yield Reason("7.3", UpkeepRefusal.RIDER_HELD, {"rider": rider})
    # The book's limits may have moved since the sale, and bind only what is asked for now.
    asked = request.model_copy(
        update={
            "sum": change.sum or tariffs.sum_limits[request.currency].min,
            "riders": change.riders,
            "coefficients": frozenset(filter(None, [change.coefficient])),
        }
    )
    yield from sum_refusals(asked, tariffs)
    yield from coefficient_refusals(asked, tariffs)


def _refusals_of_people(after: QuoteRequest, change: Amendment, day: date) -> Iterator[Reason]:
    """`person` counts among those insured afterwards. Only newcomers' ages are tested again."""
    if not after.headcount:
        yield Reason("5.7", UpkeepRefusal.NOBODY_LEFT)
    elif change.joining or change.riders:
        first_tested = len(after.insured) - len(change.joining)
        for cause in insured_refusals(after.model_copy(update={"paid_on": day})):
            person = cause.values.get("person")
            if "condition" in cause.values or not isinstance(person, int) or person >= first_tested:
                yield cause


def _additions(before: Mapping[Cover, CoverPrice], after: list[CoverPrice]) -> Iterator[Addition]:
    for new in after:
        held = before[new.cover].total_sum if new.cover in before else Decimal(0)
        if new.total_sum > held:
            yield Addition(cover=new.cover, added=new.total_sum - held, rate=new.rate)


def _exact(price: CoverPrice, factor: Decimal) -> Decimal:
    return price.total_sum * price.rate * factor / 100
