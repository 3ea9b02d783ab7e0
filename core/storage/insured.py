"""The people whom a contract names as insured."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from sqlalchemy import Boolean, Column, Date, Table, Text, insert, select

from core.parties import Person
from core.storage.schema import Db, fetch_all, metadata, reference, serial_id

table = Table(
    "insured",
    metadata,
    serial_id(),
    reference("contract_id", "contracts"),
    Column("name", Text, nullable=False),
    Column("born", Date, nullable=False),
    Column("is_holder", Boolean, nullable=False),
    # Set once this person has linked their own Telegram account to their cover.
    reference("client_id", "clients", nullable=True),
)


@dataclass(frozen=True, slots=True)
class InsuredPerson:
    id: int
    contract_id: int
    name: str
    born: date
    is_holder: bool
    client_id: int | None


async def add(db: Db, contract_id: int, people: Sequence[Person], holder: Person | None) -> None:
    rows = [
        {"contract_id": contract_id, "is_holder": person == holder, **person.model_dump()}
        for person in people
    ]
    if rows:
        await db.execute(insert(table), rows)


async def of_contract(db: Db, contract_id: int) -> list[InsuredPerson]:
    query = select(table).where(table.c.contract_id == contract_id).order_by(table.c.id)
    return await fetch_all(db, InsuredPerson, query)
