"""Reads one of an edition's tables, and gathers all its mistakes."""

import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from core.book.errors import BookError, Mistake
from core.tables import Column, TableError, read_table
from core.validation import mistakes_in

Entry = TypeVar("Entry")
Table = TypeVar("Table")


def read_rows(
    file: Path,
    columns: Sequence[Column[object]],
    make: Callable[[Mapping[str, Any]], Entry],
    key: Callable[[Entry], tuple[object, ...]],
) -> list[Entry]:
    """`make` gets a row's values, each under its column's first header. No `key` may repeat.

    The key is made of the first columns.
    """
    entries: dict[tuple[object, ...], Entry] = {}
    faults: list[tuple[str, str]] = []
    try:
        for row in read_table(file, columns).rows:
            if row.problems:
                faults += ((problem.place, problem.cause) for problem in row.problems)
                continue
            place = f"row {row.number}, column"
            try:
                entry = make({column.headers[0]: value for column, value in row.values.items()})
            except ValidationError as error:
                faults += ((f"{place} {at}", cause) for at, cause in mistakes_in(error))
                continue
            if entries.setdefault(identity := key(entry), entry) is not entry:
                repeated = ", ".join(map(str, identity))
                faults.append((f"{place} {columns[0].headers[0]}", f"{repeated} appears twice"))
    except TableError as error:
        faults += ((problem.place, problem.cause) for problem in error.problems)
    except OSError as error:
        faults.append(("", f"cannot be read: {error.strerror}"))
    if not entries and not faults:
        faults.append(("", "the table has no rows"))
    if faults:
        raise BookError(Mistake(file, place, cause) for place, cause in faults)
    return list(entries.values())


def sharing_copies(read: Callable[[Path], Table]) -> Callable[[Path], Table]:
    """Editions carry most tables over unchanged, so a copy costs neither time nor memory."""
    tables: dict[bytes, Table] = {}

    def read_unless_known(file: Path) -> Table:
        try:
            with file.open("rb") as content:
                digest = hashlib.file_digest(content, "sha256").digest()
        except OSError:
            return read(file)  # It names the cause.
        if digest not in tables:
            tables[digest] = read(file)
        return tables[digest]

    return read_unless_known


def check_whole(file: Path, causes: Iterable[str]) -> None:
    """For what is wrong with a table whose every row is right."""
    if mistakes := [Mistake(file, "", cause) for cause in dict.fromkeys(causes)]:
        raise BookError(mistakes)
