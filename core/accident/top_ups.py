"""The extra premium for more cover (6.6) and for a greater risk (11.2)."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from core.accident.codes import UpkeepRefusal, UpkeepStep
from core.accident.kinds import Cover
from core.dates import DAY
from core.explain import Explained, Reason, Refused, Value
from core.money import Currency, Money, round_half_up
from core.validation import Frozen

DAYS_A_YEAR = 365


class Addition(Frozen):
    cover: Cover
    added: Decimal  # to the cover's total, for all people together
    rate: Decimal  # percent a year


class TopUp(Frozen):
    extra_premium: Decimal
    effective: date


def top_up(
    additions: Sequence[Addition], currency: Currency, effective: date, last_day: date
) -> Explained[TopUp]:
    days = _days_left(effective, last_day, "6.6")
    amounts, steps = [], []
    for each in additions:
        amounts.append(round_half_up(each.added * each.rate * days / (100 * DAYS_A_YEAR)))
        values: dict[str, Value] = {
            "cover": each.cover,
            "added": Money(each.added, currency),
            "rate": each.rate,
            "days": days,
            "amount": Money(amounts[-1], currency),
        }
        steps.append(Reason("6.6", UpkeepStep.TOP_UP, values))
    return _added_up(amounts, steps, currency, effective)


def risk_top_up(
    premiums: Mapping[Cover, tuple[Decimal, Decimal]],
    currency: Currency,
    since: date,
    start: date,
    last_day: date,
) -> Explained[TopUp]:
    """`premiums` are each cover's sum × tariff for the whole term, before and after."""
    since = max(since, start)
    days, term_days = _days_left(since, last_day, "11.2"), (last_day - start).days + 1
    amounts, steps = [], []
    for cover, (before, after) in premiums.items():
        amounts.append(round_half_up(max(after - before, Decimal(0)) * days / term_days))
        values: dict[str, Value] = {
            "cover": cover,
            "before": Money(before, currency),
            "after": Money(after, currency),
            "days": days,
            "term_days": term_days,
            "amount": Money(amounts[-1], currency),
        }
        steps.append(Reason("11.2", UpkeepStep.RISK_TOP_UP, values))
    return _added_up(amounts, steps, currency, since)


def _days_left(first: date, last_day: date, clause: str) -> int:
    if first > last_day:
        raise Refused([Reason(clause, UpkeepRefusal.NOT_RUNNING)])
    return (last_day + DAY - first).days


def _added_up(
    amounts: list[Decimal], steps: list[Reason], currency: Currency, effective: date
) -> Explained[TopUp]:
    total = sum(amounts, Decimal("0.00"))
    if len(steps) > 1:
        values = {"amount": Money(total, currency)}
        steps = [*steps, Reason(steps[0].clause, UpkeepStep.TOTAL_TOP_UP, values)]
    return Explained(TopUp(extra_premium=total, effective=effective), tuple(steps))
