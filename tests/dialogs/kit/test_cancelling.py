from tests.support.amending import approve, ask, follow
from tests.support.claiming import answer
from tests.support.saving import give_pension


async def test_cancel_returns_to_the_page_that_opened_the_form_unless_it_is_gone(world, chat):
    contract = await give_pension(world, chat)
    await chat.send("/start")
    menu = chat.last.buttons
    await follow(chat, f":savings:{contract}")
    for way_to_page, form in (([], "Выписка"), (["Моя пенсия"], "для мужа")):
        await answer(chat, *way_to_page)
        page = chat.last.buttons
        await chat.press(form, chat.last)
        await chat.press("✕ Отмена")
        assert "Отменено" in chat.text and chat.last.buttons == page

    await ask(chat, contract, "Изменить условия", "Взнос", "150", "Отправить заявку", "Отозвать")
    await follow(chat, f":choose_period:{contract}")
    await approve(world)
    await chat.send("/cancel")
    assert "Отменено" in chat.text and menu[0] in chat.last.buttons
    assert "Да, отозвать" not in chat.last.buttons
