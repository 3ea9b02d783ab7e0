"""Changing a contract by agreement, and resuming one that was reduced (2, 14, 23, 42, 51 to 53)."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from core.explain import Explained, Reason, Refused, Value
from core.money import round_half_up
from core.pension.codes import ChangeRefusal, ChangeStep
from core.pension.contract import Contract, Entries
from core.pension.eligibility import corrected_age_refusals
from core.pension.equivalence import Amendment, Equivalence
from core.pension.kinds import NOTHING, Cause, Risk
from core.pension.pricing import Pricing, nothing_saved, risk_limit_refusals
from core.pension.proposal import Change
from core.pension.rates import shown
from core.pension.tariffs import Tariffs
from core.pension.terms import Terms


def change(
    contract: Contract, entries: Entries, wanted: Change, on: date, tariffs: Tariffs
) -> Explained[Amendment]:
    equivalence, old = Equivalence(contract, entries, on), contract.terms
    if causes := [
        *equivalence.date_refusals(),
        *equivalence.lapse_refusals(),
        *wanted.refusals(contract),
        *corrected_age_refusals(old, wanted.sex or old.sex, wanted.born or old.born, tariffs),
    ]:
        raise Refused(causes)
    draft = equivalence.draft(Cause.CHANGE, **wanted.applied_to(contract.terms, tariffs))
    return reprice(equivalence, draft, wanted, tariffs)


def resume(
    contract: Contract, entries: Entries, wanted: Change, on: date, tariffs: Tariffs
) -> Explained[Amendment]:
    """The variant and the limits from before the reduction come back, unless others are wanted."""
    if not contract.is_reduced:
        raise Refused([Reason("2", ChangeRefusal.NOT_REDUCED)])
    earlier = next(terms for terms in reversed(contract.history) if terms.premium)
    if not (wanted.variant or contract.disabled_on or contract.barred_on):
        wanted = wanted.model_copy(update={"variant": earlier.variant})

    equivalence = Equivalence(contract, entries, on)
    causes = [*equivalence.date_refusals(), *wanted.refusals(contract)]
    if causes := [cause for cause in causes if cause.code != ChangeRefusal.NOTHING_CHANGES]:
        raise Refused(causes)
    draft = equivalence.draft(Cause.RESUMPTION, **wanted.applied_to(contract.terms, tariffs))
    rate = contract.exchange_rate(earlier, contract.terms) * draft.exchange_rate
    if wanted.limit is None and wanted.premium is None:
        wanted = wanted.model_copy(update={"limit": round_half_up(earlier.limit * rate)})
    ceilings = {risk: round_half_up(cover.limit * rate) for risk, cover in earlier.risks.items()}
    return reprice(equivalence, draft, wanted, tariffs, ceilings)


def reprice(
    equivalence: Equivalence,
    draft: Terms,
    wanted: Change,
    tariffs: Tariffs,
    ceilings: Mapping[Risk, Decimal] | None = None,
) -> Explained[Amendment]:
    priced = equivalence.pricing(draft, tariffs, wanted.risk_limits)
    pricing, kept = priced.result.capped(ceilings or {}), equivalence.kept_limit(None, draft)
    terms = _solve(equivalence, pricing, wanted, kept)

    causes = [*risk_limit_refusals(terms)]
    if wanted.limit and wanted.limit < min(pricing.paid_up, kept):
        values = {"limit": draft.money(wanted.limit), "paid_up": draft.money(pricing.paid_up)}
        causes.append(Reason("23", ChangeRefusal.BELOW_PAID_UP, values))
    if terms.savings_premium < 0:
        causes.append(nothing_saved(terms))
    elif terms.savings_premium and terms.limit != kept and terms.currency in tariffs.offers:
        causes += pricing.bound_refusals(terms, tariffs.offer(terms.currency).limits)
    if causes:
        raise Refused(causes)
    moves = _moves(equivalence.contract.terms, terms)
    return equivalence.amendment(terms, *moves, *priced.steps, *pricing.steps(terms))


def _solve(equivalence: Equivalence, pricing: Pricing, wanted: Change, kept: Decimal) -> Terms:
    if wanted.premium is not None:
        return pricing.for_premium(wanted.premium)
    if wanted.limit or equivalence.progress.owed:
        return pricing.for_limit(max(wanted.limit or kept, pricing.paid_up))
    # Nothing is left to pay, so it is the limit that answers to a new yield or maturity.
    old, new = equivalence.contract.terms, pricing.draft
    same_growth = (old.yield_percent, old.matures_on) == (new.yield_percent, new.matures_on)
    return pricing.terms(kept if same_growth else pricing.paid_up, NOTHING)


def _moves(old: Terms, new: Terms) -> Iterator[Reason]:
    if new.currency is not old.currency:
        rate = shown(new.exchange_rate)
        values: dict[str, Value] = {"old": old.currency, "new": new.currency, "exchange_rate": rate}
        yield Reason("29", ChangeStep.ACCOUNT_CONVERTED, values)
    if new.matures_on != old.matures_on:
        clause = "42" if (new.sex, new.born) == (old.sex, old.born) else "53"
        values = {"old": old.matures_on, "new": new.matures_on}
        yield Reason(clause, ChangeStep.MATURITY_MOVED, values)
