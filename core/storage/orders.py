"""What an invoice is for, and at what price."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from typing import Any

from sqlalchemy import Column, Index, Numeric, Table, Text, select, text, update
from sqlalchemy.dialects.postgresql import JSONB

from core.money import Currency, Money
from core.storage.records import Records
from core.storage.schema import (
    Amount,
    Code,
    Db,
    Moment,
    fetch_all,
    metadata,
    reference,
    serial_id,
)


class Purpose(StrEnum):
    ACCIDENT_POLICY = "accident_policy"
    ACCIDENT_APPLICATION = "accident_application"
    ACCIDENT_INSTALMENT = "accident_instalment"
    ACCIDENT_RENEWAL = "accident_renewal"
    ACCIDENT_CHANGE = "accident_change"
    ACCIDENT_VISITORS = "accident_visitors"
    SAVINGS_APPLICATION = "savings_application"
    SAVINGS_PREMIUM = "savings_premium"


class Status(StrEnum):
    OPEN = "open"
    AWAITING_TRANSFER = "awaiting_transfer"
    PAID = "paid"
    CANCELLED = "cancelled"


UNPAID_WITH_DETAILS = text("(status IN ('open', 'cancelled') AND details <> '{}')")

table = Table(
    "orders",
    metadata,
    serial_id(),
    Column("token", Text, nullable=False, unique=True),
    reference("client_id", "clients"),
    Column("purpose", Code(Purpose), nullable=False),
    Column("details", JSONB, nullable=False),
    Column("amount", Amount, nullable=False),
    Column("rate", Numeric),
    Column("status", Code(Status), nullable=False),
    Column("placed_at", Moment, nullable=False),
    Index("orders_unpaid_idx", "placed_at", postgresql_where=UNPAID_WITH_DETAILS),
)


@dataclass(frozen=True, slots=True)
class Order:
    id: int
    token: str
    client_id: int
    purpose: Purpose
    details: dict[str, Any]
    amount: Decimal
    rate: Decimal | None
    status: Status
    placed_at: datetime

    @property
    def price(self) -> Money:
        return Money(self.amount, Currency.BYN)


_records = Records(table, Order)


async def add(
    db: Db,
    *,
    token: str,
    client_id: int,
    purpose: Purpose,
    details: dict[str, Any],
    amount: Decimal,
    rate: Decimal | None,
    placed_at: datetime,
    status: Status = Status.OPEN,
) -> Order:
    return await _records.add(
        db,
        token=token,
        client_id=client_id,
        purpose=purpose,
        details=details,
        amount=amount,
        rate=rate,
        status=status,
        placed_at=placed_at,
    )


async def by_token(db: Db, token: str, *, lock: bool = False) -> Order | None:
    return await _records.find(db, token=token, lock=lock)


async def get(db: Db, order_id: int) -> Order:
    return await _records.get(db, order_id)


async def awaiting_transfer(db: Db, client_id: int) -> list[Order]:
    theirs = (table.c.client_id == client_id, table.c.status == Status.AWAITING_TRANSFER)
    return await fetch_all(db, Order, select(table).where(*theirs))


async def set_status(db: Db, order_id: int, status: Status) -> None:
    await _records.write(db, order_id, status=status)


async def cancel_open(db: Db, client_id: int, purpose: Purpose) -> list[int]:
    statement = (
        update(table)
        .where(
            table.c.client_id == client_id,
            table.c.purpose == purpose,
            table.c.status == Status.OPEN,
        )
        .values(status=Status.CANCELLED)
    )
    return list(await db.scalars(statement.returning(table.c.id)))
