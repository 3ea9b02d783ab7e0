"""Finding people by the start of their name, on a plain index and whatever the server's locale."""

from sqlalchemy import Column, ColumnElement, Text

from core.storage import schema

_ALIKE = tuple(zip("ёіў’ʼ", "еиу''", strict=True))


def search_column() -> Column[str]:
    return Column("search_name", Text(collation="C"), nullable=False, index=True)


def searchable(name: str) -> str:
    folded = name.casefold()
    for letter, alike in _ALIKE:
        folded = folded.replace(letter, alike)
    return " ".join(folded.split())


def starts_with(column: ColumnElement[str], text: str) -> ColumnElement[bool]:
    return schema.starts_with(column, searchable(text))
