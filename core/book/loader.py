"""Reads a book's folder, and gathers every mistake before it gives up."""

from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from core.book.editions import Edition
from core.book.errors import BookError, Mistake
from core.book.model import Book
from core.book.settings import Settings
from core.book.toml import read_toml
from core.validation import mistakes_in

SAMPLE = Path(__file__).parent / "sample"

Model = TypeVar("Model", bound=BaseModel)


def load_book(folder: Path | None = None) -> Book:
    """The book in `folder`, or the sample. Raises `BookError`."""
    folder = folder or SAMPLE
    if not folder.is_dir():
        raise BookError([Mistake(folder, "", "no such folder")])
    mistakes: list[Mistake] = []
    settings = _read(Settings, folder / "book.toml", mistakes)
    files = [path / "edition.toml" for path in sorted(folder.glob("editions/[!.]*/"))]
    if not files:
        mistakes.append(Mistake(folder / "editions", "", "needs a folder for each edition"))
    editions = {file: edition for file in files if (edition := _read(Edition, file, mistakes))}
    mistakes += _clashes(editions)
    if settings is None or mistakes:
        raise BookError(mistakes)
    by_date = sorted(editions.values(), key=lambda edition: edition.effective_from)
    return Book.model_construct(**dict(settings), editions=tuple(by_date))


def _read(model: type[Model], file: Path, mistakes: list[Mistake]) -> Model | None:
    try:
        context = {"folder": file.parent, "mistakes": mistakes}
        return model.model_validate(read_toml(file), context=context)
    except BookError as error:
        mistakes += error.mistakes
    except ValidationError as error:
        mistakes += (Mistake(file, place, cause) for place, cause in mistakes_in(error))
    return None


def _clashes(editions: dict[Path, Edition]) -> Iterator[Mistake]:
    for (other_file, other), (file, edition) in combinations(editions.items(), 2):
        for field in ("version", "effective_from"):
            if getattr(edition, field) == getattr(other, field):
                yield Mistake(file, field, f"the same as in {other_file}")
