"""Premiums owed back because cover ended early, for everybody or for some."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import Boolean, Column, Date, Table, Text, select, update

from core.accident import Ground
from core.money import Currency, Money
from core.storage.records import Records
from core.storage.schema import (
    Amount,
    Code,
    Db,
    fetch_all,
    metadata,
    reference,
    serial_id,
)

table = Table(
    "premium_returns",
    metadata,
    serial_id(),
    reference("contract_id", "contracts"),
    # Null where the money goes to heirs, who have no chat with us.
    reference("client_id", "clients", nullable=True, index=False),
    Column("ground", Code(Ground), nullable=False),
    Column("roubles", Amount, nullable=False),
    Column("due_on", Date, nullable=False),
    Column("iban", Text),
    Column("in_cash", Boolean, nullable=False, server_default="false"),
    Column("paid_on", Date),
    Column("currency", Code(Currency), nullable=False, server_default="BYN"),
)


@dataclass(frozen=True, slots=True)
class PremiumReturn:
    id: int
    contract_id: int
    client_id: int | None
    ground: Ground
    # Dollars or euros, where `currency` says so.
    roubles: Decimal
    due_on: date
    iban: str | None
    in_cash: bool
    paid_on: date | None
    currency: Currency = Currency.BYN

    @property
    def owed(self) -> Money:
        return Money(self.roubles, self.currency)


_records = Records(table, PremiumReturn)


async def add(db: Db, **values: Any) -> PremiumReturn:
    return await _records.add(db, **values)


async def get(db: Db, return_id: int) -> PremiumReturn:
    return await _records.get(db, return_id)


async def change(db: Db, return_id: int, **values: Any) -> None:
    await db.execute(update(table).where(table.c.id == return_id).values(**values))


async def unpaid(db: Db, contract_id: int) -> list[PremiumReturn]:
    query = select(table).where(table.c.contract_id == contract_id, table.c.paid_on.is_(None))
    return await fetch_all(db, PremiumReturn, query.order_by(table.c.id))
