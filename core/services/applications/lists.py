"""Reading a company's list of people (7.1). It blocks, so run it in a thread."""

from collections.abc import Iterator
from datetime import date
from enum import StrEnum, auto

from pydantic import BaseModel

from core import inputs, tables
from core.accident import Condition
from core.inputs import BadInput, parse_name
from core.services.applications.conditions import read_conditions
from core.storage.names import searchable
from core.tables import Column, Problem, Row, TableError, read_table

MOST_PEOPLE = 10_000
QUOTED_LENGTH = 60
HEADERS_KEPT = 5

FULL_NAME = Column(
    (
        *("ФИО", "Фамилия, имя, отчество", "Фамилия, собственное имя, отчество", "Фамилия и имя"),
        *("ФИО работника", "ФИО сотрудника", "Работник", "Сотрудник", "Застрахованное лицо"),
        *("ПІБ", "Прозвішча, імя, імя па бацьку", "Full name", "Name"),
    ),
    tables.text,
)
NAME_PARTS = (
    Column(("Фамилия", "Прозвішча", "Surname", "Last name"), tables.text),
    Column(("Имя", "Собственное имя", "Імя", "Given name", "First name"), tables.text),
    Column(("Отчество", "Імя па бацьку", "Patronymic"), tables.text, required=False),
)
BORN = Column(
    ("Дата рождения", "Дата рожд.", "ДР", "Дата нараджэння", "Date of birth", "Born"), tables.day
)
CONDITIONS = Column(
    (
        *("Ограничения", "Инвалидность", "Группа инвалидности"),
        *("Абмежаванні", "Інваліднасць", "Restrictions", "Disability"),
    ),
    tables.text,
    required=False,
)


class Slip(StrEnum):
    REPEATED = auto()  # the earlier row
    UNKNOWN_CONDITION = auto()  # the cell


class Entry(BaseModel):
    """A row. It names a person unless it has a problem of one of the three kinds."""

    row: int
    name: str = ""
    born: date | None = None
    conditions: frozenset[Condition] = frozenset()
    cell_problems: tuple[Problem, ...] = ()
    name_problem: inputs.Problem | None = None
    slip: tuple[Slip, str] | None = None

    @property
    def is_sound(self) -> bool:
        return not (self.cell_problems or self.name_problem or self.slip)


class Listing(BaseModel):
    entries: tuple[Entry, ...] = ()
    ignored_headers: tuple[str, ...] = ()
    # Why the file as a whole cannot be used.
    problems: tuple[Problem, ...] = ()


def read_list(content: bytes) -> Listing:
    try:
        table = _open(content)
        entries = tuple(_without_repeats(map(_entry, table.rows)))
    except TableError as error:
        return Listing(problems=tuple(map(_shortened, error.problems[:HEADERS_KEPT])))
    # A column of row numbers is no mistake.
    titles = [title for title in table.ignored_headers if not title.startswith(("№", "#"))]
    ignored = tuple(title[:QUOTED_LENGTH] for title in titles[:HEADERS_KEPT])
    return Listing(entries=entries, ignored_headers=ignored)


def _open(content: bytes) -> tables.Table:
    try:
        return read_table(content, [FULL_NAME, BORN, CONDITIONS], max_rows=MOST_PEOPLE)
    except TableError as error:
        try:
            return read_table(content, [*NAME_PARTS, BORN, CONDITIONS], max_rows=MOST_PEOPLE)
        except TableError:
            raise error from None


def _entry(row: Row) -> Entry:
    written = " ".join(filter(None, map(row.get, (FULL_NAME, *NAME_PARTS)))).removesuffix(" -")
    entry = Entry(
        row=row.number,
        name=written[:QUOTED_LENGTH],
        born=row.get(BORN),
        cell_problems=tuple(map(_shortened, row.problems)),
    )
    try:
        entry.name = parse_name(written) if written else ""
    except BadInput as error:
        entry.name_problem = error.problem
    remark = row.get(CONDITIONS) or ""
    if (conditions := read_conditions(remark)) is None:
        entry.slip = (Slip.UNKNOWN_CONDITION, remark[:QUOTED_LENGTH])
    else:
        entry.conditions = conditions
    return entry


def _without_repeats(entries: Iterator[Entry]) -> Iterator[Entry]:
    """What a repeated row declares counts for the first, or a repeat could hide a bar."""
    first_rows: dict[tuple[str, date | None], Entry] = {}
    for entry in entries:
        if entry.born and not (entry.cell_problems or entry.name_problem):
            first = first_rows.setdefault((searchable(entry.name), entry.born), entry)
            if first is not entry:
                first.conditions |= entry.conditions
                first.slip = first.slip or entry.slip
                entry.slip = (Slip.REPEATED, str(first.row))
        yield entry


def _shortened(problem: Problem) -> Problem:
    return Problem(problem.fault, problem.row, problem.column, problem.value[:QUOTED_LENGTH])
