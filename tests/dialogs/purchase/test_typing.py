"""Answers as people really give them. The parsers' own tables are in tests/core/inputs."""

from tests.support.files import small_photo
from tests.support.journeys import (
    HOLDER,
    PERSONAL_NUMBER,
    choose_sum,
    declare_healthy,
    name_people,
    pdf_text,
    reach_motor_review,
)

ODD_NAME = "Анна <3 & #box[Co] *b*"
ODD_MODEL = '</b><3 &amp; #panic("x") $y$ {sum}'


def last_line(chat):
    return chat.text.splitlines()[-1]


async def test_each_mistake_gets_its_cause_by_the_buttons_and_loses_nothing(chat):
    async def refuses(answers):
        question = chat.text.splitlines()[-1]
        for answer, cause in answers.items():
            await chat.send(answer)
            assert cause in last_line(chat)
            assert question in chat.text

    await chat.send("/buy")
    await chat.press("«Стандарт»")
    await refuses({"много": "Напишите цифрами", "100$": "другая валюта", "1 млн": "100 000 BYN"})
    await chat.send("10000,50 руб")
    assert "Защита на 10 000,50 BYN стоит 80 BYN" in chat.text
    await chat.press("Даю согласие")
    await refuses({"Анна": "и фамилия, и имя", "я" * 4096: "Слишком длинно", "1.2.1990": "цифр"})
    assert "Оставить как написано" not in chat.buttons
    await chat.send("сям'ёнаЎ-прыклад ян")
    await refuses({"31.02.1990": "Такого дня нет", "1 мая": "Нужен ещё и год", "1.1.2020": "1.3.1"})
    await chat.send("1 февраля 1990")
    await refuses({"MP1234567": "Это не личный номер"})
    await chat.press("Нет под рукой")
    await refuses({"12345": "+375 29 123-45-67"})
    await chat.share_contact(own=False)
    assert "Это чужой контакт" in last_line(chat)
    await chat.send("8 (029) 765-43-21")
    await name_people(chat)
    await declare_healthy(chat)

    for fact in ("10 000,50 BYN", "Сям’ёнаў-Прыклад Ян, 1 февраля 1990", "+375297654321"):
        assert fact in chat.text


async def test_the_lowest_payable_sum_and_ambiguous_answers_are_one_tap_away(world):
    chat = world.client(language="en")

    await choose_sum(chat, "“Basic”", "1000")
    assert "The smallest sum that can be paid for is 1,310 BYN" in chat.text
    await chat.press("1,310 BYN for 3.28 BYN")
    assert "1,310 BYN costs 3.28 BYN" in chat.text

    await chat.press("Back")
    await chat.send("20.000")
    assert chat.buttons[:2] == ["20,000", "20"]
    await chat.press("20,000")
    await chat.press("I agree")
    await chat.send("SAMPLE ANNA")
    await chat.send("01/02/90")
    assert chat.buttons[:2] == ["1 February 1990", "2 January 1990"]
    await chat.press("2 January 1990")
    await chat.press("Not at hand")
    await chat.share_contact()
    for label in ("Just me", "I agree", "No, none"):
        await chat.press(label)
    assert "Sample Anna, born 2 January 1990" in chat.text

    for label in ("✏️ Change", "Sum"):
        await chat.press(label)
    await chat.send("1309")
    await chat.press("1,310 BYN for")
    await chat.press("Accept and pay")
    assert chat.last.invoice.amount == 328
    assert await chat.pay() is None


async def test_a_personal_number_is_checked_against_itself_and_the_date_of_birth(world, chat):
    await choose_sum(chat)
    await chat.press("Даю согласие")
    for answer in (HOLDER, "10.01.1990", PERSONAL_NUMBER):
        await chat.send(answer)
    assert "дата рождения 1 января 1990, а вы указали 10 января 1990" in chat.text
    await chat.press("Изменить дату рождения")
    await chat.send("1990-01-01")
    assert "номер телефона" in chat.text

    await chat.share_contact()
    await name_people(chat)
    await declare_healthy(chat)
    await chat.press("Изменить")
    await chat.press("Личный номер")
    await chat.send("4010190а001рв7")
    assert "в номере 4010190A001PB7 опечатка" in chat.text
    await chat.press("Всё верно")
    await chat.press("Принять и оплатить")
    await chat.pay()

    assert "сверьте с паспортом" in world.ops.text
    assert "4010190" not in world.ops.transcript()


async def test_what_no_question_takes_gets_an_answer_and_the_same_question(chat):
    await choose_sum(chat)
    await chat.send("да")
    assert "кнопкой ниже" in last_line(chat)
    await chat.press("Даю согласие")
    await chat.send(HOLDER)

    for act, answer in [
        (chat.send_sticker, "такие сообщения я не понимаю"),
        (chat.send_voice, "такие сообщения я не понимаю"),
        (chat.share_contact, "такие сообщения я не понимаю"),
        (lambda: chat.edit_last("Образцова Анна"), "Правки в сообщениях я не учитываю"),
        (lambda: chat.send_album([small_photo()] * 3), "Этот файл я не сохранил"),
    ]:
        before = chat.last.id
        await act()
        assert chat.last.id > before
        assert answer in last_line(chat)
        assert "Когда вы родились?" in chat.text


async def test_signs_and_markup_are_shown_as_typed_in_the_chat_the_ops_chat_and_the_pdf(world):
    chat = world.client(first_name="<i>Аня <3 &")
    await reach_motor_review(chat, model=ODD_MODEL)
    await chat.press("Изменить")
    await chat.press("Моё имя")
    await chat.send(ODD_NAME)
    assert "не бывает цифр и знаков" in last_line(chat)
    await chat.press("Оставить как написано")
    assert ODD_NAME in chat.text
    assert ODD_MODEL in chat.text

    await chat.press("Принять и оплатить")
    await chat.pay()
    assert ODD_NAME in world.ops.text
    assert ODD_NAME in pdf_text(chat.documents[-1])
    assert ODD_MODEL in pdf_text(chat.documents[-1])

    await chat.press("Что покрывает полис")
    assert ODD_MODEL in chat.text
    await chat.charge()
    assert "Плательщик: <i>Аня <3 &" in world.ops.text
    assert not world.sandbox.failed_calls
