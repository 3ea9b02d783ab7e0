"""The accident operations of `polisbot calc`."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Self

from pydantic import BaseModel, model_validator

from core import accident
from core.accident import Cover, Ground, UpkeepRefusal, UpkeepStep
from core.book import Book
from core.dates import DAY
from core.explain import Explained, Reason, Refused
from core.money import Currency, Money
from core.validation import Amount, Count, Day, Frozen, Percent

Fields = Mapping[str, object]


def quote(fields: Fields, book: Book) -> Explained[BaseModel]:
    return _quoted(accident.QuoteRequest.model_validate(fields), book)


def _quoted(request: accident.QuoteRequest, book: Book) -> Explained[accident.Quote]:
    return accident.quote(request, book.edition_on(request.paid_on).accident)


class _ContractAndClaim(accident.Contract, accident.Claim):
    """One flat request holds both."""


def payout(fields: Fields, book: Book) -> Explained[BaseModel]:
    request = _ContractAndClaim.model_validate(fields)
    return accident.payout(request, request)


class _RaisedSum(Frozen):
    old_sum: Amount
    new_sum: Amount
    annual_rate_percent: Percent
    paid_on: Day
    last_day: Day
    headcount: Count = 1
    currency: Currency = Currency.BYN


def top_up(fields: Fields, book: Book) -> Explained[BaseModel]:
    asked = _RaisedSum.model_validate(fields)
    if asked.new_sum <= asked.old_sum:
        held = {"sum": Money(asked.old_sum, asked.currency)}
        raise Refused([Reason("5.7", UpkeepRefusal.SUM_NOT_HIGHER, held)])
    added = (asked.new_sum - asked.old_sum) * asked.headcount
    addition = accident.Addition(cover=Cover.MAIN, added=added, rate=asked.annual_rate_percent)
    return accident.top_up([addition], asked.currency, asked.paid_on + DAY, asked.last_day)


class _Change(accident.Amendment):
    contract: accident.QuoteRequest
    paid_on: Day


def change(fields: Fields, book: Book) -> Explained[BaseModel]:
    asked = _Change.model_validate(fields)
    sold, tariffs = _quoted(asked.contract, book).result, book.edition_on(asked.paid_on).accident
    return accident.amend(asked.contract, sold, asked, tariffs, asked.paid_on, asked.paid_on + DAY)


class _Ending(Frozen):
    reason: Ground
    paid: Amount
    start: Day
    paid_through: Day
    ends_on: Day
    has_claims: bool = False
    losses: Amount = Decimal(0)
    people: Count = 1
    among: Count = 1
    refunded_on: Day | None = None
    currency: Currency = Currency.BYN

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.paid_through < self.start:
            raise ValueError("paid_through: before start")
        if self.people > self.among:
            raise ValueError("people: more than among")
        if self.losses and not self.reason.deducts_losses:
            raise ValueError("losses: only where the insurer ends the contract")
        return self


class _Refund(Frozen):
    refund: Decimal
    due: date | None = None
    penalty: Decimal | None = None


def refund(fields: Fields, book: Book) -> Explained[BaseModel]:
    asked = _Ending.model_validate(fields)
    owed = accident.refund(
        asked.reason,
        [accident.Stretch(asked.paid, asked.start, asked.paid_through, asked.people, asked.among)],
        asked.ends_on,
        has_claims=asked.has_claims,
        losses=asked.losses,
        currency=asked.currency,
    )
    if not owed.result.amount:
        return Explained(_Refund(refund=owed.result.amount), owed.steps)
    due = accident.refund_deadline(asked.ends_on, book.calendar)
    fine = accident.refund_penalty(owed.result, due.result, asked.refunded_on or due.result)
    return Explained(
        _Refund(refund=owed.result.amount, due=due.result, penalty=fine.result.amount),
        (*owed.steps, *due.steps, *(fine.steps if asked.refunded_on else ())),
    )


class _Payments(Frozen):
    contract: accident.QuoteRequest
    paid: Amount
    extended: frozenset[Day] = frozenset()


class _Standing(Frozen):
    paid_through: date
    next_payment: Decimal | None = None
    lapses_on: date | None = None
    debt_after_lapse: Decimal | None = None


def dues(fields: Fields, book: Book) -> Explained[BaseModel]:
    asked = _Payments.model_validate(fields)
    parts = _quoted(asked.contract, book).result.instalments
    owed = accident.Dues(asked.contract, parts, asked.paid, asked.extended)
    if (due := owed.next) is None:
        all_paid = Reason("6.5", UpkeepStep.ALL_PAID)
        return Explained(_Standing(paid_through=owed.paid_through), (all_paid,))
    debt = owed.debt(due.lapses_on)
    standing = _Standing(
        paid_through=due.paid_through,
        next_payment=due.amount.amount,
        lapses_on=due.lapses_on,
        debt_after_lapse=debt.result.amount,
    )
    step = Reason(due.clause, UpkeepStep.NEXT_PART, {"amount": due.amount, "due": due.pay_by})
    return Explained(standing, (step, *debt.steps))
