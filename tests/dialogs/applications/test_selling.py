"""Every variant that takes an application, from its quote to its policy."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest

from tests.support import files
from tests.support.applying import (
    CARD,
    COMPANY,
    TRANSFER,
    UNP,
    VENUE,
    conclude,
    get_approved,
    introduce_company,
    open_product,
    open_terms,
    reach_company_review,
    reach_personal_review,
    reach_seats_review,
    workers,
)
from tests.support.claiming import answer, audit_log, said_to
from tests.support.journeys import HOLDER, choose_sum, introduce, name_people, pdf_text

GRANDFATHER = "Примеров Пётр Тестович"
SOLD = "SELECT start, last_day, amount FROM contracts JOIN ledger ON contract_id = contracts.id"
TOMORROW = date(2027, 1, 12)


async def test_a_person_takes_riders_an_option_and_instalments_at_staffs_price(world, chat):
    await open_product(chat, "«На работе»")
    await answer(chat, "1 год", "10000")
    assert "Цена: 45 BYN" in chat.text and await world.count("consents") == 0

    await answer(chat, "Когда действует", "Только в командировках", "Без пути")
    assert [label for label in chat.buttons if "✅" in label] == ["✅ Без пути на работу и обратно"]
    await answer(chat, "Готово", "Доп. защита", "На случай инвалидности", "20000")
    assert "Цена: 62,10 BYN" in chat.text  # (45 + 24) × 0.9
    await reach_personal_review(chat)
    await answer(chat, "Платить частями", "квартал")
    await get_approved(world, chat, "Опасная профессия")

    assert "Цена: 93,15 BYN, оплата раз в квартал" in chat.text
    assert "23,28 BYN — не позже 11 апреля 2027" in chat.text
    await chat.press("Как это рассчитано")
    assert "Опасная профессия: тариф умножается на 1,5" in chat.text
    await answer(chat, "Понятно", "23,31 BYN картой")
    assert await chat.pay() is None

    application, policy = map(pdf_text, chat.documents)
    assert "62,10 BYN" in application and "не полис" in application
    for fact in ("Опасная профессия ×1,5", "11 октября 2027 23,28 BYN", "но не по дороге"):
        assert fact in policy
    assert "отдельной выплаты за неё нет" not in policy
    assert await world.rows(SOLD) == [(TOMORROW, date(2028, 1, 11), Decimal("23.31"))]
    assert await world.value("SELECT status FROM requests") == "done"


async def test_somebody_too_old_for_a_purchase_is_led_to_round_the_clock(world, chat):
    await choose_sum(chat)
    await introduce(chat)
    await name_people(chat, [(GRANDFATHER, "11.01.1950")], me=False)

    await answer(chat, "Оформить «Круглосуточный»", "3", "3 месяца", "В EUR", "5000")
    await answer(chat, "Заполнить", "без меня", "Пётр", "Готово", "Даю согласие", "Нет, ничего")
    await chat.press("все живём")
    await conclude(world, chat)

    roubles = 18 * world.sandbox.rates.rate("EUR", world.today)  # 5 000 × 0.9% × 0.4
    paid = roubles.quantize(Decimal("0.01"), ROUND_HALF_UP)
    assert await world.rows(SOLD) == [(TOMORROW, date(2027, 4, 11), paid)]
    assert await world.rows("SELECT name FROM insured") == [(GRANDFATHER,)]


@pytest.mark.parametrize(
    ("name", "term", "start", "last_day", "premium"),
    [
        ("«Специальный»", "45 дней", TOMORROW, date(2027, 2, 25), 36),
        ("«Базовый»", "3 года", TOMORROW, date(2030, 1, 11), 150),
        ("«В подарок»", "3 месяца", date(2027, 1, 19), date(2027, 4, 18), 40),
    ],
)
async def test_a_company_insures_its_list(world, chat, name, term, start, last_day, premium):
    people = workers(2)
    await reach_company_review(chat, people, name, term)
    await conclude(world, chat)

    assert await world.rows(SOLD) == [(start, last_day, premium)]
    for fact in (f"{COMPANY}, УНП {UNP}", HOLDER, *(person.name for person in people)):
        assert all(fact in pdf_text(document) for document in chat.documents)


async def test_a_company_insures_seats_and_is_remembered(world, chat):
    for name, seats, term, by in [
        ("Гости отелей", "40", "6 месяцев", TRANSFER),
        ("«Экипаж»", "3", "1 год", CARD),
        ("«Парашютисты»", "12", "2 недели", CARD),
    ]:
        await reach_seats_review(chat, name, seats, term, "5000")
        await conclude(world, chat, by=by)
        assert f"Где {VENUE} Число мест {seats}" in pdf_text(chat.documents[-1])

    assert await world.rows(f"{SOLD} ORDER BY contracts.id") == [
        (TOMORROW, date(2027, 7, 11), 560),
        (TOMORROW, date(2028, 1, 11), 180),
        (TOMORROW, date(2027, 1, 25), 420),
    ]
    assert [seen.text for seen in chat.history].count(UNP) == 1


async def test_a_company_insures_a_car_for_less_than_a_year(world, chat):
    await open_product(chat, "Водитель и пассажиры", "гости и места")
    await answer(chat, "5", "на каждое место", "7 месяцев", "10000")
    await introduce_company(chat)
    await answer(chat, "Geely Coolray", "1234 AB-7", "Платить частями")
    assert chat.buttons[:-2] == [
        "Одним платежом · 206,25 BYN",
        "Двумя частями · 103,13 BYN",
        "Раз в квартал · 68,75 BYN",
    ]

    await answer(chat, "Двумя частями", "Изменить", "Срок", "5 месяцев")
    assert "платёж теперь один" in chat.text
    await conclude(world, chat)
    assert await world.rows(SOLD) == [(TOMORROW, date(2027, 6, 11), 165)]


async def test_staff_see_the_papers_of_an_event_and_the_ops_chat_does_not(world, chat):
    await open_product(chat, "Посетители", "гости и места")
    await answer(chat, "300", "20.01.2027", "1 день", "1000", "Когда действует", "Только во время")
    await chat.press("Готово")
    await introduce_company(chat)
    await chat.send(VENUE)
    await chat.send_file(files.pdf(), "билеты.pdf", "application/pdf")
    await answer(chat, "Готово", "Отправить заявку")

    await world.ops.press("Взять")
    assert "Приложено файлов: 1" in world.staff.text and UNP in world.staff.text
    await world.staff.press("Заявление и файлы")
    application, attached = world.staff.documents
    assert VENUE in pdf_text(application) and attached.content == files.pdf()
    assert len(await audit_log(world, "document_viewed")) == 2
    assert UNP not in str(said_to(world.ops))

    await answer(world.staff, "Задать условия", "Одобрить за 153 BYN")
    await answer(chat, "Посмотреть цену", CARD)
    assert await chat.pay() is None
    assert await world.rows(SOLD) == [(date(2027, 1, 20), date(2027, 1, 20), 153)]


async def test_a_visitors_stay_caps_the_term_and_staff_can_shorten_it(world, chat):
    await open_product(chat, "«Круглосуточный»")
    await answer(chat, "1 год", "10000")
    await reach_personal_review(chat, stay="14.01.2027")
    assert "не меньше чем на пять дней" in chat.text
    await chat.send("30.06.2027")
    assert "по 30 июня 2027" in chat.text and "Цена: 63 BYN" in chat.text

    await chat.press("Отправить заявку")
    await open_terms(world)
    await answer(world.staff, "Ограничить срок", "13.01.2027")
    assert "(п. 9.1)" in world.staff.text
    await answer(world.staff, "20.02.2027", "Одобрить за 27 BYN")
    await world.move(days=3)
    await answer(chat, "Посмотреть цену", CARD)
    assert await chat.pay() is None

    assert await world.rows(SOLD) == [(date(2027, 1, 15), date(2027, 2, 20), 27)]


async def test_bad_answers_are_explained_and_made_up_links_start_nothing(world, chat):
    await chat.send("/start")
    for data in ("apply:standard", "apply:gift:person", "apply:nothing", "application_offer:1"):
        await chat.press_data(f":{data}")
        assert "Здравствуйте" in chat.text

    await chat.press_data(":apply:at_work")
    await chat.press("Для организации")
    for typed, explained in [
        ("10001", "до 10 000 человек"),
        ("20", "На какой срок"),
        ("4 дня", "Наименьший срок — 5 дней"),
        ("13 мес.", "наибольший — год"),
        ("999 лет", "наибольший — год"),
        ("надолго", "Нужно число дней или месяцев"),
        ("год", "Выберите сумму"),
        ("10000", "Цена: 900 BYN"),
    ]:
        await chat.send(typed)
        assert explained in chat.text
    await answer(chat, "Заполнить", "Даю согласие", "799999910")
    assert "опечатка" in chat.text
