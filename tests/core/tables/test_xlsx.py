import io
from decimal import Decimal
from xml.parsers.expat import ExpatError
from zipfile import ZipFile

import pytest
from xlsxwriter import Workbook

from core.tables import read_table, xlsx, xlsx_survey
from tests.core.tables.people import COLUMNS, PEOPLE, SHARE, failure, people, problems

HEADERS = ("ФИО", "Дата рождения", "Сумма", "Доля")


def workbook(*fills, **options):
    """A sheet for each function that fills one."""
    file = io.BytesIO()
    with Workbook(file, {"default_date_format": "dd.mm.yy", **options}) as book:
        for fill in fills:
            fill(book.add_worksheet(), book)
    return file.getvalue()


def table(sheet, book, top=0, left=0):
    for offset, row in enumerate([HEADERS, *PEOPLE]):
        sheet.write_row(top + offset, left, row)


@pytest.mark.parametrize("options", [{}, {"date_1904": True}, {"constant_memory": True}])
def test_a_plain_workbook(options):
    assert people(workbook(table, **options)) == PEOPLE


def test_the_table_is_found_among_notes_and_blank_or_hidden_sheets():
    def hidden(sheet, book):
        table(sheet, book)
        sheet.hide()

    def titled(sheet, book):
        sheet.merge_range("B2:E2", "Список")
        table(sheet, book, top=4, left=1)
        sheet.write_blank("XFD1048576", None, book.add_format({"bold": True}))

    data = workbook(lambda *_: None, lambda sheet, _: sheet.write("A1", "Сумма"), hidden, titled)
    assert people(data) == PEOPLE
    assert [row.number for row in read_table(data, COLUMNS).rows] == [6, 7]


def test_two_fitting_sheets_are_ambiguous():
    assert failure(workbook(table, table)) == [(None, None, "several_sheets")]


@pytest.mark.parametrize(
    ("value", "style", "share"),
    [(0.07, 9, "7"), (0.125, "0.0%", "12.5"), (15, '0"%"', "15"), (0.1 + 0.2, 0, "0.3")],
)
def test_a_percentage_is_read_as_the_sheet_shows_it(value, style, share):
    def fill(sheet, book):
        table(sheet, book, top=1, left=2)
        sheet.write("F3", value, book.add_format({"num_format": style}))

    assert next(read_table(workbook(fill), COLUMNS).rows).get(SHARE) == Decimal(share)


def test_a_failed_formula_is_not_an_empty_cell():
    def fill(sheet, book):
        table(sheet, book)
        sheet.write_formula("C2", "=2*3", None, 6)
        sheet.write_formula("D2", "=1/0", None, "#DIV/0!")
        sheet.write_formula("D3", "=2*3", None, "")

    assert problems(workbook(fill)) == [(2, "Доля", "formula_error"), (3, "Доля", "formula_error")]


def test_a_stray_cell_far_away_is_refused_before_it_fills_the_memory():
    def fill(sheet, book):
        table(sheet, book)
        sheet.write("XFD1048576", "x")

    assert failure(workbook(fill)) == [(None, None, "sheet_too_large")]


@pytest.mark.parametrize("options", [{}, {"constant_memory": True}])
def test_the_shortcut_for_plain_rows_finds_what_the_parser_finds(options, monkeypatch):
    def fill(sheet, book):
        percent, bold = book.add_format({"num_format": 9}), book.add_format({"bold": True})
        for row in range(300):
            sheet.write_row(row, 0, ["a < b", row], bold)
            match row:
                case 50:
                    sheet.write(row, 2, 0.07, percent)
                case 100:
                    sheet.write_formula(row, 3, "=1/0", None, "#DIV/0!")
                case 150:
                    sheet.write(row, 27, "widest")
                case 200:
                    sheet.write_blank(row, 99, None, bold)

    def findings():
        [found] = xlsx_survey.survey_sheets(ZipFile(io.BytesIO(data))).values()
        return found.height, found.width, found.percentages, found.computed

    data, taken, take = workbook(fill, **options), [], xlsx_survey.Survey.take_plain
    monkeypatch.setattr(xlsx_survey, "CHUNK_BYTES", 500)
    for shortcut in (lambda *given: taken.append(take(*given)) or taken[-1], lambda *_: False):
        monkeypatch.setattr(xlsx_survey.Survey, "take_plain", shortcut)
        assert findings() == (300, 28, {51: [2]}, {101: [3, 3]})
    assert sum(taken) > len(taken) * 0.8


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_UNPACKED_BYTES", 1000)
    assert failure(workbook(table)) == [(None, None, "sheet_too_large")]


def repacked(data, part, change):
    file = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as source, ZipFile(file, "w") as copy:
        for name in source.namelist():
            content = source.read(name)
            if (content := change(content) if name == part else content) is not None:
                copy.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    ("part", "change", "fault"),
    [
        ("xl/workbook.xml", lambda _: None, "unsupported_format"),
        ("xl/worksheets/sheet1.xml", lambda _: None, "damaged_file"),
        ("xl/worksheets/sheet1.xml", lambda xml: xml[:-200], "damaged_file"),
        ("xl/sharedStrings.xml", lambda _: None, "damaged_file"),
        ("xl/sharedStrings.xml", lambda xml: xml[:-100], "damaged_file"),
        ("xl/styles.xml", lambda _: b"<", "damaged_file"),
    ],
)
def test_a_broken_workbook_says_so(part, change, fault):
    assert failure(repacked(workbook(table), part, change)) == [(None, None, fault)]


def test_half_a_download_says_so():
    assert failure(workbook(table)[:2000]) == [(None, None, "damaged_file")]


def test_a_comment_cannot_hide_a_stray_cell_from_the_survey(monkeypatch):
    plain = b'<row r="9"><c r="A9"><v>%s</v></c></row>'
    stray = b'<row r="999999"><c r="XFD999999" t="b"><v>1</v></c></row>-->'
    hidden = b"<!--" + plain % b"1" * 9 + plain % b"-->" + plain % b"1" * 9 + stray
    data = repacked(
        workbook(table),
        "xl/worksheets/sheet1.xml",
        lambda xml: xml.replace(b"</sheetData>", hidden + b"</sheetData>"),
    )
    monkeypatch.setattr(xlsx_survey, "CHUNK_BYTES", 100)

    with pytest.raises(ExpatError):
        xlsx_survey.survey_sheets(ZipFile(io.BytesIO(data)))
