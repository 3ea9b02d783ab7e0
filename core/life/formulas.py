"""The five cases of appendix 4, for one cover. B is its premium, S its limit, T its tariff."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from core.explain import Explained, Reason, Refused, Value
from core.life.codes import LifeRefusal, LifeStep
from core.life.kinds import RIDERS, Cover
from core.money import Currency, Money, round_half_up
from core.pension.kinds import NOTHING
from core.pension.rates import shown
from core.validation import Amount, Frozen, Positive

Tariff = Annotated[Positive, Field(le=1000)]  # percent of the limit, for one payment


def _is_a_cover(name: object) -> object:
    if name not in (names := (Cover.MAIN, "rider", *RIDERS)):
        raise ValueError(f"must be {', '.join(names)}")
    return name


class Target(Frozen):
    new_limit: Amount | None = None
    new_premium: Amount | None = None

    @model_validator(mode="after")
    def _leaves_one_to_compute(self) -> Self:
        if self.new_limit is not None and self.new_premium is not None:
            raise ValueError("new_limit: give it or new_premium, not both")
        return self


class Recalculation(Target):
    cover: Annotated[Cover | Literal["rider"], BeforeValidator(_is_a_cover)]
    currency: Currency = Currency.BYN
    limit: Amount
    premium: Amount
    tariff_percent: Tariff  # for the present age and the term that remains
    old_tariff_percent: Tariff | None = None  # the same at the old frequency, if that changes
    paid_out: Amount = NOTHING  # under this cover, with what is claimed and not yet paid

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if (self.new_limit, self.new_premium, self.old_tariff_percent) == (None, None, None):
            raise ValueError("new_limit: give it, new_premium or old_tariff_percent")
        return self


class Recalculated(Frozen):
    limit: Decimal
    premium: Decimal


def recalculate(request: Recalculation) -> Explained[Recalculated]:
    case, is_main = _case(request), request.cover is Cover.MAIN
    if not is_main and 0 in (request.new_limit, request.new_premium):
        ended = Reason("4b", LifeStep.RIDER_ENDED, {"cover": request.cover})
        return Explained(Recalculated(limit=NOTHING, premium=NOTHING), (ended,))

    tariff = request.tariff_percent / 100
    carried = request.premium
    if request.old_tariff_percent:
        carried = carried * request.tariff_percent / request.old_tariff_percent
    # A smaller rider is priced afresh; all else builds on what is already being paid.
    s1, b1 = (NOTHING, NOTHING) if case in ("3b", "4b") else (request.limit, carried)
    if request.new_premium is None:
        s2 = request.limit if request.new_limit is None else request.new_limit
        b2 = b1 + tariff * (s2 - s1)
    else:
        b2 = request.new_premium
        s2 = s1 + (b2 - b1) / tariff
    # Adding nothing turns a rounded −0.00 into 0.00.
    result = Recalculated(limit=round_half_up(s2), premium=round_half_up(b2) + NOTHING)

    if causes := _refusals(request, case, result, paid_up=round_half_up(s1 - b1 / tariff)):
        raise Refused(causes)
    return Explained(result, _steps(request, case, round_half_up(carried), result))


def _case(request: Recalculation) -> str:
    letter = "a" if request.cover is Cover.MAIN else "b"
    if request.old_tariff_percent:
        same_limit = request.new_premium is None and request.new_limit in (None, request.limit)
        return "5a" if same_limit else "5b"
    if request.new_limit is not None:
        return "1" if request.new_limit >= request.limit else f"3{letter}"
    return f"4{letter}" if (request.new_premium or 0) < request.premium else "2"


def _refusals(
    request: Recalculation, case: str, result: Recalculated, paid_up: Decimal
) -> list[Reason]:
    limit, causes = Money(result.limit, request.currency), []
    if result.premium < 0:
        values: dict[str, Value] = {"limit": limit, "paid_up": Money(paid_up, request.currency)}
        causes.append(Reason(case, LifeRefusal.BELOW_PAID_UP_LIMIT, values))
    if result.limit <= 0:
        causes.append(Reason(case, LifeRefusal.NO_LIMIT_LEFT, {"cover": request.cover}))
    elif result.limit < min(request.paid_out, request.limit):
        paid_out = Money(request.paid_out, request.currency)
        values = {"cover": request.cover, "limit": limit, "paid_out": paid_out}
        causes.append(Reason(case, LifeRefusal.BELOW_PAID_OUT, values))
    return causes


def _steps(
    request: Recalculation, case: str, carried: Decimal, result: Recalculated
) -> tuple[Reason, ...]:
    def step(code: LifeStep, **amounts: Decimal) -> Reason:
        values: dict[str, Value] = {"cover": request.cover, "tariff": shown(request.tariff_percent)}
        if code is LifeStep.PREMIUM_RESCALED and request.old_tariff_percent:
            values["old_tariff"] = shown(request.old_tariff_percent)
        money = {name: Money(amount, request.currency) for name, amount in amounts.items()}
        return Reason(case, code, values | money)

    new = {"limit": result.limit, "premium": result.premium}
    rescaled = step(LifeStep.PREMIUM_RESCALED, old=request.premium, premium=carried)
    if case == "5a":
        return (rescaled,)
    if case in ("3b", "4b"):
        return (step(LifeStep.RIDER_PREMIUM if case == "3b" else LifeStep.RIDER_LIMIT, **new),)
    if request.new_premium is None:
        last = step(LifeStep.PREMIUM_FOLLOWS_LIMIT, old=carried, old_limit=request.limit, **new)
    else:
        last = step(LifeStep.LIMIT_FOLLOWS_PREMIUM, old=request.limit, old_premium=carried, **new)
    return (rescaled, last) if case == "5b" else (last,)
