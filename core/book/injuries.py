"""Reads an edition's table of injuries."""

from collections.abc import Iterator
from pathlib import Path

from pydantic import ValidationError

from core.accident import Article, InjuryTable
from core.book.errors import BookError, Mistake
from core.tables import Column, Row, TableError, percent, read_table, text
from core.validation import Title, mistakes_in

ARTICLE = Column(("article", "статья", "номер статьи", "артыкул"), text)
PERCENT = Column(("percent", "процент", "размер выплаты", "%", "працэнт"), percent)
RU = Column(("title_ru", "ru", "название", "наименование"), text)
BE = Column(("title_be", "be", "назва", "название на белорусском"), text)
EN = Column(("title_en", "en", "title", "название на английском"), text)


def read_injuries(file: Path) -> InjuryTable:
    articles: dict[str, Article] = {}
    faults: list[tuple[str, str]] = []
    try:
        for row in read_table(file, (ARTICLE, PERCENT, RU, BE, EN)).rows:
            faults += _add(row, articles)
    except TableError as error:
        faults += ((problem.place, problem.cause) for problem in error.problems)
    except OSError as error:
        faults.append(("", f"cannot be read: {error.strerror}"))
    if not articles and not faults:
        faults.append(("", "the table has no articles"))
    if faults:
        raise BookError(Mistake(file, place, cause) for place, cause in faults)
    return InjuryTable(tuple(articles.values()))


def _add(row: Row, articles: dict[str, Article]) -> Iterator[tuple[str, str]]:
    """Adds the row's article, or yields the place and cause of each fault."""
    if row.problems:
        yield from ((problem.place, problem.cause) for problem in row.problems)
        return
    title = Title(ru=row[RU], be=row[BE], en=row[EN])
    try:
        entry = Article(article=row[ARTICLE], percent=row[PERCENT], title=title)
    except ValidationError as error:
        yield from ((f"row {row.number}, column {at}", cause) for at, cause in mistakes_in(error))
        return
    if articles.setdefault(entry.article, entry) is not entry:
        yield f"row {row.number}, column article", f"{entry.article} appears twice"
