"""What delivery knows of chats: which message holds a slot, and where a group has moved."""

from collections.abc import Mapping

from sqlalchemy import BigInteger, Column, Table, Text, bindparam, delete, func, select
from sqlalchemy.dialects.postgresql import insert

from core.storage.prepared import Prepared
from core.storage.schema import Db, Moment, metadata

slots = Table(
    "message_slots",
    metadata,
    Column("chat_id", BigInteger, primary_key=True),
    Column("slot", Text, primary_key=True),
    Column("message_id", BigInteger),
    Column("filled_at", Moment, nullable=False, server_default=func.now(), index=True),
)

moves = Table(
    "chat_moves",
    metadata,
    Column("chat_id", BigInteger, primary_key=True, autoincrement=False),
    Column("moved_to", BigInteger, nullable=False),
)

_FILL = Prepared(
    insert(slots).on_conflict_do_update(
        index_elements=[slots.c.chat_id, slots.c.slot],
        set_={"message_id": insert(slots).excluded.message_id, "filled_at": func.now()},
    )
)
_MOVED_TO = select(moves.c.moved_to).where(moves.c.chat_id == bindparam("chat_id"))


async def fill_slots(db: Db, message_ids: Mapping[tuple[int, str], int | None]) -> None:
    rows = [
        {"chat_id": chat_id, "slot": slot, "message_id": message_id}
        for (chat_id, slot), message_id in message_ids.items()
    ]
    await _FILL.run_for_each(db, rows)


async def record_move(db: Db, chat_id: int, moved_to: int) -> None:
    statement = insert(moves).values(chat_id=chat_id, moved_to=moved_to).on_conflict_do_nothing()
    if await db.scalar(statement.returning(moves.c.chat_id)):
        # Message ids start afresh in a supergroup, so an old one would edit the wrong message.
        await db.execute(delete(slots).where(slots.c.chat_id == chat_id))


async def current_id(db: Db, chat_id: int) -> int:
    return await db.scalar(_MOVED_TO, {"chat_id": chat_id}) or chat_id
