"""Approving a claim, and recording that it was paid."""

from dataclasses import dataclass
from decimal import Decimal

from core.claims import Assessment, Proposal
from core.explain import Refused
from core.money import Currency, Money
from core.services import outgoing
from core.services.claims.lines import RULEBOOKS
from core.services.claims.lines.rulebook import Aftermath
from core.services.claims.progress import News, advance, in_hands_of, task_of
from core.services.claims.reckoning import Reckoning, reckon
from core.services.impartiality import is_own_affair
from core.services.outgoing import Sent
from core.services.transaction import Outdated, Transaction
from core.storage import acts, claims, ledger
from core.storage.acts import Act
from core.storage.claims import UNDECIDED, Claim, Stage
from core.storage.timeline import Details, Happening


@dataclass(frozen=True, slots=True)
class Approval:
    news: News
    act: Act
    reckoning: Reckoning
    aftermath: Aftermath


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
    claim, proposal = await _proposed(tx, claim_id, staff_id)
    if proposal.staff_id == staff_id:
        raise Outdated
    reckoning = await _reckon_as_shown(tx, claim, proposal.assessment, shown)
    return await _make_act(tx, claim, proposal.assessment, reckoning, proposal.staff_id, staff_id)


async def send_back(tx: Transaction, claim_id: int, staff_id: int) -> Proposal:
    claim, proposal = await _proposed(tx, claim_id, staff_id)
    await _set_proposal(tx, claim, staff_id, None)
    return proposal


async def record_payment(tx: Transaction, claim_id: int, staff_id: int, sent: Sent) -> News:
    claim, day = await in_hands_of(tx, claim_id, staff_id), sent.outgoing.day
    act, paid = await acts.unpaid(tx.db, claim_id), sent.outgoing.roubles
    if act is None or not act.day <= day <= tx.today:
        raise Outdated
    await outgoing.enter(tx, sent, ledger.Kind.PAYOUT, act.contract_id, claim.client_id)
    in_roubles, penalty = paid.currency is Currency.BYN, sent.penalty
    details = Details(
        roubles=paid.amount if in_roubles else act.roubles,
        owed=None if in_roubles else paid,
        penalty=penalty.amount if penalty else None,
        penalty_currency=(penalty or paid).currency,
    )
    await acts.mark_paid(tx.db, act.id, day, details.roubles or Decimal(0))
    stage = Stage.PAID if claim.stage is Stage.APPROVED else claim.stage
    return await advance(tx, claim, staff_id, Happening.PAID, details, stage=stage)


async def _proposed(tx: Transaction, claim_id: int, staff_id: int) -> tuple[Claim, Proposal]:
    task = await task_of(tx, claim_id, lock=True)
    claim = await claims.get(tx.db, claim_id)
    if claim.proposal is None or await is_own_affair(tx, task, staff_id):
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
    benefit, contract, roubles = reckoning.benefit, reckoning.contract, reckoning.roubles.amount
    act = await acts.add(
        tx.db,
        claim_id=claim.id,
        contract_id=contract.id,
        assessment=assessment,
        payments=benefit.payments,
        roubles=roubles,
        rate=benefit.rate,
        owed=benefit.owed,
        currency=benefit.currency,
        day=tx.today,
        pay_by=benefit.pay_by,
        approved_by=approved_by,
        confirmed_by=confirmed_by,
        paid_on=None if roubles else tx.today,
    )
    await _withhold(tx, claim, benefit.withheld)
    aftermath = await RULEBOOKS[claim.line].settle(tx, contract, claim, act, benefit)
    if assessment.advance:
        happening, stage = Happening.ADVANCE_APPROVED, claim.stage
    else:
        happening, stage = Happening.APPROVED, Stage.APPROVED if roubles else Stage.PAID
    actor_id, details = confirmed_by or approved_by, Details(roubles=roubles, owed=benefit.owed)
    news = await advance(tx, claim, actor_id, happening, details, stage=stage, proposal=None)
    return Approval(news, act, reckoning, aftermath)


async def _withhold(tx: Transaction, claim: Claim, money: Money) -> None:
    if money.amount:
        movement = ledger.Movement(
            kind=ledger.Kind.WITHHELD,
            amount=money.amount,
            currency=money.currency,
            day=tx.today,
            client_id=claim.client_id,
            contract_id=claim.contract_id,
            bank_reference=claim.number,
        )
        await ledger.add(tx.db, movement, tx.now)
