"""`polisbot export`."""

import asyncio
from contextlib import ExitStack
from datetime import date
from pathlib import Path

from bot.commands.table_files import table_file
from bot.commands.terminal import announced_database, progress
from bot.errors import CannotStart
from bot.settings import Settings, load_settings
from core.dates import system_clock
from core.services.exporting.reports import REPORTS
from core.storage.schema import BATCH
from core.tables import CellError, Problem, day


def export(first_day: str, last_day: str | None, suffix: str, folder: Path) -> int:
    first = _day("--from", first_day)
    last = _day("--to", last_day) if last_day else system_clock().date()
    if last < first:
        raise CannotStart(f"--to: {last} is before --from, {first}.")
    files = [folder / f"{report.name}_{first}_{last}.{suffix}" for report in REPORTS]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        counts = asyncio.run(_write(load_settings(), first, last, files))
    except OSError as error:
        raise CannotStart(f"{error.filename or folder}: {error.strerror}.") from None
    for file, count in zip(files, counts, strict=True):
        print(f"{file}, rows: {count}")
    return 0


def _day(option: str, written: str) -> date:
    try:
        return day(written)
    except CellError as error:
        raise CannotStart(f"{option}: {Problem(error.fault, value=written).cause}.") from None


async def _write(settings: Settings, first: date, last: date, files: list[Path]) -> list[int]:
    counts = []
    async with announced_database(settings) as engine:
        # One snapshot, so that the three tables agree while the bot goes on selling.
        snapshot = engine.execution_options(isolation_level="REPEATABLE READ")
        async with snapshot.begin() as db:
            with ExitStack() as written:
                for report, file in zip(REPORTS, files, strict=True):
                    add = written.enter_context(table_file(file, report.name, report.columns))
                    count = 0
                    with progress(f"Writing {report.name}") as tell:
                        async for row in report.rows(db, first, last):
                            add(row)
                            if not (count := count + 1) % BATCH:
                                tell(count)
                    counts.append(count)
    return counts
