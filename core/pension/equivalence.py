"""The one rule behind every amendment (51): savings and new premiums grow to the new limit."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from core.dates import add_months
from core.explain import Explained, Reason, Refused, Value
from core.money import round_half_up
from core.pension.arrears import Standing, Status, standing
from core.pension.codes import ChangeRefusal, ChangeStep
from core.pension.contract import Contract, Entries
from core.pension.instalments import Instalment, Progress
from core.pension.kinds import NOTHING, Cause, Risk, risks_of
from core.pension.periods import next_month
from core.pension.pricing import Pricing, RiskPrice
from core.pension.rates import risk_tariff, savings_tariff
from core.pension.savings import Savings
from core.pension.tariffs import Tariffs
from core.pension.terms import Terms
from core.validation import Frozen


class Amendment(Frozen):
    before: Terms
    after: Terms
    next: Instalment | None
    needs_declaration: bool  # death or disability cover is added or raised (44)
    refund: Decimal  # of risk premiums (54)
    contract: Contract  # to be stored in place of the old one


@dataclass(frozen=True)
class Equivalence:
    contract: Contract
    entries: Entries
    on: date

    @cached_property
    def progress(self) -> Progress:
        return Progress.of(self.contract, self.entries)

    @cached_property
    def standing(self) -> Standing:
        return standing(self.contract, self.entries, self.on).result

    def date_refusals(self) -> Iterator[Reason]:
        terms = self.contract.terms
        if len(self.contract.history) > 1 and self.on < terms.agreed_on:
            values = {"on": self.on, "agreed_on": terms.agreed_on}
            yield Reason("56", ChangeRefusal.BEFORE_LAST_CHANGE, values)
        if self.on >= terms.matures_on:
            yield Reason("23", ChangeRefusal.MATURED, {"matures_on": terms.matures_on})

    def lapse_refusals(self) -> Iterator[Reason]:
        if self.standing.status is Status.LAPSED and (last := self.standing.grace_ends):
            yield Reason("35", ChangeRefusal.LAPSED, {"last": last})

    def draft(self, cause: Cause, **changes: object) -> Terms:
        """New terms take over where the paid periods end, and never rewrite the past."""
        old = self.contract.terms
        if self.progress.owed:
            month = self.progress.first_unpaid_month
        else:
            month = max(next_month(old.start, self.on), old.first_month)
        fields = {
            "cause": cause,
            "agreed_on": max(self.on, old.agreed_on),
            "since": max(self.on, old.since, add_months(old.start, month)),
            "entries_before": len(self.entries),
            "first_month": month,
            "exchange_rate": Decimal(1),
            "holidays": None,
        }
        return old.model_copy(update=fields | changes)

    def paid_up(self, draft: Terms) -> Explained[Decimal]:
        """What is saved, without the bonus, grown to maturity (23)."""
        savings = Savings.of(self.contract.amended(draft), self.entries, draft.agreed_on)
        now, at_maturity = savings.on(self.on), savings.on(draft.matures_on)
        amount = at_maturity.balance - at_maturity.bonus
        values: dict[str, Value] = {
            "saved": draft.money(now.balance - now.bonus),
            "matures_on": draft.matures_on,
            "percent": draft.yield_percent,
            "amount": draft.money(amount),
        }
        return Explained(amount, (Reason("23", ChangeStep.PAID_UP_LIMIT, values),))

    def pricing(
        self, draft: Terms, tariffs: Tariffs, risk_limits: Mapping[Risk, Decimal]
    ) -> Explained[Pricing]:
        if not draft.periods.payments:
            values = {"since": draft.periods.first_day(), "matures_on": draft.matures_on}
            raise Refused([Reason("51", ChangeRefusal.NO_PERIOD_LEFT, values)])
        paid_up, savings = self.paid_up(draft), savings_tariff(draft, tariffs)
        risks = {
            risk: self._risk_price(risk, draft, tariffs, risk_limits.get(risk))
            for risk in risks_of(draft.variant)
            if not (risk is Risk.DISABILITY and self.contract.disabled_on)
        }
        pricing = Pricing(draft, savings.result, risks, paid_up.result)
        return Explained(pricing, (*paid_up.steps, *savings.steps))

    def amendment(self, terms: Terms, *steps: Reason) -> Explained[Amendment]:
        old, contract = self.contract.terms, self.contract.amended(terms)
        result = Amendment(
            before=old,
            after=terms,
            next=next(Progress(terms, NOTHING).unpaid(), None),
            needs_declaration=any(
                cover.limit > self.kept_limit(risk, terms) for risk, cover in terms.risks.items()
            ),
            refund=NOTHING,
            contract=contract,
        )
        effect = Reason("56", ChangeStep.TAKES_EFFECT, {"since": terms.since})
        return Explained(result, (effect, *steps))

    def kept_limit(self, risk: Risk | None, draft: Terms) -> Decimal:
        """A risk's present limit, or the pension's, in the draft's currency."""
        old = self.contract.terms
        limit = old.limit if risk is None else old.risks[risk].limit if risk in old.risks else 0
        return round_half_up(limit * draft.exchange_rate)

    def _risk_price(
        self, risk: Risk, draft: Terms, tariffs: Tariffs, chosen: Decimal | None
    ) -> RiskPrice:
        """What was still owed for the cover, plus the difference in cover at today's tariff."""
        old, since, payments = self.contract.terms, draft.opening_day, draft.periods.payments
        tariff = risk_tariff(risk, draft, since, payments, tariffs)
        if risk not in old.risks:
            return RiskPrice(tariff.result, chosen, steps=tariff.steps)
        kept = self.kept_limit(risk, draft)
        share = old.risks[risk].premium / old.risk_premium if old.risk_premium else 0
        unpaid = (self.progress.risk_owed * draft.exchange_rate - draft.holiday_premium) * share
        credit = kept * risk_tariff(risk, old, since, payments, tariffs).result - unpaid / payments
        values: dict[str, Value] = {
            "risk": risk,
            "limit": draft.money(kept),
            "unpaid": draft.money(round_half_up(unpaid)),
        }
        steps = (Reason("51", ChangeStep.EARLIER_COVER_KEPT, values), *tariff.steps)
        return RiskPrice(tariff.result, chosen, kept, credit, steps)
