"""Reads a table row by row."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import TypeVar, cast

from core.tables.cells import Cell, text
from core.tables.columns import Column, Header, find_header, likeliest_layout
from core.tables.habits import Habits
from core.tables.problems import CellError, Fault, Problem, TableError
from core.tables.sheets import NumberedCells, csv_readings
from core.tables.xlsx import MAX_CELLS, xlsx_sheets

MAX_MEGABYTES = 50
MAX_ROWS = 200_000
REMEMBERED_CELLS = 4096
BLANKS = frozenset(("", "-", "–", "—", "н/д", "Н/Д", "n/a", "N/A", "NaN", "nan", "NULL", "null"))
TOTALS = re.compile(r"(итого|всего|разам|усяго|(grand )?total)\b.*", re.IGNORECASE)
FORMULA_ERROR = re.compile(r"#(N/A|Н/Д|#+|[A-ZА-Я/0]+[!?])")

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    values: dict[Column[object], object]
    problems: Sequence[Problem]

    def __getitem__(self, column: Column[T]) -> T:
        """A required column's value, in a row that has no problems."""
        return cast(T, self.values[column])

    def get(self, column: Column[T]) -> T | None:
        return cast("T | None", self.values.get(column))


@dataclass(frozen=True, slots=True)
class Table:
    rows: Iterator[Row]
    ignored_headers: tuple[str, ...]  # worth showing: one may be a misspelt optional column
    layout: Sequence[Column[object]]
    titles: Mapping[Column[object], str]  # as the file spells them


def read_table(
    source: Path | bytes,
    *layouts: Sequence[Column[object]],
    max_megabytes: int = MAX_MEGABYTES,
    max_rows: int = MAX_ROWS,
    max_cells: int = MAX_CELLS,
) -> Table:
    """Open a CSV or XLSX file, judged by its content, in the layout that its headers are most like.

    A bad row carries its problems, and the next row follows. A bad file raises `TableError`.
    """
    data = _content(source, max_megabytes)
    is_workbook = data.startswith(b"PK\x03\x04")
    sheets = list(xlsx_sheets(data, max_cells) if is_workbook else csv_readings(data))
    layout = likeliest_layout(sheets, layouts)
    header = find_header(sheets, layout)
    if header.sheet.height > header.number + max_rows:
        _refuse_past(header, max_rows)
    ignored = (title for at, title in enumerate(header.titles) if at not in header.columns)
    titles = {column: header.titles[at] for at, column in header.columns.items()}
    return Table(_rows(header), tuple(filter(None, ignored)), layout, titles)


def _content(source: Path | bytes, max_megabytes: int) -> bytes:
    limit = max_megabytes * 2**20
    if isinstance(source, Path):
        with source.open("rb") as file:
            source = file.read(limit + 1)
    if len(source) > limit:
        raise TableError([Problem(Fault.FILE_TOO_LARGE, value=str(max_megabytes))])
    if not source.strip():
        raise TableError([Problem(Fault.EMPTY_FILE)])
    return source


def _filled(header: Header) -> Iterator[NumberedCells]:
    for number, cells in header.rows_below():
        if cells is None or (any(map(text, cells)) and cells != header.titles):
            yield number, cells


def _refuse_past(header: Header, max_rows: int) -> None:
    for number, _ in islice(_filled(header), max_rows, None):
        raise TableError([Problem(Fault.TOO_MANY_ROWS, number, value=str(max_rows))])


def _rows(header: Header) -> Iterator[Row]:
    habits = Habits(header)
    parsers = {at: _parser(column, at, habits) for at, column in header.columns.items()}
    for number, cells in _filled(header):
        row = _row(number, cells, header, parsers)
        if not (row.problems and cells and TOTALS.fullmatch(next(filter(None, map(text, cells))))):
            yield row


def _parser(column: Column[object], at: int, habits: Habits) -> Callable[[Cell], object]:
    # Dates, sums and variants repeat, so rows share both the work and the values.
    @lru_cache(maxsize=REMEMBERED_CELLS)
    def parse(cell: Cell) -> object:
        if isinstance(cell, str) and FORMULA_ERROR.fullmatch(cell):
            raise CellError(Fault.FORMULA_ERROR)
        try:
            return column.parse(cell)
        except CellError as error:
            if (plain := habits.settle(at, text(cell), error.fault)) is None:
                raise
            return column.parse(plain)

    return parse


def _row(
    number: int,
    cells: Sequence[Cell] | None,
    header: Header,
    parsers: Mapping[int, Callable[[Cell], object]],
) -> Row:
    if cells is None:
        return Row(number, {}, [Problem(Fault.BAD_QUOTES, number)])
    if extra := next(filter(None, map(text, cells[len(header.titles) :])), None):
        return Row(number, {}, [Problem(Fault.EXTRA_CELLS, number, value=extra)])
    values, problems = {}, []
    for at, column in header.columns.items():
        cell = cells[at] if at < len(cells) else ""
        try:
            if cell not in BLANKS:
                values[column] = parsers[at](cell)
            elif column.required:
                raise CellError(Fault.EMPTY_CELL)
        except CellError as error:
            title = header.titles[at]
            problems.append(Problem(error.fault, number, title, text(cell), error.detail))
    return Row(number, values, problems)
