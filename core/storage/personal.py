"""Finding and removing one person's records, in tables that are otherwise read by subject."""

from collections.abc import Collection
from datetime import date, datetime

from sqlalchemy import ColumnElement, and_, delete, select, update

from core.storage import (
    clients,
    contracts,
    dialogue,
    documents,
    ledger,
    orders,
    payouts,
    premium_returns,
    requests,
    tasks,
    traces,
    uploads,
)
from core.storage.clients import Client
from core.storage.contracts import Contract
from core.storage.orders import Order, Status
from core.storage.records import Records
from core.storage.schema import Db, fetch_all

_client, _order, _task = clients.table.c, orders.table.c, tasks.table.c
_is_droppable = and_(orders.UNPAID_WITH_DETAILS, ~traces.is_being_paid(_order.token))
_clients = Records(clients.table, Client)


async def due_for_tidying(db: Db, today: date, most: int) -> list[Client]:
    return await _clients.take_due(db, "tidy_on", today, most)


async def change_client(db: Db, client_id: int, **values: object) -> None:
    await db.execute(update(clients.table).where(_client.id == client_id).values(**values))


async def contracts_of(db: Db, client_id: int) -> list[Contract]:
    query = select(contracts.table).where(contracts.table.c.client_id == client_id)
    return await fetch_all(db, Contract, query.order_by(contracts.table.c.id))


async def money_of(db: Db, client_id: int) -> list[ledger.Entry]:
    query = select(ledger.table).where(ledger.table.c.client_id == client_id)
    return await fetch_all(db, ledger.Entry, query.order_by(ledger.table.c.id))


async def destinations_of(db: Db, client_id: int, contract_ids: Collection[int]) -> list[str]:
    payout, refund = payouts.table.c, premium_returns.table.c
    payees = await db.scalars(select(payout.destination).where(payout.client_id == client_id))
    theirs = (refund.contract_id.in_(contract_ids), refund.client_id == client_id)
    found = [payee.iban or payee.address for payee in payees if payee]
    found += await db.scalars(select(refund.iban).where(*theirs))
    return list(dict.fromkeys(filter(None, found)))


async def orders_of(db: Db, client_id: int) -> list[Order]:
    """Those that still say what they were for."""
    query = select(orders.table).where(_order.client_id == client_id, _order.details != {})
    return await fetch_all(db, Order, query.order_by(_order.id))


async def droppable_orders(db: Db, client_id: int) -> list[int]:
    return list(
        await db.scalars(select(_order.id).where(_order.client_id == client_id, _is_droppable))
    )


async def drop_orders(db: Db, client_id: int) -> list[int]:
    return await _empty_orders(db, _order.client_id == client_id)


async def drop_orders_before(db: Db, moment: datetime, most: int) -> list[int]:
    oldest = (
        select(_order.id)
        .where(_is_droppable, _order.placed_at < moment)
        .order_by(_order.placed_at)
        .limit(most)
        .with_for_update(key_share=True, skip_locked=True)
    )
    found = list(await db.scalars(oldest))
    return await _empty_orders(db, _order.id.in_(found)) if found else []


async def _empty_orders(db: Db, which: ColumnElement[bool]) -> list[int]:
    """The token and the amount stay, so that a late charge is recognised and returned."""
    statement = update(orders.table).where(which, _is_droppable)
    emptied = statement.values(details={}, status=Status.CANCELLED).returning(_order.id)
    return list(await db.scalars(emptied))


async def drop_requests(db: Db, request_ids: Collection[int]) -> None:
    their_tasks = (_task.kind == tasks.Kind.REQUEST, _task.subject_id.in_(request_ids))
    await db.execute(delete(tasks.table).where(*their_tasks))
    await db.execute(delete(requests.table).where(requests.table.c.id.in_(request_ids)))


async def drop_remarks(db: Db, remark_ids: Collection[int]) -> None:
    await db.execute(delete(dialogue.table).where(dialogue.table.c.id.in_(remark_ids)))


async def documents_in_talks(db: Db, author_id: int) -> set[int]:
    remark = dialogue.table.c
    sent = (remark.author_id == author_id, remark.document_id.is_not(None))
    return set(await db.scalars(select(remark.document_id).where(*sent)))


async def drop_files(
    db: Db, upload_ids: Collection[int], document_ids: Collection[int]
) -> set[str]:
    """Returns the hashes that they had."""
    upload, document = uploads.table.c, documents.table.c
    which = upload.id.in_(upload_ids) | upload.document_id.in_(document_ids)
    sent = await db.scalars(delete(uploads.table).where(which).returning(upload.sha256))
    dropped = delete(documents.table).where(document.id.in_(document_ids))
    return set(filter(None, [*sent, *await db.scalars(dropped.returning(document.sha256))]))
