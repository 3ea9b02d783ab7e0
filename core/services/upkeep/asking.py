"""A holder's requests about a policy, and the insured person's consent to one (1.6, 12.4)."""

from pydantic import BaseModel

from core.accident import ChangeKind
from core.services import requests as service
from core.services.addenda import Change
from core.services.transaction import Outdated, Transaction
from core.storage import contracts, insured, requests
from core.storage.requests import Request, Status
from core.storage.schema import NotFound

RENEWAL = "policy_renewal"
ENDING = "policy_ending"
CHANGES = {kind: f"policy_{kind}" for kind in ChangeKind}
KINDS = (RENEWAL, ENDING, *CHANGES.values())
# The time for an answer that clause 11.2 leaves the insurer to set.
DAYS_TO_ACCEPT_RISK = 10


async def pending(tx: Transaction, contract_id: int) -> dict[str, Request]:
    return {r.kind: r for r in await requests.live_on(tx.db, contract_id) if r.kind in KINDS}


async def submit(
    tx: Transaction, kind: str, client_id: int, contract_id: int, details: BaseModel
) -> Request:
    """A policy has one live request of a kind."""
    contract = await contracts.get(tx.db, contract_id, lock=True)
    if kind in await pending(tx, contract_id):
        raise Outdated
    usual = tx.book.calendar.add_working_days(tx.today, service.WORKING_DAYS_TO_ANSWER)
    # An answer after the policy's last day would be of no use.
    due_on = max(min(usual, contract.last_day), tx.today)
    return await service.submit(tx, kind, client_id, details, contract_id, due_on)


async def whose_consent(tx: Transaction, request: Request) -> int | None:
    """The chat of the person whose consent is lacking, if they have linked their cover."""
    change = Change.model_validate(request.details)
    if not (change.person and change.needs_consent):
        return None
    cover = await insured.find(tx.db, request.contract_id or 0, change.person)
    return cover.client_id if cover else None


async def answer_for_consent(
    tx: Transaction, client_id: int, request_id: int, *, agrees: bool
) -> Request:
    request = await requests.get(tx.db, request_id)
    if request.kind not in CHANGES.values() or await whose_consent(tx, request) != client_id:
        raise NotFound
    if not agrees:
        return await service.decide(tx, request, client_id, Status.DECLINED)
    if (await requests.get(tx.db, request_id, lock=True)).status is not Status.OPEN:
        raise Outdated
    await tx.audit(client_id, "insured_consented", request=request.id)
    change = Change.model_validate(request.details).model_copy(update={"consented": True})
    return await requests.change(tx.db, request.id, details=change.model_dump(mode="json"))


async def drop_unpaid(tx: Transaction, contract_id: int) -> None:
    for request in (await pending(tx, contract_id)).values():
        if request.status is Status.APPROVED:
            await service.decide(tx, request, None, Status.WITHDRAWN)
