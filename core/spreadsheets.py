"""Writing XLSX files row by row. Text stays text: nothing becomes a formula, link or number."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import BinaryIO, TypeAlias

from xlsxwriter import Workbook

Cell: TypeAlias = str | Decimal | int | date | None

MOST_ROWS = 1_048_576  # on one sheet, by the format


@dataclass(frozen=True, slots=True)
class Column:
    title: str
    width: int = 14
    decimals: int = 2


class Sheet:
    """A table under an optional heading. When it is full, it goes on in a sheet like it."""

    def __init__(
        self, book: Workbook, name: str, columns: Sequence[Column], heading: Sequence[str]
    ) -> None:
        self._book, self._name, self._columns, self._heading = book, name, columns, heading
        self._day = book.add_format({"num_format": "dd.mm.yyyy", "align": "left"})
        self._numbers = [
            book.add_format({"num_format": f"#,##0.{'0' * column.decimals}".rstrip(".")})
            for column in columns
        ]
        self._pages = 0
        self._turn_page()

    def add(self, cells: Iterable[Cell]) -> None:
        if self._row == MOST_ROWS:
            self._turn_page()
        for at, cell in enumerate(cells):
            if isinstance(cell, str):
                self._page.write_string(self._row, at, cell)
            elif isinstance(cell, date):
                self._page.write_datetime(self._row, at, cell, self._day)
            elif isinstance(cell, Decimal):
                self._page.write_number(self._row, at, cell, self._numbers[at])
            elif cell is not None:
                self._page.write_number(self._row, at, cell)
        self._row += 1

    def _turn_page(self) -> None:
        self._pages += 1
        name = self._name if self._pages == 1 else f"{self._name} {self._pages}"
        self._page = self._book.add_worksheet(name)
        for row, line in enumerate(self._heading):
            self._page.write_string(row, 0, line)
        titles_row = len(self._heading) + bool(self._heading)
        style = self._book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        for at, column in enumerate(self._columns):
            self._page.set_column(at, at, column.width)
            self._page.write_string(titles_row, at, column.title, style)
        self._row = titles_row + 1
        self._page.freeze_panes(self._row, 0)


class Spreadsheet:
    def __init__(self, book: Workbook) -> None:
        self._book = book

    def sheet(self, name: str, columns: Sequence[Column], heading: Sequence[str] = ()) -> Sheet:
        return Sheet(self._book, name, columns, heading)


@contextmanager
def spreadsheet(target: Path | BinaryIO) -> Iterator[Spreadsheet]:
    """Rows go to a temporary file as they come, so memory does not grow with their number."""
    with Workbook(target, {"constant_memory": True}) as book:
        yield Spreadsheet(book)
