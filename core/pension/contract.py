"""A contract as the history of its terms, and the entries of its account."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from itertools import pairwise
from math import prod
from typing import Annotated, Self, TypeAlias

from pydantic import Field, model_validator

from core.money import Currency, round_half_up
from core.pension.kinds import Cause, Holder, Risk
from core.pension.tariffs import Provisions
from core.pension.terms import Index, Terms
from core.validation import Amount, Day, Frozen


class EntryKind(StrEnum):
    PREMIUM = auto()
    BONUS = auto()
    PREMIUM_FROM_BONUS = auto()  # 35.3, 37


class Entry(Frozen):
    kind: EntryKind = EntryKind.PREMIUM
    on: Day
    amount: Amount  # a premium whole, in the currency that the contract had when it was recorded


# In the order of recording, not of dates: that is how each is matched with its terms.
Entries: TypeAlias = Sequence[Entry]


class MissingEntries(ValueError):
    """The contract was amended after more entries than are given."""


class Contract(Frozen):
    history: Annotated[tuple[Terms, ...], Field(min_length=1)]
    provisions: Provisions
    holder: Holder = Holder.INSURED
    employers_entries: Index = 0  # made before an employer passed the contract on (101)
    disabled_on: Day | None = None  # the disability benefit has been granted
    barred_on: Day | None = None  # death and disability were struck out (54)

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        for earlier, later in pairwise(self.history):
            for name in ("agreed_on", "since", "entries_before"):
                if getattr(later, name) < getattr(earlier, name):
                    raise ValueError(f"history: {name} must not go back")
        return self

    @property
    def terms(self) -> Terms:
        """The latest, which the next premium is paid under. They may not be in force yet."""
        return self.history[-1]

    @property
    def start(self) -> date:
        return self.terms.start

    @property
    def matures_on(self) -> date:
        return self.terms.matures_on

    @property
    def currency(self) -> Currency:
        return self.terms.currency

    @property
    def is_reduced(self) -> bool:
        for terms in reversed(self.history):
            if terms.premium or terms.cause is Cause.REDUCTION:
                return not terms.premium
        return False

    def amended(self, terms: Terms) -> Self:
        return self.model_copy(update={"history": (*self.history, terms)})

    def terms_on(self, day: date) -> Terms:
        return next((t for t in reversed(self.history) if t.since <= day), self.history[0])

    def agreed_by(self, day: date) -> Terms:
        """The terms whose currency the account is kept in on that day."""
        return next((t for t in reversed(self.history) if t.agreed_on <= day), self.history[0])

    def risk_limits_on(self, day: date) -> Mapping[Risk, Decimal]:
        """In the contract's present currency."""
        if not self.start <= day < min(self.matures_on, self.barred_on or date.max):
            return {}
        terms = self.terms_on(day)
        return {
            risk: round_half_up(cover.limit * self.exchange_rate(terms, self.terms))
            for risk, cover in terms.risks.items()
            if not (risk is Risk.DISABILITY and self.disabled_on)
        }

    def exchange_rate(self, source: Terms, target: Terms) -> Decimal:
        return self._since_the_sale(target) / self._since_the_sale(source)

    def _since_the_sale(self, terms: Terms) -> Decimal:
        through = self.history[: self.history.index(terms) + 1]
        return prod((each.exchange_rate for each in through), start=Decimal(1))

    def entries_by_terms(self, entries: Entries) -> Iterator[tuple[Terms, Entries]]:
        if len(entries) < (needed := max(self.terms.entries_before, self.employers_entries)):
            raise MissingEntries(f"entries: the contract was amended after {needed} of them")
        ends = [terms.entries_before for terms in self.history[1:]]
        for terms, end in zip(self.history, (*ends, None), strict=True):
            yield terms, entries[terms.entries_before : end]
