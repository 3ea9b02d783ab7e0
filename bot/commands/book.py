"""`polisbot book init` and `polisbot book check`."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from bot.errors import CannotStart
from bot.settings import PREFIX, load_settings
from core.book import SAMPLE, Book, BookError, Edition, NoEdition, load_book
from core.book.samples import sample_prices
from core.dates import system_clock
from core.money import Money


def init(folder: Path) -> int:
    try:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise CannotStart(f"{folder} is there already. Name a new or empty folder.")
        # File by file, as `copytree` would make the copy of a read-only installation read-only.
        for file in filter(Path.is_file, SAMPLE.rglob("*")):
            copy = folder / file.relative_to(SAMPLE)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    except OSError as error:
        raise CannotStart(f"{error.filename}: {error.strerror}.") from None
    print(
        f"The sample book is copied to {folder}.\n"
        "1. Put your company into book.toml, and your prices and texts into editions/.\n"
        f"2. Check it: polisbot book check {folder}\n"
        f"3. Set sample = false in book.toml, and {PREFIX}BOOK={folder.resolve()}"
    )
    return 0


def check(folder: Path | None) -> int:
    folder = folder or load_settings().book or SAMPLE
    try:
        book = load_book(folder)
        current = book.edition_on(system_clock().date())
    except BookError as error:
        print(f"{error}\nMistakes: {len(error.mistakes)}", file=sys.stderr)
        return 1
    except NoEdition as error:
        print(f"{folder / 'editions'}: effective_from: {error}", file=sys.stderr)
        return 1
    print(f"{folder}: no mistakes.")
    if book.is_sample:
        print("It is marked as a sample, so the bot takes no real payments with it.")
    for edition in book.editions:
        in_force = ", in force today" if edition is current else ""
        print(f"Edition {edition.version} from {edition.effective_from}{in_force}")
    # The edition in force, and every one still to come.
    for position in range(book.editions.index(current), len(book.editions)):
        print("", *_prices(book, position), sep="\n")
    return 0


def _prices(book: Book, position: int) -> Iterator[str]:
    edition = book.editions[position]
    if position:
        yield from _movements(book.editions[position - 1], edition)
        return
    yield f"Sample premiums of {edition.version}, the first edition:"
    for title, price in sample_prices(edition, edition.effective_from).items():
        yield f"  {title:<52}{_shown(price):>14}"


def _movements(previous: Edition, edition: Edition) -> Iterator[str]:
    old, new = (sample_prices(each, edition.effective_from) for each in (previous, edition))
    moved = [title for title in old | new if old.get(title) != new.get(title)]
    yield f"Sample premiums, {previous.version} -> {edition.version}:"
    for title in moved:
        was, now = old.get(title), new.get(title)
        change = f"{now.amount / was.amount - 1:+.1%}" if was and was.amount and now else ""
        yield f"  {title:<52}{_shown(was):>14} ->{_shown(now):>14}{change:>9}".rstrip()
    yield f"  Moved: {len(moved)}. Unchanged: {len(old | new) - len(moved)}."


def _shown(price: Money | None) -> str:
    return f"{price.amount} {price.currency}" if price else "not sold"
