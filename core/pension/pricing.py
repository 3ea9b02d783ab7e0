"""From a limit to its premium and back, for a new contract and a changed one (19, 23, 26)."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from core.explain import Reason, Value
from core.money import CENT, round_half_up
from core.pension.codes import PriceRefusal, PriceStep
from core.pension.kinds import NOTHING, Risk
from core.pension.rates import clause_for, shown
from core.pension.terms import RiskCover, Terms
from core.validation import LARGEST_AMOUNT, SumLimits


@dataclass(frozen=True, slots=True)
class RiskPrice:
    tariff: Decimal
    chosen: Decimal | None  # if None, the limit follows the pension's, up to the `ceiling`
    ceiling: Decimal = Decimal(LARGEST_AMOUNT)
    credit: Decimal = NOTHING  # what earlier premiums take off each payment
    steps: tuple[Reason, ...] = ()

    def limit(self, pension_limit: Decimal) -> Decimal:
        return self.chosen or min(self.ceiling, pension_limit)

    def premium(self, pension_limit: Decimal) -> Decimal:
        return max(self.limit(pension_limit) * self.tariff - self.credit, NOTHING)


@dataclass(frozen=True, slots=True)
class Pricing:
    draft: Terms  # all but the limits and premiums
    tariff: Decimal
    risks: Mapping[Risk, RiskPrice]
    paid_up: Decimal = NOTHING  # the part of the limit that savings already secure

    def capped(self, ceilings: Mapping[Risk, Decimal]) -> "Pricing":
        risks = {
            risk: replace(price, ceiling=ceilings.get(risk, price.ceiling))
            for risk, price in self.risks.items()
        }
        return replace(self, risks=risks)

    def for_limit(self, limit: Decimal) -> Terms:
        return self.terms(limit, round_half_up(self._savings_premium(limit)))

    def for_premium(self, premium: Decimal) -> Terms:
        def needed(cents: int) -> Decimal:
            limit = (cents + Decimal("0.5")) * CENT
            risks = (price.premium(limit) for price in self.risks.values())
            return sum(risks, (limit - self.paid_up) * self.tariff)

        # A search, because a risk limit follows the pension's only up to its ceiling.
        limit = bisect_right(range(LARGEST_AMOUNT * 100), premium, key=needed) * CENT
        return self.terms(limit, premium - self.terms(limit, NOTHING).risk_premium)

    def terms(self, limit: Decimal, savings_premium: Decimal) -> Terms:
        risks = {
            risk: RiskCover.model_construct(
                limit=price.limit(limit), premium=round_half_up(price.premium(limit))
            )
            for risk, price in self.risks.items()
        }
        prices = {"limit": limit, "savings_premium": savings_premium, "risks": risks}
        return self.draft.model_copy(update=prices)

    def bound_refusals(self, terms: Terms, bounds: SumLimits) -> Iterator[Reason]:
        bound = min(max(terms.limit, bounds.min), bounds.max)
        if bound != terms.limit:
            low = terms.limit < bound
            code = PriceRefusal.LIMIT_TOO_LOW if low else PriceRefusal.LIMIT_TOO_HIGH
            values = {
                "limit": terms.money(terms.limit),
                "bound": terms.money(bound),
                "premium": terms.money(self.for_limit(bound).premium),
            }
            yield Reason("21", code, values)

    def steps(self, terms: Terms) -> Iterator[Reason]:
        money, clause = terms.money, clause_for(terms.variant, "26")
        values: dict[str, Value] = {
            "limit": money(max(terms.limit - round_half_up(self.paid_up), NOTHING)),
            "tariff": shown(self.tariff * 100),
            "premium": money(terms.savings_premium),
        }
        yield Reason(clause, PriceStep.SAVINGS_PREMIUM, values)
        for risk, cover in terms.risks.items():
            yield from self.risks[risk].steps
            values = {"risk": risk, "limit": money(cover.limit), "premium": money(cover.premium)}
            yield Reason(clause, PriceStep.RISK_PREMIUM, values)
        values = {
            "premium": money(terms.premium),
            "payments": terms.payments,
            "total": money(terms.premium * terms.payments),
        }
        yield Reason(clause_for(terms.variant, "30"), PriceStep.PREMIUM, values)

    def _savings_premium(self, limit: Decimal) -> Decimal:
        return max(limit - self.paid_up, NOTHING) * self.tariff


def risk_limit_refusals(terms: Terms) -> Iterator[Reason]:
    for risk, cover in terms.risks.items():
        if cover.limit > terms.limit:
            limits = {"risk_limit": terms.money(cover.limit), "limit": terms.money(terms.limit)}
            yield Reason("19", PriceRefusal.RISK_ABOVE_LIMIT, {"risk": risk, **limits})


def nothing_saved(terms: Terms) -> Reason:
    values = {
        "premium": terms.money(terms.premium),
        "risk_premium": terms.money(terms.risk_premium),
    }
    return Reason("26", PriceRefusal.PREMIUM_TOO_LOW, values)
