"""What a claim comes to today, given all that its contract has paid so far."""

from dataclasses import dataclass
from decimal import Decimal

from core import accident
from core.accident import Event, Payment, Payout
from core.claims import Assessment
from core.explain import Reason
from core.money import Currency, Money
from core.parties import Beneficiary, Person
from core.services import exchange, policies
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
    paid, quote = await policies.premium_paid(tx, claim.contract_id), policy.terms.quote
    rate = await exchange.rate_on(tx, quote.currency, tx.today)
    payout = accident.payout(
        accident.Contract.sold_as(policy.request),
        accident.Claim(
            **dict(assessment),
            accident_on=claim.report.accident_on,
            conditions=policy.conditions_of(claim.report.person),
            earlier=_payments(claim, earlier),
            premium_owed=accident.premium_owed(quote.instalments, paid, tx.today),
            premium_unpaid=max(quote.premium - paid, Decimal(0)),
            exchange_rate=rate,
        ),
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
    named = policy.beneficiaries_of(claim.report.person)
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


def _payments(claim: Claim, earlier: list[tuple[Act, Claim]]) -> tuple[Payment, ...]:
    """The rules tell people apart by number; the person of this claim is 0."""
    numbers: dict[int | Person, int] = {_who(claim): 0}
    return tuple(
        payment.model_copy(
            update={
                "person": numbers.setdefault(_who(other), len(numbers)),
                "same_harm": other.case_id == claim.case_id,
            }
        )
        for act, other in earlier
        for payment in act.payments
    )


def _who(claim: Claim) -> int | Person:
    return claim.insured_id or claim.report.person
