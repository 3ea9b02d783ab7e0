"""The schema of edition.toml: prices and documents in force from a date."""

from pathlib import Path
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainValidator,
    ValidationInfo,
    model_validator,
)

from core.accident import InjuryTable, Tariffs
from core.book.errors import BookError
from core.book.injuries import read_injuries
from core.validation import Day, Frozen, Text


def _file_in_edition(name: object, info: ValidationInfo) -> Path:
    if not isinstance(name, str):
        raise ValueError("must be a file's name in quotes")
    folder: Path = (info.context or {})["folder"]
    path = folder / name
    if not path.is_file():
        raise ValueError(f"no file {name} in {folder}")
    if not path.stat().st_size:
        raise ValueError(f"{name} is empty")
    return path


def _web_link(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or " " in url:
        raise ValueError("not a link like https://example.com/rules.pdf")
    return url


def _injury_table(name: object, info: ValidationInfo) -> InjuryTable:
    try:
        return read_injuries(_file_in_edition(name, info))
    except BookError as error:
        # These belong to another file, so they go straight to the loader, which will give up.
        (info.context or {})["mistakes"].extend(error.mistakes)
        return InjuryTable(())


EditionFile = Annotated[Path, BeforeValidator(_file_in_edition)]


class Attachment(Frozen):
    """A text that clients accept: a link or a file, never both."""

    version: Text
    url: Annotated[str, AfterValidator(_web_link)] | None = None
    path: EditionFile | None = Field(None, alias="file")

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.url is None) == (self.path is None):
            raise ValueError("give either url or file")
        return self


class AccidentSection(Tariffs):
    rules: Attachment
    terms: Attachment
    injuries: Annotated[InjuryTable, PlainValidator(_injury_table)]


class Edition(Frozen):
    version: Text
    effective_from: Day
    accident: AccidentSection
