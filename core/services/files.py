"""Receiving files: noted at once, downloaded by a job, and counted only when stored."""

from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum, auto
from typing import Any

from core.inputs import BadInput, parse_text
from core.services.transaction import Transaction
from core.storage import documents, jobs, shredding, updates, uploads
from core.storage.uploads import Status, Upload
from core.uploads import MAX_BYTES, Cause

DOWNLOAD = "download"
ANSWER = "answer_files"

MOST_FILES = 50
# An album has no end marker, so its answer waits for this much quiet.
ALBUM_QUIET = timedelta(seconds=1)
NAME_LENGTH = 255
CAPTION_LENGTH = 1024


class Refusal(StrEnum):
    """Why a file is turned down, where the file itself may be sound."""

    TOO_MANY = auto()
    DUPLICATE = auto()
    NOT_DOWNLOADED = auto()


@dataclass(frozen=True, slots=True)
class Attachment:
    file_id: str
    filename: str | None
    size: int | None
    caption: str | None
    in_album: bool


async def receive(
    tx: Transaction, client_id: int, file: Attachment, purpose: str, folder: str, label: str | None
) -> None:
    kept = await uploads.in_folder(tx.db, folder, Status.PENDING, Status.STORED)
    cause: str | None = None
    if len(kept) >= MOST_FILES:
        cause = Refusal.TOO_MANY
    elif (file.size or 0) > MAX_BYTES:
        cause = Cause.TOO_BIG
    upload = await uploads.add(
        tx.db,
        client_id=client_id,
        purpose=purpose,
        folder=folder,
        label=label,
        file_id=file.file_id,
        filename=_cleaned(file.filename, NAME_LENGTH),
        caption=_cleaned(file.caption, CAPTION_LENGTH),
        status=Status.REJECTED if cause else Status.PENDING,
        cause=cause,
        arrived_at=tx.now,
    )
    if not cause:
        await jobs.schedule(tx.db, DOWNLOAD, client_id, upload.id)
    await jobs.schedule(tx.db, ANSWER, client_id, delay=ALBUM_QUIET * file.in_album)


async def keep(tx: Transaction, upload: Upload, sha256: str, findings: dict[str, Any]) -> None:
    """The sender's record must be locked, or two copies in one album could both be kept."""
    if not await uploads.note_hash(tx.db, upload.id, sha256):
        await shredding.schedule(tx.db, upload.client_id, [sha256])
        return
    if await uploads.has_copy(tx.db, upload.folder, sha256):
        await reject(tx, upload, Refusal.DUPLICATE)
        return
    # The sender's own name for it may lie about the type, or be a path.
    filename = f"{upload.id}.{findings['extension'].lstrip('.')}"
    document = await documents.add(
        tx.db, client_id=upload.client_id, filename=filename, sha256=sha256, created_at=tx.now
    )
    await uploads.change(
        tx.db,
        [upload.id],
        status=Status.STORED,
        sha256=sha256,
        findings=findings,
        document_id=document.id,
    )
    await jobs.schedule(tx.db, ANSWER, upload.client_id)


async def reject(tx: Transaction, upload: Upload, cause: str) -> None:
    await uploads.change(tx.db, [upload.id], status=Status.REJECTED, cause=cause)
    await jobs.schedule(tx.db, ANSWER, upload.client_id)


async def take_settled(tx: Transaction, client_id: int) -> list[Upload]:
    """The files that await an answer, once all that came together have been dealt with."""
    if await updates.any_waiting(tx.db, lane=client_id):
        await jobs.schedule(tx.db, ANSWER, client_id, delay=ALBUM_QUIET / 4)
        return []
    waiting = await uploads.unanswered(tx.db, client_id)
    if any(upload.status is Status.PENDING for upload in waiting):
        return []
    await uploads.change(tx.db, [upload.id for upload in waiting], answered=True)
    return waiting


def _cleaned(text: str | None, length: int) -> str | None:
    try:
        return parse_text((text or "")[:length], max_length=length)
    except BadInput:
        return None
