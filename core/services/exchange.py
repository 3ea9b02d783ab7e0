"""Exchange rates. One is never guessed: without it, whatever needs it waits."""

from datetime import date
from decimal import Decimal

from core.dates import DAY
from core.money import Currency
from core.services import desk
from core.services.transaction import Outdated, Transaction
from core.storage import rates, tasks

FOREIGN = tuple(currency for currency in Currency if currency is not Currency.BYN)


class NoRate(Exception):
    def __init__(self, currency: Currency) -> None:
        super().__init__(currency)
        self.currency = currency


async def rate_on(tx: Transaction, currency: Currency, day: date) -> Decimal | None:
    """None for roubles, which need no rate."""
    if currency is Currency.BYN:
        return None
    if (rate := await rates.on(tx.db, currency, day)) is None:
        raise NoRate(currency)
    return rate


async def to_fetch(tx: Transaction) -> list[tuple[Currency, date]]:
    """Tomorrow's rates too, so that midnight finds them ready."""
    return [
        (currency, day)
        for day in (tx.today, tx.today + DAY)
        for currency in FOREIGN
        if not await rates.is_official(tx.db, currency, day)
    ]


async def missing_today(tx: Transaction) -> list[Currency]:
    return [currency for currency in FOREIGN if await rates.on(tx.db, currency, tx.today) is None]


async def record_official(tx: Transaction, fetched: dict[tuple[Currency, date], Decimal]) -> None:
    for (currency, day), rate in fetched.items():
        await rates.save(tx.db, currency, day, rate, entered_by=None)
    await _keep_task_current(tx)


async def enter(tx: Transaction, currency: Currency, rate: Decimal, staff_id: int) -> None:
    if not await rates.save(tx.db, currency, tx.today, rate, entered_by=staff_id):
        raise Outdated
    await tx.audit(staff_id, "rate_entered", currency=currency, rate=str(rate))
    await _keep_task_current(tx)


async def _keep_task_current(tx: Transaction) -> None:
    if await missing_today(tx):
        await desk.open_task(tx, tasks.Kind.RATE, 0, due_on=None)
        return
    for task in await tasks.open_of_kind(tx.db, tasks.Kind.RATE):
        await desk.close(tx, task)
