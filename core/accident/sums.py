"""The sums insured: their currency, limits, riders and shares (5, 7.3)."""

from collections.abc import Iterator
from decimal import Decimal

from core.accident.codes import QuoteRefusal, QuoteStep
from core.accident.kinds import MotorSystem
from core.accident.request import QuoteRequest
from core.accident.tariffs import Tariffs
from core.explain import Reason
from core.money import round_down


def sum_refusals(request: QuoteRequest, tariffs: Tariffs) -> Iterator[Reason]:
    rules, money = request.rules, request.money
    limits = tariffs.sum_limits[request.currency]
    for cover, amount in request.sums.items():
        if not limits.min <= amount <= limits.max:
            code, limit = (
                (QuoteRefusal.SUM_TOO_LOW, limits.min)
                if amount < limits.min
                else (QuoteRefusal.SUM_TOO_HIGH, limits.max)
            )
            yield Reason("5.1", code, {"cover": cover, "sum": money(amount), "limit": money(limit)})
    if request.currency not in rules.currencies:
        yield Reason(
            "5.3",
            QuoteRefusal.CURRENCY_NOT_ALLOWED,
            {"currency": request.currency, "allowed": rules.currencies},
        )
    for rider in request.riders:
        if rider not in rules.riders:
            yield Reason(
                "7.3", QuoteRefusal.RIDER_NOT_ALLOWED, {"rider": rider, "allowed": rules.riders}
            )


def equal_share(total: Decimal, people: int) -> Decimal:
    """Rounded down, so that the shares never add up to more than the total."""
    return round_down(total / people)


def sum_per_person(request: QuoteRequest) -> Decimal | None:
    """None under the lump-sum system, where it depends on who is in the vehicle (5.6.2)."""
    if request.motor_system is MotorSystem.LUMP_SUM:
        return None
    return equal_share(request.sum, request.headcount) if request.rules.shared_sum else request.sum


def sum_step(request: QuoteRequest) -> Reason:
    total, count = request.money(request.sum * request.units), request.headcount
    per_person = sum_per_person(request)
    if per_person is None:
        return Reason("5.6.2", QuoteStep.SUM_FOR_VEHICLE, {"total": total, "seats": count})
    each = request.money(per_person)
    if request.rules.shared_sum:
        return Reason(
            "5.5.2", QuoteStep.SUM_SHARED, {"total": total, "people": count, "share": each}
        )
    if request.rules.names_people:
        return Reason(
            "5.5.1", QuoteStep.SUM_PER_PERSON, {"each": each, "people": count, "total": total}
        )
    clause = "5.6.1" if request.motor_system else "5.5.3"
    return Reason(clause, QuoteStep.SUM_PER_SEAT, {"each": each, "seats": count, "total": total})
