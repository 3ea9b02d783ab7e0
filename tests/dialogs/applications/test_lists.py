"""A company's list: who is left out, and what those on it can then do."""

import io
from datetime import date
from zipfile import ZipFile

from xlsxwriter import Workbook

from tests.support import files
from tests.support.applying import (
    as_csv,
    conclude,
    insure_company,
    reach_list,
    reach_seats_review,
    send_list,
    sheet_rows,
    workers,
)
from tests.support.claiming import ACCOUNT, answer, said_to, send_claim
from tests.support.journeys import HOLDER, pdf_text

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMULA = '=HYPERLINK("x")'
GROUP_3 = ("Примеров Олег Тестович", "14.05.1988", "III группа")


def workbook(rows):
    file = io.BytesIO()
    with Workbook(file, {"default_date_format": "dd.mm.yy"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return file.getvalue()


async def test_each_row_that_is_left_out_has_its_cause_and_the_rest_are_insured(world, chat):
    good = workers(2)
    await reach_list(chat, "«Базовый»")
    await send_list(
        chat,
        [
            *good,
            ("Примеров Пётр Тестович", "11.01.1962"),
            GROUP_3,
            good[0],
            ("Примеров И.И.", "31.02.1990"),
            ("Примерова Ева", "01.01.2030"),
            ("Примерова Зоя", "01.01.1990", "да"),
            (FORMULA, "01.01.1990"),
        ],
    )
    assert "Можно застраховать: 2 из 9" in chat.text and "Строка 9" not in chat.text
    assert "Строка 4 · Примеров Пётр Тестович: полных лет — 65" in chat.text

    await chat.press("Все причины файлом: 7")
    report = chat.documents[-1]
    causes = ["младше 65", "III группы", "в строке 2", "инициалов", "не наступила", "«да»", "буквы"]
    for number, (row, cause) in enumerate(zip(sheet_rows(report)[1:], causes, strict=True), 4):
        assert row[0] == str(number) and cause in row[2]
    assert sheet_rows(report)[-1][1] == FORMULA
    assert b"<f>" not in ZipFile(io.BytesIO(report.content)).read("xl/worksheets/sheet1.xml")

    await chat.press("Продолжить без них")
    await conclude(world, chat)
    names = await world.rows("SELECT name FROM insured ORDER BY id")
    assert names == [(person.name,) for person in good]
    assert await world.value("SELECT amount FROM ledger") == 50
    assert "III" not in str(said_to(world.ops))


async def test_unusable_files_are_explained_and_the_filled_template_is_read(chat):
    await reach_list(chat)
    await chat.press("Получить шаблон")
    template = chat.documents[-1]
    for content, explained in [
        (template.content, "под ними никого нет"),
        (files.pdf(), "это не CSV и не XLSX"),
        (as_csv([("Примеров Ян",)], header=("ФИО",)), "Дата рождения: нет такого столбца"),
    ]:
        await chat.send_file(content, "список.xlsx", XLSX)
        assert explained in chat.text and "Подтверждаю" not in str(chat.buttons)

    filled = workbook([*sheet_rows(template), ("Примеров Ян", date(2000, 2, 1)), GROUP_3])
    await chat.send_file(filled, "список.xlsx", XLSX)
    await chat.press("Подтверждаю")
    assert "Примеров Ян, 1 февраля 2000" in chat.text and "Цена: 90 BYN" in chat.text

    await answer(chat, "Изменить", "Доп. защита", "На случай инвалидности", "10000")
    assert "1 из 2" in chat.text and "инвалидность III группы" in chat.text
    await chat.press("Продолжить без них")
    assert "Цена: 57 BYN" in chat.text


async def test_nothing_but_the_papers_grows_with_the_list(world, chat):
    people = workers(400)
    await insure_company(world, chat, people, amount="100000", by="переводом")
    await answer(chat, "/policies", "НС-")
    await answer(world.staff, "/find", "НС-0000001", "НС-0000001")

    assert "400 человек по списку" in chat.text and "400 человек" in world.staff.text
    for each in (chat, world.staff, world.ops):
        assert max(len(params.get("text", "")) for params in said_to(each)) < 1500
    assert await world.value("SELECT max(length(details::text)) FROM orders") < 100
    assert f"400. {people[-1].name}" in pdf_text(chat.documents[-1])

    await reach_list(chat)
    await send_list(chat, people)
    await chat.press("Подтверждаю")
    assert await world.value("SELECT max(length(conversation::text)) FROM clients") < 3000


async def test_listed_people_link_their_cover_from_a_file_of_links_and_claim(world, chat):
    people, worker = workers(14), world.client()
    await reach_seats_review(chat, "Гости отелей", "40", "1 год", "5000")
    await conclude(world, chat)
    await insure_company(world, chat, people)
    await world.move(days=3)

    await answer(chat, "/policies", "НС-0000002", "Пригласить", "Найти по фамилии", "Нетакой")
    assert "такой фамилии нет" in chat.text
    await chat.send(people[-1].name.lower()[:12])
    await chat.press(people[-1].name.split()[0])
    link = chat.messages[-2].text.split()[-1]
    await chat.press("Ссылки для всех")
    rows = sheet_rows(chat.documents[-1])[1:]
    assert len({row[2] for row in rows}) == 14 and rows[-1] == [people[-1].name, "1970", link]

    await worker.send("/start " + rows[5][2].rpartition("=")[2])
    await answer(worker, "Даю согласие", f"{people[5].born:%d.%m.%Y}")
    assert "застрахованы на 10 000 BYN" in worker.text
    await answer(worker, "Что-то случилось", "Даю согласие", "Вчера", ACCOUNT)
    await send_claim(worker)

    await answer(chat, "/claim", "Другой человек", "Примеров Гость", "01.02.1980", "Вчера", ACCOUNT)
    await chat.send(HOLDER)
    await send_claim(chat)
    claimed = "SELECT contract_id, report #>> '{person,name}' FROM claims ORDER BY id"
    assert await world.rows(claimed) == [(2, people[5].name), (1, "Примеров Гость")]
