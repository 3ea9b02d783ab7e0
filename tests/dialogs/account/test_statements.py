"""A payment, a bonus and a change of terms, each in the balance, the chart and the statement."""

from datetime import date
from io import BytesIO
from zipfile import ZipFile

import pytest
from PIL import Image
from python_calamine import CalamineWorkbook

from core import pension
from core.services.savings import accounts
from core.storage import contracts
from dialogs.account.routes import AccountRoute
from tests.support.chat_view import plain
from tests.support.journeys import pdf_text
from tests.support.saving import (
    SAVER,
    give_life,
    give_pension,
    give_three_years,
    record,
    transaction,
    walk,
)


def rows_of(document):
    return (
        CalamineWorkbook.from_filelike(BytesIO(document.content)).get_sheet_by_index(0).to_python()
    )


async def chart(world, chat):
    await walk(chat, "/account", "График")
    return await world.value("SELECT data FROM documents WHERE template = 'chart.typ'")


async def test_a_bonus_a_change_and_a_payment_show_everywhere(world, chat):
    contract_id = await give_three_years(world, chat)
    before = await chart(world, chat)
    assert [plain(panel["amount"]) for panel in before["panels"]] == ["1 938 BYN", "3 084 BYN"]

    await record(world, contract_id, 12)
    async with transaction(world) as tx:
        account = await accounts.get(tx, contract_id, lock=True)
        wish = pension.Change(premium=2000)
        changed = pension.change(*account.state, wish, tx.today, tx.edition.pension).result
        await accounts.save(
            tx, contract_id, account.terms.model_copy(update={"contract": changed.contract})
        )
    await walk(chat, "/account", "Оплатить 2 000 BYN")
    assert await chat.pay() is None

    assert "На счёте: 3 850 BYN" in chat.text  # 1 938 + 12 + 1 900
    assert "4 072,14 BYN" in chat.text  # 1 938 × 1.04² + 1 900 × 1.04
    after = await chart(world, chat)
    so_far = after["panels"][0]
    assert plain(so_far["amount"]) == "3 850 BYN"
    assert so_far["past"][-1] == pytest.approx([1, 3800 / 3850, 3838 / 3850, 1], abs=1e-4)
    assert (so_far["changes"], after["layers"][-1]) == ([1], "Бонус")

    await walk(chat, "Назад", "Выписка", "За всё время", "XLSX", "PDF")
    rows = rows_of(chat.documents[-2])
    assert [date(2027, 1, 11), "Бонус", 0, 0, pytest.approx(0.1, abs=0.2), 12, 1950] in rows
    assert [date(2027, 1, 11), "Страховой взнос", 2000, 100, 0, 0, 3850] in rows
    assert ["", "Итого", 4000, 200, 38, 12, 3850] in rows
    change = "Условия изменены: с 11 января 2028 гарантированная сумма — 4 072,14 BYN"
    assert change in plain(rows[-1][1])
    assert change in (text := pdf_text(chat.documents[-1]))
    assert "Итого 4 000,00 200,00 38,00 12,00 3 850,00" in text


async def test_a_life_contracts_chart_adds_up_its_premiums(world, chat):
    await give_life(world, chat, unpaid=2)
    so_far, in_all = (await chart(world, chat))["panels"]
    # 23 and 180 premiums of 110.
    assert (plain(so_far["amount"]), plain(in_all["amount"])) == ("2 530 BYN", "19 800 BYN")
    assert in_all["ahead"] == sorted(in_all["ahead"])
    assert "не остаток" in chat.text


@pytest.mark.parametrize(
    ("history", "total"),
    [
        ({"months": -1}, "19 800 BYN"),
        ({"months": 181}, "19 800 BYN"),
        ({"plan": "single"}, "110 BYN"),
        ({"paid_through": date(2026, 1, 10)}, "18 480 BYN"),
    ],
)
async def test_a_life_contracts_chart_is_drawn_at_any_age(world, chat, history, total):
    await give_life(world, chat, **history)
    assert plain((await chart(world, chat))["panels"][-1]["amount"]) == total
    assert any(message.photo for message in chat.messages)
    assert ("ранние взносы" in chat.text) == ("paid_through" in history)


async def test_charts_pile_up_neither_in_the_chat_nor_in_the_vault(world, chat):
    await give_pension(world, chat)
    await chart(world, chat)
    await chart(world, chat)

    [photo] = [message.photo for message in chat.messages if message.photo]
    width, height = Image.open(BytesIO(photo)).size
    assert 1 < height / width < 1.6
    assert await world.rows("SELECT sha256 FROM documents") == [(None,)]


@pytest.mark.parametrize(
    ("history", "panels"),
    [({"months": 0}, 1), ({"months": -1}, 1), ({"months": 40}, 1), ({"months": 5}, 2)],
)
async def test_a_chart_and_a_statement_are_drawn_at_any_age(world, chat, history, panels):
    await give_three_years(world, chat, **history)

    assert len((await chart(world, chat))["panels"]) == panels
    assert any(message.photo for message in chat.messages)
    await walk(chat, "Назад", "Выписка", "За 12 месяцев", "PDF")
    assert "Остаток на конец" in pdf_text(chat.documents[-1])


async def test_a_typed_period_is_checked_and_its_statement_stored_once(world, chat):
    contract_id = await give_three_years(world, chat)

    await walk(chat, "/account", "Выписка", "01.01.2030")
    assert "нет данных позже 11 января 2027" in chat.text
    await walk(chat, "12.01.2026", "01.01.2026")
    assert "не может быть раньше 12 января 2026" in chat.text
    await walk(chat, "11.01.2027", "PDF", "PDF")

    assert "На начало: 950 BYN" in chat.text
    assert "На конец: 1 938 BYN" in chat.text
    assert (len(chat.documents), await world.count("documents")) == (2, 1)
    for days in ("0:0", "9:1", "1:99999999999"):
        await chat.press_data(f":{AccountRoute.STATEMENT_FILE}:{contract_id}:{days}:pdf")
    assert len(chat.documents) == 2


async def test_an_ended_contract_stops_growing(world, chat):
    contract_id = await give_three_years(world, chat)
    async with transaction(world) as tx:
        await contracts.end(tx.db, contract_id, world.today, "96.8")
    await world.move(days=400)

    [panel] = (await chart(world, chat))["panels"]
    await chat.press("Назад")

    assert plain(panel["amount"]) == "1 938 BYN"
    assert "Накоплено на 11 января 2027: 1 938 BYN" in chat.text
    assert not {"🛑 Расторжение", "🌿 Моя пенсия", "💳 Оплатить 1 000 BYN"} & set(chat.buttons)


async def test_a_name_stays_text_in_the_spreadsheet(world, chat):
    holder = SAVER.model_copy(update={"name": "=1+1 <r>&"})
    await give_pension(world, chat, parties={"holder": holder})

    await walk(chat, "/account", "Выписка", "За всё время", "XLSX")

    assert "Страхователь: =1+1 <r>&" in [row[0] for row in rows_of(chat.documents[-1])]
    assert b"<f>" not in ZipFile(BytesIO(chat.documents[-1].content)).read(
        "xl/worksheets/sheet1.xml"
    )
