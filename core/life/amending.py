"""A change to a whole contract: each cover by its own case, then the total premium."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal

from core.dates import add_months
from core.explain import Explained, Reason, Refused
from core.life.codes import LifeRefusal, LifeStep
from core.life.contract import Contract, Part, Terms
from core.life.formulas import Recalculation, Target, recalculate
from core.life.instalments import dues
from core.life.kinds import Cover
from core.life.tariffs import Tariffs, kinds_of
from core.pension import Plan
from core.pension.kinds import NOTHING
from core.pension.periods import next_month
from core.validation import Amount, Frozen

NO_COVER = Part(limit=NOTHING, premium=NOTHING)


class Change(Frozen):
    """A rider that the contract lacks is added; one set to zero ends."""

    covers: Mapping[Cover, Target] = {}
    plan: Plan | None = None
    paid_out: Mapping[Cover, Amount] = {}  # with what is claimed and not yet paid


class Amendment(Frozen):
    before: Terms
    after: Terms
    premium: Decimal  # one payment, for all covers
    due: date | None  # of the first; None where nothing is left to pay
    contract: Contract  # to be stored in place of the old one


def change(
    contract: Contract, payments: Sequence[Decimal], wanted: Change, on: date, tariffs: Tariffs
) -> Explained[Amendment]:
    old, position = contract.terms, dues(contract, payments)
    month = (
        old.periods.month_of(position.periods_paid) if position.owed else next_month(old.start, on)
    )
    # What has been paid in full carries no premium forward.
    carried = (
        old.covers
        if position.owed
        else {cover: Part(limit=part.limit, premium=NOTHING) for cover, part in old.covers.items()}
    )
    base = old.model_copy(update={"first_month": month, "covers": carried})
    draft = base.model_copy(
        update={
            "agreed_on": on,
            "since": max(on, old.since, add_months(old.start, month)),
            "payments_before": len(payments),
            "paid_ahead": old.premium - position.amount if position.owed else NOTHING,
            "plan": wanted.plan or old.plan,
            "covers": dict.fromkeys(_covers_after(old, wanted), NO_COVER),
        }
    )
    if causes := [*_refusals(contract, draft, wanted, on)]:
        raise Refused(causes)

    covers, steps = {}, [Reason("A4", LifeStep.CHANGE_TAKES_EFFECT, {"since": draft.since})]
    for cover in (cover for cover in Cover if cover in old.covers or cover in draft.covers):
        try:
            part = _recalculated(cover, base, draft, wanted, tariffs, bool(contract.disabled_on))
        except Refused as refused:
            causes += refused.causes
            continue
        steps += part.steps
        if part.result.limit:
            covers[cover] = part.result
    if causes:
        raise Refused(causes)

    terms = draft.model_copy(update={"covers": covers})
    amended = contract.model_copy(update={"history": (*contract.history, terms)})
    result = Amendment(
        before=old,
        after=terms,
        premium=terms.premium,
        due=dues(amended, payments).due,
        contract=amended,
    )
    return Explained(result, (*steps, _total(terms)))


def _covers_after(old: Terms, wanted: Change) -> Iterator[Cover]:
    for cover in Cover:
        target = wanted.covers.get(cover, Target())
        untouched = cover in old.covers and target == Target()
        if cover is Cover.MAIN or untouched or target.new_limit or target.new_premium:
            yield cover


def _refusals(contract: Contract, draft: Terms, wanted: Change, on: date) -> Iterator[Reason]:
    old = contract.terms
    if draft.plan is old.plan and all(
        _is_kept(old.covers.get(cover, NO_COVER), target) for cover, target in wanted.covers.items()
    ):
        yield Reason("A4", LifeRefusal.SAME_TERMS)
    if on < old.agreed_on:
        values = {"on": on, "agreed_on": old.agreed_on}
        yield Reason("A4", LifeRefusal.EARLIER_THAN_LAST_CHANGE, values)
    if on >= old.matures_on or not draft.periods.payments:
        values = {"since": draft.since, "matures_on": old.matures_on}
        yield Reason("A4", LifeRefusal.TERM_OVER, values)


def _is_kept(part: Part, target: Target) -> bool:
    return target.new_limit in (None, part.limit) and target.new_premium in (None, part.premium)


def _recalculated(
    cover: Cover, base: Terms, draft: Terms, wanted: Change, tariffs: Tariffs, disabled: bool
) -> Explained[Part]:
    old, target = base.covers.get(cover, NO_COVER), wanted.covers.get(cover, Target())
    if cover not in draft.covers:
        return Explained(NO_COVER, (Reason("4b", LifeStep.RIDER_ENDED, {"cover": cover}),))
    # Adding or ending a disability rider changes the main cover's tariff, as a new plan does.
    same_kinds = kinds_of(cover, base, disabled) == kinds_of(cover, draft, disabled)
    rescale = bool(old.premium) and not (same_kinds and base.plan is draft.plan)
    if target == Target() and not rescale:
        return Explained(old, ())

    tariff = tariffs.of(cover, draft, disabled)
    request = Recalculation(
        **target.model_dump(),
        cover=cover,
        currency=draft.currency,
        limit=old.limit,
        premium=old.premium,
        tariff_percent=tariff.result,
        old_tariff_percent=tariffs.of(cover, base, disabled).result if rescale else None,
        paid_out=wanted.paid_out.get(cover, NOTHING),
    )
    new = recalculate(request)
    limit, premium = new.result.limit, new.result.premium
    if not old.premium and limit < old.limit:  # a rider paid in full is not charged for again
        return Explained(Part(limit=limit, premium=NOTHING), ())
    return Explained(Part(limit=limit, premium=premium), (*tariff.steps, *new.steps))


def _total(terms: Terms) -> Reason:
    main = terms.covers[Cover.MAIN].premium
    amounts = {"main": main, "riders": terms.premium - main, "premium": terms.premium}
    values = {name: terms.money(amount) for name, amount in amounts.items()}
    return Reason("A4", LifeStep.TOTAL_PREMIUM, values)
