"""Paying at once or in parts (6.3 to 6.5)."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from core.accident.codes import QuoteRefusal, QuoteStep
from core.accident.kinds import Form, Holder, Plan, Variant
from core.accident.request import QuoteRequest
from core.dates import DAY, add_months
from core.explain import Explained, Reason
from core.money import round_down
from core.validation import Frozen

PERIOD_MONTHS = {Plan.YEARLY: 12, Plan.HALF_YEARLY: 6, Plan.QUARTERLY: 3, Plan.MONTHLY: 1}
DAYS_OF_GRACE = 30  # 7.9, 13.2.2


class Instalment(Frozen):
    due: date
    amount: Decimal


def allowed_plans(request: QuoteRequest) -> tuple[Plan, ...]:
    return _clause_and_plans(request)[1]


def plan_refusals(request: QuoteRequest) -> Iterator[Reason]:
    clause, plans = _clause_and_plans(request)
    if request.plan not in plans:
        yield Reason(
            clause, QuoteRefusal.PLAN_NOT_ALLOWED, {"plan": request.plan, "allowed": plans}
        )


def schedule(request: QuoteRequest, premium: Decimal) -> Explained[tuple[Instalment, ...]]:
    later_dates = _later_due_dates(request)
    count = len(later_dates) + 1
    later = round_down(premium / count)
    first = premium - later * len(later_dates)
    first_due = request.start + (DAYS_OF_GRACE - 1) * DAY if request.deferred else request.paid_on
    parts = (
        Instalment(due=first_due, amount=first),
        *(Instalment(due=due, amount=later) for due in later_dates),
    )
    step = Reason(
        "6.5.2" if request.plan is Plan.TWO_PARTS else "6.5.3",
        QuoteStep.INSTALMENTS,
        {"count": count, "first": request.money(first), "later": request.money(later)},
    )
    return Explained(parts, (step,) if later_dates else ())


def premium_owed(instalments: Sequence[Instalment], paid: Decimal, today: date) -> Decimal:
    """The overdue parts and the next unpaid one: what a payout withholds (17.6)."""
    due_so_far = Decimal(0)
    for part in instalments:
        due_so_far += part.amount
        if part.due >= today and due_so_far > paid:
            break
    return max(due_so_far - paid, Decimal(0))


def _clause_and_plans(request: QuoteRequest) -> tuple[str, tuple[Plan, ...]]:
    months = request.term.full_months(request.start)
    if request.holder is Holder.COMPANY:
        if months < 6:
            return "6.3.1", (Plan.SINGLE,)
        if months < 12:
            return "6.3.2", (Plan.SINGLE, Plan.TWO_PARTS, Plan.QUARTERLY)
        if months < 24:
            return "6.3.3", (Plan.SINGLE, Plan.TWO_PARTS, Plan.QUARTERLY, Plan.MONTHLY)
        return "6.3.4", tuple(Plan)
    if months < 12:
        return "6.4.1", (Plan.SINGLE,)
    if not request.rules.fewer_instalments:
        return "6.4.2", (Plan.SINGLE, Plan.TWO_PARTS, Plan.QUARTERLY)
    if request.variant is Variant.STANDARD and request.form is Form.ELECTRONIC:
        return "6.4.3", (Plan.SINGLE,)
    if months < 24:
        return "6.4.3", (Plan.SINGLE, Plan.TWO_PARTS)
    return "6.4.3", (Plan.SINGLE, Plan.TWO_PARTS, Plan.YEARLY, Plan.HALF_YEARLY)


def _later_due_dates(request: QuoteRequest) -> list[date]:
    start = request.start
    if request.plan is Plan.SINGLE:
        return []
    if request.plan is Plan.TWO_PARTS:
        days = (request.last_day - start).days + 1
        return [start + (days // 2 - 1) * DAY]
    period = PERIOD_MONTHS[request.plan]
    months_paid = range(period, request.term.months_started(start), period)
    return [add_months(start, months) - DAY for months in months_paid]
