"""Placing an order: fixing what is bought and its price in roubles."""

import secrets
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from core.money import Money
from core.services import exchange
from core.services.transaction import Transaction
from core.storage import orders
from core.storage.orders import Order, Purpose


@dataclass(frozen=True, slots=True)
class Price:
    roubles: Money
    rate: Decimal | None


@dataclass(frozen=True, slots=True)
class Placed:
    order: Order
    superseded_ids: list[int]


@dataclass(frozen=True, slots=True)
class Goods:
    """`price` raises `Refused`, `NoRate` or `Outdated`; `deliver` returns the contract's id."""

    price: Callable[[Transaction, Order, date], Awaitable[Price]]
    deliver: Callable[[Transaction, Order, date], Awaitable[int]]


class NotPayableByCard(Exception):
    pass


async def price_on(tx: Transaction, amount: Money, day: date) -> Price:
    rate = await exchange.rate_on(tx, amount.currency, day)
    return Price(amount if rate is None else amount.in_byn(rate), rate)


def is_payable_by_card(tx: Transaction, price: Price) -> bool:
    return tx.invoice_limits.least <= price.roubles.amount <= tx.invoice_limits.most


async def place(
    tx: Transaction, client_id: int, purpose: Purpose, details: BaseModel, price: Price
) -> Placed:
    """A client has one open order for a purpose, so an older invoice cannot be paid by mistake."""
    if not is_payable_by_card(tx, price):
        raise NotPayableByCard
    superseded = await orders.cancel_open(tx.db, client_id, purpose)
    order = await orders.add(
        tx.db,
        token=secrets.token_urlsafe(18),
        client_id=client_id,
        purpose=purpose,
        details=details.model_dump(mode="json"),
        amount=price.roubles.amount,
        rate=price.rate,
        placed_at=tx.now,
    )
    await tx.audit(client_id, "order_placed", order=order.id)
    return Placed(order, superseded)
