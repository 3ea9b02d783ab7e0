"""Claims that have been sent. A draft lives in its author's conversation until then."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import Boolean, Column, Date, Table, Text, bindparam, func, select, union

from core.claims import Proposal, Report
from core.storage import insured, uploads
from core.storage.contracts import Line
from core.storage.prepared import Prepared
from core.storage.records import Records
from core.storage.schema import (
    Code,
    Db,
    Json,
    Moment,
    fetch_all,
    metadata,
    reference,
    serial_id,
)


class Stage(StrEnum):
    CHECKING = auto()
    WAITING = auto()  # for the client
    DECIDING = auto()
    APPROVED = auto()
    PAID = auto()
    REFUSED = auto()


UNDECIDED = (Stage.CHECKING, Stage.WAITING, Stage.DECIDING)

table = Table(
    "claims",
    metadata,
    serial_id(),
    Column("number", Text, nullable=False, unique=True),
    reference("client_id", "clients"),
    # Null while staff have yet to verify an outsider, so that nothing can leak through it.
    reference("contract_id", "contracts", nullable=True),
    reference("insured_id", "insured", nullable=True),
    reference("first_claim_id", "claims", nullable=True, index=False),
    Column("line", Code(Line), nullable=False),
    Column("is_fast_tracked", Boolean, nullable=False),
    Column("folder", Text, nullable=False, unique=True),
    Column("report", Json(Report), nullable=False),
    Column("stage", Code(Stage), nullable=False),
    Column("proposal", Json(Proposal)),
    Column("filed_at", Moment, nullable=False, index=True),
    Column("unchecked_since", Date, nullable=False),
    Column("documents_on", Date, nullable=False),
)


@dataclass(frozen=True, slots=True)
class Claim:
    id: int
    number: str
    client_id: int
    contract_id: int | None
    insured_id: int | None
    # Set on a report of worse consequences (17.7).
    first_claim_id: int | None
    # An outsider's own word for it, until they are verified.
    line: Line
    # The pension rules allow less time for some decisions (80, 90).
    is_fast_tracked: bool
    folder: str
    report: Report
    stage: Stage
    proposal: Proposal | None
    filed_at: datetime
    # When the first document came that staff have yet to check (16.3), and the latest (16.4).
    unchecked_since: date
    documents_on: date

    @property
    def case_id(self) -> int:
        """The same for all claims about one accident."""
        return self.first_claim_id or self.id


_records = Records(table, Claim)
_mine, _theirs = uploads.table.alias("mine"), uploads.table.alias("theirs")
_SHARING = Prepared(
    select(table.c.number)
    .distinct()
    .join(_theirs, _theirs.c.folder == table.c.folder)
    .join(_mine, _mine.c.sha256 == _theirs.c.sha256)
    .where(
        _mine.c.folder == bindparam("own_folder"),
        table.c.id != bindparam("claim"),
        _mine.c.status == uploads.Status.STORED,
        _theirs.c.status == uploads.Status.STORED,
    )
)


async def next_id(db: Db) -> int:
    return int(await db.scalar(select(func.nextval(func.pg_get_serial_sequence("claims", "id")))))


async def add(db: Db, **values: Any) -> Claim:
    return await _records.add(db, **values)


async def get(db: Db, claim_id: int) -> Claim:
    return await _records.get(db, claim_id)


async def change(db: Db, claim_id: int, **values: Any) -> Claim:
    return await _records.change(db, claim_id, **values)


async def by_folder(db: Db, folder: str) -> Claim | None:
    return await _records.find(db, folder=folder)


async def by_number(db: Db, number: str) -> Claim | None:
    return await _records.find(db, number=number)


async def of_contract(db: Db, contract_id: int) -> list[Claim]:
    return await _records.all(db, contract_id=contract_id)


async def concerning(db: Db, client_id: int) -> list[Claim]:
    """Those that the client filed, and those about them, newest first."""
    filed = select(table.c.id).where(table.c.client_id == client_id)
    about_them = (
        select(table.c.id).join(insured.table).where(insured.table.c.client_id == client_id)
    )
    query = select(table).where(table.c.id.in_(union(filed, about_them)))
    return await fetch_all(db, Claim, query.order_by(table.c.id.desc()))


async def sharing_files_with(db: Db, claim: Claim) -> list[str]:
    """The numbers of the other claims that hold a file of this one."""
    rows = await _SHARING.rows(db, {"claim": claim.id, "own_folder": claim.folder})
    return sorted(row["number"] for row in rows)
