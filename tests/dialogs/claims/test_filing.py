import pytest

from core.accident import MotorSystem, Variant
from core.parties import Person
from tests.support import files
from tests.support.claiming import (
    ACCOUNT,
    ANNA,
    IBAN,
    SUPPORT,
    YAN,
    answer,
    claim_injury,
    insure,
    reach_documents,
    reach_review,
    send_claim,
)
from tests.support.journeys import CHILD, HOLDER, pdf_text


async def test_a_parent_files_in_nine_actions_and_never_reads_of_death(world, chat):
    await insure(world, chat, ANNA, YAN)
    seen = []

    for words in ("/claim", "Ян", "Вчера", ACCOUNT, "позже", "На счёт", IBAN, "родитель"):
        await answer(chat, words)
        seen.append(repr(chat.last).lower())
    await chat.press("Отправить заявление")

    assert chat.actions == 9
    assert not [screen for screen in seen if "смерт" in screen or "инвалид" in screen]
    assert ACCOUNT.lower() in seen[-1]
    [application] = chat.documents
    dates = ("14 января 2027", "18 января 2027")
    for fact in ("У-000001", "НС-0000001", CHILD, ACCOUNT, IBAN, f"получает {HOLDER}", *dates):
        assert fact in pdf_text(application)
    assert all(fact in chat.text for fact in ("У-000001", "⬜ Паспорт получателя", *dates))


async def test_the_only_insured_person_is_not_asked_for_and_bad_answers_are_explained(world, chat):
    await insure(world, chat)
    await answer(chat, "/claim", "Речь не о травме")
    assert "Смерть" not in chat.buttons
    await chat.press("Назад")

    for wrong, cause in (
        ("12.01.2027", "ещё не наступило"),
        ("01.01.1980", "раньше даты рождения"),
    ):
        await chat.send(wrong)
        assert cause in chat.text
    await answer(chat, "5 января", "я" * 1501)
    assert "длинно" in chat.text
    await answer(chat, ACCOUNT, "позже", IBAN.replace("13", "14"))
    assert "опечатк" in chat.text
    await chat.send("4111 1111 1111 1111")
    assert "номер карты" in chat.text
    await answer(chat, "Почтой", "220000, Минск,\nул. Вымышленная, 3")
    assert "Почтой, за счёт получателя · 220000, Минск, ул. Вымышленная, 3" in chat.text

    await answer(chat, "Изменить", "Выплата", "Наличными", "Отправить заявление")
    paper = pdf_text(chat.documents[-1])
    assert "Наличными в нашей кассе" in paper and "5 января 2027" in paper
    assert "Вымышленная, 3" not in paper


@pytest.mark.parametrize(
    ("variant", "terms", "answers"),
    [
        (Variant.STANDARD, {}, ["Вчера", ACCOUNT, "позже", "На счёт", IBAN]),
        (
            Variant.MOTOR,
            {"seats": 5, "motor_system": MotorSystem.LUMP_SUM},
            ["Даю согласие", CHILD, "02.09.2016", "Вчера", ACCOUNT, "позже", IBAN, "родитель"],
        ),
    ],
    ids=["oneself", "a child passenger"],
)
async def test_a_claim_takes_at_most_ten_actions(world, chat, variant, terms, answers):
    await insure(world, chat, variant=variant, **terms)

    await answer(chat, "/claim", *answers, "Отправить заявление")

    assert chat.actions <= 10
    assert "Заявление У-000001" in chat.text
    assert ("Справка ГАИ" in chat.text) == (variant is Variant.MOTOR)


async def test_a_claim_survives_a_restart_at_every_step_on_both_sides(world, chat):
    await insure(world, chat, ANNA, YAN)

    for words in ("/claim", "Ян", "Вчера", ACCOUNT, "позже", IBAN, "родитель", "Отправить"):
        await answer(chat, words)
        await world.restart()
    await world.ops.press("Взять")
    assessing = ("достаточно", "Рассчитать", "запястье", "➕ Ст. 63", "Готово", "Одобрить")
    for words in (*assessing, "Отметить выплату", "Сегодня", "ПП-77", "Записать"):
        await world.restart()
        await answer(world.staff, words)

    assert "Мы выплатили 450 BYN" in chat.text
    assert await world.count("claims") == 1


async def test_a_draft_outlives_cancelling_other_errands_and_a_month(world, chat):
    await insure(world, chat, ANNA, YAN)
    await answer(chat, "/claim", "Ян", "Вчера")
    await chat.send_file(files.pdf(), "справка.pdf", "application/pdf")

    await chat.press("Отмена")
    assert "Черновик я сохранил" in chat.text and "Здравствуйте" not in chat.text
    await answer(chat, "/buy", "«Стандарт»")
    await world.move(days=30)
    await answer(chat, "/claim", "Закончить заявление", ACCOUNT)
    assert "✅ Справка с диагнозом · 1 файл" in chat.text

    await answer(chat, "/claim", "Удалить его", "Анна", "Вчера", ACCOUNT)
    assert "✅" not in chat.text
    await reach_review(chat)
    review = chat.last
    with world.sandbox.hold_updates():
        for _ in range(5):
            await chat.press("Отправить заявление", review, wait=False)
    await world.settle()
    assert await world.count("claims") == len(chat.documents) == len(world.ops.messages) == 1


