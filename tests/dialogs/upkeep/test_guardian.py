from tests.support.claiming import HEIR, answer
from tests.support.upkeep import manage, sell


async def test_a_child_cannot_take_a_policy_over_as_its_holders_guardian(world, chat):
    await sell(world, chat)
    await manage(chat, "Передать полис", "опекун", HEIR, "12.01.2009")
    assert "только совершеннолетний" in chat.text
    await answer(chat, "11.01.2009")
    assert "Какой телефон" in chat.text
    await chat.send("+375291112233")
    assert "решение суда" in chat.text

    await chat.press("Отмена")
    assert "Отменено" in chat.text and any("Передать полис" in label for label in chat.buttons)
