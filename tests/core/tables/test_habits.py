from datetime import date
from decimal import Decimal

import pytest

from core.tables import TableError, read_table
from tests.core.tables.people import COLUMNS, people, problems


def table(*rows):
    return "\n".join(
        ["name;born;sum", *(f"Анна;{born};{amount}" for born, amount in rows)]
    ).encode()


@pytest.mark.parametrize(
    ("witness", "meant"), [("25/12/1985", date(1990, 2, 1)), ("12/25/1985", date(1990, 1, 2))]
)
def test_a_later_date_shows_the_columns_order(witness, meant):
    assert people(table(("01/02/1990", 1), (witness, 1)))[0][1] == meant


@pytest.mark.parametrize(
    ("written", "witness", "meant"),
    [
        ("12,500", "7.25", "12500"),
        ("12,500", "1,000,000", "12500"),
        ("12,500", "1 234,5", "12.5"),
        ("12.500", "1.234,50", "12500"),
        ("12.500", "0.125", "12.5"),
    ],
)
def test_another_number_shows_the_columns_decimal_mark(written, witness, meant):
    assert people(table(("1.1.1990", written), ("1.1.1990", witness)))[0][2] == Decimal(meant)


@pytest.mark.parametrize(
    "others",
    [
        [("03/04/1990", "7,500"), ("25.12.1985", "7")],
        [("25/12/1985", "7,5"), ("12/25/1985", "7.5")],
    ],
    ids=["no habit", "both habits"],
)
def test_what_the_column_does_not_settle_is_named(others):
    assert problems(table(("01/02/1990", "12,500"), *others))[:2] == [
        (2, "born", "ambiguous_date"),
        (2, "sum", "ambiguous_number"),
    ]


def test_too_many_rows_are_refused_before_any_is_read():
    data = table(*[("1.1.1990", 1)] * 3)

    assert len(list(read_table(data + b"\n" * 9, COLUMNS, max_rows=3).rows)) == 3
    with pytest.raises(TableError, match="row 4: more than 2 rows"):
        read_table(data, COLUMNS, max_rows=2)


def test_a_row_of_totals_is_passed_over_and_a_namesake_of_it_is_not():
    data = "name;born;sum\nTotal Energy;1.1.1990;5\nИтого:;;5\n".encode()

    assert [name for name, _, _ in people(data)] == ["Total Energy"]
