"""All that an installation holds, read a batch at a time for verifying and backing up."""

from collections.abc import AsyncIterator, Collection, Sequence

from sqlalchemy import RowMapping, delete, exists, func, select, update

from core.storage import acts, claims, contracts, documents, ledger, updates, uploads
from core.storage.bulk import one_of
from core.storage.schema import Db, batches, fetch_all

_document = documents.table.c
COUNTED = (ledger.table, contracts.table, claims.table, acts.table, documents.table)


async def count(db: Db) -> dict[str, int]:
    return {
        table.name: await db.scalar(select(func.count()).select_from(table)) or 0
        for table in COUNTED
    }


def handled_payments(db: Db) -> AsyncIterator[Sequence[RowMapping]]:
    update = updates.table.c
    is_payment = update.body.contains(updates.PAYMENT_MARK, autoescape=True)
    query = select(update.update_id, update.body, update.error)
    return batches(db, query.where(update.handled_at.is_not(None), is_payment))


async def entries_for(db: Db, charge_ids: Collection[str]) -> dict[str | None, ledger.Entry]:
    query = select(ledger.table).where(one_of(ledger.table.c.charge_id, charge_ids))
    return {entry.charge_id: entry for entry in await fetch_all(db, ledger.Entry, query)}


async def contracts_with_acts(db: Db) -> AsyncIterator[contracts.Contract]:
    query = select(contracts.table).where(
        contracts.table.c.id.in_(select(acts.table.c.contract_id))
    )
    async for batch in batches(db, query):
        for row in batch:
            yield contracts.Contract(**row)


def stored_files(db: Db) -> AsyncIterator[Sequence[RowMapping]]:
    """Each `sha256` once, with the `id` of the first document that has it."""
    query = select(_document.sha256, func.min(_document.id).label("id"))
    return batches(db, query.where(_document.sha256.is_not(None)).group_by(_document.sha256))


async def is_catalogued(db: Db, sha256: str) -> bool:
    return bool(await db.scalar(select(exists().where(_document.sha256 == sha256))))


async def forget_file(db: Db, sha256: str) -> None:
    gone = {"status": uploads.Status.REMOVED, "document_id": None, "sha256": None}
    await db.execute(update(uploads.table).where(uploads.table.c.sha256 == sha256).values(gone))
    await db.execute(delete(documents.table).where(_document.sha256 == sha256))
