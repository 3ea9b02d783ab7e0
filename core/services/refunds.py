"""Returning a charge that bought nothing. Staff do it at the provider and record it here."""

from core.services import desk
from core.services.transaction import Transaction
from core.storage import ledger, tasks

WORKING_DAYS_TO_REFUND = 3


async def owe_back(tx: Transaction, charge: ledger.Entry, cause: str) -> None:
    due_on = tx.book.calendar.add_working_days(tx.today, WORKING_DAYS_TO_REFUND)
    await tx.audit(charge.client_id, "charge_unallocated", entry=charge.id, cause=cause)
    await desk.open_task(
        tx, tasks.Kind.REFUND, charge.id, due_on=due_on, client_id=charge.client_id, cause=cause
    )


async def record(tx: Transaction, task_id: int, staff_id: int, bank_reference: str) -> ledger.Entry:
    task = await desk.held_by(tx, task_id, tasks.Kind.REFUND, staff_id)
    charge = await ledger.get(tx.db, task.subject_id)
    refund = ledger.Movement(
        kind=ledger.Kind.REFUND,
        amount=charge.amount,
        currency=charge.currency,
        day=tx.today,
        client_id=charge.client_id,
        bank_reference=bank_reference,
        reverses_id=charge.id,
    )
    await tx.audit(staff_id, "refund_recorded", entry=charge.id)
    await desk.close(tx, task)
    return await ledger.add(tx.db, refund, tx.now)
