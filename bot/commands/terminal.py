"""What the commands that work on the database share: naming it, and showing progress."""

import sys
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager

from sqlalchemy import make_url
from sqlalchemy.ext.asyncio import AsyncEngine

from bot.databases import database_url, open_database
from bot.errors import CannotStart
from bot.settings import PREFIX, Settings
from core.storage.database import is_outage


@asynccontextmanager
async def announced_database(
    settings: Settings, *, migrate: bool = True
) -> AsyncIterator[AsyncEngine]:
    with database_url(settings) as url:
        async with open_database(settings, url, migrate=migrate) as engine:
            print(f"Database: {_described(settings)}", flush=True)
            try:
                yield engine
            except Exception as error:
                if not is_outage(error):
                    raise
                raise CannotStart("The database broke off the work. Run it again.") from None


def _described(settings: Settings) -> str:
    place = f"embedded in {settings.home}"
    if settings.database_url:
        url = make_url(settings.database_url.get_secret_value())
        place = f"{url.database} at {url.host or url.query.get('host', 'this machine')}"
    if settings.bot_token:
        return f"LIVE, {place}"
    return f"SANDBOX, as {PREFIX}BOT_TOKEN is not set; {place}"


@contextmanager
def progress(doing: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """One line that rewrites itself and then vanishes; nothing in a pipe or a log."""

    def show(line: str) -> None:
        if sys.stderr.isatty():
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)

    def report(rows: int) -> None:
        show(
            f"{doing}: {rows} of {total} rows, {rows / total:.0%}"
            if total
            else f"{doing}: {rows} rows"
        )

    show(f"{doing}…")
    try:
        yield report
    finally:
        show("")
