"""`polisbot calc`."""

import sys
from functools import partial
from pathlib import Path

from bot.books import read_book
from bot.errors import CannotStart
from bot.settings import load_settings
from core.calc import run


def calc(file: str) -> int:
    book = read_book(load_settings())
    try:
        requests = sys.stdin.buffer if file == "-" else Path(file).open("rb")  # noqa: SIM115
    except OSError as error:
        raise CannotStart(f"{file}: {error.strerror}") from None
    with requests:
        return run(requests, book, partial(print, end="", flush=True))
