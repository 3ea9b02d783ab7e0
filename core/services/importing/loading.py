"""Loading a file that has been read: all of it, or none."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime

from core.book import Book
from core.dates import minsk_date
from core.services.importing.forking import ForkedCheck
from core.services.importing.job import Job, Outcome, Store
from core.services.importing.reading import Content
from core.storage import audit, bulk, imports
from core.storage.schema import Db
from core.tables import Row, TableError

BATCH_ROWS = 2000
# These come first and are checked here, so that every child inherits full caches.
OWN_BATCHES = 3


async def load(
    db: Db,
    book: Book,
    now: datetime,
    content: Content,
    *,
    dry_run: bool = False,
    report: Callable[[int], None] = lambda _: None,
    children: int = 0,
) -> Mapping[Outcome, int]:
    """Raises `TableError` with every bad row, and then the transaction must be rolled back.

    A process with no other work may have the rows checked by so many forked `children` at a time.
    """
    await imports.take_turn(db, wait=True)
    await bulk.plan_by_index(db)
    job = Job(db, book, now, dry_run, content.titles, list(content.problems))
    await _go_through(job, content, report, children)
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


async def _go_through(
    job: Job, content: Content, report: Callable[[int], None], children: int
) -> None:
    """While children check some batches, this process fetches and stores others."""
    running, done = deque[tuple[ForkedCheck, int]](), 0

    async def keep(store: Store, rows: int) -> None:
        if job.writes:
            await store()
        report(rows)

    try:
        for number, batch in enumerate(_batches(content.rows)):
            check = await content.kind.fetch(job, batch)
            done += sum(map(len, batch.values()))
            if not children or number < OWN_BATCHES:
                await keep(check(), done)
            elif len(running) < children:
                running.append((ForkedCheck(job, check), done))
            else:
                oldest, rows = running.popleft()
                store = oldest.result()
                running.append((ForkedCheck(job, check), done))
                await keep(store, rows)
        while running:
            oldest, rows = running.popleft()
            await keep(oldest.result(), rows)
    finally:
        for child, _ in running:
            child.cancel()


def _batches(rows: Mapping[str, list[Row]]) -> Iterator[dict[str, list[Row]]]:
    batch, size = {}, 0
    for number, of_contract in rows.items():
        batch[number] = of_contract
        if (size := size + len(of_contract)) >= BATCH_ROWS:
            yield batch
            batch, size = {}, 0
    if batch:
        yield batch
