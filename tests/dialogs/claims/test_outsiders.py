import re
from decimal import Decimal

from core.parties import Beneficiary
from tests.support.claiming import (
    ANNA,
    HEIR,
    OLEG,
    SUPPORT,
    YAN,
    answer,
    draft_outsiders_report,
    insure,
    record_payment,
    said_to,
)
from tests.support.journeys import pdf_text


def all_heard(chat):
    """With the numbers of the policy and the claim, and the claim's id, masked."""
    messages = [(p.get("text"), p.get("caption"), p.get("reply_markup")) for p in said_to(chat)]
    heard = repr([messages, [pdf_text(document) for document in chat.documents]])
    return re.sub(r"(НС-|У-|claim:|papers:|documents:)\d+", "N", heard)


async def test_a_real_policy_and_an_invented_one_get_the_same_answers(world, chat):
    heirs = [Beneficiary(**dict(OLEG), percent=Decimal(100))]
    await insure(world, chat, days_ago=400, beneficiaries=heirs)
    await chat.send("/start")
    right, wrong = world.client(), world.client()

    for outsider, number in ((right, "НС-0000001"), (wrong, "НС-0000777")):
        await draft_outsiders_report(outsider, number)
        await answer(outsider, "Отправить заявление", "Добавить документы", "Готово")
        await answer(outsider, "/policies", "/claim", "/start", "Мои заявления")

    assert "У-000001" in right.text
    assert all_heard(right) == all_heard(wrong)
    assert len(said_to(chat)) == 1
    await world.ops.press("Взять")
    assert not {"✅ Документов достаточно", "🧮 Выплатить аванс"} & {*world.staff.buttons}
    await world.staff.press("Проверить заявителя")
    assert "Полиса НС-0000777 нет" in world.staff.text


async def test_a_verified_death_is_shared_among_beneficiaries_and_ends_the_policy(world, chat):
    heirs = [
        Beneficiary(**dict(OLEG), percent=Decimal("66.67")),
        Beneficiary(**dict(YAN), percent=Decimal("33.33")),
    ]
    await insure(world, chat, amount=1001, beneficiaries=heirs)
    await chat.send("/start")
    outsider, staff = world.client(), world.staff
    await draft_outsiders_report(outsider, "не помню")
    await outsider.press("Отправить заявление")
    assert "Заявитель ещё не проверен" in world.ops.text

    await world.ops.press("Взять")
    await answer(staff, "Проверить заявителя", "hc 1")
    assert HEIR in staff.text and f"{OLEG.name} — 66,67%" in staff.text
    await staff.press("Примерова Анна, 01.01.1990")
    assert "Мы подтвердили полис" in outsider.text and "Полис: НС-0000001" in staff.text
    await answer(staff, "Документов достаточно", "Рассчитать", "Одобрить 1 001 BYN")

    for share in (f"{OLEG.name}, 66,67%: 667,37 BYN", f"{YAN.name}, 33,33%: 333,63 BYN"):
        assert share in staff.text and share in pdf_text(outsider.documents[-1])
    assert "(п. 13.1.2)" in chat.text
    await record_payment(staff)
    await world.move(days=1)
    await chat.send("/policies")
    assert "досрочно" in chat.text


async def test_an_outsider_sends_three_reports_a_day_and_the_fourth_is_kept(world, chat):
    for number in range(4):
        await draft_outsiders_report(chat, f"НС-{number}", ANNA)
        await chat.press("Отправить заявление")

    assert "не больше 3 в сутки" in chat.text and SUPPORT in chat.buttons
    assert await world.count("claims") == 3
    await world.move(days=1)
    await chat.press("Отправить заявление")
    assert "У-000004" in chat.text
