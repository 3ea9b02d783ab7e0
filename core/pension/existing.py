"""A contract that was sold elsewhere: its figures are taken as they stand (113)."""

from decimal import Decimal

from core.explain import Reason, Refused
from core.money import round_half_up
from core.pension.codes import ChangeRefusal
from core.pension.contract import Contract
from core.pension.eligibility import foreign_risk_refusals
from core.pension.kinds import Risk, risks_of
from core.pension.pricing import nothing_saved, risk_limit_refusals
from core.pension.rates import risk_tariff
from core.pension.request import Limit, Particulars
from core.pension.tariffs import Tariffs
from core.pension.terms import RiskCover, Terms
from core.validation import Amount


class Policy(Particulars):
    limit: Limit
    premium: Amount
    # Parts of the premium; the book's tariff stands in for one that is not known.
    death_premium: Amount | None = None
    disability_premium: Amount | None = None

    def premium_for(self, risk: Risk) -> Decimal | None:
        return self.death_premium if risk is Risk.DEATH else self.disability_premium


def existing_contract(policy: Policy, tariffs: Tariffs) -> Contract:
    """Ages and the book's bounds are not checked. Raises `Refused` for figures that disagree."""
    stated = {*policy.risk_limits, *(risk for risk in Risk if policy.premium_for(risk))}
    causes = [*foreign_risk_refusals(policy.variant, sorted(stated))]
    dates = {"since": policy.start, "matures_on": policy.maturity(tariffs)}
    if dates["matures_on"] <= policy.start or not (draft := policy.draft(tariffs)).periods.payments:
        raise Refused([*causes, Reason("40", ChangeRefusal.NO_PERIOD_LEFT, dates)])

    risks = {risk: _cover(risk, policy, draft, tariffs) for risk in risks_of(policy.variant)}
    savings = policy.premium - sum(cover.premium for cover in risks.values())
    prices = {"limit": policy.limit, "savings_premium": savings, "risks": risks}
    terms = draft.model_copy(update=prices)
    causes += risk_limit_refusals(terms)
    if savings <= 0:
        causes.append(nothing_saved(terms))
    if causes:
        raise Refused(causes)
    return Contract(history=(terms,), provisions=tariffs.provisions, holder=policy.holder)


def _cover(risk: Risk, policy: Policy, draft: Terms, tariffs: Tariffs) -> RiskCover:
    limit, premium = policy.risk_limits.get(risk, policy.limit), policy.premium_for(risk)
    if premium is None:
        tariff = risk_tariff(risk, draft, draft.start, draft.periods.payments, tariffs)
        premium = round_half_up(limit * tariff.result)
    return RiskCover(limit=limit, premium=premium)
