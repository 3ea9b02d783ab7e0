"""Updates that could not be handled and messages that could not be sent, and trying them again."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import case, func, select, update

from core.storage import outbox, updates
from core.storage.schema import Db, fetch_all

_update, _letter = updates.table.c, outbox.table.c

_is_checkout = _update.body.contains(updates.CHECKOUT_MARK, autoescape=True)
_UPDATE_KIND = case(
    (_update.body.contains(updates.PAYMENT_MARK, autoescape=True), "payment"),
    (_is_checkout, "checkout"),
    (_update.body.contains('"callback_query":', autoescape=True), "button"),
    else_="message",
)
UPDATE_FAILED = _update.handled_at.is_not(None) & _update.error.is_not(None)
# Not an answer to a query: Telegram takes one only for seconds.
MESSAGE_FAILED = (
    _letter.done_at.is_not(None) & _letter.error.is_not(None) & _letter.chat_id.is_not(None)
)


@dataclass(frozen=True, slots=True)
class Failure:
    """Says nothing of who wrote, or what."""

    number: int
    at: datetime
    kind: str
    cause: str


async def latest_updates(db: Db, most: int) -> list[Failure]:
    query = select(
        _update.update_id.label("number"),
        _update.handled_at.label("at"),
        _UPDATE_KIND.label("kind"),
        _update.error.label("cause"),
    ).where(UPDATE_FAILED)
    return await fetch_all(db, Failure, query.order_by(_update.handled_at.desc()).limit(most))


async def latest_messages(db: Db, most: int) -> list[Failure]:
    query = select(
        _letter.id.label("number"),
        _letter.done_at.label("at"),
        _letter.method.label("kind"),
        _letter.error.label("cause"),
    ).where(MESSAGE_FAILED)
    return await fetch_all(db, Failure, query.order_by(_letter.done_at.desc()).limit(most))


async def retry_updates(db: Db, numbers: Collection[int]) -> set[int]:
    """Returns those that wait again. Nobody waits for a checkout's answer any more."""
    statement = (
        update(updates.table)
        .where(UPDATE_FAILED, ~_is_checkout, _update.update_id.in_(numbers))
        .values(handled_at=None, error=None, due_at=func.now())
    )
    return set(await db.scalars(statement.returning(_update.update_id)))


async def retry_messages(db: Db, numbers: Collection[int]) -> set[int]:
    """Each goes as a new message: in its slot it could take the place of newer words."""
    statement = (
        update(outbox.table)
        .where(MESSAGE_FAILED, _letter.id.in_(numbers))
        .values(done_at=None, error=None, attempts=0, slot=None)
        .values(queued_at=func.now(), not_before=func.now())
    )
    return set(await db.scalars(statement.returning(_letter.id)))
