"""Who may be insured, under which variant, and from when (5, 11, 39, 44, 47)."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from core.dates import DAY, add_months, age_on
from core.explain import Reason
from core.pension.codes import PriceRefusal
from core.pension.kinds import TO_PENSION_AGE, Condition, Risk, Sex, Variant, risks_of
from core.pension.periods import birthday
from core.pension.rates import clause_for
from core.pension.request import SHORTEST_YEARS, QuoteRequest
from core.pension.tariffs import Tariffs
from core.pension.terms import Terms

ADULT_AGE = 18
LATEST_START_DAYS = 30


@dataclass(frozen=True, slots=True)
class Question:
    condition: Condition
    clause: str
    bars: bool = True  # otherwise a "yes" is for the underwriter to weigh


RESIDENCE = Question(Condition.LIVES_ABROAD, "5")
HEALTH = (
    Question(Condition.INCAPACITATED, "5"),
    Question(Condition.DISABLED, "5"),
    Question(Condition.PSYCHIATRIC_REGISTER, "5"),
    Question(Condition.HIV, "5"),
    Question(Condition.EARLIER_ILLNESS, "17", bars=False),
)


def declaration(variant: Variant) -> tuple[Question, ...]:
    return (RESIDENCE, *HEALTH) if risks_of(variant) else (RESIDENCE,)


def variants_for(sex: Sex, born: date, start: date, tariffs: Tariffs) -> tuple[Variant, ...]:
    """Those that the person's age allows."""
    return tuple(v for v in Variant if not any(_age_refusals(v, sex, born, start, tariffs)))


def corrected_age_refusals(old: Terms, sex: Sex, born: date, tariffs: Tariffs) -> Iterator[Reason]:
    """Unless the contract was outside today's limits as it stood: it may be older than they are."""
    if old.variant in variants_for(old.sex, old.born, old.start, tariffs):
        causes = _age_refusals(old.variant, sex, born, old.start, tariffs)
        yield from (cause for cause in causes if cause.code != PriceRefusal.UNDER_AGE)


def start_window(paid_on: date) -> tuple[date, date]:
    return paid_on + DAY, paid_on + LATEST_START_DAYS * DAY


def maturity_window(start: date, tariffs: Tariffs) -> tuple[date, date]:
    """The earliest and the latest day that a Rules No. 2 contract may choose."""
    term = tariffs.chosen_term
    return add_months(start, 12 * term.min_years), add_months(start, 12 * term.max_years)


def term_refusals(request: QuoteRequest, tariffs: Tariffs) -> Iterator[Reason]:
    """The causes that leave nothing to price."""
    yield from _age_refusals(request.variant, request.sex, request.born, request.start, tariffs)
    first, last = maturity_window(request.start, tariffs)
    if request.matures_on and not first <= request.matures_on <= last:
        values = {"matures_on": request.matures_on, "first": first, "last": last}
        yield Reason(clause_for(request.variant, "39"), PriceRefusal.TERM_OUTSIDE_RANGE, values)


def start_refusals(request: QuoteRequest) -> Iterator[Reason]:
    if request.paid_on:
        first, last = start_window(request.paid_on)
        if not first <= request.start <= last:
            values = {"start": request.start, "first": first, "last": last}
            yield Reason("47", PriceRefusal.START_OUTSIDE_WINDOW, values)


def condition_refusals(variant: Variant, conditions: Collection[Condition]) -> Iterator[Reason]:
    for question in declaration(variant):
        if question.bars and question.condition in conditions:
            values = {"condition": question.condition}
            yield Reason(question.clause, PriceRefusal.BARRED_CONDITION, values)


def foreign_risk_refusals(variant: Variant, risks: Iterable[Risk]) -> Iterator[Reason]:
    for risk in risks:
        if risk not in risks_of(variant):
            yield Reason("11", PriceRefusal.RISK_NOT_IN_VARIANT, {"risk": risk, "variant": variant})


def _age_refusals(
    variant: Variant, sex: Sex, born: date, start: date, tariffs: Tariffs
) -> Iterator[Reason]:
    if (age := age_on(born, start)) < ADULT_AGE:
        yield Reason("5", PriceRefusal.UNDER_AGE, {"age": age, "limit": ADULT_AGE})
    pension_on = birthday(born, tariffs.pension_age.of(sex))
    shortest = add_months(start, 12 * SHORTEST_YEARS)
    if variant in TO_PENSION_AGE and pension_on < shortest:
        code = PriceRefusal.TOO_NEAR_PENSION
    elif variant is Variant.THREE_YEARS and pension_on > shortest:
        code = PriceRefusal.TOO_FAR_FROM_PENSION
    else:
        return
    yield Reason("11", code, {"pension_on": pension_on, "years": SHORTEST_YEARS})
