"""`polisbot run`."""

import asyncio
import ctypes
import signal
from concurrent.futures import Future, InvalidStateError, ThreadPoolExecutor
from contextlib import ExitStack, suppress

import uvloop

from bot.books import open_book
from bot.databases import database_url
from bot.garbage import lasting_objects
from bot.lazy_aiogram import import_aiogram
from bot.logs import configure_logging
from bot.settings import Settings, load_settings
from core.book import Book

M_ARENA_MAX = -8


def run() -> int:
    configure_logging()
    settings = load_settings()
    configure_logging(settings.log_format)
    settings.require_live_essentials()
    book = open_book(settings)
    _share_one_heap()
    stop = _stop_on_signals()
    with ExitStack() as cleanup:
        # PostgreSQL starts while the bot is imported: each takes a while.
        with ThreadPoolExecutor(1) as thread:
            url = thread.submit(cleanup.enter_context, database_url(settings))
            _import_the_bot()
        if not stop.done():
            uvloop.run(_serve(settings, book, url.result(), stop))
    return 0


def _stop_on_signals() -> Future[None]:
    """A signal only asks, so that no second Ctrl-C can leave PostgreSQL running."""
    stop = Future[None]()

    def ask(*_: object) -> None:
        with suppress(InvalidStateError):
            stop.set_result(None)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, ask)
    if signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
        signal.signal(signal.SIGHUP, ask)
    return stop


def _share_one_heap() -> None:
    """glibc gives each thread a heap of its own, and each would keep what drawing a PDF took."""
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(M_ARENA_MAX, 1)


def _import_the_bot() -> None:
    with lasting_objects():
        import_aiogram()
        import bot.app  # noqa: F401


async def _serve(settings: Settings, book: Book, url: str, stop: Future[None]) -> None:
    from bot.app import serve

    serving = asyncio.create_task(serve(settings, book, url))
    asyncio.wrap_future(stop).add_done_callback(lambda _: serving.cancel())
    with suppress(asyncio.CancelledError):
        await serving
