"""The one reader of CSV and XLSX tables, as accountants save them."""

from core.tables.cells import Cell, number, percent, text
from core.tables.columns import Column
from core.tables.days import day
from core.tables.encoding import detect_encoding, unicode_encoding
from core.tables.problems import CellError, Fault, Problem, TableError
from core.tables.reader import Row, Table, read_table

__all__ = [
    "Cell",
    "CellError",
    "Column",
    "Fault",
    "Problem",
    "Row",
    "Table",
    "TableError",
    "day",
    "detect_encoding",
    "number",
    "percent",
    "read_table",
    "text",
    "unicode_encoding",
]
