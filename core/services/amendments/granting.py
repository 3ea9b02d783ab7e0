"""Giving a request its effect. It is worked out afresh, under the contract's lock.

Locks are taken in one order: the request's task, the contract, a payout's task.
"""

from dataclasses import dataclass
from decimal import Decimal

from core import pension
from core.explain import Reason
from core.parties import Person
from core.services import requests as service
from core.services.amendments import asking, owing
from core.services.amendments.dossier import Dossier, Topic
from core.services.amendments.handover import PassingOn
from core.services.amendments.wish import Case, Outcome
from core.services.savings import accounts
from core.services.transaction import Outdated, Transaction
from core.storage import insured, ledger, requests, tasks
from core.storage.contracts import Contract
from core.storage.requests import Request, Status

MOST_LOADING = 20


@dataclass(frozen=True, slots=True)
class Grant:
    request: Request
    dossier: Dossier
    steps: tuple[Reason, ...]
    contract: Contract
    # Those whose contract it was or has become.
    parties: set[int]


def successor_to_ask(dossier: Dossier) -> Person | None:
    wish = dossier.wish
    return wish.person_to_ask(dossier.asker) if isinstance(wish, PassingOn) else None


async def to_decide(
    tx: Transaction, request_id: int, staff_id: int, offer: Decimal | None = None
) -> tuple[Request, Dossier]:
    request = await service.in_hands_of(tx, request_id, staff_id)
    dossier = Dossier.of(request)
    is_loading = offer and dossier.outcome.needs_declaration and 1 < offer <= MOST_LOADING
    if offer and not (is_loading or dossier.topic is Topic.LIFE_SURRENDER):
        raise Outdated
    return request, dossier.but(offer=offer, approved_by=staff_id)


async def approve(
    tx: Transaction, request_id: int, staff_id: int, shown: int, offer: Decimal | None = None
) -> Grant | Request:
    """A request comes back where somebody has yet to accept: an offer, or the contract itself."""
    request, dossier = await to_decide(tx, request_id, staff_id, offer)
    if offer is None and dossier.topic is Topic.LIFE_SURRENDER:
        raise Outdated
    if offer is None and not successor_to_ask(dossier):
        return await grant(tx, request, dossier, staff_id, shown)
    outcome = (await asking.as_of_today(tx, request, dossier)).result
    if outcome.checksum != shown:
        raise Outdated
    details = dossier.but(outcome=outcome)
    return await service.decide(tx, request, staff_id, Status.APPROVED, details=details)


async def awaiting_acceptance(tx: Transaction, request_id: int) -> tuple[Request, Dossier]:
    await tasks.get(tx.db, (await service.task_of(tx, request_id)).id, lock=True)
    request = await requests.get(tx.db, request_id, lock=True)
    dossier = Dossier.of(request)
    if request.status is not Status.APPROVED:
        raise Outdated
    return request, dossier


async def offered(tx: Transaction, request_id: int, client_id: int) -> tuple[Request, Dossier]:
    await service.own(tx, client_id, request_id)
    request, dossier = await awaiting_acceptance(tx, request_id)
    if dossier.offer is None:
        raise Outdated
    return request, dossier


async def grant(
    tx: Transaction,
    request: Request,
    dossier: Dossier,
    actor_id: int,
    shown: int | None,
    successor_id: int | None = None,
) -> Grant:
    case = await asking.reopen(tx, request, dossier)
    worked_out = await asking.work_out(case, dossier.wish)
    outcome, before = worked_out.result, case.account.contract
    if shown not in (None, outcome.checksum):
        raise Outdated
    columns: dict[str, object] = {}
    if outcome.ends_on or dossier.topic is Topic.HANDOVER:
        columns |= {"ended_on": outcome.ends_on, "end_clause": outcome.end_clause}
    if successor_id:
        columns["client_id"] = successor_id
        await _keep_the_insured_in_reach(case, outcome)
    contract = (await accounts.save(tx, before.id, outcome.after, **columns)).contract

    holder_died = outcome.surrender and outcome.surrender.ground is pension.Ground.HOLDER_DIED
    parties = set() if holder_died else {before.client_id, contract.client_id}
    if isinstance(wish := dossier.wish, PassingOn) and wish.ground is pension.Handover.HOLDER_DIED:
        parties = {contract.client_id}
    await _move_money(case, dossier, outcome, None if holder_died else contract.client_id)
    for proof in outcome.proofs:
        await tx.audit(dossier.approved_by, "proof_accepted", request=request.id, proof=proof)
    dossier = dossier.but(outcome=outcome, invitation=None)
    done = await service.decide(tx, request, actor_id, Status.DONE, details=dossier)
    return Grant(done, dossier, worked_out.steps, contract, set(filter(None, parties)))


async def _keep_the_insured_in_reach(case: Case, outcome: Outcome) -> None:
    """An insured person who gives the contract away can still claim under it."""
    if outcome.before.insures_its_client:
        for person in await insured.of_contract(case.tx.db, case.account.id):
            await insured.change(case.tx.db, person.id, client_id=case.account.contract.client_id)


async def _move_money(
    case: Case, dossier: Dossier, outcome: Outcome, client_id: int | None
) -> None:
    tx, destination, staff_id = case.tx, dossier.destination, dossier.approved_by
    if owed := outcome.owed:
        terms, since = outcome.after, max(outcome.ends_on or tx.today, tx.today)
        usual = pension.deadline(pension.Duty.PAY_SURRENDER, since, tx.book.calendar).result
        await owing.owe(
            tx,
            case.account.id,
            owed.kind,
            owed.money,
            opens_on=since if since > tx.today else None,
            number=1 if owed.kind is ledger.Kind.PENSION else None,
            bonus=owed.bonus,
            payee=owed.payee,
            is_to_company=terms.is_collective and owed.payee == terms.holder.name,
            client_id=client_id,
            destination=destination,
            due_on=owed.due_on or usual if destination else None,
            approved_by=staff_id,
        )
    elif dossier.topic is Topic.PAYOUT_DESTINATION and destination and staff_id:
        for payout in case.unpaid:
            await owing.redirect(tx, payout, destination, staff_id)
