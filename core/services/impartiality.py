"""Staff are clients too, and a colleague must decide whatever is theirs."""

from core.services.transaction import Transaction
from core.storage import claims, contracts, insured, payouts, premium_returns, requests
from core.storage.tasks import Kind, Task


async def is_own_affair(tx: Transaction, task: Task, staff_id: int) -> bool:
    """They sent it, it is owed to them, it is about them, or it is under their contract."""
    if task.kind is Kind.QUESTION:  # an answer grants nothing
        return False
    return staff_id == task.client_id or staff_id in await _others_concerned(tx, task)


async def _others_concerned(tx: Transaction, task: Task) -> list[int | None]:
    db, contract_id, concerned = tx.db, None, []
    match task.kind:
        case Kind.CLAIM:
            claim = await claims.get(db, task.subject_id)
            contract_id = claim.contract_id
            if claim.insured_id:
                concerned.append((await insured.get(db, claim.insured_id)).client_id)
        case Kind.REQUEST:
            contract_id = (await requests.get(db, task.subject_id)).contract_id
        case Kind.SAVINGS_PAYOUT:
            contract_id = (await payouts.get(db, task.subject_id)).contract_id
        case Kind.PREMIUM_RETURN:
            contract_id = (await premium_returns.get(db, task.subject_id)).contract_id
    if contract_id:
        concerned.append((await contracts.get(db, contract_id)).client_id)
    return concerned
