"""Paying an order by bank transfer, which staff find on the statement and record."""

import secrets
from dataclasses import replace
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core.services import desk, payments, refunds
from core.services.orders import Price
from core.services.payments import Obstacle, Receipt, Unpayable
from core.services.transaction import Outdated, Transaction
from core.storage import ledger, orders, tasks
from core.storage.orders import Order, Purpose, Status
from core.storage.schema import NotFound
from core.storage.tasks import Kind, Task


async def expect(
    tx: Transaction, client_id: int, purpose: Purpose, details: BaseModel, price: Price
) -> Order:
    """No later order cancels this one, since the money may be on its way already."""
    for order in await orders.awaiting_transfer(tx.db, client_id):
        is_alike = (order.purpose, order.price) == (purpose, price.roubles)
        # Not compared as JSON, where one set has many orders.
        if is_alike and details.model_validate(order.details).model_dump() == details.model_dump():
            return order
    order = await orders.add(
        tx.db,
        token=secrets.token_urlsafe(18),
        client_id=client_id,
        purpose=purpose,
        details=details.model_dump(mode="json"),
        amount=price.roubles.amount,
        rate=price.rate,
        placed_at=tx.now,
        status=Status.AWAITING_TRANSFER,
    )
    await tx.audit(client_id, "order_placed", order=order.id)
    await desk.open_task(tx, Kind.TRANSFER, order.id, due_on=None, client_id=client_id)
    return order


async def announce(tx: Transaction, client_id: int, order_id: int) -> None:
    """The client says that the money is sent."""
    task = await tasks.latest_for(tx.db, Kind.TRANSFER, order_id)
    if task is None or task.client_id != client_id:
        raise NotFound
    if not task.is_open:
        raise Outdated
    await desk.hurry(tx, task)


async def check(tx: Transaction, order: Order, day: date, amount: Decimal) -> Price:
    """A foreign-currency price is that of the day of payment, not of the order."""
    price = await payments.price_on_day(tx, order, day)
    if price.roubles.amount != amount:
        raise Unpayable(Obstacle.WRONG_AMOUNT)
    return price


async def record(
    tx: Transaction, task_id: int, staff_id: int, day: date, amount: Decimal, reference: str
) -> Receipt:
    task, order = await _in_hands_of(tx, task_id, staff_id)
    await tx.audit(staff_id, "transfer_recorded", order=order.id)
    await desk.close(tx, task)
    transfer = ledger.Movement(
        kind=ledger.Kind.UNALLOCATED,
        amount=amount,
        currency=order.price.currency,
        day=day,
        client_id=order.client_id,
        order_id=order.id,
        bank_reference=reference,
    )
    try:
        price = await check(tx, order, day, amount)
    except Unpayable as unpayable:
        await orders.set_status(tx.db, order.id, Status.CANCELLED)
        entry = await ledger.add(tx.db, transfer, tx.now)
        await refunds.owe_back(tx, entry, unpayable.obstacle)
        return Receipt(entry, order, unpayable)
    return Receipt(await payments.fulfil(tx, order, replace(transfer, rate=price.rate)), order)


async def give_up(tx: Transaction, task_id: int, staff_id: int) -> Order:
    task, order = await _in_hands_of(tx, task_id, staff_id)
    await orders.set_status(tx.db, order.id, Status.CANCELLED)
    await tx.audit(staff_id, "transfer_given_up", order=order.id)
    await desk.close(tx, task)
    return order


async def _in_hands_of(tx: Transaction, task_id: int, staff_id: int) -> tuple[Task, Order]:
    task = await desk.held_by(tx, task_id, Kind.TRANSFER, staff_id)
    return task, await orders.get(tx.db, task.subject_id)
