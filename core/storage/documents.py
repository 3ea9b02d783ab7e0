"""The catalogue of files. Their bytes are in the vault, addressed by SHA-256."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Column, Table, Text, func, select, update
from sqlalchemy.dialects.postgresql import JSONB, insert

from core.storage.records import Records
from core.storage.schema import (
    Db,
    Moment,
    fetch_all,
    fetch_one,
    metadata,
    reference,
    serial_id,
    starts_with,
)

# The start of the key of a sketch: a picture that is drawn for each sending, and never stored.
SKETCH = "sketch:"
# The starts of the keys of what can be made again at any time, as can all that we draw without one.
ONE_OFF = (SKETCH, "statement:", "book:")

table = Table(
    "documents",
    metadata,
    serial_id(),
    # Names a document that is issued once and asked for again, such as "policy:12".
    Column("key", Text(collation="C"), unique=True),
    reference("client_id", "clients", nullable=True),
    Column("filename", Text, nullable=False),
    # A document that we issue is fixed by its template and data, and drawn when first read.
    Column("template", Text),
    Column("data", JSONB(none_as_null=True)),
    Column("sha256", Text, index=True),
    Column("created_at", Moment, nullable=False),
)


@dataclass(frozen=True, slots=True)
class Document:
    id: int
    key: str | None
    client_id: int | None
    filename: str
    template: str | None
    data: dict[str, Any] | None
    sha256: str | None
    created_at: datetime

    @property
    def is_sketch(self) -> bool:
        return (self.key or "").startswith(SKETCH)

    @property
    def is_one_off(self) -> bool:
        return self.template is not None and (self.key is None or self.key.startswith(ONE_OFF))


_records = Records(table, Document)


async def add(
    db: Db,
    *,
    client_id: int | None,
    filename: str,
    created_at: datetime,
    key: str | None = None,
    template: str | None = None,
    data: dict[str, Any] | None = None,
    sha256: str | None = None,
) -> Document:
    return await _records.add(
        db,
        key=key,
        client_id=client_id,
        filename=filename,
        template=template,
        data=data,
        sha256=sha256,
        created_at=created_at,
    )


async def sketch(
    db: Db, client_id: int, filename: str, template: str, data: dict[str, Any], now: datetime
) -> Document:
    """A client has one, and each new one takes its place."""
    content = {"filename": filename, "template": template, "data": data, "created_at": now}
    statement = (
        insert(table)
        .values(key=f"{SKETCH}{client_id}", client_id=client_id, **content)
        .on_conflict_do_update(index_elements=["key"], set_=content)
    )
    return await fetch_one(db, Document, statement.returning(table))


async def get(db: Db, document_id: int) -> Document:
    return await _records.get(db, document_id)


async def by_key(db: Db, key: str) -> Document | None:
    return await _records.find(db, key=key)


async def of_client(db: Db, client_id: int) -> list[Document]:
    return await _records.all(db, client_id=client_id)


async def with_key_prefix(db: Db, prefix: str) -> list[Document]:
    query = select(table).where(starts_with(table.c.key, prefix)).order_by(table.c.id)
    return await fetch_all(db, Document, query)


async def seal(db: Db, document_id: int, sha256: str) -> str:
    """Fix a document's bytes, unless they are fixed already; returns those that count."""
    statement = (
        update(table)
        .where(table.c.id == document_id)
        .values(sha256=func.coalesce(table.c.sha256, sha256), data=None)
    )
    return str((await fetch_one(db, Document, statement.returning(table))).sha256)
