from tests.support.claiming import SUPPORT, answer
from tests.support.journeys import HOLDER, PERSONAL_NUMBER, choose_sum

SEND = "📨 Передать это сотруднику"


async def test_words_typed_at_the_menu_are_one_tap_from_support(world, chat):
    await answer(chat, "/start", "Сын сломал <руку>")
    earlier = chat.last
    await chat.send("Куда бежать?")
    await chat.press(SEND, earlier)
    assert await world.count("dialogue") == 0
    await chat.send("Помогите")
    offer = chat.last

    await chat.press(SEND)
    assert "Передал" in chat.text
    await chat.press(SEND, offer)

    said = "Сын сломал <руку>\nКуда бежать?\nПомогите"
    assert await world.rows("SELECT text FROM dialogue") == [(said,)]
    await chat.send("/support")
    await chat.press("Отмена")
    assert "сообщение уже у нас" in chat.text and "Отменено" not in chat.text


async def test_words_sent_from_a_form_leave_it_where_it_was(world, chat):
    await choose_sum(chat)
    await chat.send("А зачем вам это?")

    await chat.press(SEND)

    assert await world.rows("SELECT text FROM dialogue") == [("А зачем вам это?",)]
    assert "✅ Даю согласие" in chat.buttons and SEND not in chat.buttons


async def test_a_stale_button_offers_a_person_and_only_once(chat):
    await chat.send("/start")
    await chat.press_data("999:menu")
    assert chat.buttons.count(SUPPORT) == 1

    await chat.send("/language")
    await chat.press_data("999:menu")
    assert "неактуально" in chat.text and SUPPORT in chat.buttons


async def test_a_second_bad_answer_offers_a_person_on_either_keyboard(chat):
    await choose_sum(chat)
    await answer(chat, "Даю согласие", HOLDER, "давно")
    assert SUPPORT not in chat.buttons
    await chat.send("очень давно")
    assert SUPPORT in chat.buttons

    await answer(chat, "01.01.1990", PERSONAL_NUMBER, "нет телефона")
    assert SUPPORT not in chat.buttons
    await chat.send("нет его")
    await chat.press(SUPPORT)
    assert "Чем помочь" in chat.text
