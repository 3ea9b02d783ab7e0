"""Taking turns at something that has no row to lock."""

from sqlalchemy import Text, bindparam, func, select

from core.storage.prepared import Prepared
from core.storage.schema import Db

_HOLD = Prepared(
    select(func.pg_advisory_xact_lock(func.hashtextextended(bindparam("name", type_=Text), 0)))
)


async def hold(db: Db, name: str) -> None:
    """Until the transaction ends."""
    await _HOLD.run(db, {"name": name})
