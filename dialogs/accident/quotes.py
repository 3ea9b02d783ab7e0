"""A quote's steps and refusals in words."""

from collections.abc import Iterable, Sequence
from functools import partial

from core.accident import (
    Condition,
    Cover,
    Plan,
    QuoteRefusal,
    QuoteRequest,
    QuoteStep,
    Rider,
    Tariffs,
    Variant,
)
from core.explain import Reason
from core.parties import Person
from dialogs.accident.names import CONDITION_NAMES, COVER_NAMES, PLAN_NAMES, VARIANT_NAMES
from dialogs.kit.reasons import Wording
from dialogs.kit.voice import Voice, bullets, phrase

STEPS = Wording(
    {
        QuoteStep.SUM_SHARED: phrase("The sum is shared equally: {total} ÷ {people} = {share}"),
        QuoteStep.SUM_PER_PERSON: phrase("Each person has a sum: {each} × {people} = {total}"),
        QuoteStep.SUM_PER_SEAT: phrase("Each seat has a sum: {each} × {seats} = {total}"),
        QuoteStep.SUM_FOR_VEHICLE: phrase("Those who are in the car share {total} equally"),
        QuoteStep.COVER_PERIOD: phrase("Cover runs from {start} through {last_day}"),
        QuoteStep.COEFFICIENT: phrase("{name}: the rate is multiplied by {value}"),
        QuoteStep.SHORT_TERM: phrase("Months started: {months}, which costs {factor} of a year"),
        QuoteStep.SEVERAL_YEARS: phrase("Each year costs the same, and there are {years}"),
        QuoteStep.COVER_PREMIUM: phrase(
            "{cover}: {sum} × {rate}% a year × {factor} = <b>{premium}</b>"
        ),
        QuoteStep.TOTAL_PREMIUM: phrase("All covers together cost <b>{premium}</b>"),
        QuoteStep.INSTALMENTS: phrase("Payments: {count}. The first is {first}, the rest {later}"),
    },
    {Cover: COVER_NAMES},
)

_ONE_SUM = phrase("The sum insured is {total}")
# The same steps, where they would only multiply or divide by one.
_PLAIN_STEPS = Wording(
    {
        QuoteStep.SUM_SHARED: _ONE_SUM,
        QuoteStep.SUM_PER_PERSON: _ONE_SUM,
        QuoteStep.SUM_PER_SEAT: _ONE_SUM,
        QuoteStep.COVER_PREMIUM: phrase("{cover}: {sum} × {rate}% a year = <b>{premium}</b>"),
    },
    STEPS.names,
)

REFUSALS = Wording(
    {
        QuoteRefusal.HOLDER_NOT_ALLOWED: phrase("{variant} is not sold to this kind of buyer"),
        QuoteRefusal.HOLDER_UNDER_AGE: phrase(
            "A buyer must be {limit} or older, but a parent can buy a policy for you"
        ),
        QuoteRefusal.HOLDER_CONDITION: phrase(
            "The rules do not let us sell a policy to a person with a mental illness"
        ),
        QuoteRefusal.NOT_BORN_YET: phrase("{person}: the date of birth, {born}, is still ahead"),
        QuoteRefusal.TOO_OLD: phrase(
            "{person} is {age}, and this policy is for people under {limit}"
        ),
        QuoteRefusal.BARRED_CONDITION: phrase(
            "{person} cannot have this policy. The reason is {condition}"
        ),
        QuoteRefusal.TOO_FEW_PEOPLE: phrase("This policy is for {limit} people or more"),
        QuoteRefusal.SUM_TOO_LOW: phrase("{cover}: the sum must be at least {limit}"),
        QuoteRefusal.SUM_TOO_HIGH: phrase("{cover}: the sum can be at most {limit}"),
        QuoteRefusal.CURRENCY_NOT_ALLOWED: phrase("The sum must be in {allowed}"),
        QuoteRefusal.COEFFICIENT_NOT_ALLOWED: phrase("{name}: this policy has no such option"),
        QuoteRefusal.OPTIONS_CONFLICT: phrase("Two of the chosen options rule each other out"),
        QuoteRefusal.PLAN_NOT_ALLOWED: phrase("This policy can only be paid {allowed}"),
        QuoteRefusal.RIDER_NOT_ALLOWED: phrase("{rider} cannot be added to this policy"),
        QuoteRefusal.START_OUTSIDE_WINDOW: phrase(
            "If you pay today, cover can start from {first} to {last}, but not on {start}"
        ),
        QuoteRefusal.RENEWAL_WRONG_START: phrase("A renewal has to start on {expected}"),
        QuoteRefusal.RENEWAL_TOO_LATE: phrase(
            "The old policy ended on {ended}, so this has to be a new one"
        ),
        QuoteRefusal.TERM_NOT_WHOLE_YEARS: phrase("The term, in years, can be {years}"),
        QuoteRefusal.TERM_OUTSIDE_RANGE: phrase("The last day must be from {first} to {last}"),
    },
    {
        Variant: VARIANT_NAMES,
        Condition: CONDITION_NAMES,
        Plan: PLAN_NAMES,
        Cover: COVER_NAMES,
        Rider: COVER_NAMES,
    },
)


def describe_steps(t: Voice, steps: Iterable[Reason], tariffs: Tariffs) -> str:
    title = partial(coefficient_title, t, tariffs)
    return bullets(*(_wording_of(step).one(t, step, name=title) for step in steps))


def _wording_of(step: Reason) -> Wording:
    is_by_one = any(step.values.get(name) == 1 for name in ("people", "seats", "factor"))
    return _PLAIN_STEPS if is_by_one and step.code in _PLAIN_STEPS.sentences else STEPS


def describe_refusal(t: Voice, causes: Iterable[Reason], people: Sequence[Person]) -> str:
    return REFUSALS.all(t, causes, person=lambda index: people[index].name)


def describe_coefficients(t: Voice, request: QuoteRequest, tariffs: Tariffs) -> list[str]:
    return [describe_coefficient(t, tariffs, name) for name in sorted(request.coefficients)]


def describe_coefficient(t: Voice, tariffs: Tariffs, name: str) -> str:
    return f"{coefficient_title(t, tariffs, name)} ×{t.number(tariffs.coefficients[name].value)}"


def coefficient_title(t: Voice, tariffs: Tariffs, name: str) -> str:
    return tariffs.coefficients[name].title.in_language(t.language)
