"""What can be wrong with a book."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Mistake:
    file: Path
    place: str
    cause: str

    def __str__(self) -> str:
        return ": ".join(filter(None, (str(self.file), self.place, self.cause)))


class BookError(Exception):
    def __init__(self, mistakes: Iterable[Mistake]) -> None:
        self.mistakes = tuple(mistakes)
        super().__init__("\n".join(map(str, self.mistakes)))


class NoEdition(LookupError):
    """The book has no edition of that version, or none in force on that day."""
