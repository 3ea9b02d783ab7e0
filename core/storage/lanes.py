"""How much each chat has sent of late. Kept here so that all copies of the bot count together."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    Column,
    Interval,
    Table,
    bindparam,
    func,
    select,
    update,
)
from sqlalchemy.dialects.postgresql import insert

from core.storage.schema import Db, Moment, fetch_all, metadata

table = Table(
    "lanes",
    metadata,
    Column("lane", BigInteger, primary_key=True, autoincrement=False),
    # When all that the chat has sent would be over, had it kept to the allowed pace.
    Column("rested_at", Moment, nullable=False),
    Column("warned", Boolean, nullable=False, server_default="false"),
)


@dataclass(frozen=True, slots=True)
class Load:
    lane: int
    debt: timedelta
    warned: bool


_new = insert(table).from_select(
    ["lane", "rested_at"],
    select(
        func.unnest(bindparam("lanes", type_=ARRAY(BigInteger))),
        func.now() + func.unnest(bindparam("costs", type_=ARRAY(Interval)), type_=Interval),
    ),
)
_CHARGE = _new.on_conflict_do_update(
    index_elements=[table.c.lane],
    set_={
        "rested_at": func.greatest(table.c.rested_at, func.now(), type_=Moment)
        + (_new.excluded.rested_at - func.now()),
        "warned": table.c.warned & (table.c.rested_at > func.now()),
    },
).returning(table.c.lane, (table.c.rested_at - func.now()).label("debt"), table.c.warned)


async def charge(db: Db, costs: Mapping[int, timedelta]) -> list[Load]:
    """The lanes stay locked until the commit. A warning is forgotten once its lane has rested."""
    lanes = sorted(costs)
    return await fetch_all(db, Load, _CHARGE, {"lanes": lanes, "costs": [costs[n] for n in lanes]})


async def mark_warned(db: Db, lane: int) -> None:
    await db.execute(update(table).where(table.c.lane == lane).values(warned=True))
