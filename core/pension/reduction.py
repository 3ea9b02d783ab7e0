"""A contract whose premiums have stopped carries on with a smaller limit (35.1)."""

from datetime import date

from core.explain import Explained, Reason, Refused
from core.pension.arrears import Status
from core.pension.codes import ChangeRefusal, ChangeStep
from core.pension.contract import Contract, Entries
from core.pension.equivalence import Amendment, Equivalence
from core.pension.kinds import NOTHING, Cause, Variant
from core.pension.terms import RiskCover


def reduce(contract: Contract, entries: Entries, on: date) -> Explained[Amendment]:
    """The contract's `after_grace` is only the usual course: staff may reduce in its place."""
    equivalence, old = Equivalence(contract, entries, on), contract.terms
    causes = [*equivalence.date_refusals()]
    if equivalence.standing.status not in (Status.LAPSED, Status.MATURED):
        causes.append(Reason("34", ChangeRefusal.NOT_LAPSED))
    elif old.holidays and not equivalence.progress.regular_payments:
        causes.append(Reason("37", ChangeRefusal.MUST_TERMINATE))
    if causes:
        raise Refused(causes)

    draft = equivalence.draft(Cause.REDUCTION, savings_premium=NOTHING)
    paid_up = equivalence.paid_up(draft)
    limit = min(paid_up.result, old.limit)
    ended = old.risks if equivalence.progress.risk_owed else {}
    risks = {
        risk: RiskCover(limit=min(cover.limit, limit), premium=NOTHING)
        for risk, cover in old.risks.items()
        if risk not in ended
    }
    variant = Variant.SAVINGS if ended else old.variant
    terms = draft.model_copy(update={"limit": limit, "risks": risks, "variant": variant})
    return equivalence.amendment(
        terms,
        *paid_up.steps,
        Reason("35.1", ChangeStep.REDUCED, {"old": old.money(old.limit), "new": old.money(limit)}),
        *(Reason("35.1", ChangeStep.COVER_ENDED, {"risk": risk, "since": on}) for risk in ended),
    )
