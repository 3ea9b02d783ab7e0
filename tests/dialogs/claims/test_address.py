from tests.support.claiming import ANNA, answer, insure, reach_documents


async def test_an_address_that_money_could_not_reach_is_queried_and_can_be_kept(world, chat):
    await insure(world, chat, ANNA)
    await reach_documents(chat)
    await answer(chat, "позже", "Почтой")
    for address in ("0,001", "220000", "Минск, ул. Вымышленная, 3"):
        await chat.send(address)
        assert "индекс из шести цифр" in chat.text
    await chat.press("Оставить как написано")
    assert "за счёт получателя · Минск, ул. Вымышленная, 3" in chat.text
