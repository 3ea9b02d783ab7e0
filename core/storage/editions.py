"""Which editions of the tariff book the contracts refer to."""

from sqlalchemy import select

from core.storage.contracts import table
from core.storage.schema import Db


async def sold_under(db: Db) -> dict[str, str]:
    """Each version with the number of one of its contracts: a step along the index for each."""
    first = select(table.c.book_version, table.c.number).order_by(table.c.book_version).limit(1)
    found: dict[str, str] = {}
    query = first
    while row := (await db.execute(query)).first():
        found[row.book_version] = row.number
        query = first.where(table.c.book_version > row.book_version)
    return found
