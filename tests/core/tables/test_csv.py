import pytest

from core.tables import Fault, Problem, read_table
from tests.core.tables.people import COLUMNS, PEOPLE, SHARE, failure, people, problems

CLEAN = "name,born,sum\nПётр Ўзораў,1990-02-01,10000.5\nАнна Примерова,1985-12-25,2500\n"
ACCOUNTANTS = (
    "Список сотрудников;;;\r\nСумма;в рублях;;\r\n\r\n"
    "№; СУММА ;Ф.И.О.;дата  рождения\r\n"
    "1;10\xa0000,50;Пётр  Ўзораў ;01.02.1990\r\n;;;\r\n"
    "№; СУММА ;Ф.И.О.;дата  рождения\r\n"
    '2;2 500;"Анна\r\nПримерова";31406\r\n'
)


@pytest.mark.parametrize("content", [CLEAN, ACCOUNTANTS], ids=["clean", "accountant's"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_encodings_and_layouts(content, encoding):
    assert people(content.encode(encoding)) == PEOPLE


@pytest.mark.parametrize("separator", ";\t|")
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_separators_and_line_ends(separator, newline):
    content = f"sep=,\n{CLEAN}".replace(",", separator).replace("\n", newline)
    assert people(content.encode()) == PEOPLE


@pytest.mark.parametrize("name", ["Ян", "ИВАНОВ ИВАН", "Лі Ўладзімір", "ООО «Я» – № 5"])
def test_one_short_name_is_enough_for_windows_1251(name):
    assert people(f"name;born;sum\n{name};1.2.1990;1\n".encode("cp1251"))[0][0] == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("Иванов Иван", encoding) for encoding in ("cp866", "koi8_r", "mac_cyrillic")),
        ("José Müller", "cp1252"),
    ],
)
def test_another_code_page_is_refused_rather_than_misread(name, encoding):
    data = f"name;born;sum\n{name};1.2.1990;1\n".encode(encoding)
    assert failure(data) == [(None, None, "unknown_encoding")]


def test_every_bad_cell_is_reported_by_row_and_column():
    content = (
        "Title\nФИО,Дата рождения,Сумма,Доля\n"
        "A,01/02/1990,ten\n\n"
        ",1990-02-01,1,#Н/Д\n"
        "C,1990-02-01,100,50,5\n"
        '"D" E,1990-02-01,1\n'
        "F,1990-02-01,1\n"
        '"G,1990-02-01,1\nH,1990-02-01,1\n'
    )
    assert problems(content.encode()) == [
        (3, "Дата рождения", "ambiguous_date"),
        (3, "Сумма", "not_a_number"),
        (5, "ФИО", "empty_cell"),
        (5, "Доля", "formula_error"),
        (6, None, "extra_cells"),
        (7, None, "bad_quotes"),
        (9, None, "bad_quotes"),
    ]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b" \r\n", (None, None, "empty_file")),
        (b"a,b\n1,2\n", (None, None, "no_header")),
        (b"Title\nname;born\n", (2, "sum", "missing_column")),
        ("name,born,sum,Сумма\n".encode(), (1, "Сумма", "duplicate_column")),
        (CLEAN.encode().replace(b"2500", b"\xff"), (3, None, "damaged_text")),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504), (None, None, "unsupported_format")),
        (b"%PDF-1.7\n" + bytes(range(256)), (None, None, "unsupported_format")),
    ],
)
def test_a_file_that_cannot_be_read_says_why(data, expected):
    assert failure(data) == [expected]


def test_limits(tmp_path):
    file = tmp_path / "people.csv"
    file.write_bytes(CLEAN.encode().ljust(2**20, b"\n"))
    assert len(list(read_table(CLEAN.encode(), COLUMNS, max_rows=2).rows)) == 2
    assert failure(file, max_megabytes=1, max_rows=1) == [(3, None, "too_many_rows")]
    file.write_bytes(file.read_bytes() + b"\n")
    assert failure(file, max_megabytes=1) == [(None, None, "file_too_large")]


def test_a_misspelt_optional_column_is_listed_as_ignored():
    table = read_table(b"name,born,sum,shrae,\nA,1990-02-01,1,5,\n", COLUMNS)
    assert table.ignored_headers == ("shrae",)
    assert [row.get(SHARE) for row in table.rows] == [None]


def test_invisible_characters_are_dropped():
    assert people(CLEAN.replace("Анна", "\u200bАн\0на").replace("ё", "е\u0308").encode()) == PEOPLE


@pytest.mark.parametrize("fault", Fault)
def test_every_fault_has_english_words(fault):
    assert len(str(Problem(fault, 2, "sum", "x"))) > len("row 2, column sum: ")
