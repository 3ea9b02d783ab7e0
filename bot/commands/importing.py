"""`polisbot import`."""

import asyncio
import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from bot.books import open_book
from bot.commands.table_files import table_file
from bot.commands.terminal import announced_database, progress
from bot.errors import CannotStart
from bot.settings import Settings, load_settings
from core.book import Book
from core.dates import system_clock
from core.services.importing import loading
from core.services.importing.reading import Content, read_file
from core.services.importing.templates import template
from core.spreadsheets import Column
from core.storage import bulk, imports
from core.storage.schema import Db
from core.tables import TableError

# The rows in memory are no garbage, and searching them for some would take a third of the time.
OBJECTS_BETWEEN_COLLECTIONS = 200_000
# They check rows on other cores. Only on Linux is a fork safe.
CHILDREN = 2 if sys.platform == "linux" else 0


def write_template(kind: str, file: Path | None) -> int:
    file = file or Path(f"{kind}.xlsx")
    headers, rows = template(kind, system_clock().year)
    with table_file(file, kind, [Column(header, width=24) for header in headers]) as add:
        for row in rows:
            add(row)
    print(f"Wrote {file}. Replace its invented rows with yours; unused columns can go.")
    return 0


def load(file: Path, *, dry_run: bool) -> int:
    settings = load_settings()
    book = open_book(settings)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        asyncio.run(_load(settings, book, _read(file), dry_run))
    except TableError as error:
        for problem in error.problems:
            print(f"{file}: {problem}", file=sys.stderr)
        print(f"Nothing was imported. Problems: {len(error.problems)}.", file=sys.stderr)
        return 1
    except bulk.Taken:
        raise CannotStart(
            "The bot has just issued a number that this file uses. Nothing was imported; "
            "run it again to see the row."
        ) from None
    return 0


def finish(*, dry_run: bool) -> int:
    async def run() -> int:
        async with _our_turn(load_settings()) as db:
            return await loading.finish(db, system_clock(), dry_run=dry_run)

    verb = "would now act" if dry_run else "now acts"
    print(f"Contracts whose arrears the bot {verb} on: {asyncio.run(run())}.")
    return 0


def _read(file: Path) -> Content:
    try:
        with progress("Reading") as report:
            content = read_file(file, report)
    except OSError as error:
        raise CannotStart(f"{file}: {error.strerror}") from None
    print(f"{file}: {content.kind.title}, rows: {content.row_count}")
    if content.ignored_headers:
        print(f"Unknown columns, which are ignored: {', '.join(content.ignored_headers)}")
    return content


async def _load(settings: Settings, book: Book, content: Content, dry_run: bool) -> None:
    async with _our_turn(settings) as db:
        with progress("Checking" if dry_run else "Loading", content.row_count) as report:
            outcomes = await loading.load(
                db, book, system_clock(), content, dry_run=dry_run, report=report, children=CHILDREN
            )
        awaiting = await bulk.count_awaiting(db)
    counts = ", ".join(f"{outcome}: {count}" for outcome, count in sorted(outcomes.items()))
    heading = "Dry run, nothing changed" if dry_run else "Done"
    print(f"{heading}. {content.kind.title.capitalize()} {counts or 'found: 0'}.")
    if awaiting and not dry_run:
        print(
            f"Contracts that await their payments: {awaiting}. They get no reminders and do not "
            "lapse.\nOnce all payments and bonuses are in, run: polisbot import --finish"
        )


@asynccontextmanager
async def _our_turn(settings: Settings) -> AsyncIterator[Db]:
    async with announced_database(settings) as engine, engine.begin() as db:
        if not await imports.take_turn(db, wait=False):
            print("Another import is running. Waiting for it to end.", flush=True)
        yield db
