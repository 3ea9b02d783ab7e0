"""What pension a limit buys (73, 74). Each is paid in advance."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, islice, repeat, zip_longest
from typing import Self

from pydantic import model_validator

from core.explain import Explained, Reason, Refused, Value
from core.money import Currency, Money, round_half_up
from core.pension.codes import PayoutRefusal, PayoutStep
from core.pension.kinds import NOTHING, Rate, Sex
from core.pension.mortality import LifeTable
from core.pension.options import FOR_LIFE, YEARS, Choice, Life, Option, Pension
from core.pension.periods import compound, years_between
from core.pension.rates import shown
from core.pension.tariffs import Tariffs
from core.validation import Amount, Day


class AnnuityRequest(Choice):
    limit: Amount
    bonus: Amount = NOTHING
    currency: Currency = Currency.BYN
    yield_percent: Rate | None = None  # the book's, unless another is agreed
    sex: Sex | None = None
    born: Day | None = None
    on: Day | None = None  # of maturity: ages are taken on it

    @model_validator(mode="after")
    def _names_the_life(self) -> Self:
        if self.option in FOR_LIFE:
            for name in ("sex", "born", "on"):
                if not getattr(self, name):
                    raise ValueError(f"{name}: a pension for life needs it")
        return self


def annuity(request: AnnuityRequest, tariffs: Tariffs) -> Explained[Pension]:
    if (allowed := YEARS.get(request.option)) and request.years not in allowed:
        code = PayoutRefusal.YEARS_NOT_OFFERED
        raise Refused([Reason("74", code, {"years": request.years, "allowed": allowed})])
    percent = request.yield_percent
    if percent is None:
        percent = tariffs.offer(request.currency).pension_yield_percent

    lives = _lives(request)
    if request.option is Option.LUMP_SUM:
        factor, amount = Decimal(1), request.limit
    else:
        factor = annuity_factor(request, lives, percent, tariffs.life_table)
        amount = round_half_up(request.limit / factor / request.per_year)
    result = Pension(
        **{name: getattr(request, name) for name in Choice.model_fields},
        currency=request.currency,
        limit=request.limit,
        yield_percent=percent,
        factor=shown(factor),
        pension=amount,
        guaranteed_total=amount * request.certain_payments,
        bonus=request.bonus,
    )
    steps = [_step(result, lives)]
    if request.bonus:
        bonus = Money(request.bonus, request.currency)
        steps.append(Reason("94", PayoutStep.BONUS_WITH_PAYOUT, {"amount": bonus}))
    return Explained(result, tuple(steps))


def annuity_factor(
    choice: Choice, lives: Iterable[tuple[Sex, Decimal]], percent: Decimal, table: LifeTable
) -> Decimal:
    """The price of 1 a year, for the certain payments and then while any of `lives` goes on."""
    survivals = [table.survival(sex, age, choice.per_year) for sex, age in lives]
    anybody_alive = map(_any_of, zip_longest(*survivals, fillvalue=Decimal(0)))
    certain = choice.certain_payments
    chances = chain(repeat(Decimal(1), certain), islice(anybody_alive, certain, None))
    discount = 1 / compound(percent, 12 // choice.per_year)
    present = (chance * discount**step for step, chance in enumerate(chances))
    return sum(present, Decimal(0)) / choice.per_year


def _any_of(chances: Iterable[Decimal]) -> Decimal:
    none = Decimal(1)
    for chance in chances:
        none *= 1 - chance
    return 1 - none


def _lives(request: AnnuityRequest) -> list[tuple[Sex, Decimal]]:
    if request.option not in FOR_LIFE or not (request.sex and request.born and request.on):
        return []
    people = filter(None, (Life(sex=request.sex, born=request.born), request.spouse))
    return [(person.sex, years_between(person.born, request.on)) for person in people]


def _step(pension: Pension, lives: list[tuple[Sex, Decimal]]) -> Reason:
    values: dict[str, Value] = {"amount": pension.money(pension.pension)}
    if pension.option is Option.LUMP_SUM:
        return Reason("73", PayoutStep.LUMP_SUM, values)
    values |= {
        "limit": pension.money(pension.limit),
        "percent": pension.yield_percent,
        "factor": pension.factor,
    }
    if not lives:
        return Reason("74", PayoutStep.FIXED_PENSION, values | {"years": pension.years})
    return Reason("74", PayoutStep.LIFE_PENSION, values | {"age": int(lives[0][1])})
