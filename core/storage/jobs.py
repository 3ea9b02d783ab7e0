"""Work to do for a client after a commit, such as a download."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Column,
    Integer,
    Table,
    Text,
    UniqueConstraint,
    all_,
    bindparam,
    delete,
    exists,
    func,
    select,
    update,
)
from sqlalchemy.dialects.postgresql import insert

from core.storage.prepared import Prepared
from core.storage.schema import Db, Moment, fetch_all, metadata, reference, serial_id

table = Table(
    "jobs",
    metadata,
    serial_id(),
    Column("kind", Text, nullable=False),
    reference("client_id", "clients", index=False),
    Column("subject_id", BigInteger, nullable=False),
    Column("attempts", Integer, nullable=False, server_default="0"),
    Column("run_at", Moment, nullable=False, index=True),
    UniqueConstraint("kind", "client_id", "subject_id"),
)


@dataclass(frozen=True, slots=True)
class Job:
    id: int
    kind: str
    client_id: int
    subject_id: int
    attempts: int


_DUE = Prepared(
    select(table.c.id, table.c.kind, table.c.client_id, table.c.subject_id, table.c.attempts)
    .where(
        table.c.kind == bindparam("kind"),
        table.c.run_at <= func.now(),
        table.c.id != all_(bindparam("running", type_=ARRAY(BigInteger))),
    )
    .order_by(table.c.run_at, table.c.id)
    .limit(bindparam("most"))
)
_ANY_DUE = Prepared(select(exists().where(table.c.run_at <= func.now())))
_TO_NEXT = Prepared(
    select(func.min(table.c.run_at) - func.now()).where(table.c.run_at > func.now())
)


async def schedule(
    db: Db, kind: str, client_id: int, subject_id: int = 0, delay: timedelta = timedelta()
) -> None:
    """Scheduling a waiting job again can only put it off."""
    run_at = func.now() + delay
    await db.execute(
        insert(table)
        .values(kind=kind, client_id=client_id, subject_id=subject_id, run_at=run_at)
        .on_conflict_do_update(
            index_elements=["kind", "client_id", "subject_id"],
            set_={"run_at": func.greatest(table.c.run_at, run_at)},
        )
    )


async def hold_back(db: Db, delay: timedelta) -> None:
    await db.execute(update(table).values(run_at=func.greatest(table.c.run_at, func.now() + delay)))


async def any_due(db: Db) -> bool:
    return bool(await _ANY_DUE.value(db))


async def due(db: Db, kind: str, *, running: Collection[int], most: int) -> list[Job]:
    return await fetch_all(db, Job, _DUE, {"kind": kind, "running": [*running], "most": most})


async def seconds_to_next(db: Db) -> float | None:
    """Until the soonest job that is not yet due."""
    wait: timedelta | None = await _TO_NEXT.value(db)
    return None if wait is None else wait.total_seconds()


async def take(db: Db, job: Job) -> bool:
    """False if the job was done or put off meanwhile, so that its effect happens once."""
    statement = delete(table).where(table.c.id == job.id, table.c.run_at <= func.now())
    return await db.scalar(statement.returning(table.c.id)) is not None


async def postpone(db: Db, job: Job, delay: timedelta) -> None:
    await db.execute(
        update(table)
        .where(table.c.id == job.id)
        .values(attempts=table.c.attempts + 1, run_at=func.now() + delay)
    )
