"""A quote: every check of the rule book, then the price and the contract that it would make."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from core.explain import Explained, Refused
from core.money import Currency
from core.pension import eligibility
from core.pension.contract import Contract
from core.pension.kinds import NOTHING, Risk, risks_of
from core.pension.pricing import Pricing, RiskPrice, nothing_saved, risk_limit_refusals
from core.pension.rates import risk_tariff, savings_tariff
from core.pension.request import QuoteRequest
from core.pension.tariffs import Tariffs
from core.pension.terms import RiskCover
from core.validation import Frozen


class Quote(Frozen):
    currency: Currency
    matures_on: date
    full_periods: int
    extra_days: int
    limit: Decimal
    total_sum: Decimal
    premium: Decimal  # one payment
    savings_premium: Decimal
    risks: Mapping[Risk, RiskCover]
    payments: int
    total_premium: Decimal
    gain: Decimal  # the limit less all the savings premiums
    contract: Contract


def quote(request: QuoteRequest, tariffs: Tariffs) -> Explained[Quote]:
    """Price the request, or raise `Refused` with every cause that can be known."""
    unpriceable = [*eligibility.term_refusals(request, tariffs)]
    causes = [
        *eligibility.condition_refusals(request.variant, request.conditions),
        *unpriceable,
        *eligibility.foreign_risk_refusals(request.variant, request.risk_limits),
        *eligibility.start_refusals(request),
    ]
    try:
        bounds = tariffs.offer(request.currency).limits
        priced = None if unpriceable else _pricing(request, tariffs)
    except Refused as refused:
        raise Refused([*causes, *refused.causes]) from None
    if priced is None:
        raise Refused(causes)

    pricing = priced.result
    if request.limit:
        terms = pricing.for_limit(request.limit)
    else:
        terms = pricing.for_premium(request.premium or NOTHING)
    causes += (*pricing.bound_refusals(terms, bounds), *risk_limit_refusals(terms))
    if terms.savings_premium <= 0:
        causes.append(nothing_saved(terms))
    if causes:
        raise Refused(causes)

    full_periods, extra_days = terms.periods.until(terms.matures_on)
    result = Quote(
        currency=terms.currency,
        matures_on=terms.matures_on,
        full_periods=full_periods,
        extra_days=extra_days,
        limit=terms.limit,
        total_sum=terms.total_sum,
        premium=terms.premium,
        savings_premium=terms.savings_premium,
        risks=terms.risks,
        payments=terms.payments,
        total_premium=terms.total_premium,
        gain=terms.limit - terms.savings_premium * terms.payments,
        contract=Contract(history=(terms,), provisions=tariffs.provisions, holder=request.holder),
    )
    return Explained(result, (*priced.steps, *pricing.steps(terms)))


def _pricing(request: QuoteRequest, tariffs: Tariffs) -> Explained[Pricing]:
    draft = request.draft(tariffs)
    savings = savings_tariff(draft, tariffs)
    risks = {}
    for risk in risks_of(draft.variant):
        tariff = risk_tariff(risk, draft, draft.start, draft.periods.payments, tariffs)
        risks[risk] = RiskPrice(tariff.result, request.risk_limits.get(risk), steps=tariff.steps)
    return Explained(Pricing(draft, savings.result, risks), savings.steps)
