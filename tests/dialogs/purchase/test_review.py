from io import BytesIO

from pypdf import PdfReader

from tests.support.journeys import (
    CHILD,
    HOLDER,
    buy,
    choose_sum,
    declare_healthy,
    introduce,
    pdf_text,
    reach_invoice,
    reach_motor_review,
    reach_review,
)


async def change(chat, what):
    await chat.press("✏️ Изменить")
    await chat.press(what)


async def test_every_answer_can_be_changed_and_the_policy_has_the_new_ones(chat):
    first_invoice = await reach_invoice(chat)
    await chat.press("‹ Назад")

    await change(chat, "Срок")
    await chat.press("2 года")
    await change(chat, "Сумма")
    await chat.press("20 000 BYN за 320 BYN")
    await change(chat, "Дата начала")
    for outside in ("сегодня", "11 февраля"):
        await chat.send(outside)
        assert "Защита не может начаться" in chat.text
    await chat.send("10 февраля")
    for what, answer in [
        ("Моё имя", "Образцова Анна"),
        ("Личный номер", "7000000A001PB4"),
        ("Дата рождения", "14.05.1988"),
        ("Телефон", "+375 33 765-43-21"),
    ]:
        await change(chat, what)
        await chat.send(answer)
    await change(chat, "Кого страхуем")
    await chat.press("Добавить")
    await chat.send(CHILD)
    await chat.send("02.09.2016")
    await chat.press("Готово")
    await chat.press("Нет, ничего")
    await change(chat, "Здоровье")
    await chat.press("Нет, ничего")

    assert "отменён" in await chat.pay(first_invoice)
    await chat.press("Принять и оплатить 320 BYN")
    assert "отменён" not in chat.transcript()
    assert await chat.pay() is None
    for fact in (
        "10.02.2027 – 09.02.2029",
        "Образцова Анна 14 мая 1988 10 000 BYN",
        f"{CHILD} 2 сентября 2016 10 000 BYN",
        "7000000A001PB4",
        "+375337654321",
    ):
        assert fact in pdf_text(chat.documents[-1])


async def test_every_answer_about_the_car_can_be_changed_and_the_car_is_remembered(chat):
    await reach_motor_review(chat, "на всю машину")

    await change(chat, "Как делить сумму")
    await chat.press("на каждое место")
    await change(chat, "Число мест")
    await chat.send("61")
    assert "до 60 мест" in chat.text
    await chat.send("60")
    await change(chat, "Сумма")
    await chat.send("100 тыс")
    assert "Картой можно оплатить от 3,28 до 32 755 BYN" in chat.text
    assert not any("оплатить" in label for label in chat.buttons)
    await change(chat, "Число мест")
    await chat.press("2")
    await change(chat, "Автомобиль")
    await chat.send("Лада Веста")
    await chat.send("1234 AB-7")
    await change(chat, "Номер машины")
    await chat.send("7777ав5")
    await change(chat, "Доп. защита")
    await chat.press("10 000 BYN за 30 BYN")
    await chat.press("Принять и оплатить 1 130 BYN")
    await chat.pay()

    for fact in ("Лада Веста, 7777 AB-5", "20 000 BYN по тарифу 0,15% в год: 30 BYN"):
        assert fact in pdf_text(chat.documents[-1])
    await chat.send("/buy")
    for label in ("Водитель", "2", "на всю машину", "3 000 BYN за", "7777 AB-5, Лада Веста"):
        await chat.press(label)
    assert "нет психического заболевания" in chat.text and "(п. 1.5)" in chat.text
    await chat.press("Подтверждаю")
    assert "Принять и оплатить" in chat.buttons[0]


async def test_beneficiaries_share_exactly_the_whole(chat):
    await reach_review(chat, others=[(CHILD, "02.09.2016")])
    assert "Наследники по закону" in chat.text

    await change(chat, "Получатели выплаты")
    await chat.press("Назвать получателей")
    await chat.press(CHILD)
    await chat.send("62,5%")
    assert "Кому остальные 37,5%?" in chat.text
    assert len(chat.buttons) == 2
    await chat.send(HOLDER)
    await chat.send("01.01.1990")
    assert "Это вы сами" in chat.text
    await chat.send("Примеров Олег")
    await chat.send("14.05.1988")
    await chat.send("50")
    assert "только 37,5%" in chat.text
    await chat.press("37,5%")
    await change(chat, "Получатели выплаты")
    await chat.press("Наследники по закону")
    assert "Олег" not in chat.text
    await chat.press("‹ Назад")
    await chat.press("Оставить как есть")
    await chat.press("Принять и оплатить")
    await chat.pay()

    assert (
        f"{CHILD}, 2 сентября 2016 г. р. — 62,5% и Примеров Олег, 14 мая 1988 г. р. — 37,5%"
        in pdf_text(chat.documents[-1])
    )


async def test_a_policy_holds_ten_people_on_one_page(chat):
    await choose_sum(chat, "«Дружный»")
    await introduce(chat)
    await chat.press("Близких, без меня")
    for year in range(2010, 2020):
        await chat.send("Примерова-Образцова Александра Владимировна")
        await chat.send(f"1.1.{year}")
        await chat.press("Добавить")
    assert "до 10 человек" in chat.text
    await chat.press(f"⬜ {HOLDER}")
    assert "Отмечено 10 человек." in chat.text
    await chat.press("Готово")
    await declare_healthy(chat)
    await chat.press("✏️ Изменить")
    assert "Получатели выплаты" not in chat.buttons
    await chat.press("‹ Назад")
    await chat.press("Принять и оплатить")
    await chat.pay()

    [page] = PdfReader(BytesIO(chat.documents[-1].content)).pages
    assert page.extract_text().count("Александра") == 10


async def test_a_remembered_relative_can_be_forgotten(world, chat):
    await buy(chat, others=[(CHILD, "02.09.2016"), ("Примеров Олег Тестович", "14.05.1988")])
    await choose_sum(chat)

    for label in ("Меня и близких", "Убрать из подсказок", "Олег"):
        await chat.press(label)

    assert not any("Олег" in label for label in chat.buttons)
    assert "Олег" not in await world.value("SELECT profile::text FROM clients")
    assert await world.count("insured") == 3
    await choose_sum(chat)
    assert f"В прошлый раз были {HOLDER} и {CHILD}." in chat.text
