"""An XLSX workbook as sheets."""

import io
import zlib
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache, partial
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from core.tables.cells import Cell, tidy
from core.tables.problems import Fault, Problem, TableError
from core.tables.sheets import NumberedCells, Sheet
from core.tables.xlsx_survey import WORKBOOK, Survey, survey_sheets

MAX_UNPACKED_BYTES = 200 * 2**20
MAX_CELLS = 4_000_000
# How zipfile, the XML parsers and calamine each report a broken file.
DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, RuntimeError),
    *(ParseError, ExpatError, LookupError, ValueError),
    CalamineError,
)


def xlsx_sheets(data: bytes, max_cells: int = MAX_CELLS) -> Iterator[Sheet]:
    try:
        surveys = _survey(data, max_cells)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for sheet in workbook.sheets_metadata:
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
                content, survey = workbook.get_sheet_by_name(sheet.name), surveys[sheet.name]
                yield Sheet(sheet.name, survey.height, partial(_rows, content, survey))
    except DAMAGE:
        raise TableError([Problem(Fault.DAMAGED_FILE)]) from None


def _survey(data: bytes, max_cells: int) -> dict[str, Survey]:
    with ZipFile(io.BytesIO(data)) as archive:
        if WORKBOOK not in archive.namelist():
            raise TableError([Problem(Fault.UNSUPPORTED_FORMAT)])
        if sum(part.file_size for part in archive.infolist()) <= MAX_UNPACKED_BYTES:
            surveys = survey_sheets(archive)
            if sum(survey.height * survey.width for survey in surveys.values()) <= max_cells:
                return surveys
    raise TableError([Problem(Fault.SHEET_TOO_LARGE)])


def _rows(sheet: CalamineSheet, survey: Survey) -> Iterator[NumberedCells]:
    if sheet.start is None:
        return
    margin: list[Cell] = [""] * sheet.start[1]
    for number, values in enumerate(sheet.iter_rows(), 1):
        cells = [*margin, *map(_cell, values)]
        cells += [""] * (survey.width - len(cells))
        for column in survey.percentages.get(number, ()):
            if isinstance(share := cells[column], Decimal):
                cells[column] = f"{share.scaleb(2):f}%"
        for column in survey.computed.get(number, ()):
            if cells[column] == "":
                cells[column] = "#N/A"
        yield number, cells


# Most cells are empty, or repeat the one above.
@lru_cache(maxsize=4096, typed=True)
def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return tidy(value)
    if type(value) in (float, int):
        # Excel keeps 15 digits; the rest is binary noise, as in 0.30000000000000004.
        return Decimal(f"{value:.15g}")
    if isinstance(value, datetime):
        return value.date()
    return value if isinstance(value, date) else str(value)
