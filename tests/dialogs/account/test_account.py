from datetime import date

import pytest

from bot.demo import make_client
from dialogs.account.routes import AccountRoute
from dialogs.routes import Route
from tests.support.journeys import HOLDER, pdf_text
from tests.support.saving import SAVER, give_life, give_pension, give_three_years, record, walk


async def test_a_newcomer_is_offered_the_calculator_and_linking(chat):
    await walk(chat, "/start", "Пенсия и накопления")

    assert chat.buttons == ["🧮 Рассчитать пенсию", "🔗 Привязать мой договор", "🏠 Меню"]


async def test_one_tap_shows_what_is_saved_what_it_becomes_and_what_to_pay(world, chat):
    await record(world, await give_three_years(world, chat), 12)

    await walk(chat, "/start", "Пенсия и накопления")

    for line in (
        "На счёте: 1 950 BYN",
        "внесено: 2 000 BYN",
        "наши расходы: −100 BYN",
        "гарантированный доход: +38 BYN",
        "бонус: +12 BYN",
        "Гарантировано к 11 января 2029: 3 084,14 BYN",
        "Следующий взнос: 1 000 BYN до 10 января 2028",
    ):
        assert line in chat.text
    await chat.press("Расчёт")
    assert "на счёте будет 3 096,14 BYN" in chat.text
    await walk(chat, "Назад", "📄 Договор")
    assert "📎 Полис в PDF" not in chat.buttons
    await chat.press("Правила")
    assert chat.documents[-1].name == "pension-rules.txt"


async def test_stopping_shows_what_comes_back_what_is_lost_and_the_alternative(world, chat):
    await record(world, await give_three_years(world, chat), 12)

    await walk(chat, "/account", "Расторжение")

    for line in (
        "вы получите 1 840 BYN",  # 2 000 less 8%
        "Из 1 950 BYN на счёте вы потеряете 110 BYN",
        "гарантированный доход: 38 BYN",
        "расходы на расторжение: 60 BYN",
        "По соглашению со страховщиком: 1 919 BYN",  # 1 900 and half the yield
        "2 096,14 BYN, даже если больше не платить",  # 1 938 × 1.04²
    ):
        assert line in chat.text
    await chat.press("Как это рассчитано")
    assert "2 000 BYN − 160 BYN = 1 840 BYN (п. 99)" in chat.text


async def test_pensions_stand_side_by_side(world, chat):
    await give_three_years(world, chat)

    await walk(chat, "/account", "Моя пенсия", "раз в год")

    assert "Всё сразу: 3 084,14 BYN" in chat.text
    assert "На 3 года: 1 058,58 BYN" in chat.text  # ÷ (1 + 1/1.03 + 1/1.03²)
    assert chat.text.count("•") == 5 + 3
    await chat.press("Как это рассчитано")
    assert "3 084,14 BYN ÷ 2,91347" in chat.text
    await walk(chat, "Назад", "для мужа или жены", "Мужской", "02.03.1912")
    assert "таблице дожития" in chat.text
    await chat.send("02.03.2026")
    assert "нет 18 лет" in chat.text
    await chat.send("02.03.1962")
    assert "Вам, затем супругу" in chat.text


async def test_a_life_contract_shows_the_imported_balance_and_its_covers(world, chat):
    await give_life(world, chat)
    await give_pension(world, chat)

    await walk(chat, "/account", "Страхование жизни")

    assert "На счёте на 11 января 2027: 2 400 BYN" in chat.text
    assert "Выплатим 20 000 BYN в конце срока или в случае смерти" in chat.text
    assert "Травмы: 5 000 BYN" in chat.text
    await walk(chat, "Выписка", "За 2026 год")
    assert "Уплачено взносов: 1 320 BYN" in chat.text
    await chat.press("PDF")
    assert pdf_text(chat.documents[-1]).count("110,00") == 12


async def test_an_employee_sees_their_account_and_none_of_the_companys_actions(world, chat):
    contract_id = await give_pension(world, chat, holder="employer", unpaid=3)
    await world.run_schedule()
    assert "СЖ-" not in chat.transcript()

    await chat.send("/account")

    assert "Взносы платит ООО «Пример»" in chat.text
    assert not [label for label in chat.buttons if "Оплатить" in label]
    await chat.press_data(f":{AccountRoute.PAY_PREMIUMS}:{contract_id}:1")
    assert not chat.invoices
    await walk(chat, "/account", "Расторжение")
    assert "может только работодатель" in chat.text


async def test_nobody_reaches_another_clients_contract(world, chat):
    contract_id, stranger = await give_pension(world, chat), world.client()
    await stranger.send("/start")
    day = world.today.toordinal()

    for route in {Route.SAVINGS, *AccountRoute} - {AccountRoute.ALL_SAVINGS}:
        await stranger.press_data(f":{route}:{contract_id}:1:{day}:pdf")
        assert "СЖ-" not in stranger.transcript(), route
    assert await world.count("documents") == await world.count("orders") == 0


@pytest.mark.parametrize("give", [give_pension, give_life])
async def test_staff_find_the_contract_and_take_its_statement(world, chat, give):
    holder = SAVER.model_copy(update={"name": "Примерова <b>Анна</b> #rect()"})
    await give(world, chat, parties={"holder": holder, "insured": holder.person})

    await world.staff.send("/find")
    await world.staff.send("Примерова")
    await world.staff.press("СЖ-")

    assert f"Страхователь: {holder.name}" in world.staff.text
    assert "Следующий взнос" in world.staff.text
    await world.staff.press("Выписка")
    assert holder.name in pdf_text(world.staff.documents[-1])
    assert await world.value("SELECT count(*) FROM audit WHERE action = 'document_viewed'") == 1


async def test_the_ready_made_client_has_years_of_history_and_a_life_contract(world, chat):
    await make_client(world.bot.office, chat.user)
    await world.run_schedule()

    await chat.send("/account")

    assert chat.text.count("Следующий взнос") == 2
    assert "Страхование жизни" in chat.buttons
    await walk(chat, "«Пенсия и семья»", "📄 Договор", "Полис")
    assert HOLDER in pdf_text(chat.documents[-1])
    bonuses = await world.rows("SELECT day FROM ledger WHERE kind = 'bonus' ORDER BY day")
    assert bonuses == [(date(year, 12, 31),) for year in range(2023, 2027)]
