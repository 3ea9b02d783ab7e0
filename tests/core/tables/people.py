from datetime import date
from decimal import Decimal

import pytest

from core.tables import Column, TableError, day, number, percent, read_table, text

NAME = Column(("name", "ФИО"), text)
BORN = Column(("born", "Дата рождения"), day)
SUM = Column(("sum", "Сумма"), number)
SHARE = Column(("share", "Доля"), percent, required=False)
COLUMNS = (NAME, BORN, SUM, SHARE)

PEOPLE = [
    ("Пётр Ўзораў", date(1990, 2, 1), Decimal("10000.5")),
    ("Анна Примерова", date(1985, 12, 25), Decimal(2500)),
]


def people(data):
    return [(row[NAME], row[BORN], row[SUM]) for row in read_table(data, COLUMNS).rows]


def problems(data):
    rows = read_table(data, COLUMNS).rows
    return [(found.row, found.column, found.fault) for row in rows for found in row.problems]


def failure(data, **limits):
    with pytest.raises(TableError) as error:
        list(read_table(data, COLUMNS, **limits).rows)
    return [(found.row, found.column, found.fault) for found in error.value.problems]
