"""Who may buy a contract, and who may be insured (1.3, 1.5)."""

from collections.abc import Iterable, Iterator

from core.accident.codes import QuoteRefusal
from core.accident.kinds import Condition, Rider, Variant
from core.accident.request import QuoteRequest
from core.accident.variants import VARIANTS
from core.dates import age_on
from core.explain import Reason

AGE_OF_CAPACITY = 18
DISABILITY_RIDERS = frozenset({Rider.DISABILITY, Rider.DISABILITY_AND_DEATH})


def barred_conditions(variant: Variant, riders: Iterable[Rider] = ()) -> frozenset[Condition]:
    rules = VARIANTS[variant]
    if not rules.names_people:
        return frozenset()
    if rules.bars_disability_3 or DISABILITY_RIDERS.intersection(riders):
        return frozenset(Condition)
    return frozenset(Condition) - {Condition.DISABILITY_3}


def holder_refusals(request: QuoteRequest) -> Iterator[Reason]:
    if request.holder not in request.rules.holders:
        yield Reason(
            "1.3",
            QuoteRefusal.HOLDER_NOT_ALLOWED,
            {"variant": request.variant, "holder": request.holder},
        )
    born = request.holder_born
    if born and (age := age_on(born, request.paid_on)) < AGE_OF_CAPACITY:
        yield Reason("1.3.1", QuoteRefusal.HOLDER_UNDER_AGE, {"age": age, "limit": AGE_OF_CAPACITY})
    if Condition.MENTAL_ILLNESS in request.holder_conditions:
        yield Reason("1.5", QuoteRefusal.HOLDER_CONDITION, {"condition": Condition.MENTAL_ILLNESS})


def insured_refusals(request: QuoteRequest) -> Iterator[Reason]:
    rules = request.rules
    if request.headcount < rules.min_people:
        yield Reason(
            rules.clause,
            QuoteRefusal.TOO_FEW_PEOPLE,
            {"people": request.headcount, "limit": rules.min_people},
        )
    barred = barred_conditions(request.variant, request.riders)
    for index, person in enumerate(request.insured):
        age = age_on(person.born, request.paid_on)
        if age < 0:
            yield Reason("1.2", QuoteRefusal.NOT_BORN_YET, {"person": index, "born": person.born})
        if rules.age_limit and age >= rules.age_limit:
            yield Reason(
                "1.5", QuoteRefusal.TOO_OLD, {"person": index, "age": age, "limit": rules.age_limit}
            )
        for condition in sorted(person.conditions & barred):
            yield Reason(
                "1.5", QuoteRefusal.BARRED_CONDITION, {"person": index, "condition": condition}
            )
