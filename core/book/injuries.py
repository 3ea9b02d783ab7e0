"""Reads an edition's table of injuries."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from core.accident import Article, InjuryTable
from core.book.rows import read_rows
from core.tables import Column, percent, text
from core.validation import Title

COLUMNS = (
    Column(("article", "статья", "номер статьи", "артыкул"), text),
    Column(("percent", "процент", "размер выплаты", "%", "працэнт"), percent),
    Column(("title_ru", "ru", "название", "наименование"), text),
    Column(("title_be", "be", "назва", "название на белорусском"), text),
    Column(("title_en", "en", "title", "название на английском"), text),
)


def read_injuries(file: Path) -> InjuryTable:
    return InjuryTable(tuple(read_rows(file, COLUMNS, _article, lambda entry: (entry.article,))))


def _article(row: Mapping[str, Any]) -> Article:
    title = Title(ru=row["title_ru"], be=row["title_be"], en=row["title_en"])
    return Article(article=row["article"], percent=row["percent"], title=title)
