"""The page for Prometheus: this copy's own counts, and the installation's from the database."""

import asyncio
import logging
from collections.abc import Iterable, Mapping
from datetime import datetime, time

from prometheus_client import CollectorRegistry, Gauge, generate_latest

from bot.logs import describe
from bot.runtime.office import Office
from bot.wiring import Running
from core.dates import DAY, MINSK, minsk_date
from core.storage import claims, contracts, digests, queues, tasks
from core.storage.database import is_outage

log = logging.getLogger(__name__)

DATABASE_SECONDS = 5


class Readings(CollectorRegistry):
    def one(self, name: str, meaning: str, value: float) -> None:
        Gauge(f"polisbot_{name}", meaning, registry=self).set(value)

    def each(self, name: str, meaning: str, label: str, values: Mapping[str, float]) -> None:
        gauge = Gauge(f"polisbot_{name}", meaning, [label], registry=self)
        for key, value in values.items():
            gauge.labels(key).set(value)


async def exposition(running: Running) -> bytes:
    readings, is_up = Readings(), True
    try:
        async with asyncio.timeout(DATABASE_SECONDS):
            await _read_database(running.office, readings)
    except Exception as error:
        if not is_outage(error):
            raise
        log.warning("The metrics lack the database's figures: %s", describe(error))
        is_up = False
    readings.one("database_up", "Whether the database answered this scrape", is_up)
    readings.one("leader", "Whether this copy sends and schedules", running.presence.leads)
    return generate_latest(running.office.meters.registry) + generate_latest(readings)


async def _read_database(office: Office, readings: Readings) -> None:
    today = minsk_date(office.clock())
    midnight = datetime.combine(today, time.min, MINSK)
    async with office.engine.connect() as db:
        waiting = await queues.measure(db)
        figures = await digests.figures(db, midnight, midnight + DAY, today)
    depths = {queue.name: queue.depth for queue in waiting}
    ages = {queue.name: queue.age.total_seconds() for queue in waiting}
    readings.each("queue_depth", "Rows in a queue", "queue", depths)
    readings.each("queue_age_seconds", "The age of a queue's oldest row", "queue", ages)
    sold = _with_zeros(contracts.Line, figures.sold.items())
    readings.each("sales_today", "Contracts issued since midnight in Minsk", "line", sold)
    readings.one("premiums_today_byn", "Premiums received since then", float(figures.premiums))
    open_claims = _with_zeros(claims.Stage, figures.open_claims.items())
    readings.each("open_claims", "Claims that staff have yet to close", "stage", open_claims)
    overdue = _with_zeros(tasks.Kind, figures.overdue.items())
    readings.each("overdue_tasks", "Claims and other work past the deadline", "kind", overdue)


def _with_zeros(keys: Iterable[str], counts: Iterable[tuple[str, int]]) -> dict[str, int]:
    """A series that comes and goes is hard to alert on."""
    return dict.fromkeys(keys, 0) | dict(counts)
