"""What staff do with a payout: have a large one confirmed, and record that it was paid."""

from datetime import date
from decimal import Decimal

from core import pension
from core.accident import Event
from core.dates import DAY
from core.money import Currency, Money
from core.pension import Transfer
from core.services import currencies, desk, exchange, outgoing
from core.services.amendments import pensions
from core.services.impartiality import is_own_affair
from core.services.outgoing import Outgoing, Sent
from core.services.transaction import Outdated, Transaction
from core.storage import claims, contracts, ledger, payouts, rates, tasks
from core.storage.claims import UNDECIDED
from core.storage.payouts import Payout
from core.storage.schema import NotFound
from core.storage.tasks import Kind, Task

BENEFITS = (ledger.Kind.PENSION, ledger.Kind.PAYOUT)


async def task_of(tx: Transaction, payout_id: int) -> Task:
    if (task := await tasks.latest_for(tx.db, Kind.SAVINGS_PAYOUT, payout_id)) is None:
        raise NotFound
    return task


async def outgoing_on(tx: Transaction, payout: Payout, day: date) -> Outgoing:
    transfer = Transfer.BENEFIT if payout.kind in BENEFITS else Transfer.SURRENDER
    currency = await currencies.to_pay_in(tx, payout.contract_id, payout.currency)
    due_on = penalty_free_until(payout)
    return await at_the_days_rate(tx, transfer, payout.money, due_on, day, currency)


def penalty_free_until(payout: Payout) -> date:
    """Clause 109 gives a penalty to a person, and none to a company."""
    return payout.due_on if payout.due_on and not payout.is_to_company else date.max


async def at_the_days_rate(
    tx: Transaction,
    transfer: Transfer,
    owed: Money,
    due_on: date,
    day: date,
    currency: Currency = Currency.BYN,
) -> Outgoing:
    """`currency` is the one to pay in. Raises `NoRate`."""
    if currency is owed.currency:
        return Outgoing(day, owed, pension.late_penalty(transfer, owed, due_on, day))
    rate = await exchange.rate_on(tx, owed.currency, day)
    roubles = pension.in_roubles(transfer, owed, day, rate or Decimal(1))
    penalty = pension.late_penalty(transfer, roubles.result, due_on, day)
    return Outgoing(day, roubles.result, penalty, rate, roubles.steps)


async def awaits_confirmation(tx: Transaction, payout: Payout) -> bool:
    """A foreign amount is weighed at the latest rate, and with none it counts as large."""
    if payout.confirmed_by or not (payout.is_owed and payout.destination):
        return False
    rate: Decimal | None = Decimal(1)
    if payout.currency is not Currency.BYN:
        rate = await rates.latest_before(tx.db, payout.currency, tx.today + DAY)
    return rate is None or payout.money.in_byn(rate).amount > tx.book.second_approval_above


async def death_is_reported(tx: Transaction, payout: Payout) -> bool:
    filed = await claims.of_contract(tx.db, payout.contract_id)
    return any(claim.stage in UNDECIDED and claim.report.event is Event.DEATH for claim in filed)


async def confirm(tx: Transaction, payout_id: int, staff_id: int, shown: int) -> None:
    payout, task = await _locked(tx, payout_id), await task_of(tx, payout_id)
    if payout.approved_by == staff_id or await is_own_affair(tx, task, staff_id):
        raise Outdated
    if not (payout.checksum == shown and await awaits_confirmation(tx, payout)):
        raise Outdated
    await payouts.change(tx.db, payout.id, confirmed_by=staff_id)
    await tx.audit(staff_id, "payout_confirmed", payout=payout.id)
    tx.changed_tasks.add(task.id)


async def ready_to_pay(tx: Transaction, payout_id: int, staff_id: int) -> tuple[Payout, Task]:
    payout = await _locked(tx, payout_id)
    task = await desk.held_by(tx, (await task_of(tx, payout_id)).id, Kind.SAVINGS_PAYOUT, staff_id)
    if not payout.destination or await awaits_confirmation(tx, payout):
        raise Outdated
    return payout, task


async def record(tx: Transaction, payout_id: int, staff_id: int, sent: Sent) -> Payout:
    payout, task = await ready_to_pay(tx, payout_id, staff_id)
    await outgoing.enter(tx, sent, payout.kind, payout.contract_id, payout.client_id)
    await tx.audit(staff_id, "payout_recorded", payout=payout.id)
    await desk.close(tx, task)
    paid = await payouts.change(tx.db, payout.id, paid_on=sent.outgoing.day)
    if paid.number:
        await pensions.follow(tx, paid)
    return paid


async def _locked(tx: Transaction, payout_id: int) -> Payout:
    await contracts.get(tx.db, (await payouts.get(tx.db, payout_id)).contract_id, lock=True)
    return await payouts.get(tx.db, payout_id)
