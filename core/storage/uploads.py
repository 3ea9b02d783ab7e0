"""Files that people have sent, from the moment of arrival until they are stored or turned down."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import (
    Boolean,
    Column,
    Index,
    Table,
    Text,
    exists,
    func,
    select,
    text,
    update,
)
from sqlalchemy.dialects.postgresql import JSONB

from core.storage.records import Records
from core.storage.schema import (
    Code,
    Db,
    Moment,
    fetch_all,
    metadata,
    reference,
    serial_id,
)


class Status(StrEnum):
    PENDING = "pending"
    STORED = "stored"
    REJECTED = "rejected"
    REMOVED = "removed"


table = Table(
    "uploads",
    metadata,
    serial_id(),
    reference("client_id", "clients"),
    Column("purpose", Text, nullable=False),
    # The files of one claim or conversation share a folder, which exists before its record does.
    Column("folder", Text, nullable=False, index=True),
    Column("label", Text),
    Column("file_id", Text, nullable=False),
    Column("filename", Text),
    Column("caption", Text),
    Column("status", Code(Status), nullable=False),
    Column("cause", Text),
    Column("findings", JSONB, nullable=False, server_default="{}"),
    Column("sha256", Text, index=True),
    reference("document_id", "documents", nullable=True),
    Column("answered", Boolean, nullable=False, server_default="false"),
    Column("arrived_at", Moment, nullable=False),
    Index("uploads_unanswered_idx", "client_id", postgresql_where=text("NOT answered")),
)


@dataclass(frozen=True, slots=True)
class Upload:
    id: int
    client_id: int
    purpose: str
    folder: str
    label: str | None
    file_id: str
    filename: str | None
    caption: str | None
    status: Status
    cause: str | None
    findings: dict[str, Any]
    sha256: str | None
    document_id: int | None
    answered: bool
    arrived_at: datetime


_records = Records(table, Upload)


async def add(db: Db, **values: Any) -> Upload:
    return await _records.add(db, **values)


async def get(db: Db, upload_id: int) -> Upload:
    return await _records.get(db, upload_id)


async def note_hash(db: Db, upload_id: int, sha256: str) -> bool:
    """False if the upload has been erased."""
    statement = update(table).where(table.c.id == upload_id).values(sha256=sha256)
    return await db.scalar(statement.returning(table.c.id)) is not None


async def of_client(db: Db, client_id: int) -> list[Upload]:
    return await _records.all(db, client_id=client_id)


async def change(db: Db, upload_ids: Sequence[int], **values: Any) -> None:
    await db.execute(update(table).where(table.c.id.in_(upload_ids)).values(**values))


async def in_folder(db: Db, folder: str, *statuses: Status) -> list[Upload]:
    return [each for each in await _records.all(db, folder=folder) if each.status in statuses]


async def last_id_in(db: Db, folder: str) -> int:
    return await db.scalar(select(func.max(table.c.id)).where(table.c.folder == folder)) or 0


async def unanswered(db: Db, client_id: int) -> list[Upload]:
    query = select(table).where(table.c.client_id == client_id, ~table.c.answered)
    return await fetch_all(db, Upload, query.order_by(table.c.id))


async def has_copy(db: Db, folder: str, sha256: str) -> bool:
    same = (table.c.folder == folder, table.c.sha256 == sha256, table.c.status == Status.STORED)
    return bool(await db.scalar(select(exists().where(*same))))
