from datetime import date
from decimal import Decimal

from core.accident import MotorSystem, Plan, Variant
from core.money import round_half_up
from tests.support.claiming import (
    ACCOUNT,
    ANNA,
    IBAN,
    OLEG,
    SUPPORT,
    YAN,
    answer,
    assess,
    audit_log,
    choose_articles,
    claim_injury,
    insure,
    record_payment,
    send_claim,
)
from tests.support.journeys import CHILD, pdf_text

MONEY_OUT = "SELECT kind, amount, day FROM ledger WHERE kind <> 'premium' ORDER BY id"


async def test_injuries_add_up_to_an_act_a_payment_and_a_record(world, chat):
    staff = world.staff
    await insure(world, chat, ANNA, YAN)
    await claim_injury(chat, "Ян")
    await assess(world)

    await staff.send("абракадабра")
    assert "В таблице такого нет" in staff.text
    await staff.send("перелом")
    assert "Найдено 14, здесь 8" in staff.text
    await answer(staff, "Показать другие", "➕ Ст. 63")
    await choose_articles(staff, 2)
    assert "5 000 BYN × 12% = 600 BYN (п. 17.3.1)" in staff.text
    await staff.press("Одобрить 600 BYN")
    assert "Выплатим 600 BYN не позже 14 января 2027" in chat.text
    act = pdf_text(chat.documents[-1])
    for fact in ("Акт о страховом случае", CHILD, "Сотрясение", "600 BYN", IBAN, staff.user.name):
        assert fact in act

    await answer(staff, "Отметить выплату", "10.01.2027")
    assert "с даты акта" in staff.text
    await answer(staff, "Сегодня", "ПП-77")
    assert await world.rows(MONEY_OUT) == []
    await staff.press("Записать")
    assert await world.rows(MONEY_OUT) == [("payout", 600, date(2027, 1, 11))]
    await answer(chat, "Открыть заявление", "в PDF")
    assert chat.documents[2:] == chat.documents[:2]
    history = (
        "Заявление отправлено",
        "Все документы получены",
        "Одобрена выплата 600 BYN",
        "Мы выплатили 600 BYN",
    )
    assert "\n".join(f"11.01.2027 · {line}" for line in history) in chat.text
    assert await audit_log(world, "claim", "task") == [
        (chat.id, "claim_filed"),
        *(
            (staff.id, action)
            for action in ("task_taken", "claim_complete", "claim_approved", "claim_paid")
        ),
    ]
    await answer(world.colleague, "/find", "у-1", "У-000001", "Открыть дело")
    assert ACCOUNT in world.colleague.text and "Мы выплатили 600 BYN" in world.colleague.text


async def test_dollars_are_converted_on_the_day_of_the_act_and_never_at_a_guess(world, chat):
    staff = world.staff
    await insure(world, chat, variant=Variant.STANDARD_PLUS, amount=5000, days_ago=0)
    await world.move(days=2)
    await claim_injury(chat)
    await assess(world, 63)
    stale = staff.last

    world.sandbox.rates.mode = "outage"
    await world.move(days=2)
    await staff.press("Одобрить", stale)
    assert "Курса USD на сегодня ещё нет" in staff.text and await world.count("acts") == 0
    rate = Decimal("3.1234")
    await world.rows(
        "INSERT INTO rates (currency, day, rate) VALUES ('USD', :day, :rate)",
        day=world.today,
        rate=rate,
    )
    await staff.press("Попробовать снова")
    assert "450 USD по курсу дня 3,1234 — это 1 405,53 BYN (п. 17.8)" in staff.text
    await staff.press("Одобрить")

    await world.move(days=3)
    await record_payment(staff)
    assert await world.rows(MONEY_OUT) == [("payout", round_half_up(450 * rate), world.today)]


async def test_a_lump_sum_is_shared_by_those_in_the_car(world, chat):
    staff = world.staff
    await insure(world, chat, variant=Variant.MOTOR, seats=5, motor_system=MotorSystem.LUMP_SUM)
    await answer(
        chat, "/claim", "Даю согласие", "Другой человек", OLEG.name, "14.05.1988", "Вчера", ACCOUNT
    )
    await send_claim(chat)
    await assess(world, 63)

    await staff.send("8")
    assert "больше, чем мест (п. 5.6.3)" in staff.text
    await staff.press("Назад")
    await staff.press("4")

    assert "10 000 BYN ÷ 4 = 2 500 BYN (п. 5.6.2)" in staff.text and "5.6.3" not in staff.text
    assert "✅ Одобрить 225 BYN" in staff.buttons


