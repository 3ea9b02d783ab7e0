from core.accident import Variant
from tests.support.claiming import (
    ACCOUNT,
    ANNA,
    YAN,
    answer,
    assess,
    choose_articles,
    claim_death,
    claim_injury,
    insure,
    reach_review,
    record_payment,
    send_claim,
)


async def test_a_graver_diagnosis_after_the_policy_has_ended_pays_the_difference(world, chat):
    await insure(world, chat, days_ago=360)
    await claim_injury(chat)
    await assess(world, "30а")
    await world.staff.press("Одобрить 300 BYN")
    await record_payment(world.staff)
    await world.move(days=100)

    await answer(chat, "/claim", "Стало хуже после 10 января", "Диагноз тяжелее", "01.01.2027")
    assert "раньше несчастного случая" in chat.text
    await answer(chat, "Сегодня", ACCOUNT)
    await reach_review(chat)
    assert "Обратите внимание" not in chat.text
    await chat.press("Отправить заявление")
    assert "В дополнение к заявлению У-000001" in chat.text

    await assess(world)
    await world.staff.press("🗑 Ст. 30а")
    await choose_articles(world.staff, "30б")
    assert "уже выплачено 300 BYN, остаётся 500 BYN (п. 17.7)" in world.staff.text
    await world.staff.press("Одобрить 500 BYN")
    assert "Одобрена выплата 500 BYN" in chat.text


async def test_a_higher_disability_group_is_reported_from_the_claim_itself(world, chat):
    await insure(world, chat, variant=Variant.BASIC, amount=5000)
    await answer(chat, "/claim", "не о травме", "Инвалидность", "Вчера", "Сегодня", ACCOUNT)
    assert "⬜ Заключение МРЭК" in chat.text
    await send_claim(chat)
    await assess(world)
    await answer(world.staff, "III", "Одобрить 3 000 BYN")

    await answer(chat, "Открыть заявление", "Стало хуже", "Инвалидность", "Сегодня", ACCOUNT)
    await send_claim(chat)
    await assess(world)
    await world.staff.press("II")

    assert "✅ Одобрить 1 000 BYN" in world.staff.buttons


async def test_a_death_from_the_same_accident_joins_the_first_claim_unasked(world, chat):
    await insure(world, chat, ANNA, YAN)
    await claim_injury(chat, "Ян")

    await claim_death(chat, "Ян")

    assert "В дополнение к заявлению У-000001" in chat.text
    assert "⬜ Свидетельство о наследстве" in chat.text
    assert "Стало хуже" not in chat.buttons
