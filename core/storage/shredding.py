"""Bytes that have lost a document, until a job has seen whether another still needs them."""

from collections.abc import Collection

from sqlalchemy import Column, Table, Text, delete, exists, insert, select

from core.storage import documents, jobs, locks, uploads
from core.storage.schema import Db, metadata, serial_id

JOB = "shred"

table = Table("shredding", metadata, serial_id(), Column("sha256", Text, nullable=False))


async def schedule(db: Db, client_id: int, hashes: Collection[str]) -> None:
    for sha256 in hashes:
        added = await db.execute(insert(table).values(sha256=sha256).returning(table.c.id))
        await jobs.schedule(db, JOB, client_id, added.scalar_one())


async def lock(db: Db, sha256: str) -> None:
    """Whoever stores bytes names them in a row under this lock first, so none go from under it."""
    await locks.hold(db, sha256)


async def take_unwanted(db: Db, shredding_id: int) -> str | None:
    """The hash, locked until the commit, unless a document or an arriving file has it."""
    taken = delete(table).where(table.c.id == shredding_id).returning(table.c.sha256)
    sha256: str | None = await db.scalar(taken)
    if sha256 is None:
        return None
    await lock(db, sha256)
    upload = uploads.table.c
    is_wanted = exists().where(documents.table.c.sha256 == sha256) | exists().where(
        upload.sha256 == sha256, upload.status == uploads.Status.PENDING
    )
    return None if await db.scalar(select(is_wanted)) else sha256
