"""Opening the tariff book that the settings name."""

from bot.errors import CannotStart
from bot.settings import PREFIX, Settings
from core.book import Book, BookError, NoEdition, load_book
from core.dates import system_clock


def read_book(settings: Settings) -> Book:
    try:
        return load_book(settings.book)
    except BookError as error:
        faults = (f"{PREFIX}BOOK: {fault}" for fault in str(error).splitlines())
        raise CannotStart("\n".join(faults)) from None


def open_book(settings: Settings) -> Book:
    """A book that is fit to sell from today."""
    book = read_book(settings)
    try:
        book.edition_on(system_clock().date())
    except NoEdition as error:
        raise CannotStart(f"{PREFIX}BOOK: {error}.") from None
    for name in ("provider_token", "life_provider_token"):
        token = getattr(settings, name)
        if settings.bot_token and book.is_sample and token and ":LIVE:" in token.get_secret_value():
            raise CannotStart(
                f"{PREFIX}{name.upper()} takes real money, but the tariff book is the invented "
                f"sample: set {PREFIX}BOOK to your own book, or use a TEST token."
            )
    return book
