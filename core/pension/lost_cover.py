"""Cover that ends while saving goes on: disability paid out, or a bar found later (10.4, 54)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from core.dates import DAY
from core.explain import Explained, Reason, Refused
from core.money import round_half_up
from core.pension.changes import reprice
from core.pension.codes import ChangeRefusal, ChangeStep
from core.pension.contract import Contract, Entries
from core.pension.equivalence import Amendment, Equivalence
from core.pension.instalments import Progress
from core.pension.kinds import NOTHING, Cause, Risk, Variant
from core.pension.proposal import Change
from core.pension.tariffs import Tariffs
from core.pension.terms import RiskCover, Terms


def after_disability(
    contract: Contract, entries: Entries, on: date, tariffs: Tariffs
) -> Explained[Amendment]:
    """Only a first disability is covered, so the benefit ends that cover and its premium."""
    if contract.disabled_on or all(Risk.DISABILITY not in t.risks for t in contract.history):
        raise Refused([Reason("10.4", ChangeRefusal.NO_SUCH_COVER)])
    equivalence = Equivalence(contract.model_copy(update={"disabled_on": on}), entries, on)
    risks = {risk: cover for risk, cover in contract.terms.risks.items() if risk is Risk.DEATH}
    amendment = _go_on(equivalence, equivalence.draft(Cause.DISABILITY, risks=risks), tariffs)
    ended = Reason("10.4", ChangeStep.COVER_ENDED, {"risk": Risk.DISABILITY, "since": on})
    return Explained(amendment.result, (ended, *amendment.steps))


def strike_out_risks(
    contract: Contract, entries: Entries, on: date, tariffs: Tariffs
) -> Explained[Amendment]:
    """The insurer keeps risk premiums for the days covered, and returns the rest."""
    risks = {**contract.terms_on(on).risks, **contract.terms.risks}
    if contract.barred_on or not risks:
        raise Refused([Reason("54", ChangeRefusal.NO_SUCH_COVER)])
    equivalence = Equivalence(contract.model_copy(update={"barred_on": on}), entries, on)
    draft = equivalence.draft(Cause.BARRED, variant=Variant.SAVINGS, risks={})
    amendment = _go_on(equivalence, draft, tariffs)
    refund = round_half_up(sum(_unearned(contract, entries, on), NOTHING))
    steps = (
        *(Reason("54", ChangeStep.COVER_ENDED, {"risk": risk, "since": on}) for risk in risks),
        Reason("54", ChangeStep.RISK_PREMIUM_RETURNED, {"amount": contract.terms.money(refund)}),
    )
    result = amendment.result.model_copy(update={"refund": refund})
    return Explained(result, (*steps, *amendment.steps))


def _go_on(equivalence: Equivalence, draft: Terms, tariffs: Tariffs) -> Explained[Amendment]:
    if equivalence.progress.owed:
        return reprice(equivalence, draft, Change(), tariffs)
    risks = {risk: RiskCover(limit=c.limit, premium=NOTHING) for risk, c in draft.risks.items()}
    paid_up = draft.model_copy(update={"savings_premium": NOTHING, "risks": risks})
    return equivalence.amendment(paid_up)


def _unearned(contract: Contract, entries: Entries, on: date) -> Iterator[Decimal]:
    for terms, own_entries in contract.entries_by_terms(entries):
        left = Progress.under(terms, own_entries).risk_paid
        for part in Progress(terms, NOTHING).unpaid():
            paid, left = min(part.risk, left), max(left - part.risk, NOTHING)
            days, ahead = (part.last_day - part.due).days, (part.last_day + DAY - on).days
            share = Decimal(min(max(ahead, 0), days)) / days
            yield paid * share * contract.exchange_rate(terms, contract.terms)
