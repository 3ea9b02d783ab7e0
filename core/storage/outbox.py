"""Messages to send, written in the transaction that caused them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import timedelta
from enum import IntEnum, StrEnum

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Column,
    Index,
    Integer,
    Interval,
    SmallInteger,
    Table,
    Text,
    all_,
    any_,
    bindparam,
    exists,
    func,
    insert,
    or_,
    select,
    text,
    union_all,
    update,
)

from core.storage import chats
from core.storage.prepared import Prepared
from core.storage.schema import Code, Db, Moment, fetch_all, metadata, serial_id, values_of


class Priority(IntEnum):
    URGENT = 0
    REPLY = 1
    BULK = 2


class Placing(StrEnum):
    """What a message does to the one that holds its slot."""

    EDIT = "edit"
    REPLACE = "replace"
    REMOVE = "remove"


# A file that has failed this often is still tried, but its chat no longer waits for it.
ATTEMPTS_IN_TURN = 6

_WAITING = text("done_at IS NULL")
_SENT = text("done_at IS NOT NULL AND error IS NULL")
_FAILED = text("done_at IS NOT NULL AND error IS NOT NULL")

table = Table(
    "outbox",
    metadata,
    serial_id(),
    Column("chat_id", BigInteger),
    Column("method", Text, nullable=False),
    Column("params", Text, nullable=False),
    Column("priority", SmallInteger, nullable=False),
    Column("slot", Text),
    Column("placing", Code(Placing)),
    Column("pressed_message_id", BigInteger),
    Column("document_id", BigInteger),
    Column("attempts", Integer, nullable=False, server_default="0"),
    Column("queued_at", Moment, nullable=False, server_default=func.now()),
    Column("not_before", Moment, nullable=False, server_default=func.now()),
    Column("done_at", Moment),
    Column("error", Text),
    Index("outbox_waiting_idx", "priority", "id", postgresql_where=_WAITING),
    Index("outbox_chat_idx", "chat_id", "id", postgresql_where=_WAITING),
    Index("outbox_sent_idx", "done_at", postgresql_where=_SENT),
    Index("outbox_failed_idx", "done_at", postgresql_where=_FAILED),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Letter:
    chat_id: int | None
    method: str
    params: str
    priority: int = Priority.REPLY
    slot: str | None = None
    placing: Placing | None = None
    # If set, the slot's message is edited only when it is this one, which the person looks at.
    pressed_message_id: int | None = None
    document_id: int | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class DueLetter(Letter):
    id: int
    attempts: int
    moved_to: int | None
    slot_message_id: int | None


_earlier, _sent = table.alias("earlier"), table.alias("sent")
_ADD = Prepared(insert(table))
_DUE = Prepared(
    select(
        *(table.c[name] for name in ("id", "attempts", *Letter.__dataclass_fields__)),
        chats.moves.c.moved_to,
        chats.slots.c.message_id.label("slot_message_id"),
    )
    .outerjoin(chats.moves, chats.moves.c.chat_id == table.c.chat_id)
    .outerjoin(
        chats.slots,
        (chats.slots.c.chat_id == table.c.chat_id) & (chats.slots.c.slot == table.c.slot),
    )
    .where(
        table.c.done_at.is_(None),
        table.c.not_before <= func.now(),
        table.c.priority <= bindparam("down_to"),
        table.c.id != all_(bindparam("busy_ids", type_=ARRAY(BigInteger))),
        or_(
            table.c.chat_id.is_(None),
            table.c.chat_id != all_(bindparam("busy_chats", type_=ARRAY(BigInteger))),
        ),
        ~exists().where(
            _earlier.c.chat_id == table.c.chat_id,
            _earlier.c.done_at.is_(None),
            _earlier.c.id < table.c.id,
            _earlier.c.priority <= table.c.priority,
            _earlier.c.document_id.is_(None) | (_earlier.c.attempts < ATTEMPTS_IN_TURN),
        ),
    )
    .order_by(table.c.priority, table.c.id)
    .limit(bindparam("most"))
)
_SENT_IDS = bindparam("ids", type_=ARRAY(BigInteger))
_OVERTAKEN = select(_earlier.c.id).where(
    _sent.c.id == any_(_SENT_IDS),
    _earlier.c.chat_id == _sent.c.chat_id,
    _earlier.c.slot == _sent.c.slot,
    _earlier.c.id < _sent.c.id,
    _earlier.c.done_at.is_(None),
)
_MARK_SENT = Prepared(
    update(table)
    .where(table.c.id.in_(union_all(select(func.unnest(_SENT_IDS)), _OVERTAKEN)))
    .where(table.c.done_at.is_(None))
    .values(done_at=func.now(), error=None)
    .returning(table.c.id, (func.now() - table.c.queued_at).label("waited"))
)
_POSTPONE = (
    update(table)
    .where(table.c.id == bindparam("row"), table.c.done_at.is_(None))
    .values(
        attempts=table.c.attempts + 1,
        not_before=func.now() + bindparam("delay", type_=Interval),
        error=bindparam("cause"),
    )
)


async def add(db: Db, letters: Sequence[Letter]) -> None:
    await _ADD.run_for_each(db, [values_of(letter) for letter in letters])


async def due(
    db: Db, *, in_flight: Collection[DueLetter], down_to: Priority, most: int
) -> list[DueLetter]:
    """Each idle chat's next letter. Bulk mail never holds back an answer to the same person."""
    params = {
        "busy_ids": [letter.id for letter in in_flight],
        "busy_chats": [letter.chat_id for letter in in_flight if letter.chat_id is not None],
        "down_to": down_to,
        "most": most,
    }
    return await fetch_all(db, DueLetter, _DUE, params)


async def mark_sent(db: Db, ids: Sequence[int]) -> dict[int, timedelta]:
    """Returns the ids that were still waiting, and for how long.

    Letters that these overtook on the way to a slot are done too: they would put older words there.
    """
    rows = await _MARK_SENT.rows(db, {"ids": ids}) if ids else ()
    return {row["id"]: row["waited"] for row in rows}


async def postpone(db: Db, letter_id: int, delay: timedelta, cause: str) -> None:
    await db.execute(_POSTPONE, {"row": letter_id, "delay": delay, "cause": cause})


async def give_up(db: Db, letter_id: int, cause: str) -> None:
    """Like `postpone`, it leaves alone a letter that an earlier leader has since marked sent."""
    waiting = update(table).where(table.c.id == letter_id, table.c.done_at.is_(None))
    await db.execute(waiting.values(done_at=func.now(), error=cause))
