"""What happened within a period, read a batch at a time."""

from collections.abc import AsyncIterator, Sequence
from datetime import date, datetime, time

from sqlalchemy import ColumnElement, RowMapping, func, select

from core.dates import DAY, MINSK
from core.storage import acts, claims, contracts, imports, ledger
from core.storage.schema import Db, batches

_CONTRACT = contracts.table.c


def contracts_made(db: Db, first: date, last: date) -> AsyncIterator[Sequence[RowMapping]]:
    is_imported = imports.table.c.contract_id.is_not(None).label("is_imported")
    query = select(contracts.table, is_imported).outerjoin(imports.table)
    query = query.where(_within(_CONTRACT.issued_at, first, last))
    return batches(db, query.order_by(_CONTRACT.issued_at, _CONTRACT.id))


def money_moved(db: Db, first: date, last: date) -> AsyncIterator[Sequence[RowMapping]]:
    entry = ledger.table.c
    query = select(ledger.table, _CONTRACT.number, _CONTRACT.holder_name)
    query = query.outerjoin(contracts.table).where(entry.day.between(first, last))
    return batches(db, query.order_by(entry.day, entry.id))


def claims_filed(db: Db, first: date, last: date) -> AsyncIterator[Sequence[RowMapping]]:
    claim, act = claims.table.c, acts.table.c
    approved = select(func.sum(act.roubles)).where(act.claim_id == claim.id)
    paid_on = select(func.max(act.paid_on)).where(act.claim_id == claim.id)
    paid_in = select(func.max(act.currency)).where(act.claim_id == claim.id)
    query = select(
        claims.table,
        _CONTRACT.number.label("contract"),
        approved.scalar_subquery().label("approved"),
        approved.where(act.paid_on.is_not(None)).scalar_subquery().label("paid"),
        paid_on.scalar_subquery().label("paid_on"),
        paid_in.scalar_subquery().label("paid_in"),
    )
    query = query.outerjoin(contracts.table).where(_within(claim.filed_at, first, last))
    return batches(db, query.order_by(claim.filed_at, claim.id))


def _within(moment: ColumnElement[datetime], first: date, last: date) -> ColumnElement[bool]:
    since, until = (datetime.combine(day, time.min, MINSK) for day in (first, last + DAY))
    return (moment >= since) & (moment < until)
