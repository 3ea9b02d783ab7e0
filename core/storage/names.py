"""Finding people by the start of their name, on a plain index and whatever the server's locale."""

from sqlalchemy import Column, ColumnElement, Text

from core.storage import schema

_ALIKE = str.maketrans("ёіў’ʼ", "еиу''")


def search_column() -> Column[str]:
    return Column("search_name", Text(collation="C"), nullable=False, index=True)


def searchable(name: str) -> str:
    return " ".join(name.casefold().translate(_ALIKE).split())


def starts_with(column: ColumnElement[str], text: str) -> ColumnElement[bool]:
    return schema.starts_with(column, searchable(text))
