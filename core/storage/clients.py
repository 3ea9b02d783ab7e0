"""Everybody who has written to the bot, staff included, by Telegram user id."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from pydantic import BaseModel
from sqlalchemy import BigInteger, Column, Date, Table, Text, bindparam, func, update
from sqlalchemy.dialects.postgresql import JSONB, insert

from core.parties import Company, Person, Policyholder, Vehicle
from core.storage.prepared import Prepared
from core.storage.records import Records
from core.storage.schema import Db, Json, Moment, fetch_one, metadata


class Profile(BaseModel, frozen=True):
    """What a returning client need not type again."""

    holder: Policyholder | None = None
    family: tuple[Person, ...] = ()
    last_insured: tuple[Person, ...] = ()
    vehicle: Vehicle | None = None
    company: Company | None = None
    wants_renewal_reminders: bool = True


table = Table(
    "clients",
    metadata,
    Column("id", BigInteger, primary_key=True, autoincrement=False),
    Column("nickname", Text, nullable=False),
    Column("language", Text, nullable=False),
    Column("profile", Json(Profile), nullable=False, server_default="{}"),
    Column("conversation", JSONB, nullable=False, server_default="{}"),
    Column("joined_at", Moment, nullable=False),
    # The next day on which a draft or a file of theirs may expire; null if they have none.
    Column("tidy_on", Date, index=True),
)


@dataclass(frozen=True, slots=True)
class Client:
    id: int
    nickname: str
    language: str
    profile: Profile
    conversation: dict[str, Any]
    joined_at: datetime
    tidy_on: date | None = None


_records = Records(table, Client)
_REGISTER = Prepared(
    insert(table)
    .on_conflict_do_update(
        index_elements=["id"], set_={"nickname": insert(table).excluded.nickname}
    )
    .returning(table)
)
_SAVE_CONVERSATION = Prepared(
    update(table)
    .where(table.c.id == bindparam("client"))
    .values(
        conversation=bindparam("state"),
        tidy_on=func.least(table.c.tidy_on, bindparam("day", type_=Date)),
    )
)


async def get(db: Db, client_id: int) -> Client:
    return await _records.get(db, client_id)


async def find(db: Db, client_id: int) -> Client | None:
    return await _records.find(db, id=client_id)


async def lock(db: Db, client_id: int) -> Client | None:
    return await _records.find(db, id=client_id, lock=True)


async def register(db: Db, client_id: int, nickname: str, language: str, now: datetime) -> Client:
    values = {"id": client_id, "nickname": nickname, "language": language, "joined_at": now}
    return await fetch_one(db, Client, _REGISTER, values)


async def save_conversation(db: Db, client_id: int, state: dict[str, Any], tidy_by: date) -> None:
    await _SAVE_CONVERSATION.run(db, {"client": client_id, "state": state, "day": tidy_by})


async def save_language(db: Db, client_id: int, language: str) -> None:
    await _records.write(db, client_id, language=language)


async def save_profile(db: Db, client_id: int, profile: Profile) -> None:
    await _records.write(db, client_id, profile=profile)
