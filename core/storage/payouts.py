"""Money that a pension or life contract owes, outside claims: a surrender, each pension."""

import zlib
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import Boolean, Column, Date, Integer, Table, Text

from core.claims import Payee
from core.money import Currency, Money
from core.storage import ledger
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
    "payouts",
    metadata,
    serial_id(),
    reference("contract_id", "contracts"),
    reference("client_id", "clients", nullable=True),
    Column("kind", Code(ledger.Kind), nullable=False),
    Column("number", Integer),
    Column("amount", Amount, nullable=False),
    Column("bonus", Amount, nullable=False, server_default="0"),
    Column("currency", Code(Currency), nullable=False),
    Column("payee", Text, nullable=False),
    Column("destination", Json(Payee)),
    Column("opens_on", Date, index=True),
    Column("due_on", Date),
    reference("approved_by", "clients", nullable=True, index=False),
    reference("confirmed_by", "clients", nullable=True, index=False),
    Column("paid_on", Date),
    Column("is_cancelled", Boolean, nullable=False, server_default="false"),
    Column("is_to_company", Boolean, nullable=False, server_default="false"),
)


@dataclass(frozen=True, slots=True)
class Payout:
    id: int
    contract_id: int
    # Who hears of it. Heirs who applied on paper have no chat.
    client_id: int | None
    kind: ledger.Kind
    # Its place in a pension's schedule, from 1.
    number: int | None
    amount: Decimal
    # The part of a pension's amount that is bonus.
    bonus: Decimal
    currency: Currency
    payee: str
    # Unknown, like the deadline, until the payee applies for the money (103).
    destination: Payee | None
    # When it is to reach the desk; None once it has.
    opens_on: date | None
    due_on: date | None
    approved_by: int | None
    confirmed_by: int | None
    paid_on: date | None
    is_cancelled: bool
    is_to_company: bool = False

    @property
    def money(self) -> Money:
        return Money(self.amount, self.currency)

    @property
    def checksum(self) -> int:
        """Of what a second person confirms."""
        return zlib.crc32(repr((self.money, self.payee, self.destination)).encode())

    @property
    def is_owed(self) -> bool:
        return not (self.paid_on or self.is_cancelled)


_records = Records(table, Payout)


async def add(db: Db, **values: Any) -> Payout:
    return await _records.add(db, **values)


async def get(db: Db, payout_id: int) -> Payout:
    return await _records.get(db, payout_id)


async def change(db: Db, payout_id: int, **values: Any) -> Payout:
    return await _records.change(db, payout_id, **values)


async def of_contract(db: Db, contract_id: int) -> list[Payout]:
    return await _records.all(db, contract_id=contract_id, is_cancelled=False)


async def opening_by(db: Db, day: date, most: int) -> list[Payout]:
    return await _records.take_due(db, "opens_on", day, most)