async def test_article_109_pays_once_and_the_refusal_is_a_persons_letter(world, chat):
    staff = world.staff
    await insure(world, chat)
    await claim_injury(chat, when="20.12.2026")
    await assess(world, 109)
    await staff.press("Одобрить 100 BYN")
    await claim_injury(chat)
    await assess(world, 109)
    assert "уже платили за год с 13 декабря 2026 по 12 декабря 2027 (п. 17.3.3)" in staff.text
    assert "Решение примем" in chat.text

    reason = "Ушиб уже оплачен <в декабре> & #второй раз нельзя"
    await answer(staff, "Отказать", "пункт пятый")
    assert "не номер пункта" in staff.text
    await answer(staff, "17.3.3.", reason, "Отказать и отправить")

    letter = pdf_text(chat.documents[-1])
    assert all(
        part in letter for part in ("У-000002", "п. 17.3.3", reason, "обжаловать", "(п. 18.3)")
    )
    assert letter.index(reason) < letter.index("Заявитель")
    assert reason in chat.text and "обжаловать в суде" in chat.text and SUPPORT in chat.buttons
    assert "Отказано" in world.ops.text and not world.ops.buttons
    assert (await audit_log(world, "claim"))[-1] == (staff.id, "claim_refused")
    await chat.press("Открыть заявление")
    assert reason in chat.text and "📎 Добавить документы" not in chat.buttons


async def test_an_advance_is_deducted_and_lateness_costs_a_penalty(world, chat):
    staff = world.staff
    await insure(world, chat)
    await claim_injury(chat)
    await world.ops.press("Взять")
    await staff.press("Выплатить аванс")
    await choose_articles(staff, 63)
    await staff.send("901")
    assert (
        "больше положенных 900 BYN (п. 17.10)" in staff.text and "✖️ Отказать" not in staff.buttons
    )
    await answer(staff, "Изменить", "300", "Одобрить 300 BYN")
    assert "Акт о предварительной выплате" in pdf_text(chat.documents[-1])
    assert "✖️ Отказать" not in staff.buttons

    await world.move(days=4)
    await answer(staff, "Отметить выплату", "Сегодня", "не по нашей вине", "ПП-1", "Записать")
    await answer(staff, "Документов достаточно", "Рассчитать", "Готово", "Одобрить 600 BYN")
    await world.move(days=7)
    await answer(staff, "Отметить выплату", "Сегодня")
    assert "600 BYN × 0,5% × 2 = 6 BYN (п. 17.12)" in staff.text
    await answer(staff, "Доплатили", "ПП-2", "Записать")

    assert "доплатили 6 BYN" in chat.text
    assert await world.rows(MONEY_OUT) == [
        ("payout", 300, date(2027, 1, 15)),
        ("payout", 600, date(2027, 1, 22)),
        ("penalty", 6, date(2027, 1, 22)),
    ]


async def test_an_unpaid_instalment_is_kept_back(world, chat):
    await insure(world, chat, ANNA, YAN, plan=Plan.TWO_PARTS)
    await claim_injury(chat, "Ян")
    await assess(world, 63)

    assert "взнос 35 BYN, остаётся 415 BYN (п. 17.6)" in world.staff.text
    await world.staff.press("Одобрить 415 BYN")
    assert await world.rows(MONEY_OUT) == [("withheld", 35, world.today)]


async def test_a_large_payout_needs_a_colleague_and_cannot_be_split_to_avoid_one(world, chat):
    staff, colleague = world.staff, world.colleague
    await insure(world, chat)
    await claim_injury(chat)
    await assess(world, 4)
    await staff.press("Одобрить 6 000 BYN")
    assert "второй сотрудник" in world.ops.text and await world.count("acts") == 0
    await world.ops.press("Проверить выплату", by=colleague)
    confirmation = colleague.last.callback_data["✅ Подтвердить 6 000 BYN"].partition(":")[2]
    await staff.press_data(f":{confirmation}")
    assert await world.count("acts") == 0

    await colleague.press("Вернуть на доработку")
    assert "на доработку" in staff.text and "второй сотрудник" not in world.ops.text
    await answer(staff, "Открыть", "Рассчитать")
    await choose_articles(staff, 4)
    await answer(staff, "Только аванс", "5000", "Одобрить 5 000 BYN")
    await record_payment(staff)
    await answer(staff, "Рассчитать", "Готово", "Одобрить 1 000 BYN")
    await colleague.press_data(f":{confirmation}")
    assert await world.count("acts") == 1

    await world.ops.press("Проверить выплату", by=colleague)
    await colleague.press("Подтвердить 1 000 BYN")
    assert "подтверждена" in staff.text and "Одобрена выплата 1 000 BYN" in chat.text
    assert all(who.user.name in pdf_text(chat.documents[-1]) for who in (staff, colleague))
    decisions = await audit_log(world, "claim_proposed", "claim_sent_back", "claim_approved")
    assert [actor for actor, _ in decisions] == [staff.id, colleague.id] * 2
