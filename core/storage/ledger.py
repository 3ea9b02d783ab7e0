"""Every movement of money. A trigger forbids changing or deleting an entry."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum

from sqlalchemy import Column, Date, Numeric, Table, Text

from core.money import Currency, Money
from core.storage import locks
from core.storage.records import Records
from core.storage.schema import (
    Amount,
    Code,
    Db,
    Moment,
    metadata,
    reference,
    serial_id,
    values_of,
)


class Kind(StrEnum):
    PREMIUM = "premium"
    # Money that came in and bought nothing; it is owed back.
    UNALLOCATED = "unallocated"
    REFUND = "refund"
    # A premium that was not paid in but kept back from a payout (17.6).
    WITHHELD = "withheld"
    PAYOUT = "payout"
    PENALTY = "penalty"
    BONUS = "bonus"
    PREMIUM_FROM_BONUS = "premium_from_bonus"
    SURRENDER = "surrender"
    PENSION = "pension"


table = Table(
    "ledger",
    metadata,
    serial_id(),
    Column("kind", Code(Kind), nullable=False),
    Column("amount", Amount, nullable=False),
    Column("currency", Text, nullable=False),
    Column("day", Date, nullable=False, index=True),
    Column("rate", Numeric),
    reference("client_id", "clients", nullable=True),
    reference("contract_id", "contracts", nullable=True),
    reference("order_id", "orders", nullable=True, index=False),
    Column("charge_id", Text, unique=True),
    Column("bank_reference", Text),
    reference("reverses_id", "ledger", nullable=True),
    Column("recorded_at", Moment, nullable=False, index=True),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Movement:
    kind: Kind
    amount: Decimal
    # Text, not `Currency`: a charge is recorded in whatever it came.
    currency: str
    day: date
    # Roubles for one unit of the contract's currency, where the two differ.
    rate: Decimal | None = None
    client_id: int | None = None
    contract_id: int | None = None
    order_id: int | None = None
    charge_id: str | None = None
    bank_reference: str | None = None
    reverses_id: int | None = None

    @property
    def money(self) -> Money:
        return Money(self.amount, Currency(self.currency))


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry(Movement):
    id: int
    recorded_at: datetime


_records = Records(table, Entry)


async def add(db: Db, movement: Movement, now: datetime) -> Entry:
    return await _records.add(db, recorded_at=now, **values_of(movement))


async def get(db: Db, entry_id: int) -> Entry:
    return await _records.get(db, entry_id)


async def of_contract(db: Db, contract_id: int) -> list[Entry]:
    return await _records.all(db, "day", "id", contract_id=contract_id)


async def is_new_charge(db: Db, charge_id: str) -> bool:
    """Holds the charge id until the commit, so that two workers cannot both hear "yes"."""
    await locks.hold(db, charge_id)
    return await _records.find(db, charge_id=charge_id) is None
