"""What each client agreed to, in which version, and when."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sqlalchemy import Column, Table, Text, bindparam, insert, select, update

from core.storage.prepared import Prepared
from core.storage.schema import (
    Code,
    Db,
    Moment,
    fetch_all,
    metadata,
    reference,
    serial_id,
    values_of,
)


class Subject(StrEnum):
    PERSONAL_DATA = "personal_data"
    HEALTH_DATA = "health_data"
    RULES = "rules"
    TERMS = "terms"
    PENSION_RULES = "pension_rules"
    CHOSEN_TERM_RULES = "chosen_term_rules"
    LIFE_RULES = "life_rules"


table = Table(
    "consents",
    metadata,
    serial_id(),
    reference("client_id", "clients"),
    Column("subject", Code(Subject), nullable=False),
    Column("version", Text, nullable=False),
    Column("language", Text, nullable=False),
    reference("order_id", "orders", nullable=True, index=False),
    Column("given_at", Moment, nullable=False),
    Column("withdrawn_at", Moment),
)


@dataclass(frozen=True, slots=True)
class Consent:
    subject: Subject
    version: str
    language: str
    given_at: datetime
    order_id: int | None = None
    withdrawn_at: datetime | None = None


_ADD = Prepared(insert(table))
_HISTORY = Prepared(
    select(*(table.c[name] for name in Consent.__dataclass_fields__))
    .where(table.c.client_id == bindparam("client"))
    .order_by(table.c.id)
)


async def add(db: Db, client_id: int, consent: Consent) -> None:
    await _ADD.run(db, {"client_id": client_id, **values_of(consent)})


async def history(db: Db, client_id: int) -> list[Consent]:
    return await fetch_all(db, Consent, _HISTORY, {"client": client_id})


async def in_force(db: Db, client_id: int) -> list[Consent]:
    return [consent for consent in await history(db, client_id) if not consent.withdrawn_at]


async def withdraw(db: Db, client_id: int, subjects: Collection[Subject], now: datetime) -> bool:
    """In whichever versions they were given. False if none was in force."""
    statement = update(table).where(
        table.c.client_id == client_id,
        table.c.subject.in_(subjects),
        table.c.withdrawn_at.is_(None),
    )
    return bool((await db.execute(statement.values(withdrawn_at=now))).rowcount)


async def version_accepted(db: Db, client_id: int, order_id: int) -> str:
    """The version of the rules that was accepted with an order."""
    query = select(table.c.version).where(
        table.c.client_id == client_id,
        table.c.order_id == order_id,
        table.c.subject == Subject.RULES,
    )
    return str((await db.execute(query)).scalar_one())
