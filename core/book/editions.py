"""The schema of edition.toml: prices and documents in force from a date."""

from collections.abc import Callable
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

from core import accident, life, pension
from core.book.errors import BookError
from core.book.factors import read_day_factors, read_load_factors, read_net_tariffs
from core.book.grids import read_life_tariffs, read_risk_tariffs
from core.book.injuries import read_injuries
from core.book.life_table import read_life_table
from core.book.rows import sharing_copies
from core.life.tariffs import Table
from core.pension.tariffs import DayFactors, LoadFactors, NetTariffs, RiskTariffs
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


def _table(read: Callable[[Path], object]) -> PlainValidator:
    read = sharing_copies(read)

    def load(name: object, info: ValidationInfo) -> object:
        try:
            return read(_file_in_edition(name, info))
        except BookError as error:
            # These belong to another file, so they go straight to the loader, which will give up.
            (info.context or {})["mistakes"].extend(error.mistakes)
            return None

    return PlainValidator(load)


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


class AccidentSection(accident.Tariffs):
    rules: Attachment
    terms: Attachment
    injuries: Annotated[accident.InjuryTable, _table(read_injuries)]


class PensionSection(pension.Tariffs):
    rules: Attachment
    chosen_term_rules: Attachment  # Rules No. 2
    life_table: Annotated[pension.LifeTable, _table(read_life_table)]
    risk_tariffs: Annotated[RiskTariffs, _table(read_risk_tariffs)]
    net_tariffs: Annotated[NetTariffs | None, _table(read_net_tariffs)] = None
    load_factors: Annotated[LoadFactors | None, _table(read_load_factors)] = None
    day_factors: Annotated[DayFactors | None, _table(read_day_factors)] = None

    def rules_for(self, variant: pension.Variant) -> Attachment:
        return self.chosen_term_rules if variant is pension.Variant.CHOSEN_TERM else self.rules


class LifeSection(life.Tariffs):
    rules: Attachment
    tariffs: Annotated[Table, _table(read_life_tariffs)]


class Edition(Frozen):
    version: Text
    effective_from: Day
    accident: AccidentSection
    pension: PensionSection
    life: LifeSection
