"""What is left lying about goes by itself."""

from collections.abc import Collection
from datetime import date, timedelta

from core.dates import DAY, minsk_date
from core.services.privacy import files
from core.services.transaction import Transaction
from core.storage import documents, personal, requests, traces

KEEP_DRAFTS = timedelta(days=60)
# Well past the 35 days in which an accident is to be reported.
KEEP_CLAIM_DRAFTS = timedelta(days=90)
# Stray files, one-off documents and unpaid orders. Nothing expires sooner.
KEEP_LEFTOVERS = timedelta(days=7)

ORDERS_AT_ONCE = 500


async def expire_orders(tx: Transaction) -> bool:
    """Returns whether there may be more."""
    emptied = await personal.drop_orders_before(tx.db, tx.now - KEEP_LEFTOVERS, ORDERS_AT_ONCE)
    return len(emptied) == ORDERS_AT_ONCE


async def expire_files(tx: Transaction, client_id: int, in_drafts: Collection[str]) -> list[date]:
    """`in_drafts` are the folders still in use. Returns the days on which the others are due."""
    sent_requests = await requests.of_client(tx.db, client_id)
    in_talks = await personal.documents_in_talks(tx.db, client_id)
    strays = [
        (upload, minsk_date(upload.arrived_at) + KEEP_LEFTOVERS)
        for upload in await files.unattached(tx, client_id, sent_requests, in_talks)
        if upload.folder not in in_drafts or files.is_set_aside(upload)
    ]
    one_offs = {
        document.id: minsk_date(document.created_at) + KEEP_LEFTOVERS
        for document in await documents.of_client(tx.db, client_id)
        if document.is_one_off
    }
    for document_id in await traces.documents_on_their_way(tx.db, one_offs.keys()):
        one_offs[document_id] = tx.today + DAY
    await files.remove(
        tx,
        client_id,
        [upload for upload, day in strays if day <= tx.today],
        [document_id for document_id, day in one_offs.items() if day <= tx.today],
    )
    return [day for day in (*(day for _, day in strays), *one_offs.values()) if day > tx.today]
