"""What the queues still hold of people's words.

These statements read the queues through. Pruning keeps them to a few days' traffic, and an index
by chat would tax every update for the sake of a rare job.
"""

from collections.abc import Collection

from sqlalchemy import Column, ColumnElement, delete, exists, func, select, update

from core.storage import outbox, updates
from core.storage.schema import Db

BLANK = "{}"

_update, _letter = updates.table.c, outbox.table.c
_is_payment = _update.body.contains(updates.PAYMENT_MARK, autoescape=True)


def is_being_paid(token: Column[str]) -> ColumnElement[bool]:
    """Whether a payment for this order waits to be handled, or to be tried again."""
    unsettled = _update.handled_at.is_(None) | _update.error.is_not(None)
    return exists().where(unsettled, _is_payment, func.strpos(_update.body, token) > 0)


async def last_letter_id(db: Db) -> int:
    return await db.scalar(select(func.max(_letter.id))) or 0


async def documents_on_their_way(db: Db, document_ids: Collection[int]) -> set[int]:
    waiting = (_letter.done_at.is_(None), _letter.document_id.in_(document_ids))
    return set(await db.scalars(select(_letter.document_id).where(*waiting)))


async def call_off(db: Db, document_ids: Collection[int]) -> None:
    waiting = (_letter.done_at.is_(None), _letter.document_id.in_(document_ids))
    await db.execute(delete(outbox.table).where(*waiting))


async def blank_updates(db: Db, client_id: int, staff_ids: Collection[int]) -> None:
    """The rows stay, so that a redelivery is known for one. A failed payment stays whole."""
    has_failed = _update.error.is_not(None)
    names_them = _update.body.regexp_match(f'"id": {client_id}[,}}]')
    theirs = (_update.lane == client_id) | (_update.lane.is_(None) & names_them)
    await db.execute(
        update(updates.table)
        .where(
            _update.handled_at.is_not(None),
            _update.body != BLANK,
            (theirs & ~(has_failed & _is_payment)) | (_update.lane.in_(staff_ids) & ~has_failed),
        )
        .values(body=BLANK, error=None)
    )


async def drop_letters(db: Db, chat_ids: Collection[int], last_id: int) -> bool:
    """Returns whether any is left, being yet to be sent."""
    theirs = (_letter.chat_id.in_(chat_ids), _letter.id <= last_id)
    # Asked first, or one that is sent between the two statements would escape both.
    any_waiting = await db.scalar(select(exists().where(*theirs, _letter.done_at.is_(None))))
    await db.execute(delete(outbox.table).where(*theirs, _letter.done_at.is_not(None)))
    return bool(any_waiting)
