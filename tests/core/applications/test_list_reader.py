from datetime import date

import pytest

from core.accident import Condition
from core.services.applications.conditions import read_conditions
from core.services.applications.lists import MOST_PEOPLE, Listing, Slip, read_list
from core.services.applications.screening import inspect_list
from core.tables import Fault


@pytest.mark.parametrize(
    ("written", "conditions"),
    [
        ("", set()),
        ("Нет", set()),
        ("—", set()),
        ("1", {"disability_1"}),
        ("2-я гр.", {"disability_2"}),
        ("ІІІ група", {"disability_3"}),
        ("инвалид третьей группы", {"disability_3"}),
        ("Ребенок-инвалид", {"disabled_child"}),
        ("II; срочная служба", {"disability_2", "conscript"}),
        ("под следствием", {"prosecuted"}),
        ("да", None),
        ("4 группа", None),
        ("II, астма", None),
        ("не инвалид", None),
    ],
)
def test_a_restriction_is_understood_or_not_guessed_at(written, conditions):
    assert read_conditions(written) == conditions


def test_a_name_may_stand_in_three_columns_and_a_misspelt_header_is_reported():
    listing = read_list(
        "№ п/п,Фамилия,Имя,Отчество,Дата рождения,Инвалидн.\n"
        "1,ПРИМЕРОВ,ЯН,ТЕСТОВИЧ,02.09.2016,\n"
        "2,Sample,Anna,-,1990-01-31,2\n".encode("cp1251")
    )

    assert [(entry.row, entry.name, entry.born) for entry in listing.entries] == [
        (2, "Примеров Ян Тестович", date(2016, 9, 2)),
        (3, "Sample Anna", date(1990, 1, 31)),
    ]
    assert listing.ignored_headers == ("Инвалидн.",)


def test_a_repeated_row_cannot_hide_what_it_declares():
    content = "ФИО;ДР;Ограничения\nПримеров Пётр;01.01.1990;\nпримеров петр;1990-01-01;II".encode()

    first, second = Listing.model_validate(inspect_list(content)["listing"]).entries

    assert first.conditions == {Condition.DISABILITY_2}
    assert second.slip == (Slip.REPEATED, "2")


def test_a_list_over_the_limit_is_refused_whole():
    listing = read_list(("ФИО;ДР\n" + "Ян;\n" * (MOST_PEOPLE + 1)).encode())

    assert [problem.fault for problem in listing.problems] == [Fault.TOO_MANY_ROWS]
    assert not listing.entries
