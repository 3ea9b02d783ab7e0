"""What can be wrong with a table, as codes that a chat can translate."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto


class Fault(StrEnum):
    """The comments say what a problem's `value` holds; for a cell's fault it is the cell."""

    FILE_TOO_LARGE = auto()  # the limit in MB
    TOO_MANY_ROWS = auto()  # the limit
    SHEET_TOO_LARGE = auto()
    EMPTY_FILE = auto()
    UNSUPPORTED_FORMAT = auto()
    DAMAGED_FILE = auto()
    UNKNOWN_ENCODING = auto()
    DAMAGED_TEXT = auto()
    NO_HEADER = auto()  # the headers expected
    MISSING_COLUMN = auto()
    DUPLICATE_COLUMN = auto()
    SEVERAL_SHEETS = auto()  # their names
    BAD_QUOTES = auto()
    EXTRA_CELLS = auto()  # the first of them
    EMPTY_CELL = auto()
    FORMULA_ERROR = auto()
    NOT_A_NUMBER = auto()
    AMBIGUOUS_NUMBER = auto()
    NOT_A_DATE = auto()
    AMBIGUOUS_DATE = auto()
    TWO_DIGIT_YEAR = auto()
    UNFIT = auto()


_IN_ENGLISH = {
    Fault.FILE_TOO_LARGE: "the file is over {} MB; split it",
    Fault.TOO_MANY_ROWS: "more than {} rows; split the file",
    Fault.SHEET_TOO_LARGE: "the workbook is too large; save only the table, as CSV",
    Fault.EMPTY_FILE: "the file is empty",
    Fault.UNSUPPORTED_FORMAT: "not a CSV or XLSX file; save it as one, with no password",
    Fault.DAMAGED_FILE: "the workbook is damaged; save it again",
    Fault.UNKNOWN_ENCODING: "the text is not in UTF-8, UTF-16 or Windows-1251; save it as UTF-8",
    Fault.DAMAGED_TEXT: "a character is damaged; retype it and save the file as UTF-8",
    Fault.NO_HEADER: "no row of headers found; expected {}",
    Fault.MISSING_COLUMN: "the column is missing",
    Fault.DUPLICATE_COLUMN: "the column appears twice; keep one",
    Fault.SEVERAL_SHEETS: "the sheets {} each hold such a table; keep one",
    Fault.BAD_QUOTES: "a quotation mark is unclosed or misplaced",
    Fault.EXTRA_CELLS: "“{}” is under no header; put quotes round a value that holds a separator",
    Fault.EMPTY_CELL: "empty",
    Fault.FORMULA_ERROR: "a formula has no result; type the value",
    Fault.NOT_A_NUMBER: "“{}” is not a number",
    Fault.AMBIGUOUS_NUMBER: "“{}” may be thousands or a fraction; drop the mark or add a 0",
    Fault.NOT_A_DATE: "“{}” is not a date like 31.01.2027",
    Fault.AMBIGUOUS_DATE: "“{}” may have the day or the month first; write it like 31.01.2027",
    Fault.TWO_DIGIT_YEAR: "“{}” has no century; write all four digits of the year",
    Fault.UNFIT: "“{}” does not suit this column",
}


@dataclass(frozen=True, slots=True)
class Problem:
    fault: Fault
    row: int | None = None  # as a spreadsheet numbers it
    column: str | None = None  # its header
    value: str = ""
    detail: str = ""  # a more exact cause, in English

    @property
    def place(self) -> str:
        row, column = self.row and f"row {self.row}", self.column and f"column {self.column}"
        return ", ".join(part for part in (row, column) if part)

    @property
    def cause(self) -> str:
        return self.detail or _IN_ENGLISH[self.fault].format(self.value)

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class TableError(Exception):
    """The file cannot be read, or not any further."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))


class CellError(Exception):
    """Raised by a column's parser."""

    def __init__(self, fault: Fault, detail: str = "") -> None:
        self.fault, self.detail = fault, detail
        super().__init__(fault)
