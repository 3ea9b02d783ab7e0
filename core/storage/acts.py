"""Acts: each fixes what an approved claim, or an advance on one, pays."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import Column, Date, Numeric, Table, update

from core.accident import Payment
from core.claims import Assessment
from core.money import Currency, Money
from core.storage.records import Records
from core.storage.schema import (
    Amount,
    Code,
    Db,
    Json,
    metadata,
    reference,
    serial_id,
)

table = Table(
    "acts",
    metadata,
    serial_id(),
    reference("claim_id", "claims"),
    reference("contract_id", "contracts"),
    Column("assessment", Json(Assessment), nullable=False),
    Column("payments", Json(tuple[Payment, ...]), nullable=False),
    Column("roubles", Amount, nullable=False),
    Column("rate", Numeric),
    Column("owed", Json(Money)),
    Column("day", Date, nullable=False),
    Column("pay_by", Date, nullable=False),
    reference("approved_by", "clients", index=False),
    reference("confirmed_by", "clients", nullable=True, index=False),
    Column("paid_on", Date),
    Column("currency", Code(Currency), nullable=False, server_default="BYN"),
)


@dataclass(frozen=True, slots=True)
class Act:
    id: int
    claim_id: int
    contract_id: int
    assessment: Assessment
    # What each cover gave, in the contract's currency and before premiums were withheld.
    payments: tuple[Payment, ...]
    roubles: Decimal
    rate: Decimal | None
    # A foreign amount that is paid as it is, or at the rate of the day of payment.
    owed: Money | None
    day: date
    pay_by: date
    approved_by: int
    confirmed_by: int | None
    paid_on: date | None
    # What it is paid in. With any but BYN, `roubles` are only its worth on the day of the act.
    currency: Currency = Currency.BYN

    @property
    def payable(self) -> Money:
        return self.owed or Money(self.roubles, Currency.BYN)


_records = Records(table, Act)


async def add(db: Db, **values: Any) -> Act:
    return await _records.add(db, **values)


async def of_contract(db: Db, contract_id: int) -> list[Act]:
    return await _records.all(db, contract_id=contract_id)


async def unpaid(db: Db, claim_id: int) -> Act | None:
    return next((act for act in await _records.all(db, claim_id=claim_id) if not act.paid_on), None)


async def mark_paid(db: Db, act_id: int, day: date, roubles: Decimal) -> None:
    await db.execute(update(table).where(table.c.id == act_id).values(paid_on=day, roubles=roubles))
