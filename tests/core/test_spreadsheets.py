from datetime import date
from decimal import Decimal
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from core import spreadsheets
from core.spreadsheets import Column, spreadsheet

TEXTS = ["=1+1", "{=A1}", "+375290000001", "@SUM(A1)", "0012", "https://example.com", "<r>&</r>"]


def test_text_stays_text_and_figures_are_figures(tmp_path):
    with spreadsheet(path := tmp_path / "book.xlsx") as book:
        sheet = book.sheet("One", [Column("=A"), Column("B"), Column("C")], ["=heading"])
        for text in TEXTS:
            sheet.add([text, Decimal("1234.50"), date(2027, 1, 31)])

    rows = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    assert rows[:3] == [["=heading", "", ""], ["", "", ""], ["=A", "B", "C"]]
    assert rows[3:] == [[text, 1234.5, date(2027, 1, 31)] for text in TEXTS]
    page = ZipFile(path).read("xl/worksheets/sheet1.xml")
    assert b"<f" not in page
    assert b"hyperlink" not in page


def test_a_full_sheet_goes_on_in_another(tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheets, "MOST_ROWS", 3)
    with spreadsheet(path := tmp_path / "book.xlsx") as book:
        sheet = book.sheet("Rows", [Column("N")])
        for number in range(3):
            sheet.add([number])

    read = CalamineWorkbook.from_path(path)
    pages = {name: read.get_sheet_by_name(name).to_python() for name in read.sheet_names}
    assert pages == {"Rows": [["N"], [0], [1]], "Rows 2": [["N"], [2]]}
