from datetime import date
from decimal import Decimal

import pytest

from core import pension
from core.dates import DAY
from core.money import round_half_up
from core.pension import Ground, Holder
from core.services.amendments import asking, ending
from core.services.verifying.money import contradictions
from dialogs.pension.names import GROUND_NAMES
from tests.support.amending import (
    approve,
    ask,
    ask_on_paper,
    granted,
    paid_out,
    pay_out,
    said,
    send,
    shown,
)
from tests.support.claiming import HEIR, IBAN, answer, said_to
from tests.support.journeys import pdf_text
from tests.support.saving import SAVER, give_life, give_pension, record, stored

END, WITHDRAWAL = "Расторгнуть", said(GROUND_NAMES[Ground.WITHDRAWAL])


@pytest.mark.parametrize(
    ("ground", "clause", "files"),
    [
        (Ground.WITHDRAWAL, "96.8", 0),
        (Ground.YIELD_REFUSED, "96.9", 0),
        (Ground.AGREEMENT, "96.6", 0),
        (Ground.EMIGRATED, "96.5", 1),
        (Ground.EARLY_PENSION, "97", 1),
    ],
)
async def test_each_ground_pays_what_was_shown(world, chat, ground, clause, files):
    contract = await give_pension(world, chat)
    await record(world, contract, 40)
    state = (await stored(world, contract)).state
    amount = pension.surrender(*state, ground, world.today).result.amount

    await ask(chat, contract, END, said(GROUND_NAMES[ground]))
    assert f"К выплате: {shown(amount)}" in chat.text
    await send(chat)
    await approve(world)
    await pay_out(world)

    row = (await stored(world, contract)).contract
    assert (row.ended_on, row.end_clause, await world.count("uploads")) == (
        world.today,
        clause,
        files,
    )
    assert await paid_out(world) == [("surrender", amount)]
    assert await world.rows("SELECT due_on FROM tasks") == [(date(2027, 1, 18),)] * 2
    assert shown(amount) in pdf_text(chat.documents[-1])
    assert IBAN not in str(said_to(world.ops))


async def test_a_later_day_keeps_the_cover_and_the_money_waits_for_it(world, chat):
    contract = await give_pension(world, chat, variant="07-02", plan="yearly", premium=1000)
    state, day = (await stored(world, contract)).state, date(2027, 3, 1)
    today, then = (
        pension.surrender(*state, Ground.AGREEMENT, on).result.amount for on in (world.today, day)
    )
    await ask(
        chat, contract, END, said(GROUND_NAMES[Ground.AGREEMENT]), "другой даты", "12.01.2028"
    )
    assert "по 11 января 2028" in chat.text
    await chat.send("01.03.2027")
    assert then > today and f"К выплате: {shown(then)}" in chat.text
    await send(chat)
    await approve(world)
    await record(world, contract, 40)

    await chat.send("/account")
    assert "прекратится 1 марта 2027" in chat.text and "Гарантир" not in chat.text
    assert not any("💳" in label for label in chat.last.buttons)
    await chat.press("Выплаты и заявки")
    assert f"Выплатим {shown(then)} не позже 9 марта 2027" in chat.text
    assert any("ФИО" in label for label in chat.last.buttons)
    await world.move_to(day - DAY)
    assert await world.rows("SELECT due_on FROM tasks WHERE closed_at IS NULL") == []
    await world.move_to(day)
    assert await world.rows("SELECT due_on FROM tasks WHERE closed_at IS NULL") == [
        (date(2027, 3, 9),)
    ]
    await pay_out(world)
    assert await paid_out(world) == [("surrender", then)]


@pytest.mark.parametrize(
    ("sold", "last"),
    [
        ({"plan": "single", "premium": 5000}, date(2028, 1, 11)),
        ({"holder": Holder.EMPLOYER}, date(2027, 2, 11)),
    ],
)
async def test_a_named_day_is_paid_for_and_within_a_year(world, chat, sold, last):
    contract = await give_pension(world, chat, variant="07-02", **sold)

    async with world.bot.office.transaction() as context:
        case = await asking.case_of(context.tx, world.staff.id, contract, by_staff=True)

    assert ending.latest_day(case) == last


async def test_late_dollars_are_paid_at_that_days_rate_with_a_penalty(world, chat):
    contract = await give_pension(world, chat, currency="USD", premium=30, rate=3)
    await granted(world, chat, contract, END, WITHDRAWAL)
    await world.move_to(date(2027, 1, 22))

    await pay_out(world, "Доплатили")

    query = "SELECT rate FROM rates WHERE currency = 'USD' AND day = :day"
    roubles = round_half_up(30 * 25 * Decimal("0.92") * await world.value(query, day=world.today))
    assert await paid_out(world) == [
        ("surrender", roubles),
        ("penalty", round_half_up(roubles / 50)),
    ]
    assert shown(roubles) in chat.text


