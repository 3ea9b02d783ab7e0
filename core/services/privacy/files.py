"""Which of a person's files no record needs, and removing files."""

from collections.abc import Collection, Iterable

from core.services.transaction import Transaction
from core.storage import claims, personal, shredding, traces, uploads
from core.storage.requests import Request
from core.storage.uploads import Status, Upload


async def unattached(
    tx: Transaction, client_id: int, requests: Iterable[Request], in_talks: Collection[int]
) -> list[Upload]:
    """Those that are part of no claim, of none of these requests, and not among these documents."""
    sent = await uploads.of_client(tx.db, client_id)
    needed = {request.details.get("folder") for request in requests}
    for folder in {upload.folder for upload in sent}:
        if await claims.by_folder(tx.db, folder):
            needed.add(folder)
    return [
        upload
        for upload in sent
        if is_set_aside(upload) or not (upload.folder in needed or upload.document_id in in_talks)
    ]


def is_set_aside(upload: Upload) -> bool:
    return upload.status in (Status.REMOVED, Status.REJECTED)


async def remove(
    tx: Transaction, client_id: int, sent: Collection[Upload], document_ids: Iterable[int] = ()
) -> None:
    """The bytes go after the commit."""
    ids = {*document_ids, *(upload.document_id for upload in sent if upload.document_id)}
    if sent or ids:
        await traces.call_off(tx.db, ids)
        hashes = await personal.drop_files(tx.db, [upload.id for upload in sent], ids)
        await shredding.schedule(tx.db, client_id, hashes)
