"""Writing a table to a new file, as XLSX or as CSV that a Belarusian Excel opens."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import BinaryIO, TypeAlias

from bot.errors import CannotStart
from core.spreadsheets import Cell, Column, spreadsheet

AddRow: TypeAlias = Callable[[Iterable[Cell]], object]

_FORMULA_START = re.compile(r"(^|[,;\t\r\n])(?=[\s\"]*[=+@-])")


@contextmanager
def table_file(path: Path, name: str, columns: Sequence[Column]) -> Iterator[AddRow]:
    """It never overwrites, and leaves no half-written file."""
    write = {".xlsx": _xlsx, ".csv": _csv}.get(path.suffix.lower())
    if write is None:
        raise CannotStart(f"{path}: the name must end in .xlsx or .csv.")
    try:
        file = path.open("xb")
    except FileExistsError:
        raise CannotStart(f"{path} is there already, and is left as it is.") from None
    except OSError as error:
        raise CannotStart(f"{path}: {error.strerror}.") from None
    try:
        with file, write(file, name, columns) as add:
            yield add
    except BaseException:
        path.unlink()
        raise


@contextmanager
def _xlsx(file: BinaryIO, name: str, columns: Sequence[Column]) -> Iterator[AddRow]:
    with spreadsheet(file) as book:
        yield book.sheet(name, columns).add


@contextmanager
def _csv(file: BinaryIO, _name: str, columns: Sequence[Column]) -> Iterator[AddRow]:
    with io.TextIOWrapper(file, "utf-8-sig", newline="") as text:
        writer = csv.writer(text, delimiter=";")
        writer.writerow(column.title for column in columns)
        yield lambda cells: writer.writerow(map(_written, cells))


def _written(cell: Cell) -> str | int | None:
    if isinstance(cell, date):
        return f"{cell:%d.%m.%Y}"
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", ",")
    if isinstance(cell, str):
        return _inert(cell)
    return cell


def _inert(text: str) -> str:
    """A spreadsheet set to another separator starts a new cell at a comma, tab or line break."""
    return _FORMULA_START.sub(r"\g<0>'", text)
