"""What can be offered before a purchase: prices of sums, their bounds, and other variants."""

from dataclasses import dataclass
from decimal import ROUND_UP, Decimal

from core import accident
from core.accident import VARIANTS, QuoteRequest, Rider, Term, Variant
from core.accident.premium import price_covers
from core.explain import Refused
from core.money import CENT, Currency, Money
from core.services import exchange
from core.services.transaction import Transaction


@dataclass(frozen=True, slots=True)
class Shelf:
    """One variant's prices today, for a term and a number of people or seats."""

    tx: Transaction
    variant: Variant
    term: Term = Term(years=1)  # noqa: RUF009 - frozen
    units: int = 1

    @property
    def currency(self) -> Currency:
        return VARIANTS[self.variant].currencies[0]

    @property
    def suggested_sums(self) -> list[Money]:
        sums = self.tx.edition.accident.suggested_sums[self.variant]
        return [Money(amount, self.currency) for amount in sums]

    @property
    def lowest_sum(self) -> Money:
        return Money(self.tx.edition.accident.sum_limits[self.currency].min, self.currency)

    @property
    def highest_sum(self) -> Money:
        return Money(self.tx.edition.accident.sum_limits[self.currency].max, self.currency)

    def premium(self, insured_sum: Money) -> Money:
        premium = accident.premium_for(
            self.variant, insured_sum.amount, self.term, self.tx.edition.accident, self.units
        )
        return Money(premium, self.currency)

    async def rate(self) -> Decimal | None:
        """None for roubles. Raises `NoRate`."""
        return await exchange.rate_on(self.tx, self.currency, self.tx.today)

    async def lowest_payable_sum(self) -> Money:
        """The least sum whose premium reaches the smallest invoice. Raises `NoRate`."""
        rate = await self.rate() or Decimal(1)
        premium = (self.tx.invoice_limits.least / rate).quantize(CENT, ROUND_UP)
        lowest = accident.lowest_sum_for(
            premium, self.variant, self.term, self.tx.edition.accident, self.units
        )
        return Money(max(lowest, self.lowest_sum.amount), self.currency)


def rider_premium(tx: Transaction, request: QuoteRequest, rider: Rider, amount: Decimal) -> Money:
    with_rider = request.model_copy(update={"riders": {rider: amount}})
    return request.money(price_covers(with_rider, tx.edition.accident).result[-1].premium)


def alternatives(tx: Transaction, request: QuoteRequest) -> dict[Variant, Money]:
    """The other variants sold at once that would take the same people and sum, with premiums."""
    premiums = {}
    for variant, rules in VARIANTS.items():
        comparable = rules.names_people and request.rules.names_people
        if comparable and rules.sold_at_once and variant is not request.variant:
            other = request.model_copy(update={"variant": variant, "term": Term(years=1)})
            try:
                quote = accident.quote(other, tx.edition.accident).result
            except Refused:
                continue
            premiums[variant] = other.money(quote.premium)
    return premiums
