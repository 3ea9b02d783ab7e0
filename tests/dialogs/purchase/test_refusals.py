"""A refusal says who, why and by which clause, and offers what would work."""

import re

from tests.support.journeys import (
    CHILD,
    HOLDER,
    choose_sum,
    declare_healthy,
    introduce,
    name_people,
    reach_review,
)

GRANDFATHER = "Примеров Тест Образцович"


async def test_one_person_for_friendly_is_offered_standard(chat):
    await choose_sum(chat, "«Дружный»")
    await introduce(chat)
    await name_people(chat)

    assert "не меньше 2 человек (п. 7.2.6)" in chat.text
    assert "«Базовый»\nТолько на самый тяжёлый случай" in chat.text
    await chat.press("Взять «Стандарт» за 80 BYN")
    await declare_healthy(chat)
    await chat.press("Принять и оплатить 80 BYN")
    assert chat.last.invoice.title == "Полис «Стандарт»"


async def test_the_age_limit_names_the_person_before_health_is_asked_about(world, chat):
    await choose_sum(chat)
    await introduce(chat)
    await name_people(chat, [(GRANDFATHER, "11.01.1962"), (CHILD, "02.09.2016")])

    assert f"{GRANDFATHER}: полных лет — 65" in chat.text
    assert all(words in chat.text for words in ("(п. 1.5)", "«Круглосуточный»"))
    assert await world.count("consents WHERE subject = 'health_data'") == 0
    await chat.press("Застраховать остальных")
    await declare_healthy(chat)
    assert [name in chat.text for name in (HOLDER, CHILD, GRANDFATHER)] == [True, True, False]


async def test_a_remembered_slip_in_ones_own_year_of_birth_can_be_corrected(chat):
    await choose_sum(chat)
    await introduce(chat, born="01.01.1909")
    await chat.send("/cancel")
    await choose_sum(chat)
    await name_people(chat)

    await chat.press("Исправить мою дату рождения")
    await chat.send("01.01.1990")
    await declare_healthy(chat)

    assert f"{HOLDER}, 1 января 1990" in chat.text


async def test_a_condition_bars_only_whom_and_what_the_rules_say(world, chat):
    async def admit(*labels):
        for label in ("Да, относится", *labels):
            for data in chat.last.callback_data.values():
                assert re.fullmatch(r"\d+:(answer:([0-9a-f]+-\d|back)|cancel)", data)
            await chat.press(label)

    await reach_review(chat, "«Базовый»", others=[(GRANDFATHER, "01.01.1970")], me=False)
    await chat.press("‹ Назад")

    await admit("Ко мне", "Психическое")
    assert "психическое заболевание (п. 1.5)" in chat.text
    assert chat.buttons[:-2] == ["💬 Спросить человека"]
    for _ in range(3):
        await chat.press("‹ Назад")

    await admit(GRANDFATHER, "Инвалидность III")
    assert f"{GRANDFATHER}: застраховать по этому полису нельзя" in chat.text
    assert "инвалидность III группы (п. 1.5)" in chat.text
    await chat.press("Взять «Стандарт»")
    assert "III" not in chat.text
    await chat.press("Нет, ничего")
    await chat.press("Принять и оплатить")
    assert await chat.pay() is None

    assert "нвалид" not in world.ops.transcript()


async def test_a_chosen_start_that_has_passed_is_moved_with_a_tap(world, chat):
    await reach_review(chat)
    for label in ("Изменить", "Дата начала", "18 января"):
        await chat.press(label)
    await world.move(days=7)

    await chat.press("Принять и оплатить")

    assert "но не 18 января 2027 (п. 8.1)" in chat.text
    await chat.press("Начать завтра")
    assert "С 19 января 2027" in chat.text
