"""One run of an import, and what it has found so far."""

from collections import Counter
from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date, datetime
from enum import StrEnum
from typing import TypeAlias, TypeVar

from core.accident import Quote
from core.book import Book, Edition
from core.dates import minsk_date
from core.storage.schema import Db
from core.tables import Column, Fault, Problem, Row

T = TypeVar("T")

# A batch is fetched for, checked and stored, and each step returns the next. A check may run in
# another process, so it changes nothing but the job's findings, and its `Store` can be pickled.
Store: TypeAlias = Callable[[], Awaitable[None]]
Check: TypeAlias = Callable[[], Store]
Batch: TypeAlias = Mapping[str, Sequence[Row]]  # by contract number


class Outcome(StrEnum):
    ADDED = "added"
    UPDATED = "updated"
    UNCHANGED = "there already"
    REINSTATED = "lapses undone"


class BadRow(Exception):
    def __init__(self, row: Row, column: Column[object], cause: str) -> None:
        super().__init__(cause)
        self.row, self.column, self.cause = row, column, cause


class AlreadyNoted(Exception):
    """Nothing more can be checked of a contract, for problems that are on the list."""


def needed(row: Row, column: Column[T], reason: str) -> T:
    """The value of an optional column that the rest of the row calls for."""
    if (value := row.get(column)) is None:
        raise BadRow(row, column, f"empty, but {reason}")
    return value


@dataclass(slots=True)
class Job:
    db: Db
    book: Book
    now: datetime
    dry_run: bool
    titles: Mapping[Column[object], str]
    problems: list[Problem] = field(default_factory=list)
    outcomes: Counter[Outcome] = field(default_factory=Counter)
    # Many contracts are sold on the same terms.
    quotes: dict[tuple[object, ...], Quote] = field(default_factory=dict)

    @property
    def today(self) -> date:
        return minsk_date(self.now)

    @property
    def writes(self) -> bool:
        """After a bad row nothing will be kept, so the rest is only checked."""
        return not (self.dry_run or self.problems)

    def edition_on(self, day: date) -> Edition:
        """A contract older than the book is served by its first edition."""
        return self.book.edition_on(max(day, self.book.editions[0].effective_from))

    @contextmanager
    def noting_bad_row(self) -> Iterator[None]:
        try:
            with suppress(AlreadyNoted):
                yield
        except BadRow as bad:
            title = self.titles.get(bad.column, bad.column.headers[0])
            self.problems.append(Problem(Fault.UNFIT, bad.row.number, title, detail=bad.cause))
