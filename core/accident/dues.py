"""Later instalments: what is due next, when cover lapses, and what is owed then (7.9, 13.2)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate

from core.accident.codes import UpkeepStep
from core.accident.instalments import DAYS_OF_GRACE, Instalment, premium_owed
from core.accident.request import QuoteRequest
from core.dates import DAY
from core.explain import Explained, Reason, Value
from core.money import Money, round_down, round_half_up

NOTHING = Decimal("0.00")
LAPSE_CLAUSES = ("7.9", "13.2.1", "13.2.2")


@dataclass(frozen=True, slots=True)
class Due:
    amount: Money
    paid_through: date
    pay_by: date  # later than `paid_through` only by agreement
    clause: str  # under which the contract ends if this is not paid

    @property
    def lapses_on(self) -> date:
        return self.pay_by + DAY

    @property
    def is_extended(self) -> bool:
        return self.pay_by > self.paid_through


@dataclass(frozen=True, slots=True)
class Dues:
    request: QuoteRequest
    instalments: tuple[Instalment, ...]
    paid: Decimal
    # The due dates of the parts that were given 30 more days.
    extended: frozenset[date] = frozenset()

    @property
    def parts_paid(self) -> int:
        return sum(total <= self.paid for total in accumulate(p.amount for p in self.instalments))

    @property
    def paid_through(self) -> date:
        return self._eves[self.parts_paid]

    @property
    def unpaid(self) -> Decimal:
        return max(self._total(len(self.instalments)) - self.paid, NOTHING)

    @property
    def next(self) -> Due | None:
        """Parts that fall due within the 30 days are paid together with the delayed one."""
        if (index := self.parts_paid) == len(self.instalments):
            return None
        pay_by, clause = self.paid_through, "13.2.1"
        is_deferred = index == 0 and self.request.deferred
        if is_deferred or pay_by in self.extended:
            pay_by = min(pay_by + DAYS_OF_GRACE * DAY, self.request.last_day)
            clause = "7.9" if is_deferred else "13.2.2"
        amount = self._total(sum(eve <= pay_by for eve in self._eves[:-1])) - self.paid
        return Due(self.request.money(amount), self.paid_through, pay_by, clause)

    def debt(self, ended_on: date) -> Explained[Money]:
        """After the end: the price of the days that were covered on credit, if any were."""
        due, money = self.next, self.request.money
        if due is None or not due.is_extended:
            return Explained(money(NOTHING), ())
        index = self.parts_paid
        part, paid = self.instalments[index].amount, self.paid - self._total(index)
        days = (self._eves[index + 1] - due.paid_through).days
        covered = min(max((min(due.pay_by, ended_on - DAY) - due.paid_through).days, 0), days)
        owed = money(max(round_half_up(part * covered / days) - paid, NOTHING))
        values: dict[str, Value] = {"part": money(part), "covered": covered, "days": days}
        values |= {"paid": money(paid), "amount": owed}
        return Explained(owed, (Reason(due.clause, UpkeepStep.DEBT, values),))

    def to_withhold(self, today: date) -> Decimal:
        """From a payout while the contract runs; a deferred part counts as overdue (7.10, 17.6)."""
        parts = zip(self._eves, self.instalments, strict=False)
        return premium_owed(
            [Instalment(due=e, amount=p.amount) for e, p in parts], self.paid, today
        )

    def scaled(
        self, sold: tuple[Instalment, ...], people: int, among: int
    ) -> tuple[Instalment, ...]:
        """The schedule once only `people` remain of those whom the `sold` one was for (5.7)."""
        later = (
            Instalment(due=part.due, amount=round_down(part.amount * people / among))
            for part in sold[self.parts_paid :]
        )
        return (*self.instalments[: self.parts_paid], *later)

    @property
    def _eves(self) -> list[date]:
        """The eve of each part's period, and then the term's last day."""
        later = (part.due for part in self.instalments[1:])
        return [self.request.start - DAY, *later, self.request.last_day]

    def _total(self, parts: int) -> Decimal:
        return sum((part.amount for part in self.instalments[:parts]), NOTHING)
