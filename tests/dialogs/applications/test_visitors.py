"""An event's premium against those who came (6.5)."""

from decimal import ROUND_HALF_UP, Decimal

from tests.support.applying import CARD, TRANSFER, conclude, reach_seats_review, record_transfer
from tests.support.claiming import IBAN, answer

LEDGER = "SELECT kind, amount FROM ledger ORDER BY id"
RECOUNT = "🎟 Пересчитать по посетителям"


async def open_contract(world):
    await answer(world.staff, "/find", "НС-0000001", "НС-0000001")


async def recount(world, *answers):
    await open_contract(world)
    await answer(world.staff, RECOUNT, *answers)


async def test_more_visitors_are_billed_and_that_pays_no_instalment(world, chat):
    await reach_seats_review(chat, "Посетители", "100", "12.01.2027", "1 год", "1000")
    await answer(chat, "Платить частями", "Двумя")
    await conclude(world, chat)
    await open_contract(world)
    assert RECOUNT not in world.staff.buttons
    await world.move(days=30)

    await recount(world, "90")
    assert "после 11 января 2028" in world.staff.text
    await answer(world.staff, "200", "Выставить счёт на 300 BYN")
    await answer(chat, "Доплатить", CARD)
    await recount(world, "160", "Выставить счёт на 180 BYN")
    assert "160 000 BYN × 0,3% в год = 480 BYN" in chat.text
    assert "отменён" in await chat.pay()

    await answer(chat, "/policies", "НС-", "Доплатить", TRANSFER)
    await record_transfer(world)
    assert await world.rows(LEDGER) == [("premium", 150), ("premium", 180)]
    assert "Доплата за посетителей получена" in chat.text
    assert any("Оплатить 150 BYN" in label for label in chat.buttons)
    assert not any("Доплатить" in label for label in chat.buttons)


async def test_fewer_visitors_bring_a_refund_at_the_rate_that_was_paid(world, chat):
    await reach_seats_review(chat, "Посетители", "100", "12.01.2027", "1 день", "В USD", "1000")
    await conclude(world, chat)
    paid = await world.value("SELECT amount FROM ledger")
    await world.move(days=5)

    await recount(world, "75", "Вернуть")
    await answer(chat, "куда", IBAN)
    await world.ops.press("Взять")
    await answer(world.staff, "Отметить возврат", "Сегодня", "ПП-1", "Записать")
    await recount(world, "75", "разницы нет")

    quarter = (paid / 4).quantize(Decimal("0.01"), ROUND_HALF_UP)
    assert await world.rows(LEDGER) == [("premium", paid), ("refund", quarter)]
    assert await world.count("premium_returns") == 1
