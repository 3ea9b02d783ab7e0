"""Card payments: the check before one, and recording whatever was then charged."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from enum import StrEnum

from core.dates import minsk_date
from core.explain import Reason, Refused
from core.money import CENT
from core.services import purchase, refunds
from core.services.applications import goods as applications
from core.services.exchange import NoRate
from core.services.orders import Goods, Price
from core.services.savings import goods as savings
from core.services.transaction import Outdated, Transaction
from core.services.upkeep import goods as upkeep
from core.storage import contracts, ledger, orders
from core.storage.database import is_outage
from core.storage.orders import Order, Purpose, Status
from core.storage.schema import savepoint

log = logging.getLogger(__name__)

ORDER_LIFETIME = timedelta(hours=24)
# A payment approved at the last moment still has to pass the card's own confirmation.
TIME_TO_CONFIRM = timedelta(hours=1)


GOODS: Mapping[Purpose, Goods] = {
    Purpose.ACCIDENT_POLICY: Goods(purchase.price_order, purchase.issue),
    **applications.GOODS,
    **upkeep.GOODS,
    **savings.GOODS,
}


class Obstacle(StrEnum):
    UNKNOWN_ORDER = "unknown_order"
    OTHER_PAYER = "other_payer"
    ALREADY_PAID = "already_paid"
    CANCELLED = "cancelled"
    EXPIRED = "expired"
    WRONG_AMOUNT = "wrong_amount"
    RULES = "rules"
    NO_RATE = "no_rate"
    PRICE_CHANGED = "price_changed"
    OUR_FAULT = "our_fault"


class Unpayable(Exception):
    def __init__(self, obstacle: Obstacle, causes: tuple[Reason, ...] = ()) -> None:
        super().__init__(obstacle)
        self.obstacle = obstacle
        self.causes = causes


@dataclass(frozen=True, slots=True)
class Payment:
    token: str
    payer_id: int
    minor_units: int
    currency: str
    at: datetime


@dataclass(frozen=True, slots=True)
class Receipt:
    entry: ledger.Entry
    order: Order | None
    unpayable: Unpayable | None = None


async def check(
    tx: Transaction, payment: Payment, order: Order | None, grace: timedelta = timedelta()
) -> tuple[Order, Price]:
    """Everything is checked as of the payment's own day: midnight may have passed."""
    if order is None:
        raise Unpayable(Obstacle.UNKNOWN_ORDER)
    if order.client_id != payment.payer_id:
        raise Unpayable(Obstacle.OTHER_PAYER)
    if order.status is Status.PAID:
        raise Unpayable(Obstacle.ALREADY_PAID)
    if order.status is not Status.OPEN:
        raise Unpayable(Obstacle.CANCELLED)
    if payment.at > order.placed_at + ORDER_LIFETIME + grace:
        raise Unpayable(Obstacle.EXPIRED)
    if (payment.minor_units, payment.currency) != (order.price.minor_units, order.price.currency):
        raise Unpayable(Obstacle.WRONG_AMOUNT)
    price = await price_on_day(tx, order, minsk_date(payment.at))
    if price.roubles != order.price:
        raise Unpayable(Obstacle.PRICE_CHANGED)
    return order, price


async def price_on_day(tx: Transaction, order: Order, day: date) -> Price:
    try:
        return await GOODS[order.purpose].price(tx, order, day)
    except Refused as refusal:
        raise Unpayable(Obstacle.RULES, refusal.causes) from None
    except NoRate:
        raise Unpayable(Obstacle.NO_RATE) from None
    except Outdated:
        raise Unpayable(Obstacle.CANCELLED) from None


async def receive(
    tx: Transaction, payment: Payment, charge_id: str, bank_reference: str
) -> Receipt | None:
    """Record a charge: as a premium, or as money owed back. None if it is recorded already."""
    if not await ledger.is_new_charge(tx.db, charge_id):
        return None
    order = await orders.by_token(tx.db, payment.token, lock=True)
    charge = ledger.Movement(
        kind=ledger.Kind.UNALLOCATED,
        amount=payment.minor_units * CENT,
        currency=payment.currency,
        day=minsk_date(payment.at),
        client_id=payment.payer_id,
        order_id=order.id if order else None,
        charge_id=charge_id,
        bank_reference=bank_reference,
    )
    try:
        async with savepoint(tx.db):
            checked, price = await check(tx, payment, order, TIME_TO_CONFIRM)
            return Receipt(await fulfil(tx, checked, replace(charge, rate=price.rate)), order)
    except Unpayable as error:
        unpayable = error
    except Exception as error:
        if is_outage(error):
            raise
        # The money has left the card: no fault of ours may keep it out of the ledger.
        log.exception("A paid order could not be fulfilled")
        unpayable = Unpayable(Obstacle.OUR_FAULT)
    entry = await ledger.add(tx.db, charge, tx.now)
    await refunds.owe_back(tx, entry, unpayable.obstacle)
    return Receipt(entry, order, unpayable)


async def fulfil(tx: Transaction, order: Order, money: ledger.Movement) -> ledger.Entry:
    """Hand over what a checked order is for, and enter its money as a premium."""
    contract_id = await GOODS[order.purpose].deliver(tx, order, money.day)
    await orders.set_status(tx.db, order.id, Status.PAID)
    await contracts.review_on(tx.db, contract_id, tx.today)
    await tx.audit(order.client_id, "order_paid", order=order.id, contract=contract_id)
    premium = replace(money, kind=ledger.Kind.PREMIUM, contract_id=contract_id)
    return await ledger.add(tx.db, premium, tx.now)