async def test_premiums_that_all_came_in_dollars_go_back_in_dollars(world, chat):
    contract = await give_pension(world, chat, currency="USD", premium=30)
    await ask(chat, contract, END, WITHDRAWAL)
    assert "690 USD" in chat.text and "рубл" not in chat.text
    await send(chat)
    await approve(world)
    await pay_out(world)
    query = "SELECT amount, currency, rate FROM ledger WHERE kind = 'surrender'"
    assert await world.rows(query) == [(690, "USD", None)]
    async with world.engine.connect() as db:
        assert [fault async for fault in contradictions(db)] == []


async def test_a_company_gets_no_penalty_for_a_late_refund(world, chat):
    contract = await give_pension(world, chat, variant="07-02", holder=Holder.EMPLOYER)
    await ask_on_paper(world.staff, contract, "(п. 54)")
    await send(world.staff)
    await approve(world, world.colleague)
    await ask_on_paper(world.staff, contract, "куда платить", IBAN)
    await send(world.staff)
    await approve(world, world.colleague)
    await world.move(days=12)
    await answer(world.staff, "/queue", "🏦", "Взять", "Отметить выплату", "Сегодня")
    await answer(world.staff, "ПП-77", "Записать")
    assert await world.value("SELECT paid_on > due_on FROM payouts")
    assert [kind for kind, _ in await paid_out(world)] == ["refund"]


async def test_a_large_payout_waits_for_a_second_person(world, chat):
    await granted(world, chat, await give_pension(world, chat, premium=300), END, WITHDRAWAL)
    await world.ops.press("Взять")
    assert "💸 Отметить выплату" not in world.staff.last.buttons
    await world.staff.press("Проверить выплату")
    assert "подтвердить её должен коллега" in world.staff.text
    await world.staff.press_data(":pay_out:1")
    assert "Сегодня" not in world.staff.last.buttons

    await world.ops.press("Проверить выплату", by=world.colleague)
    await world.colleague.press("Подтвердить 6 900 BYN")
    await answer(world.staff, "Открыть", "Отметить выплату", "Сегодня", "ПП-77", "Записать")

    assert await paid_out(world) == [("surrender", 6900)]


async def test_money_of_a_terminated_contract_is_due_once_the_client_applies(world, chat):
    contract = await give_pension(world, chat, variant="07-02")
    await granted(world, chat, contract, "каникулы", "2")
    await world.move(days=70)
    assert await world.rows("SELECT due_on FROM payouts") == [(None,)]
    await world.ops.press("Взять")
    await world.staff.press("Запросить реквизиты")

    await answer(chat, "куда платить", "Почтовым", "220000, Минск, ул. Вымышленная, 2")
    await send(chat)
    await approve(world)

    due_on = world.book.calendar.add_working_days(world.today, 5)
    assert await world.rows("SELECT due_on FROM tasks WHERE closed_at IS NULL") == [(due_on,)]
    await answer(world.staff, "🏦")
    assert "Почтовым переводом · 220000, Минск, ул. Вымышленная, 2" in world.staff.text


async def test_a_dead_holders_heirs_get_the_account_as_of_the_death(world, chat):
    holder = SAVER.model_copy(update={"name": "Примеров Олег Тестович"})
    contract = await give_pension(
        world, chat, holder=Holder.OTHER_PERSON, parties={"holder": holder}
    )
    state = (await stored(world, contract)).state
    died = said(GROUND_NAMES[Ground.HOLDER_DIED])

    await ask_on_paper(world.staff, contract, END, died, "20.12.2026", HEIR)
    await send(world.staff)
    await approve(world, world.colleague)

    amount = pension.account(*state, date(2026, 12, 20)).result.balance + 100
    assert await world.rows("SELECT payee, amount, client_id FROM payouts") == [
        (HEIR, amount, None)
    ]


async def test_staff_name_a_life_contracts_value_and_the_client_decides(world, chat):
    contract = await give_life(world, chat)
    await ask(chat, contract, "получить деньги")
    await send(chat)

    await world.ops.press("Взять")
    assert "2 400 BYN" in world.staff.text
    await answer(world.staff, "Назвать сумму", "2150,50", "Предложить клиенту")
    assert (await stored(world, contract)).contract.ended_on is None
    await answer(chat, "Наше предложение", "Принимаю")
    await pay_out(world)

    assert (await stored(world, contract)).contract.ended_on == world.today
    assert await paid_out(world) == [("surrender", Decimal("2150.50"))]
