"""A new holder (14), and the link with which they take the policy into their own chat."""

from datetime import date

from core.parties import Company
from core.services import one_time_links, policies
from core.services.policies import Handover, Policy
from core.services.transaction import Outdated, Transaction
from core.storage import contracts, insured
from core.storage.schema import NotFound


async def pass_on(tx: Transaction, contract_id: int, *, holder_died: bool) -> None:
    """A dead holder's chat loses the policy at once: anybody may have their phone."""
    policy = await policies.get(tx, contract_id)
    application = policy.terms.application
    holder, person = application.holder, application.holder_person
    cover = await insured.find(tx.db, contract_id, person) if person else None
    linked = cover.client_id if cover else None
    client_id = linked or (None if holder_died else policy.contract.client_id)
    details = {"holder_name": holder.name, "holder_phone": holder.phone, "client_id": client_id}
    await contracts.change(tx.db, contract_id, tx.today, **details)
    await insured.mark_holder(tx.db, contract_id, person if linked else None)
    await policies.note(tx, policy, handover=None if linked else _new_handover(tx))


async def renew_link(tx: Transaction, contract_id: int, staff_id: int) -> Handover:
    """A new link replaces the last."""
    policy, handover = await policies.get(tx, contract_id, lock=True), _new_handover(tx)
    if not policy.sold.handover:
        raise Outdated
    await policies.note(tx, policy, handover=handover)
    await tx.audit(staff_id, "handover_link_made", contract=contract_id)
    return handover


async def invited_to(tx: Transaction, contract_id: int, token: str) -> Policy:
    policy = await policies.get(tx, contract_id, lock=True)
    handover = policy.sold.handover
    if not (handover and one_time_links.opens(tx, token, handover.token, handover.made_at)):
        raise NotFound
    return policy


async def accept(
    tx: Transaction, client_id: int, contract_id: int, token: str, proof: date | str
) -> bool:
    """`proof` is the new holder's date of birth, or their taxpayer number."""
    policy = await invited_to(tx, contract_id, token)
    application = policy.terms.application
    holder, may_try = application.holder, await one_time_links.may_try(tx, token)
    if not may_try or proof != (holder.unp if isinstance(holder, Company) else holder.born):
        return False
    await policies.note(tx, policy, handover=None)
    await contracts.change(tx.db, contract_id, tx.today, client_id=client_id)
    await insured.mark_holder(tx.db, contract_id, application.holder_person)
    await tx.audit(client_id, "policy_taken_over", contract=contract_id)
    return True


def _new_handover(tx: Transaction) -> Handover:
    return Handover(token=one_time_links.new_token(), made_at=tx.now)
