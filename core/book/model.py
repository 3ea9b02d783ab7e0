"""A loaded book: its settings and its editions."""

from datetime import date

from core.book.editions import Edition
from core.book.errors import NoEdition
from core.book.settings import Settings


class Book(Settings):
    editions: tuple[Edition, ...]  # oldest first

    def edition_on(self, day: date) -> Edition:
        for edition in reversed(self.editions):
            if edition.effective_from <= day:
                return edition
        first = self.editions[0].effective_from
        raise NoEdition(f"the tariff book has no edition for {day}: its first starts on {first}")

    def edition(self, version: str) -> Edition:
        for edition in self.editions:
            if edition.version == version:
                return edition
        known = ", ".join(edition.version for edition in self.editions)
        raise NoEdition(f"the tariff book has no edition {version}: it has {known}")
