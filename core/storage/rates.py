"""Official exchange rates: roubles for one unit of a currency on a day."""

from datetime import date
from decimal import Decimal

from sqlalchemy import BigInteger, Column, Date, Numeric, Table, bindparam, select
from sqlalchemy.dialects.postgresql import insert

from core.money import Currency
from core.storage.prepared import Prepared
from core.storage.schema import Code, Db, metadata

table = Table(
    "rates",
    metadata,
    Column("currency", Code(Currency), primary_key=True),
    Column("day", Date, primary_key=True),
    Column("rate", Numeric, nullable=False),
    Column("entered_by", BigInteger),
)

_ON_DAY = select(table.c.rate).where(
    table.c.currency == bindparam("currency"), table.c.day == bindparam("day")
)
_ANY = Prepared(_ON_DAY)
_OFFICIAL = Prepared(_ON_DAY.where(table.c.entered_by.is_(None)))
_SAVE = Prepared(
    insert(table)
    .on_conflict_do_update(
        index_elements=["currency", "day"],
        set_={name: insert(table).excluded[name] for name in ("rate", "entered_by")},
        where=table.c.entered_by.is_not(None),
    )
    .returning(table.c.rate)
)


async def on(db: Db, currency: Currency, day: date) -> Decimal | None:
    rate: Decimal | None = await _ANY.value(db, {"currency": currency, "day": day})
    return rate


async def is_official(db: Db, currency: Currency, day: date) -> bool:
    return await _OFFICIAL.value(db, {"currency": currency, "day": day}) is not None


async def latest_before(db: Db, currency: Currency, day: date) -> Decimal | None:
    query = select(table.c.rate).where(table.c.currency == currency, table.c.day < day)
    rate: Decimal | None = await db.scalar(query.order_by(table.c.day.desc()).limit(1))
    return rate


async def save(
    db: Db, currency: Currency, day: date, rate: Decimal, entered_by: int | None
) -> bool:
    """A rate that staff entered can be overwritten; the bank's own cannot."""
    values = {"currency": currency, "day": day, "rate": rate, "entered_by": entered_by}
    return await _SAVE.value(db, values) is not None
