"""Approving a claim, and recording that it was paid."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from core import accident
from core.accident import Duty
from core.claims import Assessment, Proposal
from core.dates import DAY
from core.explain import Explained, Refused
from core.money import Money
from core.services.claims.progress import News, advance, in_hands_of, task_of
from core.services.claims.reckoning import Reckoning, reckon
from core.services.transaction import Outdated, Transaction
from core.storage import acts, claims, contracts, ledger
from core.storage.acts import Act
from core.storage.claims import UNDECIDED, Claim, Stage
from core.storage.timeline import Details, Happening


@dataclass(frozen=True, slots=True)
class Approval:
    news: News
    act: Act
    reckoning: Reckoning
    ended_the_contract: bool


async def approve(
    tx: Transaction, claim_id: int, staff_id: int, assessment: Assessment, shown: int
) -> Approval | None:
    """`shown` is the amount in kopecks that the approver saw. None: a colleague must confirm."""
    stages = UNDECIDED if assessment.advance else (Stage.DECIDING,)
    claim = await in_hands_of(tx, claim_id, staff_id, *stages)
    reckoning = await _reckon_as_shown(tx, claim, assessment, shown)
    if not reckoning.needs_second_approval:
        return await _make_act(tx, claim, assessment, reckoning, staff_id, None)
    await _set_proposal(tx, claim, staff_id, Proposal(assessment=assessment, staff_id=staff_id))
    return None


async def confirm(tx: Transaction, claim_id: int, staff_id: int, shown: int) -> Approval:
    claim, proposal = await _proposed(tx, claim_id)
    if proposal.staff_id == staff_id:
        raise Outdated
    reckoning = await _reckon_as_shown(tx, claim, proposal.assessment, shown)
    return await _make_act(tx, claim, proposal.assessment, reckoning, proposal.staff_id, staff_id)


async def send_back(tx: Transaction, claim_id: int, staff_id: int) -> Proposal:
    claim, proposal = await _proposed(tx, claim_id)
    await _set_proposal(tx, claim, staff_id, None)
    return proposal


def penalty(act: Act, paid_on: date) -> Explained[Money]:
    return accident.late_penalty(act.payable, act.pay_by, paid_on)


async def record_payment(
    tx: Transaction, claim_id: int, staff_id: int, paid_on: date, reference: str, with_penalty: bool
) -> News:
    """The penalty is owed only where the delay is the insurer's fault (17.12), so staff say."""
    claim = await in_hands_of(tx, claim_id, staff_id)
    act = await acts.unpaid(tx.db, claim_id)
    if act is None or not act.day <= paid_on <= tx.today:
        raise Outdated
    fine = penalty(act, paid_on).result.amount if with_penalty else Decimal(0)
    for kind, amount in ((ledger.Kind.PAYOUT, act.roubles), (ledger.Kind.PENALTY, fine)):
        money = Money(amount, act.payable.currency)
        await _enter(tx, claim, kind, money, paid_on, reference)
    await acts.mark_paid(tx.db, act.id, paid_on)
    stage = Stage.PAID if claim.stage is Stage.APPROVED else claim.stage
    details = Details(roubles=act.roubles, penalty=fine or None)
    return await advance(tx, claim, staff_id, Happening.PAID, details, stage=stage)


async def _proposed(tx: Transaction, claim_id: int) -> tuple[Claim, Proposal]:
    await task_of(tx, claim_id, lock=True)
    claim = await claims.get(tx.db, claim_id)
    if claim.proposal is None:
        raise Outdated
    return claim, claim.proposal


async def _set_proposal(
    tx: Transaction, claim: Claim, staff_id: int, proposal: Proposal | None
) -> None:
    await claims.change(tx.db, claim.id, proposal=proposal)
    await tx.audit(staff_id, "claim_proposed" if proposal else "claim_sent_back", claim=claim.id)
    tx.changed_tasks.add((await task_of(tx, claim.id)).id)


async def _reckon_as_shown(
    tx: Transaction, claim: Claim, assessment: Assessment, shown: int
) -> Reckoning:
    """Another approval on the contract may have changed the figure, or used up an article."""
    try:
        reckoning = await reckon(tx, claim, assessment, lock=True)
    except Refused:
        raise Outdated from None
    if reckoning.roubles.minor_units != shown or await acts.unpaid(tx.db, claim.id):
        raise Outdated
    return reckoning


async def _make_act(
    tx: Transaction,
    claim: Claim,
    assessment: Assessment,
    reckoning: Reckoning,
    approved_by: int,
    confirmed_by: int | None,
) -> Approval:
    payout, policy, roubles = reckoning.payout, reckoning.policy, reckoning.roubles.amount
    act = await acts.add(
        tx.db,
        claim_id=claim.id,
        contract_id=policy.contract.id,
        assessment=assessment,
        payments=payout.payments,
        roubles=roubles,
        rate=reckoning.rate,
        day=tx.today,
        pay_by=accident.deadline(Duty.PAY, tx.today, tx.book.calendar).result,
        approved_by=approved_by,
        confirmed_by=confirmed_by,
        paid_on=None if roubles else tx.today,
    )
    withheld = Money(payout.withheld, payout.currency)
    await _enter(tx, claim, ledger.Kind.WITHHELD, withheld, tx.today, claim.number)
    ends = payout.exhausted and policy.last_covered_day > tx.today
    if ends:
        await contracts.end(tx.db, policy.contract.id, tx.today + DAY, "13.1.2")
    if assessment.advance:
        happening, stage = Happening.ADVANCE_APPROVED, claim.stage
    else:
        happening, stage = Happening.APPROVED, Stage.APPROVED if roubles else Stage.PAID
    actor_id, details = confirmed_by or approved_by, Details(roubles=roubles)
    news = await advance(tx, claim, actor_id, happening, details, stage=stage, proposal=None)
    return Approval(news, act, reckoning, ends)


async def _enter(
    tx: Transaction, claim: Claim, kind: ledger.Kind, money: Money, day: date, reference: str
) -> None:
    if money.amount:
        movement = ledger.Movement(
            kind=kind,
            amount=money.amount,
            currency=money.currency,
            day=day,
            client_id=claim.client_id,
            contract_id=claim.contract_id,
            bank_reference=reference,
        )
        await ledger.add(tx.db, movement, tx.now)
