"""Any change to a policy: checked and priced for a day, then written as an addendum."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from core import accident
from core.accident import ChangeKind, Event, Ground, Quote, UpkeepRefusal, UpkeepStep
from core.accident.instalments import DAYS_OF_GRACE
from core.dates import DAY
from core.explain import Reason, Refused
from core.money import Currency, Money
from core.services import orders, policies, roster
from core.services.addenda import Addendum, Change
from core.services.policies import Policy
from core.services.transaction import Transaction
from core.services.upkeep import handover, instalments, refunding
from core.storage import insured

# They touch neither the sums nor the people.
AT_ONCE = (ChangeKind.NEW_HOLDER, ChangeKind.DELAY)
NO_ROUBLES = Money(Decimal(0), Currency.BYN)


@dataclass(frozen=True, slots=True)
class Offer:
    effective: date
    extra_premium: Money
    refund: Money = NO_ROUBLES
    quote: Quote | None = None
    steps: tuple[Reason, ...] = ()
    # One for each currency that was paid; `refund` is the first.
    refunds: tuple[Money, ...] = ()


async def bars_to(tx: Transaction, policy: Policy, kind: ChangeKind, day: date) -> list[Reason]:
    if kind is ChangeKind.DELAY:
        due = (await policies.dues(tx, policy)).next
        is_over = policy.contract.ended_on and not policy.has_lapsed
        if is_over or not due or due.is_extended or day > due.pay_by + DAYS_OF_GRACE * DAY:
            return [Reason("13.2.2", UpkeepRefusal.NOTHING_TO_DELAY)]
        return []
    if policy.contract.ended_on or day > policy.contract.last_day:
        return [Reason("13.1", UpkeepRefusal.NOT_RUNNING)]
    return [*accident.bars_to(kind, policy.latest.request)]


async def offer(tx: Transaction, policy: Policy, change: Change, day: date) -> Offer:
    """If it is paid for on that day, or agreed where it costs nothing. Raises `Refused`."""
    policy, free = policy.latest, policy.request.money(Decimal(0))
    if causes := await bars_to(tx, policy, change.kind, day) or await _bars(tx, policy, change):
        raise Refused(causes)
    if change.kind in AT_ONCE:
        return Offer(day, free)
    if change.kind is ChangeKind.BENEFICIARIES:
        return Offer(day + DAY, free)
    # A transfer that staff see late must not slip in ahead of a later addendum.
    effective = max([day + DAY, *(a.effective for a in policy.sold.addenda if a.quote)])
    amendment, tariffs = change.amendment(policy.people), tx.book.edition_on(day).accident
    priced = accident.amend(policy.request, policy.terms.quote, amendment, tariffs, day, effective)
    amended = priced.result
    if change.kind is ChangeKind.FEWER_PEOPLE:
        return await _striking_off(tx, policy, change, amended)
    extra = policy.request.money(amended.extra_premium)
    return Offer(amended.effective, extra, quote=amended.quote, steps=priced.steps)


async def enact(
    tx: Transaction, contract_id: int, change: Change, day: date, actor_id: int
) -> None:
    policy = await policies.get(tx, contract_id, lock=True)
    terms, paid = await offer(tx, policy, change, day), NO_ROUBLES
    if terms.extra_premium.amount:
        paid = (await orders.price_on(tx, terms.extra_premium, day)).roubles
    returned = {part.currency: part for part in terms.refunds}
    roubles = returned.pop(Currency.BYN, NO_ROUBLES)
    addendum = Addendum(
        number=len(policy.sold.addenda) + 1,
        change=change,
        made_on=tx.today,
        effective=terms.effective,
        quote=terms.quote,
        extra_premium=terms.extra_premium.amount,
        roubles_paid=paid.amount,
        roubles_returned=roubles.amount,
        foreign_returned=returned.get(policy.request.currency),
    )
    await policies.note(tx, policy, addenda=(*policy.sold.addenda, addendum))
    await tx.audit(actor_id, "policy_changed", contract=contract_id, kind=change.kind)
    known = roster.places_ever(policy.sold)
    newcomers = [person for person in change.joining if person not in known]
    await insured.add(tx.db, contract_id, newcomers, policy.terms.application.holder_person)
    await refunding.owe_each(tx, policy, Ground.STRUCK_OFF, terms.refunds, terms.effective)
    if change.kind is ChangeKind.DELAY and policy.has_lapsed:
        await instalments.undo_lapse(tx, policy)
    if change.kind is ChangeKind.NEW_HOLDER:
        await handover.pass_on(tx, contract_id, holder_died=change.holder_died)


async def _bars(tx: Transaction, policy: Policy, change: Change) -> list[Reason]:
    causes = [*_bars_of_names(policy, change)]
    if change.due and change.due != (await policies.dues(tx, policy)).paid_through:
        causes.append(Reason("13.2.2", UpkeepRefusal.NOTHING_TO_DELAY))
    is_replaced = change.kind is ChangeKind.REPLACEMENT
    if change.person and any(
        claim.report.person == change.person and (is_replaced or claim.report.event is Event.DEATH)
        for claim in await refunding.standing_claims(tx, policy)
    ):
        clause = "1.6" if is_replaced else "12.4"
        causes.append(Reason(clause, UpkeepRefusal.HAS_CLAIMED, {"name": change.person.name}))
    return causes


def _bars_of_names(policy: Policy, change: Change) -> Iterator[Reason]:
    named = set(policy.people)
    for person in dict.fromkeys([*change.leaving, *filter(None, [change.person])]):
        if person not in named:
            yield Reason("5.7", UpkeepRefusal.NOT_INSURED, {"name": person.name})
    for person in change.joining:
        if person in named:
            yield Reason("17.1", UpkeepRefusal.ALREADY_INSURED, {"name": person.name})
        named.add(person)


async def _striking_off(
    tx: Transaction, policy: Policy, change: Change, amended: accident.Amended
) -> Offer:
    """What was paid for them comes back, and the instalments still to come leave them out."""
    claimants = {claim.report.person for claim in await refunding.standing_claims(tx, policy)}
    refundable = [person for person in change.leaving if person not in claimants]
    refund = await refunding.refund(
        tx, policy, Ground.STRUCK_OFF, refundable, amended.effective, has_claims=not refundable
    )
    steps = refund.steps
    if refundable and (left_out := len(change.leaving) - len(refundable)):
        steps = (Reason("5.7", UpkeepStep.CLAIMANTS_LEFT_OUT, {"people": left_out}), *steps)

    *_, places = roster.rosters(policy.sold)
    leaving, sold_for = set(change.leaving), policy.sold.application.request.headcount
    staying = sum(place < sold_for for person, place in places.items() if person not in leaving)
    dues = await policies.dues(tx, policy)
    parts = dues.scaled(policy.sold.quote.instalments, staying, sold_for)
    quote = amended.quote.model_copy(update={"instalments": parts})
    free = policy.request.money(Decimal(0))
    return Offer(amended.effective, free, refund.result, quote, steps, refund.parts)
