"""The people whom a contract names as insured."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from sqlalchemy import Boolean, Column, Date, Table, Text, bindparam, insert, select, union, update

from core.parties import Person
from core.storage import contracts, names
from core.storage.records import Records
from core.storage.schema import (
    Db,
    Moment,
    fetch_all,
    fetch_first,
    metadata,
    reference,
    serial_id,
)

table = Table(
    "insured",
    metadata,
    serial_id(),
    reference("contract_id", "contracts"),
    Column("name", Text, nullable=False),
    names.search_column(),
    Column("born", Date, nullable=False),
    Column("is_holder", Boolean, nullable=False),
    # Set once this person has linked their own Telegram account to their cover.
    reference("client_id", "clients", nullable=True),
    Column("invitation", Text, unique=True),
    Column("invited_at", Moment),
    # From an import: whoever shares this number and knows the date of birth may link the cover.
    Column("phone", Text, index=True),
)


@dataclass(frozen=True, slots=True)
class InsuredPerson:
    id: int
    contract_id: int
    name: str
    search_name: str
    born: date
    is_holder: bool
    client_id: int | None
    invitation: str | None
    invited_at: datetime | None
    phone: str | None

    @property
    def person(self) -> Person:
        return Person(name=self.name, born=self.born)


_records = Records(table, InsuredPerson)


async def add(db: Db, contract_id: int, people: Sequence[Person], holder: Person | None) -> None:
    rows = [
        {
            "contract_id": contract_id,
            "name": person.name,
            "search_name": names.searchable(person.name),
            "born": person.born,
            "is_holder": person == holder,
        }
        for person in people
    ]
    if rows:
        await db.execute(insert(table), rows)


async def get(db: Db, insured_id: int) -> InsuredPerson:
    return await _records.get(db, insured_id)


async def change(db: Db, insured_id: int, **values: Any) -> None:
    await db.execute(update(table).where(table.c.id == insured_id).values(**values))


async def rename(db: Db, insured_id: int, person: Person, holder: Person | None) -> None:
    spelling = {"name": person.name, "search_name": names.searchable(person.name)}
    await change(db, insured_id, **spelling, born=person.born, is_holder=person == holder)


async def mark_holder(db: Db, contract_id: int, holder: Person | None) -> None:
    is_holder = holder is not None and (table.c.name == holder.name) & (table.c.born == holder.born)
    statement = update(table).where(table.c.contract_id == contract_id)
    await db.execute(statement.values(is_holder=is_holder))


async def copy_links(db: Db, from_contract_id: int, to_contract_id: int) -> None:
    """Whoever linked their cover under the old contract has it under the new one too."""
    old = table.alias("old")
    statement = update(table).where(
        table.c.contract_id == to_contract_id,
        old.c.contract_id == from_contract_id,
        old.c.client_id.is_not(None),
        (old.c.name == table.c.name) & (old.c.born == table.c.born),
    )
    await db.execute(statement.values(client_id=old.c.client_id))


async def find(db: Db, contract_id: int, person: Person) -> InsuredPerson | None:
    query = select(table).where(
        table.c.contract_id == contract_id, table.c.name == person.name, table.c.born == person.born
    )
    return await fetch_first(db, InsuredPerson, query)


async def invite(db: Db, tokens: Mapping[int, str], now: datetime) -> None:
    statement = update(table).where(table.c.id == bindparam("person")).values(invited_at=now)
    await db.execute(statement, [{"person": id_, "invitation": t} for id_, t in tokens.items()])


async def of_contract(db: Db, contract_id: int, name_start: str = "") -> list[InsuredPerson]:
    query = select(table).where(table.c.contract_id == contract_id).order_by(table.c.id)
    if name_start:
        query = query.where(names.starts_with(table.c.search_name, name_start))
    return await fetch_all(db, InsuredPerson, query)


async def by_invitation(db: Db, token: str) -> InsuredPerson | None:
    query = select(table).where(table.c.invitation == token).with_for_update(key_share=True)
    return await fetch_first(db, InsuredPerson, query)


async def linked_to(db: Db, client_id: int) -> list[InsuredPerson]:
    return (await _records.all(db, client_id=client_id))[::-1]


async def within_reach_of(
    db: Db, client_id: int, name_start: str, most: int
) -> list[InsuredPerson]:
    """Those on the contracts that the client holds, and the client's own linked covers."""
    held = select(table.c.id).join(contracts.table).where(contracts.table.c.client_id == client_id)
    own = select(table.c.id).where(table.c.client_id == client_id)
    query = select(table).where(table.c.id.in_(union(held, own)))
    if name_start:
        query = query.where(names.starts_with(table.c.search_name, name_start))
    query = query.order_by(table.c.contract_id.desc(), table.c.id).limit(most)
    return await fetch_all(db, InsuredPerson, query)


async def by_name(db: Db, start: str, most: int) -> list[InsuredPerson]:
    query = select(table).where(names.starts_with(table.c.search_name, start))
    return await fetch_all(db, InsuredPerson, query.order_by(table.c.search_name).limit(most))
