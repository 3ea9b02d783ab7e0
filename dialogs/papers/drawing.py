"""Turning a document's template and data into bytes. Blocks, so run it in a thread."""

import json
from datetime import date
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from typing import Any

from core.spreadsheets import Cell, Column, spreadsheet
from dialogs.papers.typesetting import typeset

# In place of a template: the document is a copy of the file that its data names.
COPY = "copy"
# In place of a template: its data is a table, for a workbook of one sheet.
SHEET = "sheet"
# In place of a template: the document is its data.
JSON = "json"

_TEMPLATES = Path(__file__).parent


def draw(template: str, data: dict[str, Any], filename: str) -> bytes:
    if template == COPY:
        return Path(data["path"]).read_bytes()
    if template == JSON:
        return json.dumps(data, ensure_ascii=False, indent=2).encode()
    if template == SHEET:
        return _workbook(data)
    text = json.dumps(data, ensure_ascii=False)
    return typeset(_TEMPLATES / template, text, "png" if filename.endswith(".png") else "pdf")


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
