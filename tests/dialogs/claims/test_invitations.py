from tests.support.claiming import (
    ACCOUNT,
    ANNA,
    OLEG,
    SUPPORT,
    YAN,
    answer,
    claim_death,
    insure,
    invite,
    link_cover,
    reach_documents,
    reach_review,
    send_claim,
)
from tests.support.journeys import CHILD, HOLDER


async def test_an_invited_adult_claims_for_themselves_out_of_the_holders_sight(world, chat):
    oleg = world.client()
    await insure(world, chat, ANNA, YAN, OLEG, amount=9000)
    await answer(chat, "/policies", "НС-", "Пригласить")
    assert [label for label in chat.buttons if "Пример" in label] == [OLEG.name]

    await link_cover(chat, oleg)
    assert "3 000 BYN" in oleg.text and OLEG.name in chat.text
    await answer(oleg, "Что-то случилось", "Даю согласие", "Вчера", ACCOUNT)
    await send_claim(oleg)

    assert "У-000001" in oleg.text and "замечани" not in world.ops.text
    assert HOLDER not in oleg.transcript() and CHILD not in oleg.transcript()
    await answer(chat, "/start", "Мои заявления")
    assert "У-000001" not in chat.transcript()


async def test_a_claim_for_another_adult_is_flagged_and_they_hear_of_it(world, chat):
    oleg = world.client()
    await insure(world, chat, ANNA, OLEG)
    await link_cover(chat, oleg)

    await reach_documents(chat, "Олег")
    await reach_review(chat)
    assert "(п. 17.8)" in chat.text
    await chat.press("Отправить заявление")
    assert "Заявление отправлено" in oleg.text
    await world.ops.press("Взять")
    assert "(п. 17.8)" in world.staff.text
    await world.staff.press("Документов достаточно")
    assert "Все документы получены" in chat.text and "Все документы получены" in oleg.text

    await claim_death(chat, "Олег")
    await answer(oleg, "/start", "Мои заявления")
    assert "У-000001" in oleg.text and "У-000002" not in oleg.transcript()


async def test_a_link_works_once_for_a_week_and_for_three_guesses(world, chat):
    guest, latecomer = world.client(), world.client()
    await insure(world, chat, ANNA, OLEG)

    guessed = await invite(chat, "Олег")
    await answer(guest, guessed, "Даю согласие", "01.01.1980")
    refusal = guest.text
    await answer(guest, "02.01.1980", "03.01.1980", "14.05.1988")
    assert guest.text == refusal and "⚠️" in refusal and SUPPORT in guest.buttons

    expired = await invite(chat, "Олег")
    await world.move(days=8)
    for command in (expired, "/start cover-invented"):
        await answer(guest, command, "14.05.1988")
        assert guest.text == refusal

    fresh = await invite(chat, "Олег")
    await answer(chat, fresh, *["14.05.1988"] * 3)
    assert chat.text == refusal
    await answer(guest, fresh, "14.05.1988")
    await answer(latecomer, fresh, "Даю согласие", "14.05.1988")
    assert latecomer.text == refusal
    assert await world.rows("SELECT client_id FROM insured WHERE client_id IS NOT NULL") == [
        (guest.id,)
    ]


async def test_nobody_is_invited_after_their_death_nor_gets_in_by_an_earlier_link(world, chat):
    await insure(world, chat, ANNA, OLEG)
    command = await invite(chat, "Олег")
    await claim_death(chat, "Олег")

    await answer(chat, "/policies", "НС-")
    assert not any("Пригласить" in label for label in chat.last.buttons)
    await answer(finder := world.client(), command, "Даю согласие", "14.05.1988")
    assert "ссылка" in finder.text and "НС-" not in finder.transcript()


async def test_a_chat_with_no_policy_is_told_to_link_one(chat):
    await chat.send("/claim")

    assert "Привяжите" in chat.text and "в этом чате" not in chat.text
    assert "Привязать" in chat.buttons[0]
