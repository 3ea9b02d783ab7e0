"""How premiums grow, under one set of terms after another (2)."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple, Self

from core.dates import DAY
from core.money import Currency, Money, round_half_up
from core.pension.contract import Contract, Entries, Entry, EntryKind
from core.pension.instalments import RiskShare
from core.pension.kinds import NOTHING
from core.pension.periods import compound
from core.pension.terms import Accrual
from core.validation import Frozen


class Account(Frozen):
    """balance = paid − load + guaranteed_yield + bonus."""

    currency: Currency
    on: date
    paid: Decimal  # the savings part of premiums
    load: Decimal
    guaranteed_yield: Decimal
    bonus: Decimal
    balance: Decimal
    risk_paid: Decimal  # for death and disability; never part of the account


class Posting(NamedTuple):
    """What an entry adds to the account, in the account's currency."""

    entry: Entry
    recorded_in: Currency
    paid: Decimal
    net: Decimal  # of the load
    risk: Decimal
    bonus: Decimal

    @classmethod
    def of(
        cls, entry: Entry, terms: Accrual, risk: Decimal = NOTHING, rate: Decimal | int = 1
    ) -> Self:
        amount, risk = round_half_up(entry.amount * rate), round_half_up(risk * rate)
        if entry.kind is EntryKind.BONUS:
            return cls(entry, terms.currency, NOTHING, NOTHING, NOTHING, amount)
        paid = amount - risk
        bonus = -amount if entry.kind is EntryKind.PREMIUM_FROM_BONUS else NOTHING
        return cls(entry, terms.currency, paid, paid * (1 - terms.load_percent / 100), risk, bonus)


class Index:
    """What 1, held from the contract's start, has grown to by a day."""

    def __init__(self, history: Sequence[tuple[date, Accrual]]) -> None:
        self._since = [since for since, _ in history]
        self._clocks = [(terms.periods, terms.yield_percent) for _, terms in history]
        self._end = history[-1][1].matures_on
        self._scales = [1 / self._own_growth(0, self._since[0])]
        for at, since in enumerate(self._since[1:]):
            so_far = self._scales[at] * self._own_growth(at, since)
            self._scales.append(so_far / self._own_growth(at + 1, since))

    def on(self, day: date) -> Decimal:
        day = max(min(day, self._end), self._since[0])
        at = bisect_right(self._since, day) - 1
        return self._scales[at] * self._own_growth(at, day)

    def _own_growth(self, at: int, day: date) -> Decimal:
        periods, percent = self._clocks[at]
        whole, days = periods.until(day)
        return compound(percent, whole * periods.months, days)


class _Totals(NamedTuple):
    paid: Decimal = NOTHING
    net: Decimal = NOTHING
    risk: Decimal = NOTHING
    bonus: Decimal = NOTHING
    units: Decimal = NOTHING  # net premiums, each divided by the index when it began to grow


class Savings:
    """Running totals, so that any day's account costs one look-up."""

    def __init__(self, index: Index, postings: Iterable[Posting], currency: Currency) -> None:
        self._index, self.currency = index, currency
        self.postings = sorted(postings, key=lambda posting: posting.entry.on)
        self._days = [posting.entry.on for posting in self.postings]
        self._totals = list(accumulate(self.postings, self._add, initial=_Totals()))

    @classmethod
    def of(cls, contract: Contract, entries: Entries, on: date, skip: int = 0) -> Self:
        """In the currency that the contract has `on` that day, without the first `skip` entries."""
        index = Index([(terms.since, terms) for terms in contract.history])
        postings = [*_postings(contract, entries, on)][skip:]
        return cls(index, postings, contract.agreed_by(on).currency)

    def money(self, amount: Decimal) -> Money:
        return Money(amount, self.currency)

    def on(self, day: date, postings: int | None = None) -> Account:
        """At the end of the day, or after so many postings where the day has several."""
        totals = self._totals[bisect_right(self._days, day) if postings is None else postings]
        earlier = self._totals[bisect_left(self._days, day)]
        grown = earlier.units * self._index.on(day) + totals.net - earlier.net
        # Dividing by the index leaves dust, which must not tip half a kopeck the wrong way.
        saved, net = round_half_up(grown * (1 + Decimal("1e-22"))), round_half_up(totals.net)
        return Account(
            currency=self.currency,
            on=day,
            paid=totals.paid,
            load=totals.paid - net,
            guaranteed_yield=saved - net,
            bonus=totals.bonus,
            balance=saved + totals.bonus,
            risk_paid=totals.risk,
        )

    def _add(self, totals: _Totals, posting: Posting) -> _Totals:
        return _Totals(
            totals.paid + posting.paid,
            totals.net + posting.net,
            totals.risk + posting.risk,
            totals.bonus + posting.bonus,
            totals.units + posting.net / self._index.on(posting.entry.on + DAY),
        )


def _postings(contract: Contract, entries: Entries, on: date) -> Iterator[Posting]:
    for terms, own_entries in contract.entries_by_terms(entries):
        rate = contract.exchange_rate(terms, contract.agreed_by(on))
        share, paid, risk_paid = RiskShare(terms), NOTHING, NOTHING
        for entry in own_entries:
            if entry.kind is not EntryKind.BONUS:
                paid += entry.amount
            risk = share.within(paid) - risk_paid
            risk_paid += risk
            yield Posting.of(entry, terms, risk, rate)
