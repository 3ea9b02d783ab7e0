"""Loading a file that has been read: all of it, or none."""

import asyncio
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime

from core.book import Book
from core.dates import minsk_date
from core.services.importing.job import Job, Outcome, Store
from core.services.importing.reading import Content
from core.storage import audit, bulk, imports
from core.storage.schema import Db
from core.tables import Row, TableError

BATCH_ROWS = 2000


async def load(
    db: Db,
    book: Book,
    now: datetime,
    content: Content,
    *,
    dry_run: bool = False,
    report: Callable[[int], None] = lambda _: None,
) -> Mapping[Outcome, int]:
    """Raises `TableError` with every bad row, and then the transaction must be rolled back."""
    await imports.take_turn(db, wait=True)
    await bulk.plan_by_index(db)
    job, done = Job(db, book, now, dry_run, content.titles, list(content.problems)), 0
    store: Store | None = None
    for batch in _batches(content.rows):
        check = await content.kind.fetch(job, batch)
        # PostgreSQL stores one batch while the next is checked.
        checked = asyncio.get_running_loop().run_in_executor(None, check)
        if store and job.writes:
            await store()
        store = await checked
        report(done := done + sum(map(len, batch.values())))
    if store and job.writes:
        await store()
    if job.problems:
        raise TableError(sorted(job.problems, key=lambda problem: problem.row or 0))
    if job.writes:
        counts = {outcome.name.lower(): count for outcome, count in job.outcomes.items()}
        await audit.add(db, now, None, "imported", {"kind": content.kind.title, **counts})
    return +job.outcomes


async def finish(db: Db, now: datetime, *, dry_run: bool = False) -> int:
    """What is still unpaid is a real debt. Returns how many contracts have one."""
    await imports.take_turn(db, wait=True)
    count = await bulk.count_awaiting(db)
    if not dry_run:
        await bulk.release(db, None, minsk_date(now))
        await audit.add(db, now, None, "import_finished", {"released": count})
    return count


def _batches(rows: Mapping[str, list[Row]]) -> Iterator[dict[str, list[Row]]]:
    batch, size = {}, 0
    for number, of_contract in rows.items():
        batch[number] = of_contract
        if (size := size + len(of_contract)) >= BATCH_ROWS:
            yield batch
            batch, size = {}, 0
    if batch:
        yield batch
