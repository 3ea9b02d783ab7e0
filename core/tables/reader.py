"""Reads a table row by row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar, cast

from core.tables.cells import Cell, text
from core.tables.columns import Column, Header, find_header
from core.tables.problems import CellError, Fault, Problem, TableError
from core.tables.sheets import csv_readings
from core.tables.xlsx import xlsx_sheets

MAX_MEGABYTES = 50
MAX_ROWS = 200_000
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


def read_table(
    source: Path | bytes,
    columns: Sequence[Column[object]],
    *,
    max_megabytes: int = MAX_MEGABYTES,
    max_rows: int = MAX_ROWS,
) -> Table:
    """Open a CSV or XLSX file, judged by its content.

    A bad row carries its problems, and the next row follows. A bad file raises `TableError`: here,
    or from `rows` on passing `max_rows`.
    """
    data = _content(source, max_megabytes)
    sheets = xlsx_sheets(data) if data.startswith(b"PK\x03\x04") else csv_readings(data)
    header = find_header(sheets, columns)
    ignored = (title for at, title in enumerate(header.titles) if at not in header.columns)
    return Table(_rows(header, max_rows), tuple(filter(None, ignored)))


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


def _rows(header: Header, max_rows: int) -> Iterator[Row]:
    count = 0
    for number, cells in header.sheet.rows:
        if cells is not None and (not any(map(text, cells)) or cells == header.titles):
            continue
        if (count := count + 1) > max_rows:
            raise TableError([Problem(Fault.TOO_MANY_ROWS, number, value=str(max_rows))])
        yield _row(number, cells, header)


def _row(number: int, cells: Sequence[Cell] | None, header: Header) -> Row:
    if cells is None:
        return Row(number, {}, [Problem(Fault.BAD_QUOTES, number)])
    if extra := next(filter(None, map(text, cells[len(header.titles) :])), None):
        return Row(number, {}, [Problem(Fault.EXTRA_CELLS, number, value=extra)])
    values, problems = {}, []
    for at, column in header.columns.items():
        cell = cells[at] if at < len(cells) else ""
        try:
            if isinstance(cell, str) and FORMULA_ERROR.fullmatch(cell):
                raise CellError(Fault.FORMULA_ERROR)
            if cell != "":
                values[column] = column.parse(cell)
            elif column.required:
                raise CellError(Fault.EMPTY_CELL)
        except CellError as error:
            problems.append(Problem(error.fault, number, header.titles[at], text(cell)))
    return Row(number, values, problems)
