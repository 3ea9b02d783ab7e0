from decimal import Decimal

from tests.support.claiming import answer
from tests.support.journeys import CHILD, pdf_text, reach_review

PARTS = "🗓 Платить частями"


async def test_a_family_chooses_instalments_and_pays_the_first(world, chat):
    await reach_review(chat, "«Дружный»", "10001", [(CHILD, "02.09.2016")])
    assert "Принять и оплатить 70,01 BYN" in chat.buttons[0]

    await chat.press(PARTS)
    assert not any("месяц" in label for label in chat.buttons)
    await chat.press("квартал")
    assert "17,50 BYN — не позже 11 июля 2027" in chat.text
    await chat.press("Принять и оплатить 17,51 BYN")
    assert await chat.pay() is None

    assert await world.value("SELECT amount FROM ledger") == Decimal("17.51")
    assert "11 апреля 2027 17,50 BYN 11 июля 2027" in pdf_text(chat.documents[-1])


async def test_standard_has_no_instalments_and_a_shorter_basic_loses_yearly_ones(chat):
    await reach_review(chat)
    assert PARTS not in chat.buttons

    await reach_review(chat, "«Базовый»")
    await answer(chat, "Изменить", "Срок", "3 года", PARTS, "Раз в полгода")
    assert "12,50 BYN × 5, с 11 июля 2027 по 11 июля 2029" in chat.text
    await answer(chat, "Изменить", "Срок", "1 год")
    assert "платёж теперь один" in chat.text and "Принять и оплатить 25 BYN" in chat.buttons[0]
