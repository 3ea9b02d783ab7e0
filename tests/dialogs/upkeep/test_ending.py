from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from tests.support import claiming
from tests.support.claiming import answer
from tests.support.upkeep import ending_of, ledger, manage, news, open_as_staff, sell, take

# Cover that ends after this day leaves 200 of its 365 days unused.
MIDSUMMER = date(2027, 6, 25)


async def test_giving_up_returns_nothing_and_says_so_first(world, chat):
    contract = await sell(world, chat)
    await manage(chat, "Прекратить досрочно", "Отказ от полиса")
    assert "Возврата не будет" in chat.text and "13.4" in chat.text
    assert await ending_of(world, contract) == (None, None)

    await chat.press("Прекратить полис")

    assert await ending_of(world, contract) == (date(2027, 1, 12), "13.1.8")
    assert "Прекращён до начала" in chat.text
    assert not await world.count("premium_returns")


async def test_a_claim_made_while_staff_consider_the_ending_stops_it(world, chat):
    contract = await sell(world, chat)
    await world.move_to(MIDSUMMER)
    await manage(chat, "Прекратить досрочно", "По соглашению")
    assert "К возврату: 49,32 BYN" in chat.text
    await chat.press("Отправить заявку")
    await take(world)
    await claiming.claim_injury(chat)

    await world.staff.press("Одобрить")

    assert "остаётся только отказать" in world.staff.text
    assert await ending_of(world, contract) == (None, None)
    await manage(chat, "Прекратить досрочно", "Отозвать")
    assert "Отозвать эту заявку?" in chat.text
    await chat.press("Назад")
    assert "На рассмотрении" in chat.text
    await answer(chat, "Отозвать", "Да, отозвать")
    await manage(chat, "Прекратить досрочно", "По соглашению")
    assert "Возврата не будет" in chat.text and "рассматривается заявление" in chat.text


async def test_the_insurer_ends_a_policy_and_keeps_its_losses(world, chat):
    contract = await sell(world, chat)
    await world.move_to(date(2027, 7, 1))
    await open_as_staff(world, "Прекратить досрочно", "Не сообщили", "26.06.2027", "9,32")
    await world.staff.press("Прекратить полис")

    assert await ending_of(world, contract) == (date(2027, 6, 26), "11.3")
    assert "Вернём 40 BYN не позже 6 июля 2027" in chat.text
    await answer(chat, "куда вернуть", "наличными")
    await world.move(days=10)
    await take(world, "Отметить возврат", "Сегодня", "не по нашей", "РКО-1", "Записать")
    assert (await ledger(world))[1:] == [("refund", 40)]


async def test_a_dollar_policy_returns_a_share_of_the_roubles_paid(world, chat):
    await sell(world, chat, "standard_plus")
    [(_, roubles)] = await ledger(world)
    await world.move_to(date(2027, 6, 28))

    await open_as_staff(world, "Прекратить досрочно", "умер", "25.06.2027", "Прекратить полис")

    share = (roubles * 200 / 365).quantize(Decimal("0.01"), ROUND_HALF_UP)
    assert await world.rows("SELECT roubles, client_id FROM premium_returns") == [(share, None)]
    assert not news(chat)
