"""What comes back when cover ends early, by when, and what lateness costs (5.7, 11.6, 13)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from fractions import Fraction

from core.accident.codes import UpkeepStep
from core.dates import DAY
from core.explain import Explained, Reason, Value
from core.money import Currency, Money, round_half_up
from core.workdays import Calendar

NO_LOSSES = Decimal(0)
WORKING_DAYS_TO_REFUND = 3
PENALTY_PERCENT_A_DAY = Decimal("0.1")


class Ground(StrEnum):
    AGREEMENT = auto()
    RISK_CEASED = auto()
    HOLDER_DIED = auto()
    HOLDER_LIQUIDATED = auto()
    HOLDER_WITHDREW = auto()
    TOP_UP_REFUSED = auto()
    RISK_CONCEALED = auto()
    STRUCK_OFF = auto()  # some people, from a company's list
    FEWER_VISITORS = auto()  # than an event was insured for

    @property
    def clause(self) -> str:
        return _CLAUSES[self][0]

    @property
    def refund_clause(self) -> str:
        return _CLAUSES[self][1]

    @property
    def deducts_losses(self) -> bool:
        return self.refund_clause == "11.6"


_CLAUSES = {
    Ground.AGREEMENT: ("13.1.7", "13.3"),
    Ground.RISK_CEASED: ("13.1.4", "13.3"),
    Ground.HOLDER_DIED: ("13.1.6", "13.3"),
    Ground.HOLDER_LIQUIDATED: ("13.1.5", "13.3"),
    Ground.HOLDER_WITHDREW: ("13.1.8", "13.4"),
    Ground.TOP_UP_REFUSED: ("11.2", "11.6"),
    Ground.RISK_CONCEALED: ("11.3", "11.6"),
    Ground.STRUCK_OFF: ("5.7", "5.7"),
    Ground.FEWER_VISITORS: ("6.5", "6.5"),
}


@dataclass(frozen=True, slots=True)
class Stretch:
    """Money and the days that it paid for. Of those it paid for (`among`), `people` leave."""

    paid: Decimal
    start: date
    through: date
    people: int = 1
    among: int = 1

    @property
    def days(self) -> int:
        return (self.through + DAY - self.start).days

    def unused_from(self, day: date) -> int:
        return min(max((self.through + DAY - day).days, 0), self.days)


def refund(
    ground: Ground,
    stretches: Sequence[Stretch],
    ends_on: date,
    *,
    has_claims: bool = False,
    losses: Decimal = NO_LOSSES,
    currency: Currency = Currency.BYN,
) -> Explained[Money]:
    """`ends_on` is the first day without cover; `currency` is the one that was paid in."""
    clause = ground.refund_clause
    unspent = [s for s in stretches if s.paid and s.people and s.unused_from(ends_on)]
    for applies, why in (
        (ground is Ground.HOLDER_WITHDREW, UpkeepStep.NO_REFUND_ON_WITHDRAWAL),
        (has_claims, UpkeepStep.NO_REFUND_AFTER_CLAIM),
        (not unspent, UpkeepStep.NOTHING_UNUSED),
    ):
        if applies:
            return Explained(Money(Decimal("0.00"), currency), (Reason(clause, why),))

    exact, steps = Fraction(0), []
    for each in unspent:
        unused = each.unused_from(ends_on)
        part = Fraction(each.paid) * Fraction(each.people * unused, each.among * each.days)
        exact += part
        values: dict[str, Value] = {
            "paid": Money(each.paid, currency),
            "unused": unused,
            "days": each.days,
            "amount": _rounded(part, currency),
        }
        if each.people == each.among:
            steps.append(Reason(clause, UpkeepStep.UNUSED_DAYS, values))
        else:
            share = {"people": each.people, "among": each.among}
            steps.append(Reason(clause, UpkeepStep.UNUSED_SHARE, values | share))
    if losses and ground.deducts_losses:
        exact = max(exact - Fraction(losses), Fraction(0))
        steps.append(
            Reason(clause, UpkeepStep.LOSSES_DEDUCTED, {"losses": Money(losses, currency)})
        )
    total = _rounded(exact, currency)
    if len(steps) > 1:
        steps.append(Reason(clause, UpkeepStep.TOTAL_REFUND, {"amount": total}))
    return Explained(total, tuple(steps))


def refund_deadline(ended_on: date, calendar: Calendar) -> Explained[date]:
    due = calendar.add_working_days(ended_on, WORKING_DAYS_TO_REFUND)
    values: dict[str, Value] = {"since": ended_on, "days": WORKING_DAYS_TO_REFUND, "due": due}
    return Explained(due, (Reason("13.5", UpkeepStep.REFUND_DEADLINE, values),))


def refund_penalty(owed: Money, due: date, paid_on: date) -> Explained[Money]:
    days = max((paid_on - due).days, 0)
    penalty = Money(round_half_up(owed.amount * PENALTY_PERCENT_A_DAY * days / 100), owed.currency)
    step = Reason(
        "13.5",
        UpkeepStep.REFUND_PENALTY,
        {"sum": owed, "percent": PENALTY_PERCENT_A_DAY, "days": days, "amount": penalty},
    )
    return Explained(penalty, (step,))


def _rounded(exact: Fraction, currency: Currency) -> Money:
    return Money(round_half_up(Decimal(exact.numerator) / exact.denominator), currency)
