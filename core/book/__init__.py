"""The tariff book: all that the insurer sets, as validated and dated data."""

from core.book.editions import AccidentSection, Attachment, Edition, LifeSection, PensionSection
from core.book.errors import BookError, Mistake, NoEdition
from core.book.loader import SAMPLE, load_book
from core.book.model import Book
from core.book.settings import Insurer, Privacy

__all__ = [
    "SAMPLE",
    "AccidentSection",
    "Attachment",
    "Book",
    "BookError",
    "Edition",
    "Insurer",
    "LifeSection",
    "Mistake",
    "NoEdition",
    "PensionSection",
    "Privacy",
    "load_book",
]
