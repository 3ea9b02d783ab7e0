"""`polisbot run`."""

import asyncio
import gc
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

from bot.books import open_book
from bot.databases import database_url
from bot.logs import configure_logging
from bot.settings import Settings, load_settings
from core.book import Book


def run() -> int:
    configure_logging()
    settings = load_settings()
    settings.require_live_essentials()
    book = open_book(settings)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as cleanup:
        # PostgreSQL starts while aiogram is imported: each takes seconds.
        with ThreadPoolExecutor(1) as thread:
            url = thread.submit(cleanup.enter_context, database_url(settings))
            _import_the_bot()
        asyncio.run(_serve(settings, book, url.result()))
    return 0


def _import_the_bot() -> None:
    # Nothing made here is garbage, and looking for some takes a good part of the start.
    gc.disable()
    import bot.app  # noqa: F401

    gc.freeze()
    gc.enable()


async def _serve(settings: Settings, book: Book, url: str) -> None:
    from bot.app import serve

    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    await serve(settings, book, url, stop)
