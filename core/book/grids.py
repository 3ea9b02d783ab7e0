"""Reads tariffs by age and term: a pension's death and disability, and a life contract's."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Generic, TypeVar

from pydantic import AliasChoices, Field

from core.book.columns import AGE, PLAN, SEX, TERM, Age, Term
from core.book.rows import check_whole, read_rows
from core.life import TariffKind
from core.life.formulas import Tariff
from core.pension import Grid, Plan, Risk, Sex
from core.tables import Column, percent
from core.validation import Frozen

Kind = TypeVar("Kind")
Group = TypeVar("Group")

RISKS = {
    Risk.DEATH: ("death_percent", "death", "смерть"),
    Risk.DISABILITY: ("disability_percent", "disability", "инвалидность"),
}
LIFE_SYMBOLS = {
    TariffKind.SURVIVAL: "Тдв",
    TariffKind.SURVIVAL_WITH_DISABILITY: "Тдв инв",
    TariffKind.SURVIVAL_AFTER_DISABILITY: "Тдв ил",
    TariffKind.MIXED: "Тдво",
    TariffKind.MIXED_WITH_DISABILITY: "Тдво инв",
    TariffKind.MIXED_AFTER_DISABILITY: "Тдво ил",
    TariffKind.DEATH: "Тсм",
    TariffKind.ACCIDENTAL_DEATH: "Тсм нсл",
    TariffKind.DISABILITY: "Тинв",
    TariffKind.ACCIDENTAL_DISABILITY: "Тинв нсл",
    TariffKind.INJURY: "Твз",
    TariffKind.SICK_LEAVE: "Твн",
    TariffKind.ACCIDENTAL_SICK_LEAVE: "Твн нсл",
}


class _Row(Frozen, Generic[Group], extra="allow"):
    """The tariffs are its extra fields."""

    __pydantic_extra__: dict[str, Tariff] = Field(init=False)
    group: Group = Field(validation_alias=AliasChoices("sex", "plan"))
    age: Age
    term: Term


def read_risk_tariffs(file: Path) -> Mapping[tuple[Risk, Sex], Grid]:
    grids = _read_grids(file, SEX, _Row[Sex], RISKS)
    check_whole(file, (f"no rows for {sex}" for sex in Sex if (Risk.DEATH, sex) not in grids))
    return grids


def read_life_tariffs(file: Path) -> Mapping[tuple[TariffKind, Plan], Grid]:
    headers = {kind: (kind.value, symbol) for kind, symbol in LIFE_SYMBOLS.items()}
    return _read_grids(file, PLAN, _Row[Plan], headers)


def _read_grids(
    file: Path,
    group: Column[str],
    model: type[_Row[Group]],
    headers: Mapping[Kind, tuple[str, ...]],
) -> dict[tuple[Kind, Group], Grid]:
    columns = (group, AGE, TERM, *(Column(names, percent) for names in headers.values()))
    rows = read_rows(file, columns, model.model_validate, lambda r: (r.group, r.age, r.term))
    cells: dict[tuple[Kind, Group], dict[tuple[int, int], Decimal]] = defaultdict(dict)
    for row in rows:
        for kind, names in headers.items():
            cells[kind, row.group][row.age, row.term] = row.__pydantic_extra__[names[0]]
    grids = {key: Grid(tariffs) for key, tariffs in cells.items()}
    holes = (
        f"no row for {name}, age {age}, term {term}"
        for (_, name), grid in grids.items()
        for age, term in grid.holes()
    )
    check_whole(file, holes)
    return grids
