"""Putting money that a contract owes on the desk. Lock the contract first."""

from datetime import date

from core import pension
from core.claims import Payee
from core.money import Money
from core.services import desk
from core.services.savings.accounts import Account, PensionAccount
from core.services.transaction import Transaction
from core.storage import ledger, payouts, tasks
from core.storage.payouts import Payout
from core.storage.tasks import Kind


async def owe_surrender(tx: Transaction, account: Account, amount: Money) -> Payout | None:
    """For a contract that ended unasked. Its deadline starts when the client applies (103)."""
    if not amount.amount:
        return None
    contract = account.contract
    return await owe(
        tx,
        contract.id,
        ledger.Kind.SURRENDER,
        amount,
        payee=contract.holder_name,
        client_id=contract.client_id,
    )


async def owe(
    tx: Transaction,
    contract_id: int,
    kind: ledger.Kind,
    amount: Money,
    *,
    opens_on: date | None = None,
    **columns: object,
) -> Payout:
    payout = await payouts.add(
        tx.db,
        contract_id=contract_id,
        kind=kind,
        amount=amount.amount,
        currency=amount.currency,
        opens_on=opens_on,
        **columns,
    )
    await tx.audit(payout.approved_by, "payout_owed", payout=payout.id)
    if not opens_on:
        await put_on_desk(tx, payout)
    return payout


async def put_on_desk(tx: Transaction, payout: Payout) -> None:
    await desk.open_task(
        tx, Kind.SAVINGS_PAYOUT, payout.id, due_on=payout.due_on, client_id=payout.client_id
    )


async def unpaid(tx: Transaction, contract_id: int) -> list[Payout]:
    return [payout for payout in await payouts.of_contract(tx.db, contract_id) if payout.is_owed]


async def redirect(
    tx: Transaction, payout: Payout, destination: Payee, staff_id: int, **columns: object
) -> None:
    """Whoever confirmed the payout did not confirm these details."""
    deadline = pension.deadline(pension.Duty.PAY_SURRENDER, tx.today, tx.book.calendar)
    due_on = payout.due_on or deadline.result
    if task := await tasks.latest_for(tx.db, Kind.SAVINGS_PAYOUT, payout.id):
        await desk.reschedule(tx, task, due_on)
    await payouts.change(
        tx.db,
        payout.id,
        destination=destination,
        due_on=due_on,
        approved_by=staff_id,
        confirmed_by=None,
        **columns,
    )


async def cancel_after_death(tx: Transaction, account: Account, died_on: date) -> None:
    """The claim pays in their place, but for a life pension that its owner lived to be due."""
    started = account.terms.started if isinstance(account, PensionAccount) else None
    certain = started.pension.certain_payments if started else 0
    for payout in await unpaid(tx, account.id):
        is_earned = (payout.number or 0) > certain and (payout.due_on or date.max) <= died_on
        if is_earned or payout.kind is ledger.Kind.REFUND:
            continue
        await payouts.change(tx.db, payout.id, is_cancelled=True, opens_on=None)
        if task := await tasks.latest_for(tx.db, Kind.SAVINGS_PAYOUT, payout.id):
            await desk.close(tx, task)
