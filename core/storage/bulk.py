"""Reading and writing the rows of many contracts at a time."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import date
from operator import itemgetter
from typing import Any

from asyncpg import UniqueViolationError
from pydantic_core import to_json
from sqlalchemy import ARRAY, Column, ColumnElement, Table, any_, func, literal, select, update

from core.storage import contracts, insured, ledger
from core.storage.contracts import Contract
from core.storage.insured import InsuredPerson
from core.storage.schema import Db, fetch_all

_CONTRACTS = contracts.table


class Taken(Exception):
    """Somebody else has just stored the same unique value."""


def one_of(column: Column[Any], values: Collection[object]) -> ColumnElement[bool]:
    """Unlike IN, one statement serves any number of values."""
    return column == any_(literal(list(values), ARRAY(column.type)))


def as_json(value: object) -> str:
    return to_json(value).decode()


async def copy_into(db: Db, table: Table, rows: Sequence[Mapping[str, object]]) -> None:
    """Every row has the same keys. A JSON column takes what `as_json` gives."""
    if not rows:
        return
    names = list(rows[0])
    records = map(itemgetter(*names), rows)
    driver: Any = (await db.get_raw_connection()).driver_connection
    try:
        await driver.copy_records_to_table(table.name, records=records, columns=names)
    except UniqueViolationError:
        raise Taken from None


async def new_ids(db: Db, table: Table, count: int) -> list[int]:
    following = func.nextval(func.pg_get_serial_sequence(table.name, "id"))
    return list(await db.scalars(select(following).select_from(func.generate_series(1, count))))


async def plan_by_index(db: Db) -> None:
    """A table that grows within one transaction outgrows its statistics and its plans."""
    await db.execute(select(func.set_config("enable_seqscan", "off", True)))


async def numbered(db: Db, numbers: Collection[str], *, lock: bool) -> dict[str, Contract]:
    query = select(_CONTRACTS).where(one_of(_CONTRACTS.c.number, numbers))
    found = await fetch_all(db, Contract, query.with_for_update(key_share=True) if lock else query)
    return {contract.number: contract for contract in found}


async def entries_of(db: Db, contract_ids: Collection[int]) -> defaultdict[int, list[ledger.Entry]]:
    """By contract, in the order of recording."""
    query = select(ledger.table).where(one_of(ledger.table.c.contract_id, contract_ids))
    entries = defaultdict(list)
    for entry in await fetch_all(db, ledger.Entry, query.order_by(ledger.table.c.id)):
        entries[entry.contract_id or 0].append(entry)
    return entries


async def people_of(db: Db, contract_ids: Collection[int]) -> defaultdict[int, list[InsuredPerson]]:
    query = select(insured.table).where(one_of(insured.table.c.contract_id, contract_ids))
    people = defaultdict(list)
    for person in await fetch_all(db, InsuredPerson, query):
        people[person.contract_id].append(person)
    return people


async def release(db: Db, contract_ids: Collection[int] | None, today: date) -> None:
    """These contracts, or all that await payments, are reviewed from today like any other."""
    awaiting = _CONTRACTS.c.awaits_payments
    chosen = awaiting if contract_ids is None else one_of(_CONTRACTS.c.id, contract_ids)
    await db.execute(
        update(_CONTRACTS).where(chosen).values(awaits_payments=False, review_on=today)
    )


async def count_awaiting(db: Db) -> int:
    return await db.scalar(select(func.count()).where(_CONTRACTS.c.awaits_payments)) or 0