async def test_every_warning_names_its_clause_and_the_claim_still_goes(world, chat):
    await insure(world, chat, variant=Variant.BASIC, days_ago=400)
    cases = [
        (
            ["01.12.2025", ACCOUNT],
            ["с 8 декабря 2025 (п. 8.2)", "5 января 2026", "(п. 16.1)", "(п. 4.3)"],
        ),
        (["Вчера", ACCOUNT], ["по 7 декабря 2026 (п. 3.1)"]),
        (["Сегодня", ACCOUNT], ["У-000002, которое у нас уже есть (п. 17.1)"]),
        (
            ["не о травме", "Инвалидность", "20.12.2025", "Сегодня", ACCOUNT],
            ["истёк 20 декабря 2026 (п. 3.1)"],
        ),
    ]

    for number, (answers, warnings) in enumerate(cases, 1):
        await answer(chat, "/claim", *answers)
        await reach_review(chat)
        assert all(warning in chat.text for warning in warnings), chat.text
        assert SUPPORT in chat.buttons
        await chat.press("Отправить заявление")
        assert f"У-00000{number}" in chat.text and "замечани" in world.ops.text
        await world.ops.press("Взять")
        assert all(warning in world.staff.text for warning in warnings)


async def test_namesakes_and_several_policies_can_be_told_apart(world, chat):
    await insure(world, chat, days_ago=400)
    await insure(world, chat, YAN, Person(name="Примеров Ян Янович", born=ANNA.born))

    await chat.send("/claim")

    assert chat.buttons[:3] == [
        "Примеров Ян · 2016 · НС-0000002",
        "Примеров Ян · 1990 · НС-0000002",
        "Примерова Анна · НС-0000001",
    ]
    assert "Закончился 7 декабря 2026" in chat.text
    await chat.send("Сидоров")
    assert "нет человека с такой фамилией" in chat.text


async def test_an_incomplete_claim_is_completed_later_without_putting_off_its_check(world, chat):
    await insure(world, chat)
    await reach_documents(chat)
    await answer(chat, "Выбрать, что", "Особые обстоятельства", "насилие")
    assert "⬜ Справка следственных органов" in chat.text
    await send_claim(chat)
    await world.ops.press("Взять")
    await world.move(days=2)

    await chat.press("Добавить документы")
    await chat.send_file(files.pdf(1), "1.pdf", "application/pdf")
    await chat.send_photo(files.dark_photo())
    assert "лучше переснять" in chat.text
    await chat.press("Готово")

    assert chat.text.count("13.01.2027 · Добавлены документы") == 1
    assert "✅ Справка с диагнозом" in chat.text and "⬜ Паспорт" in chat.text
    assert "проверим не позже 14 января" in chat.text and "будет не позже 20 января" in chat.text
    assert "У-000001 добавлены документы" in world.staff.text


async def test_a_request_for_more_stays_in_sight_until_staff_are_satisfied(world, chat):
    staff = world.staff
    await insure(world, chat)
    await reach_documents(chat)
    await chat.send_file(files.pdf(1), "1.pdf", "application/pdf")
    await send_claim(chat)
    await world.ops.press("Взять")

    await answer(
        staff, "Запросить", "⬜ Справка с диагнозом", "Нужна <печать>", "Отправить клиенту"
    )
    assert "• Паспорт получателя\n• Справка с диагнозом\nНужна <печать>" in chat.text
    assert "Срок" not in world.ops.text

    await world.move(days=7)
    await chat.send_file(files.pdf(2), "2.pdf", "application/pdf")
    for part in ("Нужна <печать>", "✅ Справка с диагнозом · 1 файл", "⬜ Паспорт"):
        assert part in chat.text
    assert "Срок: 21 января 2027" in world.ops.text
    await chat.send("Паспорт на замене")
    assert "передал ваше сообщение" in chat.text

    await answer(staff, "Открыть", "Документов достаточно")
    assert "Решение примем не позже 25 января 2027" in chat.text
    assert "Нужна <печать>" not in staff.text and "2 файла" in staff.text
    await world.ops.press("Взять")
    assert "У-000001: Паспорт на замене" in staff.text


async def test_the_first_file_after_a_request_is_what_staff_asked_for(world, chat):
    await insure(world, chat)
    await claim_injury(chat)
    await world.ops.press("Взять")
    await answer(world.staff, "Запросить", "✅ Справка с диагнозом", "Отправить клиенту")

    await chat.send_file(files.pdf(), "паспорт.pdf", "application/pdf")

    assert "✅ Паспорт получателя" in chat.text and "⬜ Справка с диагнозом" in chat.text


@pytest.mark.parametrize("language", ["be", "en"])
async def test_a_claimant_is_told_in_their_own_language(world, language):
    chat = world.client()
    await insure(world, chat)
    await claim_injury(chat)
    await answer(chat, "/language", {"be": "Беларуская", "en": "English"}[language])

    await world.ops.press("Взять")
    await world.staff.press("Документов достаточно")

    assert {"be": "18 студзеня 2027", "en": "decide by 18 January 2027"}[language] in chat.text
