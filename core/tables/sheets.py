"""A file as the sheets that it may hold, before anything is known of their columns."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import TypeAlias

from core.tables.cells import Cell, tidy
from core.tables.encoding import detect_encoding

SEPARATORS = ";,\t|"

# A row's number and its cells, or None where its quotation marks make no sense.
NumberedCells: TypeAlias = tuple[int, Sequence[Cell] | None]


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str | None  # None for a CSV file
    height: int  # it has no more rows than this
    rows: Callable[[], Iterator[NumberedCells]]  # from the top, each time


def csv_readings(data: bytes) -> Iterator[Sheet]:
    """One reading for each separator: the right one is that in which the headers are found."""
    encoding = detect_encoding(data)
    height = data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n") + 1
    for separator in SEPARATORS:
        yield Sheet(None, height, partial(_csv_rows, data, encoding, separator))


def _csv_rows(data: bytes, encoding: str, separator: str) -> Iterator[NumberedCells]:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding, newline="")
    # Were it not strict, an unclosed quote would swallow the rows below it in silence.
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    for number in count(1):
        try:
            yield number, [cell and tidy(cell) for cell in next(reader)]
        except StopIteration:
            return
        except csv.Error:
            yield number, None
