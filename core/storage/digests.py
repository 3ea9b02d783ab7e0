"""The days that have had their morning digest, and the figures that go into one."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from sqlalchemy import Column, Date, Executable, Table, func, select
from sqlalchemy.dialects.postgresql import insert

from core.money import Currency
from core.storage import claims, contracts, ledger, tasks
from core.storage.schema import Db, metadata

table = Table("digests", metadata, Column("day", Date, primary_key=True))


@dataclass(frozen=True, slots=True)
class Figures:
    sold: dict[contracts.Line, int]
    premiums: Decimal
    open_claims: dict[claims.Stage, int]
    overdue: dict[tasks.Kind, int]


async def is_first(db: Db, day: date) -> bool:
    statement = insert(table).values(day=day).on_conflict_do_nothing()
    return await db.scalar(statement.returning(table.c.day)) is not None


async def last_before(db: Db, day: date) -> date | None:
    last: date | None = await db.scalar(select(func.max(table.c.day)).where(table.c.day < day))
    return last


async def figures(db: Db, since: datetime, until: datetime, today: date) -> Figures:
    """Sales and premiums are those of the period; the rest is as it stands now."""
    contract, entry, task, claim = contracts.table.c, ledger.table.c, tasks.table.c, claims.table.c
    sold = select(contract.line, func.count()).where(
        contract.issued_at >= since, contract.issued_at < until
    )
    premiums = select(func.sum(entry.amount)).where(
        entry.recorded_at >= since,
        entry.recorded_at < until,
        entry.kind == ledger.Kind.PREMIUM,
        entry.currency == Currency.BYN,
        # An imported premium has no order, and may be years old.
        entry.order_id.is_not(None),
    )
    is_open = task.closed_at.is_(None)
    open_claims = (
        select(claim.stage, func.count())
        .join(tasks.table, task.subject_id == claim.id)
        .where(is_open, task.kind == tasks.Kind.CLAIM)
    )
    overdue = select(task.kind, func.count()).where(is_open, task.due_on < today)
    return Figures(
        sold=await _counts(db, sold.group_by(contract.line)),
        premiums=await db.scalar(premiums) or Decimal(0),
        open_claims=await _counts(db, open_claims.group_by(claim.stage)),
        overdue=await _counts(db, overdue.group_by(task.kind)),
    )


async def _counts(db: Db, query: Executable) -> dict[Any, int]:
    return {row[0]: row[1] for row in await db.execute(query)}
