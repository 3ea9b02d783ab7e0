"""Moving a claim on: its stage, its timeline, and the deadline on its card."""

from dataclasses import dataclass
from datetime import date

from core.accident import Duty
from core.services import desk
from core.services.claims.lines import RULEBOOKS
from core.services.transaction import Outdated, Transaction
from core.storage import acts, claims, tasks, timeline
from core.storage.claims import Claim, Stage
from core.storage.schema import NotFound
from core.storage.tasks import Kind, Task
from core.storage.timeline import Details, Happening, Milestone

_DUTIES = {Stage.CHECKING: Duty.ASK_FOR_MORE, Stage.DECIDING: Duty.DECIDE}


@dataclass(frozen=True, slots=True)
class News:
    """A claim after a change, and what its claimant is to be told."""

    claim: Claim
    milestone: Milestone


def due_by(tx: Transaction, duty: Duty, claim: Claim) -> date:
    since = claim.unchecked_since if duty is Duty.ASK_FOR_MORE else claim.documents_on
    return RULEBOOKS[claim.line].due(tx, duty, since, claim)


async def task_of(tx: Transaction, claim_id: int, *, lock: bool = False) -> Task:
    if (task := await tasks.latest_for(tx.db, Kind.CLAIM, claim_id)) is None:
        raise NotFound
    return await tasks.get(tx.db, task.id, lock=True) if lock else task


async def in_hands_of(tx: Transaction, claim_id: int, staff_id: int, *stages: Stage) -> Claim:
    """The claim, locked, if this person is working on it and it is at one of these stages."""
    await desk.held_by(tx, (await task_of(tx, claim_id)).id, Kind.CLAIM, staff_id)
    claim = await claims.get(tx.db, claim_id)
    if stages and claim.stage not in stages:
        raise Outdated
    return claim


async def open_request(tx: Transaction, claim: Claim) -> Details | None:
    """What staff last asked for, until they call the documents complete."""
    if claim.stage not in (Stage.WAITING, Stage.CHECKING):
        return None
    milestones = await timeline.of_claim(tx.db, claim.id)
    asked = [each.details for each in milestones if each.happening is Happening.MORE_ASKED]
    return asked[-1] if asked else None


async def advance(
    tx: Transaction,
    claim: Claim,
    actor_id: int,
    happening: Happening,
    details: Details | None = None,
    **changes: object,
) -> News:
    if changes:
        claim = await claims.change(tx.db, claim.id, **changes)
    await tx.audit(actor_id, f"claim_{happening}", claim=claim.id)
    task = await task_of(tx, claim.id)
    if claim.stage in (Stage.PAID, Stage.REFUSED):
        await desk.close(tx, task)
    else:
        await desk.reschedule(tx, task, await _next_deadline(tx, claim))
    milestone = await timeline.add(tx.db, claim.id, happening, tx.today, details or Details())
    return News(claim, milestone)


async def _next_deadline(tx: Transaction, claim: Claim) -> date | None:
    """None while it is the client's turn."""
    duty, act = _DUTIES.get(claim.stage), await acts.unpaid(tx.db, claim.id)
    deadlines = [due_by(tx, duty, claim) if duty else None, act.pay_by if act else None]
    return min(filter(None, deadlines), default=None)
