"""Parsers for a column's cells: text and numbers."""

import re
import unicodedata
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from core.tables.problems import CellError, Fault

# A CSV cell is always text; a workbook also has numbers and dates, which are never ambiguous.
Cell: TypeAlias = str | Decimal | date

# From 1E+11 up, Excel shortens a number as it saves a CSV file, and digits are lost.
_PLAIN = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE](-\d\d?|\+?(0?\d|10)))?", re.ASCII)
_GROUPED = re.compile(
    r"(?P<whole>[-+]?[1-9]\d{0,2}(?P<mark>[ .,'’])\d{3}((?P=mark)\d{3})*)"
    r"((?!(?P=mark))[.,](?P<fraction>\d+))?",
    re.ASCII,
)
_THOUSANDS_OR_FRACTION = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\u00ad\u200b\u200e\u200f\u2060\ufeff]")


def tidy(written: str) -> str:
    """Single plain spaces, none at the ends, no invisible marks. Parsers get their text so."""
    if not written.isprintable():
        written = _INVISIBLE.sub("", written)
    return unicodedata.normalize("NFC", " ".join(written.split()))


def text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return f"{cell:f}" if isinstance(cell, Decimal) else cell.isoformat()


def number(cell: Cell) -> Decimal:
    if isinstance(cell, Decimal):
        return cell
    written = text(cell).replace("−", "-")
    if _THOUSANDS_OR_FRACTION.fullmatch(written):
        raise CellError(Fault.AMBIGUOUS_NUMBER)
    if match := _GROUPED.fullmatch(written):
        whole = match["whole"].replace(match["mark"], "")
        return Decimal(f"{whole}.{match['fraction'] or ''}")
    return _plain(written)


def percent(cell: Cell) -> Decimal:
    """15 for “15” and “15%”. A percentage has no thousands, so “1,125” is a fraction here."""
    return _plain(text(cell).removesuffix("%").rstrip())


def _plain(written: str) -> Decimal:
    if not _PLAIN.fullmatch(written):
        raise CellError(Fault.NOT_A_NUMBER)
    return Decimal(written.replace(",", "."))
