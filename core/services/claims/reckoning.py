"""What a claim comes to today, given all that its contract has paid so far."""

from dataclasses import dataclass
from decimal import Decimal

from core import accident
from core.accident import Event, Payment, Payout, PayoutRefusal
from core.claims import Assessment
from core.explain import Reason, Refused
from core.money import Currency, Money
from core.parties import Beneficiary, Person
from core.services import exchange, policies, roster
from core.services.policies import Policy
from core.services.transaction import Outdated, Transaction
from core.storage import acts, claims
from core.storage.acts import Act
from core.storage.claims import Claim


@dataclass(frozen=True, slots=True)
class Reckoning:
    policy: Policy
    payout: Payout
    steps: tuple[Reason, ...]
    roubles: Money
    rate: Decimal | None
    shares: list[tuple[Beneficiary, Money]]
    needs_second_approval: bool


async def reckon(
    tx: Transaction, claim: Claim, assessment: Assessment, *, lock: bool = False
) -> Reckoning:
    """Raises `Refused` or `NoRate`. With `lock`, no other approval can use the same sum."""
    if claim.contract_id is None:
        raise Outdated
    policy = await policies.get(tx, claim.contract_id, lock=lock)
    earlier = await _earlier_acts(tx, claim.contract_id)
    accident_on = claim.report.accident_on
    then = policy.on(accident_on)
    if not then.insures(claim.report.person):
        raise Refused([Reason("3.1", PayoutRefusal.NOT_INSURED_THAT_DAY)])
    owed, unpaid = await _premiums_to_withhold(tx, policy)
    rate = await exchange.rate_on(tx, policy.request.currency, tx.today)
    payout = accident.payout(
        accident.Contract.sold_as(then.request),
        accident.Claim(
            **dict(assessment),
            accident_on=accident_on,
            conditions=then.conditions_of(claim.report.person),
            earlier=_payments(then, claim, earlier),
            premium_owed=owed,
            premium_unpaid=unpaid,
            exchange_rate=rate,
        ),
        now=accident.Contract.sold_as(policy.latest.request),
    )
    roubles = Money(payout.result.payable_byn or Decimal(0), Currency.BYN)
    # Counted over the whole case, or a large payout could be approved as small advances.
    case_total = roubles.amount + sum(a.roubles for a, c in earlier if c.case_id == claim.case_id)
    return Reckoning(
        policy=policy,
        payout=payout.result,
        steps=payout.steps,
        roubles=roubles,
        rate=rate,
        shares=shares_of(policy, claim, assessment, roubles),
        needs_second_approval=case_total > tx.book.second_approval_above,
    )


def shares_of(
    policy: Policy, claim: Claim, assessment: Assessment, total: Money
) -> list[tuple[Beneficiary, Money]]:
    """Empty unless it is a death, and the policy names beneficiaries (17.8)."""
    report = claim.report
    named = policy.on(report.consequence_on or report.accident_on).beneficiaries_of(report.person)
    if assessment.event is not Event.DEATH or not named:
        return []
    amounts = accident.beneficiary_shares(total, [person.percent for person in named]).result
    return list(zip(named, amounts, strict=True))


async def last_assessment(tx: Transaction, claim: Claim) -> Assessment | None:
    """Where staff start from: worse consequences are assessed with the injuries already paid."""
    earlier = await _earlier_acts(tx, claim.contract_id) if claim.contract_id else []
    of_case = [act for act, other in earlier if other.case_id == claim.case_id]
    return of_case[-1].assessment if of_case else None


async def _earlier_acts(tx: Transaction, contract_id: int) -> list[tuple[Act, Claim]]:
    made = await acts.of_contract(tx.db, contract_id)
    by_id = {claim.id: claim for claim in await claims.of_contract(tx.db, contract_id)}
    return [(act, by_id[act.claim_id]) for act in made]


async def _premiums_to_withhold(tx: Transaction, policy: Policy) -> tuple[Decimal, Decimal]:
    """What is owed now, and in all. Nothing is owed for the days after an early end."""
    dues = await policies.dues(tx, policy)
    if ended_on := policy.contract.ended_on:
        debt = dues.debt(ended_on).result.amount
        return debt, debt
    return dues.to_withhold(tx.today), dues.unpaid


def _payments(then: Policy, claim: Claim, earlier: list[tuple[Act, Claim]]) -> tuple[Payment, ...]:
    """Those from the sums that the policy had then. The person of this claim is number 0."""
    places = roster.places_ever(then.sold)
    taken = {places[person] for person in then.people}

    def who(other: Claim) -> int | Person:
        return places.get(other.report.person, other.report.person)

    numbers, covers = {who(claim): 0}, then.request.sums
    return tuple(
        payment.model_copy(
            update={
                "person": numbers.setdefault(who(other), len(numbers)),
                "same_harm": other.case_id == claim.case_id,
            }
        )
        for act, other in earlier
        if not taken or who(other) in taken
        for payment in act.payments
        if payment.cover in covers
    )
