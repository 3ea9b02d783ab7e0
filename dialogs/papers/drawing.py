"""Turning a document's template and data into bytes. Blocks, so run it in a thread."""

import json
from datetime import date
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from typing import Any

import typst

from core.spreadsheets import Cell, Column, spreadsheet

# In place of a template: the document is a copy of the file that its data names.
COPY = "copy"
# In place of a template: its data is a table, for a workbook of one sheet.
SHEET = "sheet"
# In place of a template: the document is its data.
JSON = "json"

_TEMPLATES = Path(__file__).parent
_PICTURE_PPI = 200


def draw(template: str, data: dict[str, Any], filename: str) -> bytes:
    if template == COPY:
        return Path(data["path"]).read_bytes()
    if template == JSON:
        return json.dumps(data, ensure_ascii=False, indent=2).encode()
    if template == SHEET:
        return _workbook(data)
    compiler = typst.Compiler(
        _TEMPLATES / template, ignore_system_fonts=True, sys_inputs={"data": json.dumps(data)}
    )
    drawn = compiler.compile(format="png" if filename.endswith(".png") else "pdf", ppi=_PICTURE_PPI)
    if not isinstance(drawn, bytes):
        raise TypeError(f"{template} drew more than one picture")
    return drawn


def _workbook(data: dict[str, Any]) -> bytes:
    file = BytesIO()
    with spreadsheet(file) as book:
        columns = [Column(title, width) for title, width in data["columns"]]
        sheet = book.sheet(data["name"], columns, data["heading"])
        for row in data["rows"]:
            sheet.add(map(_cell, row))
    return file.getvalue()


def _cell(stored: str | dict[str, str]) -> Cell:
    if isinstance(stored, str):
        return stored
    return date.fromisoformat(stored["day"]) if "day" in stored else Decimal(stored["number"])
