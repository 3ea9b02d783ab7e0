"""A file as its kind and the rows of each contract. No database is needed yet."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from core.services.importing import columns as c
from core.services.importing.kinds import KINDS, Kind
from core.tables import Column, Problem, Row, read_table

ROWS_BETWEEN_REPORTS = 1000
# A workbook has room for 100 000 rows of the widest template.
MAX_CELLS = 5_000_000


@dataclass(slots=True)
class Content:
    kind: Kind
    titles: Mapping[Column[object], str]
    ignored_headers: tuple[str, ...]
    row_count: int = 0
    # By the contract's number. A bad row is not here, but in `problems`.
    rows: dict[str, list[Row]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def read_file(source: Path | bytes, report: Callable[[int], None] = lambda _: None) -> Content:
    """Raises `TableError`. `report` is told how many rows have been read."""
    table = read_table(source, *(kind.columns for kind in KINDS.values()), max_cells=MAX_CELLS)
    kind = next(kind for kind in KINDS.values() if kind.columns is table.layout)
    content = Content(kind, table.titles, table.ignored_headers)
    for row in table.rows:
        if row.problems:
            content.problems += row.problems
        else:
            content.rows.setdefault(_number(row), []).append(row)
        content.row_count += 1
        if not content.row_count % ROWS_BETWEEN_REPORTS:
            report(content.row_count)
    return content


def _number(row: Row) -> str:
    """An employee's account goes by the company's contract and its own number."""
    account = row.get(c.ACCOUNT)
    return f"{row[c.NUMBER]}/{account}" if account else row[c.NUMBER]
