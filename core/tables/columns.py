"""The columns that a reader expects, and how their headers are found in a sheet."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Generic, TypeVar

from core.tables.cells import Cell, text
from core.tables.problems import Fault, Problem, TableError
from core.tables.sheets import NumberedCells, Sheet

ROWS_ABOVE_HEADER = 50

T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True, slots=True, eq=False)
class Column(Generic[T_co]):
    headers: tuple[str, ...]  # any of them will do; messages use the first
    parse: Callable[[Cell], T_co]
    required: bool = True


@dataclass(frozen=True, slots=True)
class Header:
    sheet: Sheet
    number: int
    titles: Sequence[str]
    columns: dict[int, Column[object]]  # by position

    def rows_below(self) -> Iterator[NumberedCells]:
        return islice(self.sheet.rows(), self.number, None)


def likeliest_layout(
    sheets: Sequence[Sheet], layouts: Sequence[Sequence[Column[object]]]
) -> Sequence[Column[object]]:
    """The one with the most headers found, so that a missing column can still be named."""

    def likeness(columns: Sequence[Column[object]]) -> tuple[int, int]:
        headers = filter(None, (_header_in(sheet, columns) for sheet in sheets))
        return max(((len(h.columns), -len(_missing(h, columns))) for h in headers), default=(0, 0))

    return max(layouts, key=likeness)


def find_header(sheets: Iterable[Sheet], columns: Sequence[Column[object]]) -> Header:
    found = [header for sheet in sheets if (header := _header_in(sheet, columns))]
    if not found:
        expected = ", ".join(column.headers[0] for column in columns if column.required)
        raise TableError([Problem(Fault.NO_HEADER, value=expected)])
    complete = [header for header in found if not _missing(header, columns)]
    if len(names := [header.sheet.name for header in complete if header.sheet.name]) > 1:
        raise TableError([Problem(Fault.SEVERAL_SHEETS, value=", ".join(names))])
    best = max(complete or found, key=lambda header: len(header.columns))
    if problems := [*_missing(best, columns), *_duplicates(best)]:
        raise TableError(problems)
    return best


def _header_in(sheet: Sheet, columns: Sequence[Column[object]]) -> Header | None:
    """The first row that has every required column, or else the row that comes closest."""
    by_key = {_key(header): column for column in columns for header in column.headers}
    candidates = []
    for number, cells in islice(sheet.rows(), ROWS_ABOVE_HEADER + 1):
        titles = [text(cell) for cell in cells or ()]
        known = {
            at: by_key[key] for at, title in enumerate(titles) if (key := _key(title)) in by_key
        }
        if known:
            candidates.append(Header(sheet, number, titles, known))
            if not _missing(candidates[-1], columns):
                return candidates[-1]
    return max(candidates, key=lambda header: len(header.columns), default=None)


@lru_cache(maxsize=1024)
def _key(header: str) -> str:
    return re.sub(r"[\W_]", "", header.casefold().replace("ё", "е")) or header


def _missing(header: Header, columns: Sequence[Column[object]]) -> list[Problem]:
    return [
        Problem(Fault.MISSING_COLUMN, header.number, column.headers[0])
        for column in columns
        if column.required and column not in header.columns.values()
    ]


def _duplicates(header: Header) -> Iterator[Problem]:
    seen = set()
    for position, column in header.columns.items():
        if column in seen:
            yield Problem(Fault.DUPLICATE_COLUMN, header.number, header.titles[position])
        seen.add(column)
