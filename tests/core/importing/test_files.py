"""Each way of saving a file gives what the clean file gives."""

import io
from datetime import date

import pytest
import xlsxwriter

from core.services.importing.kinds import KINDS
from core.services.importing.reading import MAX_CELLS, read_file
from core.tables import TableError
from tests.support.importing import as_csv, examples


def read(data):
    content = read_file(data)
    assert not content.problems
    rows = [row.values for rows in content.rows.values() for row in rows]
    return content.kind, rows


def as_accountants_do(kind):
    def spelled(header, value):
        if value is None:
            return "—"
        if isinstance(value, date):
            return f"{value:%d.%m.%Y} г."
        if "Телефон" in header:
            return f"8 (0{value[5:7]}){value[7:]}"
        return value if isinstance(value, str) else f"{value:,.2f}".translate({44: "\xa0", 46: ","})

    rows = [{h.upper(): spelled(h, row[h]) for h in reversed(row)} for row in examples(kind)]
    return "Реестр за год\r\n\r\n".encode("cp1251") + as_csv(rows, "cp1251") + b";;\r\n"


def in_english(kind):
    english = {column.headers[0]: column.headers[1] for column in KINDS[kind].columns}
    return as_csv([{english[h]: v for h, v in row.items()} for row in examples(kind)], "utf-16")


def without_unused_columns(kind):
    return as_csv([{h: v for h, v in row.items() if v is not None} for row in examples(kind)])


def as_workbook(kind):
    file, rows = io.BytesIO(), examples(kind)
    with xlsxwriter.Workbook(file, {"default_date_format": "d/m/yy"}) as book:
        book.add_worksheet("Титул").write(0, 0, "Реестр")
        sheet = book.add_worksheet()
        sheet.write_row(2, 1, rows[0])
        for at, row in enumerate(rows, 3):
            digits = (int(v) if isinstance(v, str) and v.isdigit() else v for v in row.values())
            sheet.write_row(at, 1, digits)
        sheet.write_row(len(rows) + 3, 1, ["Итого:", None, 100])
    return file.getvalue()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "save", [as_accountants_do, in_english, without_unused_columns, as_workbook]
)
def test_the_same_kind_and_values(kind, save):
    _, clean = read(as_csv(examples(kind)))

    assert len(clean) == len(examples(kind))
    assert read(save(kind)) == (KINDS[kind], clean)


@pytest.mark.parametrize("kind", KINDS)
def test_a_missing_column_is_named_for_the_kind_that_the_file_is_like(kind):
    rows = [{h: v for h, v in row.items() if h != "Номер договора"} for row in examples(kind)]

    with pytest.raises(TableError, match=r"^row 1, column Номер договора: the column is missing$"):
        read_file(as_csv(rows))


def test_bonuses_cannot_pass_for_payments():
    with pytest.raises(TableError, match="the column is missing"):
        read_file("Договор;Дата;Сумма\nА-1;31.12.2026;5\n".encode())


@pytest.mark.parametrize("kind", KINDS)
def test_a_workbook_has_room_for_100_000_rows_of_any_template(kind):
    assert len(KINDS[kind].columns) * 100_010 <= MAX_CELLS
