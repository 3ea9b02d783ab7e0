"""What is wrong with a table that somebody sent, in words."""

from collections.abc import Mapping

from core.tables import Fault, Problem
from dialogs.kit.voice import Phrase, Voice, phrase

FAULTS: Mapping[Fault, Phrase] = {
    Fault.FILE_TOO_LARGE: phrase("the file is over {value} MB"),
    Fault.TOO_MANY_ROWS: phrase("there are more than {value} rows. Split the file"),
    Fault.SHEET_TOO_LARGE: phrase("the workbook is too large. Copy just the table into a new one"),
    Fault.EMPTY_FILE: phrase("the file is empty"),
    Fault.UNSUPPORTED_FORMAT: phrase("it is not CSV or XLSX. Save it as one, with no password"),
    Fault.DAMAGED_FILE: phrase("the workbook is damaged. Save it again"),
    Fault.UNKNOWN_ENCODING: phrase("the encoding is unknown. Save it as XLSX or as UTF-8"),
    Fault.DAMAGED_TEXT: phrase("a character is damaged. Retype it, and save the file as UTF-8"),
    Fault.NO_HEADER: phrase("no row has the headers {value}"),
    Fault.MISSING_COLUMN: phrase("the column is missing"),
    Fault.DUPLICATE_COLUMN: phrase("there are two such columns. Keep one"),
    Fault.SEVERAL_SHEETS: phrase("the sheets {value} each hold such a table. Keep one"),
    Fault.BAD_QUOTES: phrase("a quotation mark is unclosed or misplaced"),
    Fault.EXTRA_CELLS: phrase("“{value}” is under no header"),
    Fault.EMPTY_CELL: phrase("the cell is empty"),
    Fault.FORMULA_ERROR: phrase("a formula has no result. Type the value"),
    Fault.NOT_A_NUMBER: phrase("“{value}” is not a number"),
    Fault.AMBIGUOUS_NUMBER: phrase("“{value}” may be thousands or a fraction"),
    Fault.NOT_A_DATE: phrase("“{value}” is not a date like 31.01.1990"),
    Fault.AMBIGUOUS_DATE: phrase("“{value}” has two readings. Write it like 31.01.1990"),
    Fault.TWO_DIGIT_YEAR: phrase("“{value}” needs all four digits of the year"),
    Fault.UNFIT: phrase("“{value}” does not suit this column"),
}


def describe_fault(t: Voice, problem: Problem) -> str:
    cause = t(FAULTS[problem.fault], value=problem.value)
    return t("{name}: {value}", name=problem.column, value=cause) if problem.column else cause
