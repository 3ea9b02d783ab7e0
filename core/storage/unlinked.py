"""The contracts and covers under a phone number that no chat has linked yet, locked."""

from sqlalchemy import select

from core.storage import contracts, insured
from core.storage.contracts import Contract
from core.storage.insured import InsuredPerson
from core.storage.schema import Db, fetch_all


async def contracts_under(db: Db, phone: str) -> list[Contract]:
    table = contracts.table
    query = select(table).where(table.c.holder_phone == phone, table.c.client_id.is_(None))
    return await fetch_all(db, Contract, query.order_by(table.c.id).with_for_update(key_share=True))


async def covers_under(db: Db, phone: str) -> list[InsuredPerson]:
    table = insured.table
    query = select(table).where(table.c.phone == phone, table.c.client_id.is_(None))
    return await fetch_all(db, InsuredPerson, query.with_for_update(key_share=True))
