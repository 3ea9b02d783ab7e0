"""What can be offered before a purchase: prices of sums, their bounds, and other variants."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_UP, Decimal
from typing import Self

from core import accident
from core.accident import VARIANTS, Insured, MotorSystem, Plan, QuoteRequest, Rider, Term, Variant
from core.accident.premium import price_covers
from core.explain import Refused
from core.money import CENT, Currency, Money
from core.services import exchange
from core.services.transaction import Transaction


def stand_ins(count: int, today: date) -> tuple[Insured, ...]:
    """A price depends only on how many people there are, so it can be given before any names."""
    return (Insured(born=today),) * count


@dataclass(frozen=True, slots=True)
class Shelf:
    """Today's prices of different sums, with all else as in `terms`."""

    tx: Transaction
    terms: QuoteRequest

    @classmethod
    def for_one(cls, tx: Transaction, variant: Variant) -> Self:
        """One person or seat, for a year."""
        rules = VARIANTS[variant]
        terms = QuoteRequest(
            variant=variant,
            holder=rules.holders[0],
            paid_on=tx.today,
            start=accident.start_window(variant, tx.today)[0],
            term=Term(years=1),
            currency=rules.currencies[0],
            sum=Decimal(0),
            insured=stand_ins(1, tx.today) if rules.names_people else (),
            seats=None if rules.names_people else 1,
            motor_system=MotorSystem.SEATS if variant is Variant.MOTOR else None,
        )
        return cls(tx, terms)

    @property
    def currency(self) -> Currency:
        return self.terms.currency

    @property
    def suggested_sums(self) -> list[Money]:
        sums = self.tx.edition.accident.suggested_sums[self.terms.variant]
        least, most = self.lowest_sum.amount, self.highest_sum.amount
        return [self.terms.money(amount) for amount in sums if least <= amount <= most]

    @property
    def lowest_sum(self) -> Money:
        return self.terms.money(self.tx.edition.accident.sum_limits[self.currency].min)

    @property
    def highest_sum(self) -> Money:
        return self.terms.money(self.tx.edition.accident.sum_limits[self.currency].max)

    def premium(self, insured_sum: Money, rider: Rider | None = None) -> Money:
        """Of the main cover alone, or of that rider alone."""
        riders = {rider: insured_sum.amount} if rider else {}
        terms = self.terms.model_copy(update={"sum": insured_sum.amount, "riders": riders})
        return terms.money(price_covers(terms, self.tx.edition.accident).result[-1].premium)

    async def rate(self) -> Decimal | None:
        """None for roubles. Raises `NoRate`."""
        return await exchange.rate_on(self.tx, self.currency, self.tx.today)

    async def lowest_payable_sum(self) -> Money:
        """The least sum whose premium reaches the smallest invoice. Raises `NoRate`."""
        terms, rate = self.terms, await self.rate() or Decimal(1)
        premium = (self.tx.invoice_limits.least / rate).quantize(CENT, ROUND_UP)
        lowest = accident.lowest_sum_for(
            premium, terms.variant, terms.term, self.tx.edition.accident, terms.units
        )
        return terms.money(max(lowest, self.lowest_sum.amount))


def first_payments(tx: Transaction, request: QuoteRequest) -> dict[Plan, Money]:
    """For each plan that 6.3 or 6.4 allows. Raises `Refused`."""

    def first_payment(plan: Plan) -> Money:
        quote = accident.quote(request.model_copy(update={"plan": plan}), tx.edition.accident)
        return request.money(quote.result.instalments[0].amount)

    return {plan: first_payment(plan) for plan in accident.allowed_plans(request)}


def alternatives(tx: Transaction, request: QuoteRequest) -> dict[Variant, Money]:
    """The other variants sold at once that would take the same people and sum, with premiums."""
    premiums = {}
    for variant, rules in VARIANTS.items():
        comparable = rules.names_people and request.rules.names_people
        if comparable and rules.sold_at_once and variant is not request.variant:
            plainest = {"variant": variant, "term": Term(years=1), "plan": Plan.SINGLE}
            other = request.model_copy(update=plainest)
            try:
                quote = accident.quote(other, tx.edition.accident).result
            except Refused:
                continue
            premiums[variant] = other.money(quote.premium)
    return premiums
